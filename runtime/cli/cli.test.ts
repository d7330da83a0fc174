import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createSolanaRpc } from "@solana/kit";
import { Connection, Keypair } from "@solana/web3.js";
import { expect, it, onTestFinished } from "vitest";
import { templateFiles } from "../project/templates.ts";
import { DiskFiles } from "./disk-files.ts";
import { serveSite } from "./serve-site.ts";

const BIN = fileURLToPath(new URL("../../bin/tidepool.js", import.meta.url));

function folderWith(files) {
  const folder = join(mkdtempSync(join(tmpdir(), "tidepool-")), "my-app");
  onTestFinished(() => rmSync(dirname(folder), { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

function tidepool(...args) {
  const child = spawn(process.execPath, [BIN, ...args]);
  onTestFinished(() => child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return {
    child,
    printed: (pattern) =>
      expect
        .poll(() => output, { timeout: 60_000 })
        .toMatch(pattern)
        .then(() => pattern.exec(output)),
    ended: once(child, "close").then(([code]) => ({ code, output })),
  };
}

it("builds, deploys and tests a folder, stopping at the first failure", async () => {
  const folder = folderWith(templateFiles("anchor"));
  const { code, output } = await tidepool("exec", folder, "solana balance", "test", "nonsense", "echo unreached").ended;
  expect(output).toMatch(/^0 SOL$.*3 passing.*Unknown command/ms);
  expect(output).not.toContain("unreached");
  expect(code).toBe(1);
  expect(new DiskFiles(folder).list()).toEqual(
    expect.arrayContaining(["target/deploy/my_app.so", "target/deploy/my_app-keypair.json", "target/idl/my_app.json"]),
  );
});

it("stops an endless script at Ctrl+C", async () => {
  const { child, printed, ended } = tidepool(
    "exec",
    folderWith({ "client/a.ts": "console.log('spinning'); for (;;);" }),
    "run",
  );
  await printed(/spinning/);
  child.kill("SIGINT");
  expect((await ended).code).toBe(130);
});

it("explains its own misuse", async () => {
  expect(await tidepool("--port", "http").ended).toMatchObject({
    code: 2,
    output: expect.stringContaining("not a port number"),
  });
  expect(await tidepool("exec", join(folderWith({ a: "" }), "a"), "ls").ended).toMatchObject({
    code: 1,
    output: expect.stringContaining("is not a folder"),
  });
});

it("serves a validator that web3.js and Kit can use", async () => {
  const [url] = await tidepool("validator", "--port", "0").printed(/http:\S+/);
  const connection = new Connection(url, "confirmed");
  const { publicKey } = Keypair.generate();
  const changes = [];
  const subscription = connection.onAccountChange(publicKey, ({ lamports }) => changes.push(lamports));
  await expect.poll(() => connection.requestAirdrop(publicKey, 1e9).then(() => changes.length)).toBeGreaterThan(0);
  await connection.removeAccountChangeListener(subscription);
  connection._rpcWebSocket.close();
  const { value } = await createSolanaRpc(url).getBalance(publicKey.toBase58()).send();
  expect(value).toBe(BigInt(await connection.getBalance(publicKey)));
  expect((await tidepool("validator", "--port", new URL(url).port).ended).output).toContain("it is in use");
});

it("serves the site's files and nothing beside them", async () => {
  const { server, port } = await serveSite(
    join(folderWith({ "site/index.html": "page", "site/a/b c.js": "code", beside: "" }), "site"),
    0,
  );
  onTestFinished(() => server.close().closeAllConnections());
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`);
  expect(await (await get("/?embed")).text()).toBe("page");
  expect((await get("/a/b c.js")).headers.get("content-type")).toBe("text/javascript");
  expect((await get("/..%2Fbeside")).status).toBe(404);
});

it("leaves out of a project what tools put there", () => {
  const paths = [
    "src/lib.rs",
    "target/idl/a.json",
    "target/debug/big",
    "src/._lib.rs",
    "node_modules/x/index.js",
    "app/target/release/big",
  ];
  const files = new DiskFiles(folderWith(Object.fromEntries(paths.map((path) => [path, ""]))));
  expect(files.list()).toEqual(["src/lib.rs", "target/idl/a.json"]);
});
