import * as spl from "@solana/spl-token";
import {
  AddressLookupTableProgram,
  ComputeBudgetProgram,
  Keypair,
  NonceAccount,
  PublicKey,
  SYSVAR_CLOCK_PUBKEY,
  SystemProgram,
  Transaction,
  TransactionInstruction,
  TransactionMessage,
  VersionedTransaction,
} from "@solana/web3.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MEMO_PROGRAM, TOKEN_PROGRAM } from "../chain/addresses.ts";
import { bundledPrograms } from "../chain/testing/programs.ts";
import { START_TIME, testCluster } from "./testing/test-cluster.ts";

const newKey = () => Keypair.generate().publicKey;
const transfer = (from, toPubkey, lamports) =>
  SystemProgram.transfer({ fromPubkey: from.publicKey, toPubkey, lamports });

describe("accounts", () => {
  test("the Token program looks as it does on mainnet, and its code loads only when needed", async () => {
    const loaded = [];
    const { cluster, connection } = await testCluster({
      loadProgram: (file) => loaded.push(file) && bundledPrograms(file),
    });
    const request = {
      jsonrpc: "2.0",
      id: 1,
      method: "getAccountInfo",
      params: [TOKEN_PROGRAM, { encoding: "base64" }],
    };
    expect(await cluster.call(JSON.stringify(request))).toContain(
      '"executable":true,"lamports":1141440,"owner":"BPFLoaderUpgradeab1e11111111111111111111111","rentEpoch":18446744073709551615,"space":36',
    );
    expect(loaded).toEqual([]);
    const { value } = await connection.getParsedAccountInfo(new PublicKey(TOKEN_PROGRAM));
    const programData = await connection.getAccountInfo(new PublicKey(value.data.parsed.info.programData));
    expect(programData.data.subarray(45).equals(bundledPrograms("token.so"))).toBe(true);
    expect(loaded).toEqual(["token.so"]);
  });

  test("program accounts are filtered and sliced", async () => {
    const { connection, rpc } = await testCluster();
    const [owner, a, b] = [newKey(), newKey(), newKey()];
    await rpc("tidepoolSetAccounts", [
      [a, { owner, data: btoa("abc") }],
      [b, { owner, data: btoa("axcd") }],
    ]);
    const find = async (...filters) =>
      (await connection.getProgramAccounts(owner, { filters, dataSlice: { offset: 1, length: 9 } })).map(
        (x) => `${x.account.data}`,
      );
    expect(await find({ dataSize: 4 })).toEqual(["xcd"]);
    expect(await find({ memcmp: { offset: 1, bytes: btoa("bc"), encoding: "base64" } })).toEqual(["bc"]);
    expect(await find({ memcmp: { offset: 3, bytes: "1" } })).toEqual([]);
  });

  test("tokens are parsed and indexed by holder, delegate and mint", async () => {
    const { connection, payer, send } = await testCluster();
    const [mint, owner, delegate, program] = [Keypair.generate(), payer.publicKey, newKey(), spl.TOKEN_2022_PROGRAM_ID];
    const account = spl.getAssociatedTokenAddressSync(mint.publicKey, owner, false, program);
    const space = spl.getMintLen([spl.ExtensionType.InterestBearingConfig]);
    const signature = await send(
      [
        SystemProgram.createAccount({
          fromPubkey: owner,
          newAccountPubkey: mint.publicKey,
          lamports: 1e8,
          space,
          programId: program,
        }),
        spl.createInitializeInterestBearingMintInstruction(mint.publicKey, owner, -500, program),
        spl.createInitializeMint2Instruction(mint.publicKey, 2, owner, null, program),
        spl.createAssociatedTokenAccountInstruction(owner, account, owner, mint.publicKey, program),
        spl.createMintToCheckedInstruction(mint.publicKey, account, owner, 1050, 2, [], program),
        spl.createApproveInstruction(account, delegate, owner, 7, [], program),
      ],
      [mint],
    );
    const tokenAmount = { amount: "1050", decimals: 2, uiAmount: 10.5, uiAmountString: "10.5" };
    const { value } = await connection.getParsedTokenAccountsByOwner(owner, { programId: program });
    expect(value.map((x) => x.account.data.parsed.info)).toMatchObject([
      { tokenAmount, delegate: `${delegate}`, state: "initialized", extensions: [{ extension: "immutableOwner" }] },
    ]);
    expect((await connection.getParsedAccountInfo(mint.publicKey)).value.data.parsed.info.extensions).toMatchObject([
      { extension: "interestBearingConfig", state: { currentRate: -500 } },
    ]);
    expect((await connection.getTokenLargestAccounts(mint.publicKey)).value).toEqual([
      { address: account, ...tokenAmount },
    ]);
    expect((await connection.getTokenSupply(mint.publicKey)).value).toEqual(tokenAmount);

    const { transaction, meta } = await connection.getParsedTransaction(signature);
    expect(transaction.message.instructions.map((x) => x.parsed.type)).toEqual(
      "createAccount initializeInterestBearingConfig initializeMint2 create mintToChecked approve".split(" "),
    );
    expect(meta.innerInstructions[0].instructions.map((x) => x.parsed.type)).toEqual(
      "getAccountDataSize createAccount initializeImmutableOwner initializeAccount3".split(" "),
    );
    expect(meta.postTokenBalances).toMatchObject([{ owner: `${owner}`, uiTokenAmount: tokenAmount }]);

    const byDelegate = async () =>
      (
        await connection._rpcRequest("getTokenAccountsByDelegate", [
          delegate,
          { mint: mint.publicKey },
          { encoding: "base64" },
        ])
      ).result.value;
    expect(await byDelegate()).toHaveLength(1);
    await send([spl.createRevokeInstruction(account, owner, [], program)]);
    expect(await byDelegate()).toHaveLength(0);
  });
});

describe("transactions", () => {
  test("a transfer is recorded with its fee, balances and memo", async () => {
    const { connection, payer, send } = await testCluster();
    const to = newKey();
    const memo = new TransactionInstruction({
      programId: new PublicKey(MEMO_PROGRAM),
      keys: [],
      data: Buffer.from("hi"),
    });
    const budget = [
      ComputeBudgetProgram.setComputeUnitLimit({ units: 10_000 }),
      ComputeBudgetProgram.setComputeUnitPrice({ microLamports: 150 }),
    ];
    const signature = await send([...budget, transfer(payer, to, 1e7), memo]);
    const { slot, blockTime, meta } = await connection.getTransaction(signature);
    expect({ slot, blockTime, fee: meta.fee, balances: meta.postBalances.slice(0, 2) }).toEqual({
      slot: 2,
      blockTime: START_TIME / 1000,
      fee: 5002,
      balances: [100e9 - 1e7 - 5002, 1e7],
    });
    expect(await connection.getSignaturesForAddress(to)).toMatchObject([{ signature, memo: "[2] hi", err: null }]);
    expect((await connection.getBlockSignatures(slot)).signatures).toEqual([signature]);
    expect((await connection.getBlock(slot)).previousBlockhash).toBe((await connection.getBlock(slot - 1)).blockhash);
  });

  test("a failure is refused by preflight, or lands and pays when that is skipped", async () => {
    const { connection, payer, rpc, sign } = await testCluster();
    const wire = (await sign([transfer(payer, newKey(), 200e9)])).toString("base64");
    const err = { InstructionError: [0, { Custom: 1 }] };
    await expect(rpc("sendTransaction", wire, { encoding: "base64" })).rejects.toMatchObject({
      code: -32002,
      message: "Transaction simulation failed: Error processing Instruction 0: custom program error: 0x1",
      data: { err, unitsConsumed: 150 },
    });
    expect(await connection.getBalance(payer.publicKey)).toBe(100e9);
    const signature = await rpc("sendTransaction", wire, { encoding: "base64", skipPreflight: true });
    expect((await connection.getSignatureStatus(signature)).value.err).toEqual(err);
    expect(await rpc("sendTransaction", wire, { encoding: "base64", skipPreflight: true })).toBe(signature);
    await expect(rpc("sendTransaction", wire, { encoding: "base64" })).rejects.toMatchObject({
      data: { err: "AlreadyProcessed" },
    });
    expect(await connection.getBalance(payer.publicKey)).toBe(100e9 - 5000);
  });

  test("a forged signature and a missing program are refused as a validator refuses them", async () => {
    const { connection, payer, send, sign } = await testCluster();
    const wire = await sign([transfer(payer, newKey(), 1e7)]);
    wire[wire.length - 1] ^= 1;
    await expect(connection.sendRawTransaction(wire)).rejects.toThrow("did not pass signature verification");
    await expect(send([new TransactionInstruction({ programId: newKey(), keys: [] })])).rejects.toThrow(
      "program that does not exist",
    );
  });

  test("a blockhash outlives any number of transactions, but not its minute", async () => {
    const { connection, clock, payer, sign } = await testCluster();
    const [early, late] = [await sign([transfer(payer, newKey(), 1e7)]), await sign([transfer(payer, newKey(), 1e7)])];
    for (let i = 0; i < 160; i++) await connection.requestAirdrop(payer.publicKey, 1);
    clock.now += 60_000;
    await connection.sendRawTransaction(early);
    clock.now += 400;
    await expect(connection.sendRawTransaction(late)).rejects.toThrow("Blockhash not found");
    expect((await connection.getParsedAccountInfo(SYSVAR_CLOCK_PUBKEY)).value.data.parsed.info).toMatchObject({
      slot: 162 + 151,
      unixTimestamp: START_TIME / 1000 + 60,
    });
  });

  test("a durable nonce advances even when its transaction fails", async () => {
    const { connection, clock, payer, send } = await testCluster();
    const account = Keypair.generate();
    const keys = { noncePubkey: account.publicKey, authorizedPubkey: payer.publicKey };
    await send(SystemProgram.createNonceAccount({ ...keys, fromPubkey: payer.publicKey, lamports: 1e7 }).instructions, [
      account,
    ]);
    const current = async () =>
      NonceAccount.fromAccountData((await connection.getAccountInfo(account.publicKey)).data).nonce;
    const nonce = await current();
    clock.now += 3_600_000;
    const transaction = new Transaction({
      feePayer: payer.publicKey,
      nonceInfo: { nonce, nonceInstruction: SystemProgram.nonceAdvance(keys) },
    });
    transaction.add(transfer(payer, newKey(), 200e9)).sign(payer);
    await connection.sendRawTransaction(transaction.serialize(), { skipPreflight: true });
    expect(await current()).not.toBe(nonce);
  });

  test("a lookup table is usable as soon as it is made, and v0 must be asked for", async () => {
    const { connection, payer, send } = await testCluster();
    const [to, keys] = [newKey(), { authority: payer.publicKey, payer: payer.publicKey }];
    const [create, lookupTable] = AddressLookupTableProgram.createLookupTable({
      ...keys,
      recentSlot: await connection.getSlot(),
    });
    await send([create, AddressLookupTableProgram.extendLookupTable({ ...keys, lookupTable, addresses: [to] })]);
    const { blockhash } = await connection.getLatestBlockhash();
    const message = new TransactionMessage({
      payerKey: payer.publicKey,
      recentBlockhash: blockhash,
      instructions: [transfer(payer, to, 1e7)],
    });
    const transaction = new VersionedTransaction(
      message.compileToV0Message([(await connection.getAddressLookupTable(lookupTable)).value]),
    );
    const simulated = await connection.simulateTransaction(transaction, {
      accounts: { encoding: "base64", addresses: [`${to}`] },
    });
    expect(simulated.value.accounts[0].lamports).toBe(1e7);
    expect((await connection.getFeeForMessage(transaction.message)).value).toBe(5000);
    transaction.sign([payer]);
    const signature = await connection.sendTransaction(transaction);
    await expect(connection.getTransaction(signature)).rejects.toMatchObject({ code: -32015 });
    expect(
      (await connection.getTransaction(signature, { maxSupportedTransactionVersion: 0 })).meta.loadedAddresses.writable,
    ).toEqual([to]);
  });

  test("history pages from newest to oldest", async () => {
    const { connection, rpc } = await testCluster();
    const [key, signatures] = [newKey(), []];
    for (let i = 0; i < 5; i++) signatures.unshift(await connection.requestAirdrop(key, 1e9));
    const page = async (options) => (await connection.getSignaturesForAddress(key, options)).map((x) => x.signature);
    expect(await page({ limit: 2, before: signatures[0] })).toEqual(signatures.slice(1, 3));
    expect(await page({ until: signatures[2] })).toEqual(signatures.slice(0, 2));
    expect((await rpc("tidepoolListTransactions", { limit: 2, beforeSlot: 6 })).map((x) => x.signature)).toEqual(
      signatures.slice(1, 3),
    );
  });
});

describe("requests", () => {
  test.each([
    ["getBalance", ["0OIl"], -32602, "Invalid param: Invalid"],
    ["getBalance", ["abc"], -32602, "Invalid param: WrongSize"],
    ["getMultipleAccounts", [Array(101).fill(TOKEN_PROGRAM)], -32602, "Too many inputs provided; max 100"],
    [
      "sendTransaction",
      ["A".repeat(1648), { encoding: "base64" }],
      -32602,
      expect.stringContaining("1648 bytes (max: encoded/raw 1644/1232)"),
    ],
    ["getSlot", [{ minContextSlot: 99 }], -32016, "Minimum context slot has not been reached"],
    ["getBlock", [99], -32004, "Block not available for slot 99"],
    ["getTokenAccountBalance", [TOKEN_PROGRAM], -32602, "Invalid param: not a Token account"],
    ["constructor", [], -32601, "Method not found"],
  ])("%s is refused (case %#)", async (method, params, code, message) => {
    await expect((await testCluster()).rpc(method, ...params)).rejects.toMatchObject({ code, message });
  });

  test("64-bit integers pass through whole, and batches keep their order", async () => {
    const { cluster } = await testCluster();
    const key = newKey();
    const airdrop = `{"jsonrpc":"2.0","id":"a","method":"requestAirdrop","params":["${key}",9007199254740993]}`;
    const answer = await cluster.call(
      `[${airdrop},{"jsonrpc":"2.0","id":"b","method":"getBalance","params":["${key}"]},7]`,
    );
    expect(answer).toMatch(/"id":"a".*"value":9007199254740993},"id":"b".*"code":-32600/);
  });

  test("every method that web3.js has for the cluster's state gives a shape that it accepts", async () => {
    const { connection } = await testCluster();
    const methods = `getSupply getLargestAccounts getClusterNodes getVoteAccounts getSlotLeader getTransactionCount getVersion
      getInflationGovernor getInflationRate getEpochInfo getEpochSchedule getRecentPerformanceSamples getGenesisHash getBlockHeight
      getRecentPrioritizationFees getBlockProduction getFirstAvailableBlock getMinimumLedgerSlot getStakeMinimumDelegation`;
    for (const method of methods.split(/\s+/)) expect(await connection[method](), method).toBeDefined();
  });

  test("no request, however malformed, gets an internal error or harms the chain", async () => {
    const { cluster, connection, payer, sign } = await testCluster();
    const wire = await sign([transfer(payer, newKey(), 1e7)]);
    const damaged = fc
      .tuple(fc.nat(wire.length - 1), fc.integer({ min: 1, max: 255 }), fc.nat(wire.length * 3))
      .map(([at, bits, end]) => {
        const bytes = Buffer.from(wire);
        bytes[at] ^= bits;
        return bytes.subarray(0, end).toString("base64");
      });
    const known = fc.constantFrom(
      `${payer.publicKey}`,
      "1".repeat(64),
      { encoding: "base64" },
      { encoding: "jsonParsed" },
      { mint: TOKEN_PROGRAM },
    );
    const methods =
      `getAccountInfo getMultipleAccounts getProgramAccounts getTokenAccountsByOwner getTokenSupply sendTransaction
      simulateTransaction getFeeForMessage isBlockhashValid getTransaction getSignaturesForAddress getSignatureStatuses getBlock
      getBlocks getBlocksWithLimit getBlockTime getSlotLeaders getMinimumBalanceForRentExemption tidepoolRestore
      tidepoolTraceTransaction tidepoolListAccounts tidepoolListTransactions`.split(/\s+/);
    const params = fc.oneof(
      fc.array(fc.oneof(known, fc.jsonValue({ maxDepth: 2 }), fc.nat(5)), { maxLength: 3 }),
      fc.tuple(damaged, fc.constant({ encoding: "base64" })),
    );
    const request = fc.record({
      jsonrpc: fc.constant("2.0"),
      id: fc.nat(),
      method: fc.constantFrom(...methods),
      params,
    });
    const body = fc.oneof({ weight: 9, arbitrary: request.map((x) => JSON.stringify(x)) }, fc.json(), fc.string());
    const property = fc.asyncProperty(body, async (text) => {
      expect(await cluster.call(text)).not.toContain('"code":-32603');
    });
    await fc.assert(property, { seed: 1, numRuns: 3000 });
    expect(await connection.getBalance(payer.publicKey)).toBe(100e9);
  });
});
