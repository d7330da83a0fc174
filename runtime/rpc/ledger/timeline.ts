import { sha256 } from "@noble/hashes/sha2.js";
import { SYSVAR_OWNER, Sysvar } from "../../chain/addresses.ts";
import { addressAt, addressBytes } from "../../chain/base58.ts";
import { ByteWriter, viewOf } from "../../chain/bytes.ts";
import { exemptAccount } from "../../chain/genesis.ts";
import {
  clockSysvar,
  EPOCH_SCHEDULE,
  encodeSlotHistory,
  MAX_SLOT_HASHES,
  recentBlockhashesSysvar,
} from "../../chain/sysvars.ts";
import type { Account, Address } from "../../chain/types.ts";
import type { Head, Position } from "./format.ts";

export const SLOT_DURATION = 400;
export const SLOTS_PER_EPOCH = Number(EPOCH_SCHEDULE.slotsPerEpoch);
/** How many blocks a blockhash lasts. */
export const BLOCKHASH_LIFETIME = 150;

/**
 * An idle chain makes an empty block every 400 ms, though nothing runs to make them: they are counted when asked for.
 * Only these raise the block height, so a blockhash lasts its minute however many transactions are sent meanwhile.
 */
export function positionAt(from: Position, now: number): Position {
  const idle = afterIdleSlots(from, Math.max(0, Math.floor((now - from.tickedAt) / SLOT_DURATION)));
  return { ...idle, blockTime: Math.max(from.blockTime, Math.floor((now + from.warp) / 1000)) };
}

export function afterIdleSlots(from: Position, slots: number): Position {
  const tickedAt = from.tickedAt + slots * SLOT_DURATION;
  const blockTime = Math.max(from.blockTime, Math.floor((tickedAt + from.warp) / 1000));
  return { slot: from.slot + slots, blockHeight: from.blockHeight + slots, tickedAt, warp: from.warp, blockTime };
}

/** Each transaction has a slot of its own. */
export function nextSlot(position: Position): Position {
  return { ...position, slot: position.slot + 1 };
}

type Chain = Pick<Head, "genesisHash" | "genesis" | "rent">;
const STAMP = 20;

/** A blockhash ends with its own slot and height, masked by its start, so no list of recent ones has to be kept. */
export function blockhashOf(
  { genesisHash }: Chain,
  { slot, blockHeight }: Pick<Position, "slot" | "blockHeight">,
): string {
  const stamp = new ByteWriter().u64(slot).u32(blockHeight).finish();
  const hash = sha256.create().update(addressBytes(genesisHash)).update(stamp).digest();
  for (let i = 0; i < stamp.length; i++) hash[STAMP + i] = stamp[i] ^ hash[i];
  return addressAt(hash);
}

/** One from a future that has been undone is still good, as clients hold on to them. */
export function isRecentBlockhash(chain: Chain, position: Position, blockhash: string): boolean {
  const bytes = addressBytes(blockhash);
  const stamp = viewOf(bytes.slice(STAMP).map((byte, i) => byte ^ bytes[i]));
  const issued = { slot: Number(stamp.getBigUint64(0, true)), blockHeight: stamp.getUint32(8, true) };
  return position.blockHeight <= issued.blockHeight + BLOCKHASH_LIFETIME && blockhashOf(chain, issued) === blockhash;
}

function clockData({ genesis }: Chain, { slot, blockTime }: Position): Uint8Array {
  const epoch = Math.floor(slot / SLOTS_PER_EPOCH);
  const scheduledStart = genesis.blockTime + (epoch * SLOTS_PER_EPOCH * SLOT_DURATION) / 1000;
  return clockSysvar.encode({
    slot: BigInt(slot),
    epochStartTimestamp: BigInt(Math.min(scheduledStart, blockTime)),
    epoch: BigInt(epoch),
    leaderScheduleEpoch: BigInt(epoch + 1),
    unixTimestamp: BigInt(blockTime),
  });
}

function slotHashesData({ genesisHash }: Chain, { slot }: Position): Uint8Array {
  const data = new Uint8Array(8 + MAX_SLOT_HASHES * 40);
  const view = viewOf(data);
  const count = Math.min(slot, MAX_SLOT_HASHES);
  view.setUint32(0, count, true);
  for (let i = 0, at = 8; i < count; i++, at += 40) {
    view.setBigUint64(at, BigInt(slot - 1 - i), true);
    data.set(
      sha256
        .create()
        .update(data.subarray(at, at + 8))
        .update(addressBytes(genesisHash))
        .digest(),
      at + 8,
    );
  }
  return data;
}

function recentBlockhashesData(chain: Chain, { slot, blockHeight }: Position): Uint8Array {
  const length = Math.min(slot + 1, BLOCKHASH_LIFETIME);
  return recentBlockhashesSysvar.encode(
    Array.from({ length }, (_, i) => blockhashOf(chain, { slot: slot - i, blockHeight })),
  );
}

/** The sysvars that follow from the position, and so are never stored. */
export const MOVING_SYSVARS: ReadonlyMap<Address, (chain: Chain, position: Position) => Uint8Array> = new Map([
  [Sysvar.clock, clockData],
  [Sysvar.slotHashes, slotHashesData],
  [Sysvar.recentBlockhashes, recentBlockhashesData],
  [Sysvar.slotHistory, (_: Chain, { slot }: Position) => encodeSlotHistory(slot)],
]);

export function movingSysvar(chain: Chain, position: Position, address: Address): Account | undefined {
  const data = MOVING_SYSVARS.get(address)?.(chain, position);
  return data && exemptAccount(chain.rent, SYSVAR_OWNER, data);
}
