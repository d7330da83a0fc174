import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { Account } from "../../runtime/shell/cluster/rpc-client.ts";
import { useChain } from "../chain/use-chain.ts";
import { formatSol } from "../components/format.ts";
import { EmptyState, Facts, Section } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { decodeAccount } from "../idl/decode.ts";
import { EditAccountButton } from "./edit-account.tsx";
import { AddressLink, useAddressBook } from "./links.tsx";
import { readHistory } from "./queries.ts";
import { TokenBalances } from "./token-balances.tsx";
import { TransactionList } from "./transaction-list.tsx";
import { HexDump, ValueTree } from "./value-tree.tsx";

export function AccountPage({ address }: { address: string }): ReactNode {
  const { chains } = useIde();
  const book = useAddressBook();
  const { value: account, error } = useChain(async (rpc) => (await rpc.account(address)) ?? null, [address]);
  if (error) {
    return (
      <EmptyState icon={SearchX} title="The account could not be read">
        {error}
      </EmptyState>
    );
  }
  if (account === undefined) return null;
  return (
    <>
      <Section
        title={book.nameOf(address) ?? "Account"}
        actions={chains.isLocal && <EditAccountButton address={address} account={account} />}
      >
        <Facts
          facts={{
            Address: <AddressLink address={address} isUnnamed hasCopy />,
            Balance: formatSol(account?.lamports ?? 0n),
            Owner: account ? <AddressLink address={account.owner} /> : undefined,
            Data: account
              ? `${account.data.length.toLocaleString("en-US")} bytes${account.executable ? ", executable" : ""}`
              : undefined,
          }}
        />
        {!account && (
          <p className="muted small">No account is at this address. It was never funded, or it was closed.</p>
        )}
      </Section>
      {account && account.data.length > 0 && <AccountData address={address} account={account} />}
      <TokenBalances owner={address} className="section" />
      <Section title="History">
        <TransactionList
          subject={address}
          read={(rpc, page) => readHistory(rpc, address, page)}
          empty="No transaction has used this address."
        />
      </Section>
    </>
  );
}

function AccountData({ address, account }: { address: string; account: Account }): ReactNode {
  const idl = useAddressBook().idlOf(account.owner);
  const { value: parsed } = useChain(async (rpc) => (await rpc.parsedAccount<object>(address))?.data.parsed, [address]);
  const decoded = (idl && decodeAccount(idl, account.data)) ?? (parsed && { name: parsed.type, value: parsed.info });
  return (
    <Section title="Data" actions={decoded && <span className="badge">{decoded.name}</span>}>
      {decoded ? (
        <>
          <ValueTree value={decoded.value} />
          <details>
            <summary className="muted small">Bytes</summary>
            <HexDump data={account.data} />
          </details>
        </>
      ) : (
        <HexDump data={account.data} />
      )}
    </Section>
  );
}
