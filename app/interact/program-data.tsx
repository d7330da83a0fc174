import { base58 } from "@scure/base";
import { type ReactNode, useState } from "react";
import { decodeAccount as readRpcAccount } from "../../runtime/shell/cluster/rpc-client.ts";
import type { KeyedAccount } from "../../runtime/shell/cluster/rpc-types.ts";
import { useChain } from "../chain/use-chain.ts";
import { ErrorText } from "../components/form.tsx";
import { countOf } from "../components/format.ts";
import { AddressLink } from "../explorer/links.tsx";
import { readHistory, readTransaction } from "../explorer/queries.ts";
import { ValueTree } from "../explorer/value-tree.tsx";
import { decodeAccount, decodeEvents } from "../idl/decode.ts";
import type { Discriminated, Idl } from "../idl/idl.ts";

const MOST_ACCOUNTS = 50;
const TRANSACTIONS_WATCHED = 20;

/** Every account of one type, or the one at an address, kept up to date. */
export function AccountsOfType({ address, idl, type }: { address: string; idl: Idl; type: Discriminated }): ReactNode {
  const filters = [{ memcmp: { offset: 0, bytes: base58.encode(Uint8Array.from(type.discriminator)) } }];
  const [wanted, setWanted] = useState("");
  const { value: all, error } = useChain(
    (rpc) =>
      rpc.call<KeyedAccount[]>("getProgramAccounts", address, { encoding: "base64", commitment: "confirmed", filters }),
    [address, type.name],
  );
  if (!all) return error ? <ErrorText>{error}</ErrorText> : <p className="muted small">Loading…</p>;
  const accounts = all.filter(({ pubkey }) => pubkey.startsWith(wanted.trim()));
  const none = wanted.trim() ? `No ${type.name} has that address.` : "None yet. Send an instruction that creates one.";
  const count =
    accounts.length > MOST_ACCOUNTS
      ? `${MOST_ACCOUNTS} of ${accounts.length} accounts`
      : countOf(accounts.length, "account");
  return (
    <>
      <input
        className="input"
        aria-label={`Find a ${type.name} by address`}
        placeholder="Find by address"
        spellCheck={false}
        value={wanted}
        onChange={(event) => setWanted(event.target.value)}
      />
      <p className="muted small">{accounts.length === 0 ? none : count}</p>
      {accounts.slice(0, MOST_ACCOUNTS).map(({ pubkey, account }) => (
        <div key={pubkey} className="account-entry">
          <AddressLink address={pubkey} hasCopy />
          <ValueTree
            value={decodeAccount(idl, readRpcAccount(account).data)?.value ?? "Its data does not fit the IDL."}
          />
        </div>
      ))}
    </>
  );
}

/** The events of the program's latest transactions, newest first, kept up to date. */
export function RecentEvents({ address, idl }: { address: string; idl: Idl }): ReactNode {
  const { value: transactions, error } = useChain(
    async (rpc) => {
      const history = (await readHistory(rpc, address, { limit: TRANSACTIONS_WATCHED })).filter(({ err }) => !err);
      return Promise.all(
        history.map(async ({ signature }) => ({
          signature,
          logs: (await readTransaction(rpc, signature))?.meta.logMessages ?? [],
        })),
      );
    },
    [address],
  );
  if (!transactions) return error ? <ErrorText>{error}</ErrorText> : <p className="muted small">Loading…</p>;
  const events = transactions.flatMap(({ signature, logs }) =>
    decodeEvents(logs, (program) => (program === address ? idl : undefined))
      .map((event, position) => ({ ...event, id: `${signature}/${position}` }))
      .reverse(),
  );
  if (events.length === 0) return <p className="muted small">None yet. Events show here as the program emits them.</p>;
  return (
    <div className="stack">
      {events.map(({ id, name, value }) => (
        <div key={id} className="account-entry">
          {name}
          <ValueTree value={value} />
        </div>
      ))}
    </div>
  );
}
