import { Sysvar } from "./addresses.ts";
import { addressBytes } from "./base58.ts";
import { ByteReader, ByteWriter, viewOf } from "./bytes.ts";
import type { AccountSource, Address, Clock, Rent } from "./types.ts";

export interface EpochSchedule {
  slotsPerEpoch: bigint;
  leaderScheduleSlotOffset: bigint;
  warmup: boolean;
  firstNormalEpoch: bigint;
  firstNormalSlot: bigint;
}

export interface EpochRewards {
  distributionStartingBlockHeight: bigint;
  numPartitions: bigint;
  parentBlockhash: string;
  totalPoints: bigint;
  totalRewards: bigint;
  distributedRewards: bigint;
  active: boolean;
}

export interface SlotHash {
  slot: bigint;
  hash: string;
}

export interface StakeHistoryEntry {
  epoch: bigint;
  effective: bigint;
  activating: bigint;
  deactivating: bigint;
}

export const LAMPORTS_PER_SIGNATURE = 5000n;
export const DEFAULT_RENT: Rent = { lamportsPerByteYear: 6960n, exemptionThreshold: 1, burnPercent: 50 };
export const EPOCH_SCHEDULE: EpochSchedule = {
  slotsPerEpoch: 432_000n,
  leaderScheduleSlotOffset: 432_000n,
  warmup: false,
  firstNormalEpoch: 0n,
  firstNormalSlot: 0n,
};
export const MAX_SLOT_HASHES = 512;
const SLOT_HISTORY_SLOTS = 1024 * 1024;
const ACCOUNT_OVERHEAD = 128;

export function minimumBalance(rent: Rent, size: number): bigint {
  const yearly = BigInt(ACCOUNT_OVERHEAD + size) * rent.lamportsPerByteYear;
  return rent.exemptionThreshold === 1 ? yearly : BigInt(Math.trunc(Number(yearly) * rent.exemptionThreshold));
}

/** A sysvar's address and the layout of its data. `decode` throws `MalformedData`. */
export interface SysvarCodec<T> {
  address: Address;
  decode(data: Uint8Array): T;
  encode(value: T): Uint8Array;
}

function codec<T>(
  address: Address,
  read: (reader: ByteReader) => T,
  write: (writer: ByteWriter, value: T) => unknown,
  size = 0,
): SysvarCodec<T> {
  return {
    address,
    decode: (data) => read(new ByteReader(data)),
    encode(value) {
      const writer = new ByteWriter();
      write(writer, value);
      return writer.finish(size);
    },
  };
}

export function readSysvar<T>(accounts: AccountSource, sysvar: SysvarCodec<T>): T {
  const account = accounts(sysvar.address);
  if (!account) throw new Error(`The sysvar ${sysvar.address} does not exist`);
  return sysvar.decode(account.data);
}

export const clockSysvar = codec<Clock>(
  Sysvar.clock,
  (r) => ({
    slot: r.u64(),
    epochStartTimestamp: r.i64(),
    epoch: r.u64(),
    leaderScheduleEpoch: r.u64(),
    unixTimestamp: r.i64(),
  }),
  (w, v) => w.u64(v.slot).u64(v.epochStartTimestamp).u64(v.epoch).u64(v.leaderScheduleEpoch).u64(v.unixTimestamp),
);

export const rentSysvar = codec<Rent>(
  Sysvar.rent,
  (r) => ({ lamportsPerByteYear: r.u64(), exemptionThreshold: r.f64(), burnPercent: r.u8() }),
  (w, v) => w.u64(v.lamportsPerByteYear).f64(v.exemptionThreshold).u8(v.burnPercent),
);

export const epochScheduleSysvar = codec<EpochSchedule>(
  Sysvar.epochSchedule,
  (r) => ({
    slotsPerEpoch: r.u64(),
    leaderScheduleSlotOffset: r.u64(),
    warmup: r.bool(),
    firstNormalEpoch: r.u64(),
    firstNormalSlot: r.u64(),
  }),
  (w, v) => {
    w.u64(v.slotsPerEpoch).u64(v.leaderScheduleSlotOffset).u8(Number(v.warmup));
    w.u64(v.firstNormalEpoch).u64(v.firstNormalSlot);
  },
);

export const epochRewardsSysvar = codec<EpochRewards>(
  Sysvar.epochRewards,
  (r) => ({
    distributionStartingBlockHeight: r.u64(),
    numPartitions: r.u64(),
    parentBlockhash: r.address(),
    totalPoints: r.u64() | (r.u64() << 64n),
    totalRewards: r.u64(),
    distributedRewards: r.u64(),
    active: r.bool(),
  }),
  (w, v) => {
    w.u64(v.distributionStartingBlockHeight).u64(v.numPartitions).address(v.parentBlockhash);
    w.u64(v.totalPoints).u64(v.totalPoints >> 64n);
    w.u64(v.totalRewards).u64(v.distributedRewards).u8(Number(v.active));
  },
);

export const lastRestartSlotSysvar = codec<bigint>(
  Sysvar.lastRestartSlot,
  (r) => r.u64(),
  (w, slot) => w.u64(slot),
);

/** Newest first. */
export const slotHashesSysvar = codec<SlotHash[]>(
  Sysvar.slotHashes,
  (r) => r.list(r.u64(), () => ({ slot: r.u64(), hash: r.address() })),
  (w, entries) => entries.reduce((_, { slot, hash }) => w.u64(slot).address(hash), w.u64(entries.length)),
  8 + MAX_SLOT_HASHES * 40,
);

/** Newest first. */
export const recentBlockhashesSysvar = codec<string[]>(
  Sysvar.recentBlockhashes,
  (r) => r.list(r.u64(), () => [r.address(), r.skip(8)] as const).map(([hash]) => hash),
  (w, hashes) =>
    hashes.reduce((_, hash) => w.bytes(addressBytes(hash)).u64(LAMPORTS_PER_SIGNATURE), w.u64(hashes.length)),
);

export const stakeHistorySysvar = codec<StakeHistoryEntry[]>(
  Sysvar.stakeHistory,
  (r) => r.list(r.u64(), () => ({ epoch: r.u64(), effective: r.u64(), activating: r.u64(), deactivating: r.u64() })),
  (w, entries) => {
    w.u64(entries.length);
    for (const entry of entries) w.u64(entry.epoch).u64(entry.effective).u64(entry.activating).u64(entry.deactivating);
  },
);

/** The SlotHistory of a chain that has skipped no slot: an optional vector of bits, its length, and the next slot. */
export function encodeSlotHistory(slot: number): Uint8Array {
  const bitsSize = SLOT_HISTORY_SLOTS / 8;
  const data = new Uint8Array(9 + bitsSize + 16);
  const view = viewOf(data);
  const count = Math.min(slot + 1, SLOT_HISTORY_SLOTS);
  data[0] = 1;
  view.setUint32(1, bitsSize / 8, true);
  data.fill(255, 9, 9 + (count >> 3));
  data[9 + (count >> 3)] = (1 << (count & 7)) - 1;
  view.setUint32(9 + bitsSize, SLOT_HISTORY_SLOTS, true);
  view.setBigUint64(17 + bitsSize, BigInt(slot + 1), true);
  return data;
}
