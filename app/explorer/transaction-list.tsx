import { CircleCheck, CircleX } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { RpcClient } from "../../runtime/shell/cluster/rpc-client.ts";
import { useChain } from "../chain/use-chain.ts";
import { ErrorText } from "../components/form.tsx";
import { shortAddress } from "../components/format.ts";
import { useAddressBook } from "./links.tsx";
import { ExplorerRow, PAGE_SIZE, Pager } from "./paged-list.tsx";
import type { ListedTransaction, Page } from "./queries.ts";

interface TransactionListProps {
  /** Tells this list from others. */
  subject: string;
  read(rpc: RpcClient, page: Page): Promise<readonly ListedTransaction[]>;
  empty: string;
}

/** One page at a time, newest first, however long the history. */
export function TransactionList({ subject, read, empty }: TransactionListProps): ReactNode {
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
          <ExplorerRow key={signature} kind="transaction" id={signature}>
            {err ? (
              <CircleX className="tone-error" aria-label="Failed" />
            ) : (
              <CircleCheck className="tone-success" aria-label="Succeeded" />
            )}
            <span className="mono">{shortAddress(signature)}</span>
            <span className="grow truncate">{book.nameOf(programIds?.at(-1) ?? "")}</span>
            <span className="muted small">slot {slot.toLocaleString("en-US")}</span>
          </ExplorerRow>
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
