import { base64, hex } from "@scure/base";
import type { ReactNode } from "react";
import { useChain } from "../chain/use-chain.ts";
import { formatSol } from "../components/format.ts";
import { Section } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { decodeAccount } from "../idl/decode.ts";
import { type AddressBook, AddressLink, useAddressBook } from "./links.tsx";
import { type AccountChange, type AccountState, type ParsedTransaction, readAccountChanges } from "./queries.ts";
import { ValueTree } from "./value-tree.tsx";

const MOST_FIELDS = 24;
const BYTES_IN_FIELD = 8;

/** A transaction's accounts. On the in-browser chain, each also shows the fields that changed. */
export function AccountChanges({
  signature,
  transaction,
}: {
  signature: string;
  transaction: ParsedTransaction;
}): ReactNode {
  const { chains } = useIde();
  const { value: changes } = useChain(
    async (rpc) => (chains.isLocal ? readAccountChanges(rpc, signature) : []),
    [signature],
  );
  const { preBalances, postBalances } = transaction.meta;
  return (
    <Section title="Accounts">
      {transaction.transaction.message.accountKeys.map(({ pubkey, signer, writable }, index) => {
        const gain = BigInt(postBalances[index]) - BigInt(preBalances[index]);
        const change = changes?.find((each) => each.pubkey === pubkey);
        return (
          <div key={pubkey}>
            <div className="row wrap">
              <AddressLink address={pubkey} />
              {signer && <span className="badge">signer</span>}
              {writable && <span className="badge">writable</span>}
              <span className="grow" />
              {gain !== 0n && (
                <span
                  className={gain > 0n ? "small tone-success" : "small"}
                  title={`${formatSol(BigInt(preBalances[index]))} → ${formatSol(BigInt(postBalances[index]))}`}
                >
                  {gain > 0n && "+"}
                  {formatSol(gain)}
                </span>
              )}
            </div>
            {change && <ChangedFields change={change} />}
          </div>
        );
      })}
    </Section>
  );
}

function ChangedFields({ change }: { change: AccountChange }): ReactNode {
  const book = useAddressBook();
  const [before, after] = [change.before, change.after].map((state) => fieldsOf(state, book));
  const names = [...new Set([...after.keys(), ...before.keys()])].filter(
    (name) => before.get(name) !== after.get(name),
  );
  if (names.length === 0) return null;
  return (
    <div className="changed-fields">
      <dl className="value-tree">
        {names.slice(0, MOST_FIELDS).map((name) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {before.has(name) && <ValueTree value={before.get(name)} />}
              <span className="muted"> → </span>
              <ValueTree value={after.get(name)} />
            </dd>
          </div>
        ))}
      </dl>
      {names.length > MOST_FIELDS && <p className="muted small">and {names.length - MOST_FIELDS} more</p>}
    </div>
  );
}

/** An account as flat fields: decoded where its format is known, and otherwise as runs of bytes. */
function fieldsOf(state: AccountState | null, { idlOf }: AddressBook): Map<string, string> {
  const fields = new Map<string, string>();
  function add(name: string, value: unknown): void {
    if (typeof value !== "object" || value === null) fields.set(name, String(value ?? "None").slice(0, 200));
    else for (const [key, child] of Object.entries(value)) add(name === "" ? key : `${name}.${key}`, child);
  }
  if (!state) return fields;
  add("owned by", state.owner);
  if (!(0 in state.data)) {
    add("", state.data.parsed?.info);
    return fields;
  }
  const bytes = base64.decode(state.data[0]);
  const idl = idlOf(state.owner);
  const decoded = idl && decodeAccount(idl, bytes);
  if (bytes.length > 0) add("size", bytes.length);
  if (decoded) add("", decoded.value);
  for (let at = 0; !decoded && at < Math.min(bytes.length, 10_240); at += BYTES_IN_FIELD) {
    add(`byte ${at}`, hex.encode(bytes.subarray(at, at + BYTES_IN_FIELD)));
  }
  return fields;
}
