import { ed25519 } from "@noble/curves/ed25519.js";
import { describe, expect, it } from "vitest";
import { Keypair } from "../project/keypair.ts";
import { testShell } from "../shell/testing/test-shell.ts";

const client = (source, files = {}, host = {}) => testShell({ "client/client.ts": source, ...files }, host);
const suite = (source, files = {}) => testShell({ "tests/a.test.ts": source, ...files });
const printed = (output) => output.split("client.ts:\n")[1].replace(/^ {4}/gm, "");

const TRANSFER = `new web3.Transaction().add(web3.SystemProgram.transfer({
  fromPubkey: pg.wallet.publicKey, toPubkey: web3.PublicKey.unique(), lamports: 1e9 }))`;

describe("run", () => {
  it("confirms transactions that follow the closing of web3.js's idle socket", async () => {
    const { run } = await client(
      `await pg.connection.requestAirdrop(pg.wallet.publicKey, 1e9);
      const connection = new web3.Connection("http://localhost:8899");
      const confirm = (signature) => Promise.race([connection.confirmTransaction(signature), sleep(5000)]);
      const signature = await connection.requestAirdrop(pg.wallet.publicKey, 1);
      // Holds back timers, as a busy thread does, so that the chain's answers would overtake them.
      const { setTimeout: promptly } = globalThis;
      globalThis.setTimeout = (task, ms, ...args) => promptly(task, ms || 100, ...args);
      await confirm(signature);
      await sleep(20);
      clearTimeout(connection._rpcWebSocketIdleTimeout);
      connection._rpcWebSocketIdleTimeout = null;
      connection._rpcWebSocket.close();
      await null;
      const first = await confirm(signature);
      await sleep(200);
      console.log("errors:", first?.value.err, (await confirm(signature))?.value.err);
      process.exit(0);`,
    );
    expect(await run("run")).toContain("errors: null null");
  });

  it("has top-level await, the globals and the project's modules", async () => {
    const { run } = await client(
      `import data from "../data.json" with { type: "json" };
      import { doubled } from "./lib/math.js";
      import * as BigNumber from "bn.js";
      import { readFileSync } from "node:fs";
      import path from "path";
      const { name } = require("./lib/common");
      const anchor = "shadowed";
      await sleep(1);
      console.log(doubled, data.list, name, anchor, new BigNumber(2).eq(new BN(2)), 5n, Buffer.from("hi"));
      console.log(readFileSync(path.join(import.meta.dirname, "../data.json"), "utf8"), Object.keys(pg.wallets));`,
      {
        "data.json": '{"list":[1]}',
        "client/lib/math.ts": "export const doubled: number = await Promise.resolve(42);",
        "client/lib/common.js": "module.exports = { name: 'common' };",
      },
    );
    expect(printed(await run("run"))).toBe(
      `42 [ 1 ] common shadowed true 5n <Buffer 68 69>\n{"list":[1]} [ 'wallet1' ]`,
    );
  });

  it("waits for work that was not awaited, through devnet's URL", async () => {
    const { run } = await client(`(async () => {
      const connection = new web3.Connection(web3.clusterApiUrl("devnet"));
      await sleep(20);
      connection.onAccountChange(pg.wallet.publicKey, ({ lamports }) => console.log("changed", lamports));
      await connection.confirmTransaction(await connection.requestAirdrop(pg.wallet.publicKey, 2e9));
      await crypto.subtle.digest("SHA-256", new Uint8Array(1));
      const timer = setInterval(() => { console.log("last"); clearInterval(timer); }, 20);
    })();`);
    expect(printed(await run("run"))).toBe(
      "The connection to devnet goes to the in-browser chain.\nchanged 2000000000\nlast",
    );
  });

  it.each([
    ["\nthrow new Error('boom');", /^Uncaught error: boom\n {2}at client\/client.ts:2$/],
    ["\n\nsetTimeout(() => null.x);", /TypeError: .*\n {2}at client\/client.ts:3/],
    [
      "async function main() {\n  assert.equal(1, 2);\n}\nmain();",
      /1 == 2\n {2}at client\/client.ts:2\n {2}at client\/client.ts:4/,
    ],
    ["let a = 1;\nlet b = ;", /SyntaxError: .*\n {2}at client\/client.ts:2/],
    ["const a = 1;\nconst a = 2;", /already been declared\n {2}at client\/client.ts:2/],
    ["\nimport 'left-pad';", /Cannot find module 'left-pad'.*@solana\/web3.js.*\n {2}at client\/client.ts:2/],
    [
      `\nawait web3.sendAndConfirmTransaction(pg.connection, ${TRANSFER}, [pg.wallet.keypair]);`,
      /client.ts:2\n.*`solana airdrop 5` funds it/,
    ],
    ["console.log('before'); process.exit(1); console.log('after');", /^before$/],
  ])("fails with the file and line: %j", async (source, expected) => {
    expect(printed(await (await client(source)).fail("run"))).toMatch(expected);
  });

  it("behaves as Node does in small things", async () => {
    const { run } = await client(`undeclared = structuredClone({ list: [new Map([[1, {}]])] });
      assert.deepStrictEqual(undeclared, { list: [new Map([[1, {}]])] });
      const transaction = ${TRANSFER};
      const signature = await pg.connection.sendTransaction(transaction, [pg.wallet.keypair], { skipPreflight: true });
      const refused = await anchor.getProvider().sendAndConfirm(${TRANSFER}, [], { skipPreflight: true }).catch((error) => error);
      assert(refused instanceof web3.SendTransactionError && /insufficient lamports/.test(refused.logs));
      console.log((await pg.connection.confirmTransaction(signature)).value.err.InstructionError[1]);`);
    expect(printed(await run("solana airdrop 0.5; run"))).toBe("{ Custom: 1 }");
  });

  it("says how to get an account that the script names and the chain lacks", async () => {
    const { address } = Keypair.generate();
    const { run } = await client(`await pg.connection.getAccountInfo(new web3.PublicKey("${address}"));
      await pg.connection.getAccountInfo(pg.wallet.publicKey);`);
    expect(printed(await run("run"))).toMatch(
      new RegExp(`^${address} is not on .*solana clone ${address} --url devnet.*$`),
    );
  });

  it("is stopped in an endless loop, and runs again", async () => {
    const { interrupt, run, files } = await client("console.log('spinning'); for (;;);");
    await interrupt("run", /spinning/);
    files.write("client/client.ts", "console.log('again')");
    expect(await run("run")).toContain("again");
  });

  it("is stopped when it floods the terminal", async () => {
    const { fail } = await client("for (;;) console.log('x'.repeat(100_000));");
    expect((await fail("run")).slice(-200)).toContain("The script was stopped");
  });

  it("signs with an extension, whose key it never sees", async () => {
    const { run, host } = await client(`
      const signed = await anchor.AnchorProvider.env().sendAndConfirm(${TRANSFER});
      console.log(pg.wallet.name, pg.wallet.keypair, (await pg.connection.getSignatureStatus(signed)).value.err);`);
    const keypair = Keypair.generate();
    const sign = (bytes) => keypair.sign(bytes);
    host.wallet.setExternal({ name: "Extension", address: keypair.address, sign, signMessage: sign });
    expect(printed(await run("airdrop; run"))).toBe("Extension undefined null");
  });

  it("signs messages with the built-in wallet", async () => {
    const { run, host } = await client(
      "console.log(Buffer.from(await pg.wallet.signMessage(Buffer.from('hi'))).toString('hex'))",
    );
    const signature = Buffer.from(printed(await run("run")), "hex");
    expect(ed25519.verify(signature, Buffer.from("hi"), host.wallet.current.keypair.secretKey.subarray(32))).toBe(true);
  });
});

describe("the sandbox", () => {
  it("offers no files, processes or network", async () => {
    const { run, files } = await client(`
      const attempt = async (work) => { try { await work(); console.log("allowed"); } catch (error) { console.log(error.message); } };
      await attempt(() => require("fs").readFileSync(${JSON.stringify(import.meta.filename)}));
      await attempt(() => require("child_process").execSync("true"));
      await attempt(() => require("node:net"));
      await attempt(() => fetch("https://example.invalid", { method: "POST", body: "{}" }));
      await attempt(() => (0, eval)("import('node:fs')"));
      await attempt(() => URL.constructor("return 1")());
      require("fs").writeFileSync("made.txt", "text");`);
    const output = printed(await run("run"));
    expect(output).not.toContain("allowed");
    expect(output).toMatch(/ENOENT.*\n.*cannot start.*\n.*Cannot find module.*\n.*only the selected cluster/);
    expect(files.read("made.txt")).toBeUndefined();
  });

  it("gives a stranger's project no keys, no say over the chain and no real cluster", async () => {
    const source = `console.log(pg.wallet.publicKey.toBase58(), require("fs").existsSync("target/deploy/a-keypair.json"));
      await fetch(pg.connection.rpcEndpoint, { body: '{"method":"tidepoolSetAccounts","params":[[]]}' });`;
    const { fail, run } = await client(
      source,
      { "target/deploy/a-keypair.json": "[]" },
      { isProjectTrusted: () => false },
    );
    await run("connect");
    const output = await fail("run");
    expect(output).toMatch(/\w+ false\n.*Only a trusted project/);
    expect(output).not.toContain(await run("solana address"));
    await run("solana config set --url http://127.0.0.1:1");
    expect(await fail("run")).toContain("cannot use a real cluster");
  });
});

describe("test", () => {
  it("reports as Mocha does, with each failure's line", async () => {
    const { fail } = await suite(`import { expect } from "chai";
      describe("outer", function () {
        before(function () { this.value = 1; });
        it("passes", function () { expect(this.value).to.equal(1); });
        it.skip("is skipped", () => {});
        describe("inner", () => {
          it("fails", () => {
            expect({ a: 1 }).to.deep.equal({ a: 2 });
          });
          it("times out", () => new Promise(() => {})).timeout(10);
          it("throws late", (done) => { setTimeout(() => { throw new Error("late"); }); });
        });
      });`);
    const output = (await fail("test")).replace(/ \(\d+ms\)/g, "");
    expect(output).toContain(`Running tests...
  a.test.ts:
    outer
      ✔ passes
      - is skipped
      inner
        1) fails
        2) times out
        3) throws late

    1 passing
    1 pending
    3 failing`);
    expect(output).toMatch(/1\) outer › inner › fails\n[\s\S]*Expected: \{ a: 2 \}\n.*\n +at tests\/a.test.ts:8/);
    expect(output).toMatch(/Timeout of 10ms.*\n +at tests\/a.test.ts:10/);
    expect(output).toMatch(/late\n +at tests\/a.test.ts:11/);
  });

  it("runs node:test's asynchronous suites, hooks and subtests", async () => {
    const { run } = await suite(`import { describe, test, before } from "node:test";
      import assert from "node:assert/strict";
      for (const name of ["first", "second"]) describe(name, async () => {
        let value = await Promise.resolve(name);
        before(() => { value += "!"; });
        test("sees " + name, async (t) => { await t.test("part", () => assert.equal(value, name + "!")); });
        test("skipped", { skip: true }, () => assert.fail());
      });`);
    expect(await run("test")).toMatch(
      /first\n +✔ sees first[\s\S]*second\n +✔ sees second[\s\S]*2 passing.*\n +2 pending/,
    );
  });

  it("honours .only and --grep, and fails when nothing runs", async () => {
    const { run, fail } = await suite(
      `it("a", () => assert.fail()); describe.only("b", () => { it("c", () => {}); it("d", () => {}); });`,
    );
    expect(await run("test")).toContain("2 passing");
    expect(await run("test a.test.ts --grep 'b d'")).toContain("1 passing");
    expect(await fail("test --grep nothing")).toContain("No test matches");
  });

  it("runs what package.json's test script names", async () => {
    const { run } = await suite("throw new Error('not this one');", {
      "package.json": JSON.stringify({ scripts: { test: "pnpm ts-mocha -p ./tsconfig.json -t 1000 ./spec/**/*.ts" } }),
      "spec/one.ts": "it('one', function () { assert.equal(this.timeout(), 1000); });",
      "spec/deep/two.ts": "it('two', () => {});",
    });
    expect(await run("test")).toContain("2 passing");
  });
});
