import { UserError } from "../../../project/user-error.ts";
import { formatBalance } from "../../cluster/amounts.ts";
import { NONCE_ACCOUNT_SIZE } from "../../cluster/system-program.ts";
import { type Command, defineCommand, optional, required, type ValueType } from "../../command.ts";
import { fields, formatTime } from "../../style.ts";
import { integer } from "../../value-types.ts";
import { inLamports } from "./accounts.ts";

interface EpochInfo {
  readonly absoluteSlot: number;
  readonly blockHeight: number;
  readonly epoch: number;
  readonly slotIndex: number;
  readonly slotsInEpoch: number;
  readonly transactionCount: number | null;
}

const MAX_ACCOUNT_SIZE = 10 * 1024 * 1024;
const NAMED_SIZES = new Map(Object.entries({ system: 0, nonce: NONCE_ACCOUNT_SIZE, stake: 200, vote: 3762 }));

const accountSize: ValueType<number> = {
  candidates: () => [...NAMED_SIZES.keys()],
  parse(word, context) {
    const size = NAMED_SIZES.get(word) ?? integer.parse(word, context);
    if (size > MAX_ACCOUNT_SIZE) throw new UserError(`An account holds ${MAX_ACCOUNT_SIZE} bytes at most.`);
    return size;
  },
};

function query(name: string, summary: string, method: string, member?: string): Command {
  return defineCommand({
    name,
    summary,
    async run(context) {
      const takesCommitment = method !== "getVersion" && method !== "getGenesisHash";
      const result = await context.rpc.call<unknown>(
        method,
        ...(takesCommitment ? [{ commitment: context.commitment }] : []),
      );
      context.print(String(member ? Object(result)[member] : result));
    },
  });
}

const rent = defineCommand({
  name: "rent",
  summary: "Show the balance that makes an account exempt from rent",
  parameters: {
    dataLength: required(accountSize, "In bytes, or one of: system, nonce, stake, vote"),
    lamports: inLamports,
  },
  async run(context, { dataLength, lamports }) {
    const minimum = await context.rpc.rentExemption(dataLength);
    context.report(fields({ "Rent-exempt minimum": formatBalance(minimum, lamports) }), {
      rentExemptMinimumLamports: Number(minimum),
    });
  },
});

const epochInfo = defineCommand({
  name: "epoch-info",
  summary: "Show how far the epoch has come",
  async run(context) {
    const info = await context.rpc.call<EpochInfo>("getEpochInfo", { commitment: context.commitment });
    const { absoluteSlot, slotIndex, slotsInEpoch } = info;
    const start = absoluteSlot - slotIndex;
    const text = fields({
      "Block height": info.blockHeight,
      Slot: absoluteSlot,
      Epoch: info.epoch,
      "Transaction Count": info.transactionCount ?? undefined,
      "Epoch Slot Range": `[${start}..${start + slotsInEpoch})`,
      "Epoch Completed Percent": `${((100 * slotIndex) / slotsInEpoch).toFixed(3)}%`,
      "Epoch Completed Slots": `${slotIndex}/${slotsInEpoch} (${slotsInEpoch - slotIndex} remaining)`,
    });
    context.report(`\n${text}`, info);
  },
});

const blockTime = defineCommand({
  name: "block-time",
  summary: "Show when a block was made",
  parameters: { slot: optional(integer, "The latest by default") },
  async run(context, values) {
    const slot =
      values.slot ?? (await context.rpc.call<number>("getSlot", { commitment: context.rpc.historyCommitment }));
    const timestamp = await context.rpc.call<number | null>("getBlockTime", slot);
    if (timestamp === null) throw new UserError(`The cluster has no time for slot ${slot}.`);
    context.report(fields({ Block: slot, Date: `${formatTime(timestamp)} (UnixTimestamp: ${timestamp})` }), {
      slot,
      timestamp,
    });
  },
});

export const clusterCommands: readonly Command[] = [
  rent,
  epochInfo,
  blockTime,
  query("slot", "Show the current slot", "getSlot"),
  query("block-height", "Show the current block height", "getBlockHeight"),
  query("epoch", "Show the current epoch", "getEpochInfo", "epoch"),
  query("transaction-count", "Show how many transactions the cluster has processed", "getTransactionCount"),
  query("genesis-hash", "Show the cluster's genesis hash", "getGenesisHash"),
  query("cluster-version", "Show the cluster's software version", "getVersion", "solana-core"),
];
