import type { Genesis } from "../../chain/genesis.ts";
import type { Account, AccountChange, Address } from "../../chain/types.ts";
import { decodeTokenAccount } from "../encoding/token-state.ts";
import { type BlockRecord, type Entry, Key, type TransactionSummary } from "./format.ts";

/** Keys and values for one atomic write. A later value for a key replaces an earlier one. */
export type Batch = Map<string, unknown>;

function memberKeys(address: Address, account: Account | null): string[] {
  if (!account) return [];
  const keys = [Key.member("owner", account.owner, address)];
  const token = decodeTokenAccount(account);
  if (token) keys.push(Key.member("mint", token.mint, address), Key.member("holder", token.owner, address));
  if (token?.delegate) keys.push(Key.member("delegate", token.delegate, address));
  return keys;
}

export function putAccount(batch: Batch, genesis: Genesis, { address, before, after }: AccountChange): void {
  const isInGenesis = genesis.has(address);
  batch.set(Key.account(address), after ?? (isInGenesis ? null : undefined));
  const [oldKeys, newKeys] = [memberKeys(address, before), memberKeys(address, after)];
  for (const key of oldKeys) if (!newKeys.includes(key)) batch.set(key, undefined);
  for (const key of newKeys) if (isInGenesis || !oldKeys.includes(key)) batch.set(key, address);
}

/** Adds an entry to the indexes as it joins the chain's history, or removes it as it leaves. */
export function indexEntry(batch: Batch, entry: Entry, direction: "join" | "leave"): void {
  const put = (key: string, value: unknown) => batch.set(key, direction === "join" ? value : undefined);
  const { id, position, transaction, parentSlot } = entry;
  for (const { address } of entry.patches) put(Key.change(address, id), id);
  if (position.slot > parentSlot) {
    put(Key.block(position.slot), {
      position,
      parentSlot,
      signature: transaction?.signature ?? null,
    } satisfies BlockRecord);
  }
  if (!transaction) return;
  const { signature, slot, blockTime, err, memo, programIds } = transaction;
  const summary: TransactionSummary = { entry: id, signature, slot, blockTime, err, memo, programIds };
  put(Key.signature(signature), summary);
  for (const address of transaction.addresses) put(Key.history(address, id), summary);
}
