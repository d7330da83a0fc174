import { expect, it, onTestFinished } from "vitest";
import { bundledPrograms } from "../../chain/testing/programs.ts";
import { createFreshCluster, nodeChains } from "../../cli/node-host.ts";
import { serveEndpoint } from "../../cli/validator.ts";
import { Keypair } from "../../project/keypair.ts";
import { MEMO_PROGRAM } from "../cluster/addresses.ts";
import { ASSETS, testShell } from "../testing/test-shell.ts";

const ELF = bundledPrograms("memo.so");
const ANCHOR_TEST = "anchor test --skip-build";

/** A validator on loopback that is far ahead of a fresh chain, and a shell that works on it. */
async function startSource() {
  const cluster = await createFreshCluster(ASSETS);
  const validator = await serveEndpoint(cluster, 0);
  onTestFinished(() => validator.close());
  const source = await testShell({ "a.so": ELF }, { chains: nodeChains(cluster, ASSETS) });
  await source.run("airdrop; chain warp 5000");
  return { ...source, url: validator.url };
}

function project(url, clones, body, more = "") {
  const entries = clones.map((address) => `[[test.validator.clone]]\naddress = "${address}"`);
  return testShell({
    "Anchor.toml": [`[test.validator]\nurl = "${url}"`, ...entries, more].join("\n"),
    "fixtures/memo.so": ELF,
    "tests/clone.test.ts": `const key = (address) => new web3.PublicKey(address);
      const call = (address) => {
        const memo = new web3.TransactionInstruction({ programId: key(address), keys: [], data: Buffer.from("hi") });
        return web3.sendAndConfirmTransaction(pg.connection, new web3.Transaction().add(memo), [pg.wallet.keypair]);
      };
      it("finds them", async () => { ${body} });`,
  });
}

it("runs cloned and genesis programs, and reads cloned accounts, on the private chain alone", async () => {
  const source = await startSource();
  const program = JSON.parse(
    (await source.run("solana program deploy a.so --output json")).replace(/^[^{]*/, ""),
  ).programId;
  const mint = JSON.parse(await source.run("spl-token create-token --decimals 3 --output json")).address;
  const [genesis, absent] = [Keypair.generate().address, Keypair.generate().address];
  const { run, fail } = await project(
    source.url,
    [program, mint, absent],
    `await call("${program}"); await call("${genesis}");
     assert.equal((await pg.connection.getTokenSupply(key("${mint}"))).value.decimals, 3);`,
    `[[test.genesis]]\naddress = "${genesis}"\nprogram = "fixtures/memo.so"`,
  );
  expect(await run(ANCHOR_TEST)).toMatch(new RegExp(`${absent} does not exist there.*1 passing`, "s"));
  expect(await fail(`solana account ${mint}`)).toContain("AccountNotFound");
});

it("makes the wallet the authority of an upgradeable genesis program", async () => {
  const { address } = Keypair.generate();
  const body = `const { data } = await pg.connection.getAccountInfo(key("${address}"));
    const programData = await pg.connection.getAccountInfo(key(data.subarray(4)));
    assert(key(programData.data.subarray(13, 45)).equals(pg.wallet.publicKey));`;
  const entry = `[[test.genesis]]\naddress = "${address}"\nprogram = "fixtures/memo.so"\nupgradeable = true`;
  const { run } = await project("localhost", [], body, entry);
  expect(await run(ANCHOR_TEST)).toContain("1 passing");
});

it("lets a clone replace an account that every chain starts with", async () => {
  const source = await startSource();
  await source.run(`chain set-balance ${MEMO_PROGRAM} 7`);
  const body = `assert.equal(await pg.connection.getBalance(key("${MEMO_PROGRAM}")), 7e9); await call("${MEMO_PROGRAM}");`;
  const { run } = await project(source.url, [MEMO_PROGRAM], body);
  expect(await run(ANCHOR_TEST)).toContain("1 passing");
});

it("can use a cloned lookup table at once", async () => {
  const source = await startSource();
  const target = Keypair.generate().address;
  source.files.write(
    "client/table.ts",
    `const [payer, tables] = [pg.wallet.publicKey, web3.AddressLookupTableProgram];
    const [create, lookupTable] = tables.createLookupTable({ payer, authority: payer, recentSlot: (await pg.connection.getSlot()) - 1 });
    const extend = tables.extendLookupTable({ payer, authority: payer, lookupTable, addresses: [new web3.PublicKey("${target}")] });
    await web3.sendAndConfirmTransaction(pg.connection, new web3.Transaction().add(create, extend), [pg.wallet.keypair]);
    console.log("table " + lookupTable);`,
  );
  const [, table] = /table (\w{32,})/.exec(await source.run("run"));
  const { run } = await project(
    source.url,
    [table],
    `const { value } = await pg.connection.getAddressLookupTable(key("${table}"));
    const transaction = new web3.VersionedTransaction(new web3.TransactionMessage({
      payerKey: pg.wallet.publicKey,
      recentBlockhash: (await pg.connection.getLatestBlockhash()).blockhash,
      instructions: [web3.SystemProgram.transfer({ fromPubkey: pg.wallet.publicKey, toPubkey: key("${target}"), lamports: 1e9 })],
    }).compileToV0Message([value]));
    transaction.sign([pg.wallet.keypair]);
    await pg.connection.sendTransaction(transaction);
    assert.equal(await pg.connection.getBalance(key("${target}")), 1e9);`,
  );
  expect(await run(ANCHOR_TEST)).toContain("1 passing");
});

it("clones more accounts than one request may name", async () => {
  const source = await startSource();
  const wallet = await source.run("solana address");
  const others = Array.from({ length: 100 }, () => Keypair.generate().address);
  const body = `assert.equal(await pg.connection.getBalance(key("${wallet}")), 1000e9);`;
  const { run } = await project(source.url, [...others, wallet], body);
  expect(await run(ANCHOR_TEST)).toContain("1 passing");
});
