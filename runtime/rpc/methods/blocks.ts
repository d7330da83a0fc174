import * as v from "valibot";
import { encodeTransaction, statusOf, transactionOptions } from "../encoding/transactions.ts";
import { ErrorCode, invalidParams, RpcError } from "../json-rpc.ts";
import { type BlockRecord, END, Key, type TransactionSummary } from "../ledger/format.ts";
import { blockAt } from "../ledger/time-travel.ts";
import { blockhashOf } from "../ledger/timeline.ts";
import type { Node } from "../node.ts";
import { address, config, count, listOf, signature } from "../params.ts";
import { type Method, method } from "./method.ts";

const MAX_SIGNATURES = 1000;
const MAX_BLOCK_RANGE = 500_000;

function requireConfirmed({ commitment }: { commitment?: string | null }): void {
  if (commitment === "processed" || commitment === "recent") {
    throw invalidParams("Method does not support commitment below `confirmed`");
  }
}

async function requireBlock({ ledger }: Node, slot: number): Promise<BlockRecord> {
  if (slot > ledger.position().slot)
    throw new RpcError(ErrorCode.blockNotAvailable, `Block not available for slot ${slot}`);
  const block = await blockAt(ledger, slot);
  if (block) return block;
  throw new RpcError(
    ErrorCode.slotSkipped,
    `Slot ${slot} was skipped, or missing due to ledger jump to recent snapshot`,
  );
}

/** Up to `limit` slots between two, both included, leaving out those that a warp skipped. */
async function blockSlots({ ledger }: Node, start: number, last: number, limit: number): Promise<number[]> {
  const end = Math.min(last, ledger.position().slot);
  if (start > end) return [];
  const rows = await ledger.store.scan({
    from: Key.block(start),
    to: Key.block(END),
    limit: Math.min(limit, end - start + 1) + 1,
  });
  const jumps = new Map(
    rows.map(([, row]) => [Math.max(start, (row as BlockRecord).parentSlot + 1), (row as BlockRecord).position.slot]),
  );
  const slots: number[] = [];
  for (
    let slot = jumps.get(start) ?? start;
    slot <= end && slots.length < limit;
    slot = jumps.get(slot + 1) ?? slot + 1
  ) {
    slots.push(slot);
  }
  return slots;
}

export const BLOCK_METHODS: Record<string, Method> = {
  getSignatureStatuses: method([listOf(signature, 256), config({})], async (node, [signatures]) => {
    const status = ({ slot, err }: TransactionSummary) => ({
      slot,
      confirmations: null,
      err,
      status: statusOf(err),
      confirmationStatus: "finalized",
    });
    return node.withContext(
      (await node.ledger.summaries(signatures)).map((summary) => (summary ? status(summary) : null)),
    );
  }),

  getTransaction: method(
    [
      signature,
      v.union([
        v.pipe(
          v.string(),
          v.transform((encoding): unknown => ({ encoding })),
          config(transactionOptions),
        ),
        config(transactionOptions),
      ]),
    ],
    async (node, [key, options]) => {
      requireConfirmed(options);
      const record = (await node.ledger.transactionEntry(key))?.transaction;
      return record && { slot: record.slot, blockTime: record.blockTime, ...encodeTransaction(record, options) };
    },
  ),

  getSignaturesForAddress: method(
    [
      address,
      config({ limit: v.nullish(count, MAX_SIGNATURES), before: v.nullish(signature), until: v.nullish(signature) }),
    ],
    async ({ ledger }, [key, options]) => {
      requireConfirmed(options);
      const { limit, before, until } = options;
      if (limit === 0 || limit > MAX_SIGNATURES) throw invalidParams(`Invalid limit; max ${MAX_SIGNATURES}`);
      const entryOf = async (bound: string) => {
        const [summary] = await ledger.summaries([bound]);
        if (!summary) throw new RpcError(ErrorCode.unknownTransaction, `Transaction ${bound} not found`);
        return summary.entry;
      };
      const [from, to] = [until ? (await entryOf(until)) + 1 : 0, before ? await entryOf(before) : END];
      if (from >= to) return [];
      const rows = await ledger.store.scan({
        from: Key.history(key, from),
        to: Key.history(key, to),
        reverse: true,
        limit,
      });
      return rows.map(([, summary]) => {
        const { entry, programIds, ...listed } = summary as TransactionSummary;
        return { ...listed, confirmationStatus: "finalized" };
      });
    },
  ),

  getBlock: method(
    [
      count,
      config({
        ...transactionOptions,
        transactionDetails: v.nullish(v.picklist(["full", "accounts", "signatures", "none"]), "full"),
        rewards: v.nullish(v.boolean(), true),
      }),
    ],
    async (node, [slot, options]) => {
      requireConfirmed(options);
      const { position, parentSlot, signature: key } = await requireBlock(node, slot);
      const parent = await requireBlock(node, parentSlot);
      const entry = key ? await node.ledger.transactionEntry(key) : null;
      const records = entry ? [entry.transaction] : [];
      const details = options.transactionDetails;
      return {
        blockhash: blockhashOf(node.ledger.head, position),
        previousBlockhash: blockhashOf(node.ledger.head, parent.position),
        parentSlot,
        blockHeight: position.blockHeight,
        blockTime: position.blockTime,
        transactions:
          details === "full" || details === "accounts"
            ? records.map((each) => encodeTransaction(each, options, details))
            : undefined,
        signatures: details === "signatures" ? records.map((each) => each.signature) : undefined,
        rewards: options.rewards ? [] : undefined,
      };
    },
  ),

  getBlockTime: method([count], async (node, [slot]) => (await requireBlock(node, slot)).position.blockTime),

  getBlocks: method([count, v.union([count, config({})])], (node, [start, second]) => {
    const end = typeof second === "number" ? second : node.ledger.position().slot;
    if (Math.min(end, node.ledger.position().slot) - start > MAX_BLOCK_RANGE) {
      throw invalidParams(`Slot range too large; max ${MAX_BLOCK_RANGE}`);
    }
    return blockSlots(node, start, end, MAX_BLOCK_RANGE + 1);
  }),

  getBlocksWithLimit: method([count, count, config({})], (node, [start, limit]) => {
    if (limit > MAX_BLOCK_RANGE) throw invalidParams(`Limit too large; max ${MAX_BLOCK_RANGE}`);
    return blockSlots(node, start, END, limit);
  }),

  getBlockHeight: method([config({})], ({ ledger }) => ledger.position().blockHeight),
  getSlot: method([config({})], ({ ledger }) => ledger.position().slot),
  getTransactionCount: method([config({})], ({ ledger }) => ledger.head.transactionCount),
  getFirstAvailableBlock: () => 0,
  minimumLedgerSlot: () => 0,
};
