import { expect, it } from "vitest";
import { bundledPrograms } from "../../chain/testing/programs.ts";
import { testShell } from "../../shell/testing/test-shell.ts";
import { PACKAGES, RESIDENT_MODULES } from "../package-table.ts";

/** Runs a test file, whose own assertions decide. */
async function expectPassing(count, source) {
  const { run } = await testShell({ "tests/a.ts": source, "tests/fixtures/memo.so": bundledPrograms("memo.so") });
  expect(await run("test")).toMatch(new RegExp(`\\b${count} passing`));
}

it("loads every package by each of its names", async () => {
  const names = [...Object.values(PACKAGES).flatMap((bundle) => bundle.names), ...RESIDENT_MODULES];
  await expectPassing(
    names.length,
    names.map((name) => `it("${name}", () => assert(require("${name}").default));`).join("\n"),
  );
});

it("serves old and new borsh, spl-token, chai and crypto", () =>
  expectPassing(
    4,
    `import * as chai from "chai";
    import chaiAsPromised from "chai-as-promised";
    import { createHash } from "node:crypto";
    import { Token, TOKEN_PROGRAM_ID, getMint } from "@solana/spl-token";
    it("borsh", () => {
      class Point { constructor(fields) { Object.assign(this, fields); } }
      const schema = new Map([[Point, { kind: "struct", fields: [["x", "u16"]] }]]);
      const bytes = borsh.serialize(schema, new Point({ x: 258 }));
      assert.deepEqual([...bytes], [...borsh.serialize({ struct: { x: "u16" } }, { x: 258 })]);
      assert.equal(borsh.deserialize(schema, Point, Buffer.from(bytes)).x, 258);
    });
    it("spl-token", async () => {
      const token = await Token.createMint(pg.connection, pg.wallet.keypair, pg.wallet.publicKey, null, 3, TOKEN_PROGRAM_ID);
      assert.equal((await getMint(pg.connection, token.publicKey)).decimals, 3);
    });
    it("chai", () => chai.use(chaiAsPromised).expect(Promise.reject(new Error("no"))).to.be.rejectedWith("no"));
    it("crypto", () => assert.match(createHash("sha256").update("global:initialize").digest("hex"), /^afaf6d1f0d989bed/));`,
  ));

it("takes Anchor's old constructor and IDL format", () =>
  expectPassing(
    1,
    `import { Program, Wallet } from "@project-serum/anchor";
    import NodeWallet from "@coral-xyz/anchor/dist/cjs/nodewallet";
    it("encodes", async () => {
      const idl = { name: "old", version: "0.1.0",
        instructions: [{ name: "setOwner", accounts: [{ name: "state", isMut: true, isSigner: false }], args: [{ name: "next", type: { defined: "Next" } }] }],
        types: [{ name: "Next", type: { kind: "struct", fields: [{ name: "key", type: "publicKey" }] } }] };
      const [id, key] = [web3.PublicKey.unique(), web3.PublicKey.unique()];
      const made = await new Program(idl, id, anchor.getProvider()).methods.setOwner({ key }).accounts({ state: key }).instruction();
      const tag = require("crypto").createHash("sha256").update("global:set_owner").digest().subarray(0, 8);
      assert(made.programId.equals(id) && made.keys[0].isWritable && made.data.equals(Buffer.concat([tag, key.toBuffer()])));
      assert.equal(NodeWallet, Wallet);
      assert.equal(require("@coral-xyz/anchor").default.Program, Program);
    });`,
  ));

it("runs Kit against the chain and against LiteSVM", () =>
  expectPassing(
    2,
    `import * as kit from "@solana/kit";
    import { getTransferSolInstruction } from "@solana-program/system";
    import { LiteSVM } from "litesvm";
    const [source, destination] = [await kit.generateKeyPairSigner(), (await kit.generateKeyPairSigner()).address];
    const message = kit.appendTransactionMessageInstruction(
      getTransferSolInstruction({ source, destination, amount: 10n ** 8n }),
      kit.setTransactionMessageFeePayerSigner(source, kit.createTransactionMessage({ version: 0 })));
    it("rpc", async () => {
      const clients = { rpc: kit.createSolanaRpc("http://127.0.0.1:8899"), rpcSubscriptions: kit.createSolanaRpcSubscriptions("ws://127.0.0.1:8900") };
      await kit.airdropFactory(clients)({ recipientAddress: source.address, lamports: 10n ** 9n, commitment: "confirmed" });
      const { value } = await clients.rpc.getLatestBlockhash().send();
      const signed = await kit.signTransactionMessageWithSigners(kit.setTransactionMessageLifetimeUsingBlockhash(value, message));
      await kit.sendAndConfirmTransactionFactory(clients)(signed, { commitment: "confirmed" });
      assert.strictEqual((await clients.rpc.getBalance(destination).send()).value, 10n ** 8n);
    });
    it("litesvm", async () => {
      const svm = new LiteSVM();
      assert.equal(svm.getAccount(destination).exists, false);
      svm.airdrop(source.address, 10n ** 9n);
      svm.sendTransaction(await kit.signTransactionMessageWithSigners(svm.setTransactionMessageLifetimeUsingLatestBlockhash(message)));
      assert.strictEqual(svm.getAccount(destination).lamports, 10n ** 8n);
    });`,
  ));

it("backs LiteSVM, Bankrun and their Anchor providers with a private chain", () =>
  expectPassing(
    2,
    `import { LiteSVM, FailedTransactionMetadata } from "litesvm";
    import { LiteSVMProvider } from "anchor-litesvm";
    import { start } from "solana-bankrun";
    import { BankrunProvider } from "anchor-bankrun";
    const programId = web3.PublicKey.unique();
    const memo = (...bytes) => new web3.Transaction().add({ programId, keys: [], data: Buffer.from(bytes) });
    it("litesvm", async () => {
      const svm = new LiteSVM();
      svm.addProgramFromFile(programId, "tests/fixtures/memo.so");
      const provider = new LiteSVMProvider(svm);
      const sent = memo(104, 105);
      await provider.sendAndConfirm(sent);
      assert.match(svm.getTransaction(sent.signature).logs().join(), /log: hi/);
      const repeated = svm.sendTransaction(sent);
      assert(repeated instanceof FailedTransactionMetadata && repeated.err() === 6);
      await assert.rejects(provider.sendAndConfirm(memo(255)), /index: 0, error: ProgramFailedToComplete/);
      const clock = svm.getClock();
      clock.unixTimestamp = 7n;
      svm.setClock(clock);
      assert.equal(Buffer.from(svm.getAccount(web3.SYSVAR_CLOCK_PUBKEY).data).readBigInt64LE(32), 7n);
    });
    it("bankrun", async () => {
      const context = await start([{ name: "memo", programId }], []);
      const provider = new BankrunProvider(context);
      for (const _ of [1, 2]) await provider.sendAndConfirm(memo(104));
      const early = Object.assign(memo(255), { recentBlockhash: context.lastBlockhash });
      early.sign(context.payer);
      await assert.rejects(context.banksClient.processTransaction(early), /Instruction 0: Program failed to complete/);
      assert.equal(await context.banksClient.getBalance(context.payer.publicKey), 10n ** 15n - 15000n);
      assert.equal(await pg.connection.getAccountInfo(programId), null);
    });`,
  ));
