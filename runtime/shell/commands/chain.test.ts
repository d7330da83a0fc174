import { expect, it } from "vitest";
import { bundledPrograms } from "../../chain/testing/programs.ts";
import { testShell } from "../testing/test-shell.ts";

it("snapshots, restores, undoes and resets", async () => {
  const { run, fail } = await testShell();
  await run(
    "solana airdrop 1; chain snapshot one; solana airdrop 2; chain set-balance $WALLET 7; chain snapshot seven",
  );
  expect(await run("chain undo; solana balance")).toMatch(/^Undid the edit[\s\S]*\n3 SOL$/);
  expect(await run("chain restore one; solana balance")).toMatch(/\n1 SOL$/);
  expect(await run("chain reset; solana balance")).toMatch(/\n0 SOL$/);
  expect(await run("chain restore seven; solana balance")).toMatch(/\n7 SOL$/);
  await run("chain forget one");
  expect(await fail("chain restore one")).toContain("There are: seven");
});

it("warps by slots or time, and sets data", async () => {
  const { run, fail } = await testShell();
  expect(await run("chain warp --time 2100-01-01T00:00Z")).toContain("2100-01-01T00:00:00Z");
  expect(await run("chain warp 1d12h")).toContain("2100-01-02T12:00:");
  expect(await fail("chain warp soon")).toContain("neither a count of slots nor a time");
  expect(await run("chain set-data $WALLET 0x6869 && solana account $WALLET")).toMatch(/68 69 +hi/);
});

it("gives scripts the same, with blockhashes that survive the jump", async () => {
  const { run } = await testShell({
    "tests/a.ts": `it("travels", async () => {
      const toPubkey = web3.PublicKey.unique();
      const pay = (lamports) => web3.sendAndConfirmTransaction(pg.connection,
        new web3.Transaction().add(web3.SystemProgram.transfer({ fromPubkey: pg.wallet.publicKey, toPubkey, lamports })), [pg.wallet.keypair]);
      await pg.chain.snapshot("start");
      await pg.chain.setBalance(toPubkey, 10n ** 9n);
      await pay(1);
      await pg.chain.warp({ slots: 10_000 });
      await pay(2);
      assert.equal(await pg.connection.getBalance(toPubkey), 1e9 + 3);
      await pg.chain.restore("start");
      await pay(5e6);
      assert.equal(await pg.connection.getBalance(toPubkey), 5e6);
    });`,
  });
  expect(await run("test")).toContain("1 passing");
});

it("publishes an IDL that Anchor's client can fetch", async () => {
  const idl = { address: "x", metadata: { name: "é" }, instructions: [] };
  const { run, fail, files } = await testShell({ "a.so": bundledPrograms("memo.so"), "idl.json": JSON.stringify(idl) });
  await run("solana program deploy a.so");
  const program = await run("solana-keygen pubkey a-keypair.json");
  expect(await fail(`anchor idl fetch ${program}`)).toContain("no published IDL");
  await run(`anchor idl init ${program} -f idl.json`);
  expect(JSON.parse(await run(`anchor idl fetch ${program}`))).toEqual(idl);
  files.write("client/a.ts", `console.log((await anchor.Program.fetchIdl("${program}")).metadata.name)`);
  expect(await run("run")).toMatch(/é$/);
  await run(`anchor idl close ${program}`);
  await fail(`anchor idl fetch ${program}`);
});
