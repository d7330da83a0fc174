import * as v from "valibot";
import { encodeBase64 } from "../../chain/bytes.ts";
import { executeTransaction } from "../../chain/execute.ts";
import { SYSCALL_NAMES } from "../../chain/syscalls/table.ts";
import { type Pause, TraceRecorder } from "../../chain/trace.ts";
import { parseTransaction } from "../../chain/transaction.ts";
import type { Account } from "../../chain/types.ts";
import { disassemble } from "../../sbpf/disassembler.ts";
import { FRAME_POINTER } from "../../sbpf/opcodes.ts";
import { accountEncoding, encodeAccount, encodeAccounts } from "../encoding/accounts.ts";
import { invalidParams } from "../json-rpc.ts";
import { type BlockRecord, END, Key, keysUnder } from "../ledger/format.ts";
import { applyPatch } from "../ledger/patch.ts";
import { accountsBefore } from "../ledger/time-travel.ts";
import type { Node } from "../node.ts";
import { address, config, count, flag, signature, u64 } from "../params.ts";
import { type Method, method } from "./method.ts";

const pageSize = v.nullish(v.pipe(count, v.minValue(1), v.maxValue(1000)), 100);
const readableEncoding = v.nullish(v.pipe(accountEncoding, v.values(["base64", "jsonParsed"])), "base64");

const unknownTransaction = (key: string) => invalidParams(`Transaction ${key} is not on this chain`);

/** Runs a stored or lately refused transaction again, against the accounts and the clock that it first saw. */
async function replay(node: Node, key: string, breakpoint?: { step: number; onPause(pause: Pause): void }) {
  const stored = await node.ledger.transactionEntry(key);
  const attempt = stored
    ? { transaction: parseTransaction(stored.transaction.wire), position: stored.position, entry: stored.id }
    : node.refused.get(key);
  if (!attempt) throw unknownTransaction(key);
  const { transaction } = attempt;
  return node.replay(attempt, (environment) => {
    const observer = new TraceRecorder(breakpoint);
    return { recorder: observer, result: executeTransaction(transaction, { ...environment, observer }) };
  });
}

function describePause({ vm, invocation, frame, moment, currentData }: Pause, ranges: [bigint, number][]): object {
  return {
    ...moment,
    registers: Array.from({ length: FRAME_POINTER + 1 }, (_, index) => `0x${vm.register(index).toString(16)}`),
    remainingUnits: vm.remaining,
    logs: [...invocation.setup.logs.lines],
    accounts: frame.accounts.map(({ address: pubkey, isSigner, isWritable, lamports, owner }, index) => ({
      ...{ pubkey, signer: isSigner, writable: isWritable, lamports, owner },
      data: [encodeBase64(currentData(index)), "base64"],
    })),
    memory: ranges.map(([start, size]) => {
      const at = vm.memory.find(Number(start), size, false);
      return at < 0 ? null : encodeBase64(vm.arena.bytes.subarray(at, at + size));
    }),
  };
}

export const INSPECTION_METHODS: Record<string, Method> = {
  tidepoolListTransactions: method(
    [config({ limit: pageSize, beforeSlot: v.nullish(count, END) })],
    async ({ ledger }, [options]) => {
      const signatures: string[] = [];
      for (let end = Math.min(options.beforeSlot, END); end > 0 && signatures.length < options.limit; ) {
        const limit = options.limit - signatures.length;
        const rows = await ledger.store.scan({ from: Key.block(0), to: Key.block(end), reverse: true, limit });
        const blocks = rows.map(([, block]) => block as BlockRecord);
        signatures.push(...blocks.flatMap((block) => block.signature ?? []));
        end = blocks.length < limit ? 0 : blocks[limit - 1].position.slot;
      }
      return (await ledger.summaries(signatures)).map((summary) => ({ ...summary, entry: undefined }));
    },
  ),

  tidepoolListAccounts: method(
    [config({ limit: pageSize, after: v.nullish(address) })],
    async ({ ledger }, [{ limit, after }]) => {
      const prefix = Key.account("");
      const range = keysUnder(prefix);
      const accounts: [string, Account][] = [];
      for (let from: string | null = after ? `${prefix}${after}!` : prefix; from && accounts.length < limit; ) {
        const rows: [string, unknown][] = await ledger.store.scan({ ...range, from, limit: limit - accounts.length });
        for (const [key, account] of rows) if (account) accounts.push([key.slice(prefix.length), account as Account]);
        from = rows.length > 0 ? `${rows[rows.length - 1][0]}!` : null;
      }
      const encoded = await encodeAccounts(ledger, accounts, {
        encoding: "base64",
        dataSlice: { offset: 0, length: 0 },
      });
      return accounts.map(([pubkey], i) => ({ pubkey, ...encoded[i], data: undefined }));
    },
  ),

  tidepoolGetAccountChanges: method(
    [signature, config({ encoding: readableEncoding })],
    async (node, [key, options]) => {
      const entry = await node.ledger.transactionEntry(key);
      if (!entry) throw unknownTransaction(key);
      const { id, position, patches, transaction } = entry;
      const describe = (source: (key: string) => Account | null) => {
        const sourceAfter = (pubkey: string) => {
          const patch = patches.find((each) => each.address === pubkey);
          return patch ? applyPatch(patch, "after", source(pubkey)) : source(pubkey);
        };
        return transaction.addresses.map((pubkey) => {
          const changed = patches.some((each) => each.address === pubkey);
          const [before, after] = [source, sourceAfter].map((side) => {
            const account = side(pubkey);
            // A program's code would dwarf the rest, and is of no interest unless it changed.
            const dataSlice = account?.executable && !changed ? { offset: 0, length: 0 } : null;
            return account && encodeAccount(pubkey, account, { encoding: options.encoding, dataSlice }, side);
          });
          return { pubkey, changed, before, after };
        });
      };
      return node.ledger.compute(position, transaction.addresses, describe, accountsBefore(node.ledger, id));
    },
  ),

  tidepoolTraceTransaction: method([signature, config({ steps: flag })], async (node, [key, options]) => {
    const { recorder, result } = await replay(node, key);
    const steps = options.steps ? encodeBase64(new Uint8Array(Uint32Array.from(recorder.steps).buffer)) : undefined;
    return { err: result.err, logs: result.logs, computeUnits: result.computeUnits, ...recorder.finish(), steps };
  }),

  tidepoolInspectStep: method(
    [signature, count, config({ memory: v.nullish(v.pipe(v.array(v.tuple([u64, count])), v.maxLength(64)), []) })],
    async (node, [key, step, options]) => {
      let state: object | undefined;
      const onPause = (pause: Pause) => {
        state = describePause(pause, options.memory);
      };
      const { recorder } = await replay(node, key, { step, onPause });
      if (!state) throw invalidParams(`The transaction has only ${recorder.finish().stepCount} steps`);
      return state;
    },
  ),

  tidepoolDisassemble: method([signature, count], async (node, [key, instruction]) => {
    const executable = (await replay(node, key)).recorder.executables[instruction];
    if (!executable) throw invalidParams(`Instruction ${instruction} of the trace ran no sBPF program`);
    return disassemble(executable.text, executable.version, {
      syscalls: SYSCALL_NAMES,
      functions: executable.functions,
    });
  }),
};
