import type { ReactNode } from "react";
import { Button } from "../components/button.tsx";
import { useIde } from "../context.ts";
import type { ChainPage } from "../layout/layout.ts";

export const PAGE_SIZE = 25;

/** A row that opens an account or a transaction. */
export function ExplorerRow({ kind, id, children }: ChainPage & { children: ReactNode }): ReactNode {
  const { layout } = useIde();
  return (
    <li>
      <button type="button" className="list-row" title={id} onClick={() => layout.explore({ kind, id })}>
        {children}
      </button>
    </li>
  );
}

interface PagerProps<Cursor> {
  /** Where each page after the first starts, up to the one shown. */
  cursors: readonly Cursor[];
  next: Cursor | undefined;
  onChange(cursors: readonly Cursor[]): void;
}

export function Pager<Cursor>({ cursors, next, onChange }: PagerProps<Cursor>): ReactNode {
  if (cursors.length === 0 && next === undefined) return null;
  return (
    <div className="row">
      <Button className="grow" disabled={cursors.length === 0} onClick={() => onChange(cursors.slice(0, -1))}>
        Previous
      </Button>
      <Button className="grow" disabled={next === undefined} onClick={() => next && onChange([...cursors, next])}>
        Next
      </Button>
    </div>
  );
}
