import type { Account, Address } from "../../chain/types.ts";
import { type Batch, indexEntry } from "./batch.ts";
import { type BlockRecord, END, type Entry, Key, type Patch, type Position } from "./format.ts";
import type { AccountReader, Ledger } from "./ledger.ts";
import { applyPatch, isWhole } from "./patch.ts";
import { afterIdleSlots } from "./timeline.ts";

/** Makes any entry the head, in one write, by going back to the common ancestor and then forward. */
export async function moveHead(ledger: Ledger, target: number): Promise<void> {
  const leaving: Entry[] = [];
  const joining: Entry[] = [];
  for (let [from, to] = [ledger.head.entry, target]; from !== to; ) {
    const entry = await ledger.entry(Math.max(from, to));
    (from > to ? leaving : joining).push(entry);
    if (from > to) from = entry.parent;
    else to = entry.parent;
  }
  joining.reverse();

  const addresses = [
    ...new Set([...leaving, ...joining].flatMap(({ patches }) => patches.map(({ address }) => address))),
  ];
  const before = await ledger.accounts.read(addresses);
  const accounts = new Map(addresses.map((address, i) => [address, before[i]]));
  const batch: Batch = new Map();
  let { transactionCount } = ledger.head;
  const step = (entry: Entry, direction: "join" | "leave") => {
    indexEntry(batch, entry, direction);
    if (entry.transaction) transactionCount += direction === "join" ? 1 : -1;
    for (const patch of entry.patches) {
      accounts.set(
        patch.address,
        applyPatch(patch, direction === "join" ? "after" : "before", accounts.get(patch.address) ?? null),
      );
    }
  };
  for (const entry of leaving) step(entry, "leave");
  for (const entry of joining) step(entry, "join");

  const stored = target === 0 ? ledger.head.genesis : (await ledger.entry(target)).position;
  const head = { ...ledger.head, entry: target, transactionCount, position: { ...stored, tickedAt: ledger.now() } };
  const changes = addresses.map((address, i) => ({ address, before: before[i], after: accounts.get(address) ?? null }));
  await ledger.commit(head, batch, { changes, transaction: null });
}

/** Reads accounts as they were just before an entry of the chain's history. */
export function accountsBefore(ledger: Ledger, entry: number): AccountReader {
  return async (addresses) => {
    const accounts: (Account | null)[] = [];
    for (const address of addresses) accounts.push(await accountBefore(ledger, entry, address));
    return accounts;
  };
}

/** Undoes the later changes, starting from the first that holds the whole account, or else from the present. */
async function accountBefore(ledger: Ledger, entry: number, address: Address): Promise<Account | null> {
  const patches: Patch[] = [];
  for (let from = entry; patches.length === 0 || !isWhole(patches[patches.length - 1]); ) {
    const [row] = await ledger.store.scan({ from: Key.change(address, from), to: Key.change(address, END), limit: 1 });
    if (!row) break;
    const changed = await ledger.entry(row[1] as number);
    patches.push(...changed.patches.filter((patch) => patch.address === address));
    from = changed.id + 1;
  }
  const [current] = await ledger.accounts.read([address]);
  return patches.reduceRight((account, patch) => applyPatch(patch, "before", account), current);
}

/** The block in a slot that is not in the future, or null if a warp skipped it. */
export async function blockAt(ledger: Ledger, slot: number): Promise<BlockRecord | null> {
  const record = async (from: number, to: number, reverse: boolean) => {
    const [row] = await ledger.store.scan({ from: Key.block(from), to: Key.block(to), reverse, limit: 1 });
    return row?.[1] as BlockRecord | undefined;
  };
  const previous = await record(0, slot + 1, true);
  if (previous?.position.slot === slot) return previous;
  const next = await record(slot + 1, END, false);
  if (next && next.parentSlot < slot) return null;

  // Time spent on an undone branch leaves no slots, so idle ones are counted from the head where that is nearer.
  const { genesis, position: head } = ledger.head;
  const start: Position = head.slot < slot ? head : (previous?.position ?? genesis);
  const present = ledger.position();
  const position = present.slot === slot ? present : afterIdleSlots(start, slot - start.slot);
  return { position, parentSlot: Math.max(0, slot - 1), signature: null };
}
