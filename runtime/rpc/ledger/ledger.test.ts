import { readFileSync } from "node:fs";
import { hexToBytes } from "@noble/hashes/utils.js";
import * as spl from "@solana/spl-token";
import { Keypair, PublicKey, SystemProgram, TransactionInstruction } from "@solana/web3.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeBase58 } from "../../chain/base58.ts";
import { assemble } from "../../sbpf/testing/assembler.ts";
import { MemoryStore } from "../memory-store.ts";
import { START_TIME, testCluster } from "../testing/test-cluster.ts";

const newKey = () => Keypair.generate().publicKey;

/** Copies values as IndexedDB does, counts what is read, and can be made to fail. */
class WatchedStore extends MemoryStore {
  reads = 0;
  isFull = false;
  get(keys) {
    this.reads += keys.length;
    return super.get(keys).then(structuredClone);
  }
  async write(entries) {
    if (this.isFull) throw new Error("The disk is full");
    await super.write(structuredClone(entries));
  }
}

test("a ledger reopens whole after reading one key", async () => {
  const store = new WatchedStore();
  const first = await testCluster({ store });
  const to = newKey();
  const signature = await first.send([
    SystemProgram.transfer({ fromPubkey: first.payer.publicKey, toPubkey: to, lamports: 1e7 }),
  ]);
  store.reads = 0;
  const second = await testCluster({ store, payer: first.payer });
  expect(store.reads).toBe(1);
  expect(await second.connection.getBalance(to)).toBe(1e7);
  expect(await second.rpc("getTransaction", signature)).toEqual(await first.rpc("getTransaction", signature));
});

test("a ledger stored in format 1 opens with its accounts, history and snapshots", async () => {
  const revive = (_, value) =>
    value?.u64 ? BigInt(value.u64) : value?.hex === undefined ? value : hexToBytes(value.hex);
  const store = new MemoryStore();
  await store.write(JSON.parse(readFileSync(new URL("fixtures/format-1.json", import.meta.url), "utf8"), revive));
  const { connection, payer, rpc, send } = await testCluster({ store, payer: Keypair.fromSeed(new Uint8Array(32)) });
  const wrapped = async () =>
    (await connection.getParsedTokenAccountsByOwner(payer.publicKey, { mint: spl.NATIVE_MINT })).value;
  expect(await wrapped()).toMatchObject([{ account: { data: { parsed: { info: { isNative: true } } } } }]);
  const [{ signature }] = await connection.getSignaturesForAddress(payer.publicKey);
  const { meta } = await connection.getTransaction(signature);
  expect((await rpc("tidepoolTraceTransaction", signature)).logs).toEqual(meta.logMessages);
  await send([SystemProgram.transfer({ fromPubkey: payer.publicKey, toPubkey: newKey(), lamports: 1e7 })]);
  await rpc("tidepoolRestore", "funded");
  expect([await wrapped(), await connection.getBalance(payer.publicKey)]).toEqual([[], 1e9]);
});

test("a transaction that cannot be stored does not happen", async () => {
  const store = new WatchedStore();
  const { connection, payer } = await testCluster({ store });
  store.isFull = true;
  await expect(connection.requestAirdrop(payer.publicKey, 1e9)).rejects.toThrow("The disk is full");
  expect([await connection.getBalance(payer.publicKey), await connection.getSlot()]).toEqual([100e9, 1]);
});

test("a ledger from a later release is refused, and left alone", async () => {
  const store = new MemoryStore();
  await store.write([["head", { version: 2 }]]);
  await expect(testCluster({ store })).rejects.toThrow("format 2");
  expect(await store.get(["head"])).toEqual([{ version: 2 }]);
});

test("snapshots can be restored in any order, with their accounts, indexes and history", async () => {
  const keys = [newKey(), newKey(), newKey()];
  const edit = fc.record({
    key: fc.constantFrom(...keys),
    owner: fc.constantFrom(keys[0], PublicKey.default),
    size: fc.constantFrom(0, 40, 1500, 1501, 3000),
    marks: fc.array(fc.nat(3000), { maxLength: 3 }),
  });
  const action = fc.oneof(edit, fc.constantFrom(...keys), fc.constantFrom("snapshot", "undo", "warp"), fc.nat(9));
  const property = fc.asyncProperty(fc.array(action, { minLength: 25, maxLength: 25 }), async (actions) => {
    const { rpc } = await testCluster({ payer: Keypair.generate() });
    const observe = async () => [
      await rpc("getMultipleAccounts", keys),
      await rpc("getProgramAccounts", keys[0], { encoding: "base64" }),
      await rpc("getSignaturesForAddress", keys[1]),
      await rpc("getEpochInfo"),
    ];
    let past = [await observe()];
    const snapshots = [];
    for (const step of actions) {
      if (step === "snapshot") await rpc("tidepoolSnapshot", `s${snapshots.push(past) - 1}`);
      else if (step === "undo") past = (await rpc("tidepoolUndo")) ? past.slice(0, -1) : past;
      else if (typeof step === "number") {
        if (!snapshots[step % snapshots.length]) continue;
        await rpc("tidepoolRestore", `s${step % snapshots.length}`);
        past = snapshots[step % snapshots.length];
      } else {
        if (step === "warp") await rpc("tidepoolWarp", { slots: 10 });
        else if (step instanceof PublicKey) await rpc("requestAirdrop", step, 1e9);
        else {
          const data = Buffer.alloc(step.size, 1);
          for (const at of step.marks) data[at] = 0;
          await rpc("tidepoolSetAccounts", [
            [step.key, step.size === 40 ? null : { owner: step.owner, data: data.toString("base64") }],
          ]);
        }
        past = [...past, await observe()];
      }
      expect(await observe()).toEqual(past.at(-1));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test("a warp skips slots and moves the clock, and a reset takes everything back", async () => {
  const { connection, payer, rpc } = await testCluster();
  expect(await rpc("tidepoolWarp", { seconds: 40 })).toEqual({ slot: 101, unixTimestamp: START_TIME / 1000 + 40 });
  await connection.requestAirdrop(payer.publicKey, 1);
  expect(await connection.getBlocks(0)).toEqual([0, 1, 101, 102]);
  expect(await connection.getBlockTime(102)).toBe(START_TIME / 1000 + 40);
  await expect(rpc("getBlock", 50)).rejects.toMatchObject({ code: -32007 });
  expect(await rpc("tidepoolWarp", { slots: 0, unixTimestamp: 1000 })).toEqual({ slot: 102, unixTimestamp: 1000 });
  expect(await rpc("tidepoolReset")).toEqual({ slot: 0, unixTimestamp: START_TIME / 1000 });
  expect(await connection.getBalance(payer.publicKey)).toBe(0);
});

test("a transaction replays against the code and the accounts that it first saw", async () => {
  const { cluster, rpc, send, sign } = await testCluster();
  const [programId, counter] = [newKey(), newKey()];
  const source = `
    ldxb r2, [r1+96]; add64 r2, 1; stxb [r1+96], r2   # 0-2: count in the first account
    call log; call log                                # 3-4
    call fail; exit                                   # 5-6
    log: syscall sol_log_compute_units_; exit         # 7-8
    fail: ldxb r2, [r1+96]; sub64 r2, 2; div64 r0, r2; exit`;
  await cluster.addProgram(`${programId}`, assemble(source));
  await rpc("tidepoolSetAccounts", [[counter, { owner: programId, data: Buffer.alloc(2000).toString("base64") }]]);
  const call = new TransactionInstruction({
    programId,
    keys: [{ pubkey: counter, isSigner: false, isWritable: true }],
  });
  const [passed, failed] = [await send([call]), await send([call], [], true)];
  const refused = await sign([call]);
  await expect(rpc("sendTransaction", encodeBase58(refused))).rejects.toMatchObject({ code: -32002 });
  await cluster.addProgram(`${programId}`, assemble("exit"));
  await rpc("tidepoolSetAccounts", [[counter, null]]);

  const trace = await rpc("tidepoolTraceTransaction", failed);
  expect(trace.logs).toEqual((await rpc("getTransaction", failed)).meta.logMessages);
  expect(trace.failure).toMatchObject({
    message: "divide by zero at BPF instruction",
    location: { frame: 3, pc: 11 },
    step: 12,
  });
  expect(trace.frames.map((frame) => frame.caller?.pc)).toEqual([undefined, 3, 4, 5]);
  expect(trace.frames[1].costs).toEqual([
    [7, 101, 1],
    [8, 1, 1],
  ]);
  expect(trace.logMoments[2].location).toEqual({ frame: 2, pc: 7 });
  expect(trace.instructions).toMatchObject([{ computeUnits: 200_000, overhead: 200_000 - 213 }]);

  expect((await rpc("tidepoolTraceTransaction", encodeBase58(refused.subarray(1, 65)))).failure).toEqual(trace.failure);

  const firstByte = (account) => Buffer.from(account.data[0], "base64")[0];
  const paused = await rpc("tidepoolInspectStep", passed, 3, { memory: [[0x400000060, 1]] });
  expect([paused.registers[2], firstByte(paused.accounts[0]), paused.memory]).toEqual(["0x1", 1, ["AQ=="]]);
  const changes = await rpc("tidepoolGetAccountChanges", passed);
  expect([firstByte(changes[1].before), firstByte(changes[1].after)]).toEqual([0, 1]);
  expect((await rpc("tidepoolDisassemble", passed, 0))[7]).toBe("syscall sol_log_compute_units_");
});

test("a profile across invocations adds up to the transaction's units", async () => {
  const { payer, rpc, send } = await testCluster();
  const account = spl.getAssociatedTokenAddressSync(spl.NATIVE_MINT, payer.publicKey);
  const signature = await send([
    spl.createAssociatedTokenAccountInstruction(payer.publicKey, account, payer.publicKey, spl.NATIVE_MINT),
  ]);
  const { instructions, frames, logs, logMoments, steps, stepCount } = await rpc(
    "tidepoolTraceTransaction",
    signature,
    { steps: true },
  );
  const units = [
    ...instructions.map((x) => x.overhead),
    ...frames.flatMap((frame) => frame.costs.map((cost) => cost[1])),
  ];
  expect(units.reduce((a, b) => a + b)).toBe((await rpc("getTransaction", signature)).meta.computeUnitsConsumed);
  expect(instructions.map((x) => x.parent)).toEqual([null, 0, 0, 0, 0]);
  expect(instructions.map((x) => x.caller && frames[x.caller.frame].instruction)).toEqual([null, 0, 0, 0, 0]);
  expect([logMoments.length, Buffer.from(steps, "base64").length]).toEqual([logs.length, stepCount * 8]);
});
