import { CircleCheck, CircleX } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { RpcClient } from "../../runtime/shell/cluster/rpc-client.ts";
import { useChain } from "../chain/use-chain.ts";
import { Button } from "../components/button.tsx";
import { ErrorText } from "../components/form.tsx";
import { shortAddress } from "../components/format.ts";
import { useIde } from "../context.ts";
import { useAddressBook } from "./links.tsx";
import type { ListedTransaction, Page } from "./queries.ts";

export const PAGE_SIZE = 25;

interface TransactionListProps {
  /** Tells this list from others. */
  subject: string;
  read(rpc: RpcClient, page: Page): Promise<readonly ListedTransaction[]>;
  empty: string;
}

/** One page at a time, newest first, however long the history. */
export function TransactionList({ subject, read, empty }: TransactionListProps): ReactNode {
  const { layout } = useIde();
  const book = useAddressBook();
  const [cursors, setCursors] = useState<readonly ListedTransaction[]>([]);
  const before = cursors.at(-1);
  const { value: listed, error } = useChain((rpc) => read(rpc, { limit: PAGE_SIZE + 1, before }), [subject, before]);
  if (!listed) return <ErrorText>{error}</ErrorText>;
  if (listed.length === 0 && !before) return <p className="muted small">{empty}</p>;
  return (
    <>
      <ul className="explorer-list" aria-label="Transactions">
        {listed.slice(0, PAGE_SIZE).map(({ signature, slot, err, programIds }) => (
          <li key={signature}>
            <button
              type="button"
              className="list-row"
              title={signature}
              onClick={() => layout.explore({ kind: "transaction", id: signature })}
            >
              {err ? (
                <CircleX className="tone-error" aria-label="Failed" />
              ) : (
                <CircleCheck className="tone-success" aria-label="Succeeded" />
              )}
              <span className="mono">{shortAddress(signature)}</span>
              <span className="grow truncate">{book.nameOf(programIds?.at(-1) ?? "")}</span>
              <span className="muted small">slot {slot.toLocaleString("en-US")}</span>
            </button>
          </li>
        ))}
      </ul>
      <Pager
        cursors={cursors}
        next={listed.length > PAGE_SIZE ? listed[PAGE_SIZE - 1] : undefined}
        onChange={setCursors}
      />
    </>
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
