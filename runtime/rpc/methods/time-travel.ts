import * as v from "valibot";
import { SYSTEM_PROGRAM } from "../../chain/addresses.ts";
import { decodeBase64, NO_BYTES, U64_MAX } from "../../chain/bytes.ts";
import { MAX_ACCOUNT_SIZE } from "../../chain/instruction-account.ts";
import { minimumBalance } from "../../chain/sysvars.ts";
import type { Account, Address } from "../../chain/types.ts";
import { invalidParams } from "../json-rpc.ts";
import { Key, keysUnder, type Snapshot } from "../ledger/format.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { moveHead } from "../ledger/time-travel.ts";
import { SLOT_DURATION } from "../ledger/timeline.ts";
import type { Node } from "../node.ts";
import { address, count, u64 } from "../params.ts";
import { type Method, method } from "./method.ts";

/** Far enough for any test, and near enough that slots and milliseconds stay exact as numbers. */
const MAX_SLOT = 2 ** 44;
const MAX_TIMESTAMP = 2 ** 42;

const snapshotName = v.pipe(v.string(), v.regex(/^[^\p{Cc}\p{Cs}]{1,100}$/u, "expected a name of 1 to 100 characters"));

const accountEdit = v.object({
  lamports: v.optional(u64),
  data: v.optional(v.string()),
  owner: v.optional(address),
  executable: v.optional(v.boolean()),
});

async function snapshots(ledger: Ledger): Promise<Snapshot[]> {
  const rows = await ledger.store.scan(keysUnder(Key.snapshot("")));
  return rows.map(([, snapshot]) => snapshot as Snapshot).sort((a, b) => a.createdAt - b.createdAt);
}

async function requireSnapshot(ledger: Ledger, name: string): Promise<Snapshot> {
  const [snapshot] = await ledger.store.get([Key.snapshot(name)]);
  if (snapshot) return snapshot as Snapshot;
  const names = (await snapshots(ledger)).map((each) => each.name).join(", ");
  throw invalidParams(
    `There is no snapshot named "${name}". ${names ? `There are: ${names}.` : "None has been taken."}`,
  );
}

const describeSnapshot = ({ name, slot, createdAt }: Snapshot) => ({ name, slot, createdAt });

async function travel(
  { ledger, refused }: Node,
  target: number | "erase",
): Promise<{ slot: number; unixTimestamp: number }> {
  // The accounts that they saw may be leaving the chain's history.
  refused.clear();
  await (target === "erase" ? ledger.erase() : moveHead(ledger, target));
  const { slot, blockTime } = ledger.position();
  return { slot, unixTimestamp: blockTime };
}

/** A field that is left out keeps its value. A new account without a balance gets the least that it needs. */
function edited(ledger: Ledger, current: Account | null, edit: v.InferOutput<typeof accountEdit>): Account {
  const data = edit.data === undefined ? (current?.data ?? NO_BYTES) : decodeBase64(edit.data);
  if (!data) throw invalidParams("An account's data must be base64");
  if (data.length > MAX_ACCOUNT_SIZE) throw invalidParams(`An account holds at most ${MAX_ACCOUNT_SIZE} bytes`);
  return {
    lamports: edit.lamports ?? current?.lamports ?? (minimumBalance(ledger.head.rent, data.length) || 1n),
    data,
    owner: edit.owner ?? current?.owner ?? SYSTEM_PROGRAM,
    executable: edit.executable ?? current?.executable ?? false,
    rentEpoch: U64_MAX,
  };
}

const optionalCount = v.optional(count);
const warpTarget = v.strictObject({
  slots: optionalCount,
  seconds: optionalCount,
  slot: optionalCount,
  unixTimestamp: optionalCount,
});

/** Given only slots or only a time, the other moves with it at 400 ms a slot. */
async function warp({ ledger }: Node, [target]: [v.InferOutput<typeof warpTarget>]): Promise<object> {
  const from = ledger.position();
  const slots = target.slot === undefined ? target.slots : target.slot - from.slot;
  const seconds = target.unixTimestamp === undefined ? target.seconds : target.unixTimestamp - from.blockTime;
  if (slots === undefined && seconds === undefined) throw invalidParams("Give slots, seconds, slot or unixTimestamp");
  if (slots !== undefined && slots < 0)
    throw invalidParams(`The chain is already at slot ${from.slot}, and slots only go forward`);

  const shift = seconds === undefined ? (slots ?? 0) * SLOT_DURATION : seconds * 1000;
  const slot = from.slot + (slots ?? Math.max(0, Math.ceil(shift / SLOT_DURATION)));
  const blockTime =
    seconds === undefined ? Math.floor((ledger.now() + from.warp + shift) / 1000) : from.blockTime + seconds;
  if (slot > MAX_SLOT || blockTime > MAX_TIMESTAMP) throw invalidParams("That is too far in the future");
  await ledger.append("warp", [from, { ...from, slot, warp: from.warp + shift, blockTime }], []);
  return { slot, unixTimestamp: blockTime };
}

export const TIME_TRAVEL_METHODS: Record<string, Method> = {
  tidepoolSetAccounts: method([v.array(v.tuple([address, v.nullable(accountEdit)]))], async (node, [edits]) => {
    const current = await node.ledger.read(edits.map(([key]) => key));
    await node.setAccounts(
      edits.map(([key, edit], i): [Address, Account | null] => [key, edit && edited(node.ledger, current[i], edit)]),
    );
  }),

  tidepoolWarp: method([warpTarget], warp),

  tidepoolSnapshot: method([snapshotName], async ({ ledger }, [name]) => {
    const snapshot: Snapshot = {
      name,
      entry: ledger.head.entry,
      slot: ledger.head.position.slot,
      createdAt: ledger.now(),
    };
    await ledger.store.write([[Key.snapshot(name), snapshot]]);
    return describeSnapshot(snapshot);
  }),

  tidepoolListSnapshots: async ({ ledger }) => (await snapshots(ledger)).map(describeSnapshot),

  tidepoolDeleteSnapshot: method([snapshotName], async ({ ledger }, [name]) => {
    await requireSnapshot(ledger, name);
    await ledger.store.write([[Key.snapshot(name), undefined]]);
  }),

  tidepoolRestore: method([snapshotName], async (node, [name]) =>
    travel(node, (await requireSnapshot(node.ledger, name)).entry),
  ),

  async tidepoolUndo(node) {
    if (node.ledger.head.entry === 0) return null;
    const { kind, parent, transaction } = await node.ledger.entry(node.ledger.head.entry);
    return { kind, signature: transaction?.signature ?? null, ...(await travel(node, parent)) };
  },

  /** The journal is erased too, unless a snapshot needs it. */
  tidepoolReset: async (node) => travel(node, (await snapshots(node.ledger)).length > 0 ? 0 : "erase"),
};
