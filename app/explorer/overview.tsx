import { type ReactNode, useState } from "react";
import { useChain } from "../chain/use-chain.ts";
import { ErrorText } from "../components/form.tsx";
import { formatSol, shortAddress } from "../components/format.ts";
import { Section, Segments } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { useStored } from "../storage/use-stored.ts";
import { useAddressBook } from "./links.tsx";
import { ExplorerRow, PAGE_SIZE, Pager } from "./paged-list.tsx";
import { listAccounts, listTransactions, readHistory } from "./queries.ts";
import { TimeTravel } from "./time-travel.tsx";
import { TransactionList } from "./transaction-list.tsx";

const TABS = ["Transactions", "Accounts", "Time travel"] as const;

export function Overview(): ReactNode {
  const ide = useIde();
  const { cluster } = useStored(ide.settings);
  const { current, external } = useStored(ide.wallet);
  const [tab, setTab] = useState<(typeof TABS)[number]>("Transactions");
  const address = external?.address ?? current?.keypair.address;
  if (cluster.url !== undefined) {
    return (
      <Section title="Your wallet's transactions">
        <TransactionList
          subject={address ?? ""}
          read={async (rpc, page) => (address ? readHistory(rpc, address, page) : [])}
          empty="None on this cluster yet."
        />
      </Section>
    );
  }
  return (
    <Section>
      <Segments label="What to show" options={TABS} value={tab} onChange={setTab} />
      {tab === "Transactions" && (
        <TransactionList
          subject="all"
          read={listTransactions}
          empty="No transactions yet. Press Run, and they show here."
        />
      )}
      {tab === "Accounts" && <AccountList />}
      {tab === "Time travel" && <TimeTravel />}
    </Section>
  );
}

function AccountList(): ReactNode {
  const { nameOf } = useAddressBook();
  const [cursors, setCursors] = useState<readonly string[]>([]);
  const after = cursors.at(-1);
  const { value: accounts, error } = useChain((rpc) => listAccounts(rpc, { limit: PAGE_SIZE + 1, after }), [after]);
  if (!accounts) return <ErrorText>{error}</ErrorText>;
  if (accounts.length === 0 && !after)
    return <p className="muted small">No accounts yet. An airdrop makes the first.</p>;
  return (
    <>
      <ul className="explorer-list" aria-label="Accounts">
        {accounts.slice(0, PAGE_SIZE).map(({ pubkey, lamports, owner }) => (
          <ExplorerRow key={pubkey} kind="account" id={pubkey}>
            <span className="mono">{shortAddress(pubkey)}</span>
            <span className="grow truncate">{nameOf(pubkey) ?? <span className="muted">{nameOf(owner)}</span>}</span>
            <span className="muted small">{formatSol(BigInt(lamports), 4)}</span>
          </ExplorerRow>
        ))}
      </ul>
      <Pager
        cursors={cursors}
        next={accounts.length > PAGE_SIZE ? accounts[PAGE_SIZE - 1].pubkey : undefined}
        onChange={setCursors}
      />
    </>
  );
}
