import * as v from "valibot";
import { FAUCET } from "../../chain/faucet.ts";
import { EPOCH_SCHEDULE } from "../../chain/sysvars.ts";
import { ErrorCode, invalidParams, RpcError } from "../json-rpc.ts";
import { SLOTS_PER_EPOCH } from "../ledger/timeline.ts";
import { AGAVE_VERSION, type Node } from "../node.ts";
import { address, config, count, listOf } from "../params.ts";
import { type Method, method } from "./method.ts";

// The one node leads every slot, under the faucet's key. Nothing is staked, so there are no votes and no inflation.
const IDENTITY = FAUCET;
const MAX_SLOT_LEADERS = 5000;
const FEE_HISTORY_SLOTS = 150;

const slotOf = ({ ledger }: Node) => ledger.position().slot;
const epochOf = (node: Node) => Math.floor(slotOf(node) / SLOTS_PER_EPOCH);

export const CLUSTER_METHODS: Record<string, Method> = {
  getHealth: () => "ok",
  getVersion: () => ({ "solana-core": AGAVE_VERSION, "feature-set": 0 }),
  getGenesisHash: ({ ledger }) => ledger.head.genesisHash,
  getIdentity: () => ({ identity: IDENTITY }),
  getEpochSchedule: () => EPOCH_SCHEDULE,
  getMaxRetransmitSlot: slotOf,
  getMaxShredInsertSlot: slotOf,
  getSlotLeader: method([config({})], () => IDENTITY),
  getVoteAccounts: () => ({ current: [], delinquent: [] }),
  getRecentPerformanceSamples: () => [],
  getBlockCommitment: method([count], () => ({ commitment: null, totalStake: 0 })),
  getInflationGovernor: () => ({ initial: 0, terminal: 0, taper: 0, foundation: 0, foundationTerm: 0 }),
  getInflationRate: (node) => ({ total: 0, validator: 0, foundation: 0, epoch: epochOf(node) }),
  getInflationReward: method([v.array(address), config({})], (_, [addresses]) => addresses.map(() => null)),
  getStakeMinimumDelegation: method([config({})], (node) => node.withContext(1_000_000_000)),

  getHighestSnapshotSlot() {
    throw new RpcError(ErrorCode.noSnapshot, "No snapshot");
  },

  getEpochInfo: method([config({})], ({ ledger }) => {
    const { slot, blockHeight } = ledger.position();
    return {
      absoluteSlot: slot,
      blockHeight,
      epoch: Math.floor(slot / SLOTS_PER_EPOCH),
      slotIndex: slot % SLOTS_PER_EPOCH,
      slotsInEpoch: SLOTS_PER_EPOCH,
      transactionCount: ledger.head.transactionCount,
    };
  }),

  getClusterNodes: () => [
    { pubkey: IDENTITY, gossip: null, tpu: null, rpc: null, version: AGAVE_VERSION, featureSet: 0, shredVersion: 0 },
  ],

  getSlotLeaders: method([count, count], (_, [, limit]) => {
    if (limit > MAX_SLOT_LEADERS) throw invalidParams(`Invalid limit; max ${MAX_SLOT_LEADERS}`);
    return new Array(limit).fill(IDENTITY);
  }),

  getLeaderSchedule: () => ({ [IDENTITY]: Array.from({ length: SLOTS_PER_EPOCH }, (_, index) => index) }),

  getBlockProduction: method([config({})], (node) => {
    const range = { firstSlot: epochOf(node) * SLOTS_PER_EPOCH, lastSlot: slotOf(node) };
    const slots = range.lastSlot - range.firstSlot + 1;
    return node.withContext({ byIdentity: { [IDENTITY]: [slots, slots] }, range });
  }),

  /** The least that a transaction had to pay to land, which is nothing where no two compete. */
  getRecentPrioritizationFees: method([v.nullish(listOf(address, 128))], (node) => {
    const slot = slotOf(node);
    const length = Math.min(slot + 1, FEE_HISTORY_SLOTS);
    return Array.from({ length }, (_, i) => ({ slot: slot - length + 1 + i, prioritizationFee: 0 }));
  }),
};
