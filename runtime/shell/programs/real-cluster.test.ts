import { createServer } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { bundledPrograms } from "../../chain/testing/programs.ts";
import { listen } from "../../cli/listen.ts";
import { createFreshCluster } from "../../cli/node-host.ts";
import { serveEndpoint } from "../../cli/validator.ts";
import { Keypair } from "../../project/keypair.ts";
import { ASSETS, testShell } from "../testing/test-shell.ts";

const ELF = bundledPrograms("memo.so");
const MAINNET_GENESIS_HASH = "5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d";

/**
 * A validator behind a proxy. `network.fault(request)` may give an HTTP status, `drop` (before the validator sees it),
 * `lose` (after), `swallow` (a transaction is acknowledged and forgotten), `delay`, or a result to answer with.
 */
async function behindProxy(project = { "a.so": ELF }) {
  const validator = await serveEndpoint(await createFreshCluster(ASSETS), 0);
  const network = { fault: (_request) => undefined, sent: 0 };
  const proxy = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    const call = JSON.parse(body);
    const fault = network.fault(call);
    if (call.method === "sendTransaction") network.sent++;
    if (typeof fault === "number") return response.writeHead(fault, { "retry-after": "0.02" }).end("Too many requests");
    if (fault === "drop") return request.socket.destroy();
    if (fault === "swallow" || fault?.result)
      return response.end(JSON.stringify({ id: call.id, result: fault.result ?? "" }));
    if (fault === "delay") await new Promise((resolve) => setTimeout(resolve, 30));
    const answer = await (await fetch(validator.url, { method: "POST", body })).text();
    return fault === "lose" ? request.socket.destroy() : response.end(answer);
  });
  const url = `http://127.0.0.1:${await listen(proxy, 0)}`;
  onTestFinished(() => {
    proxy.close().closeAllConnections();
    validator.close();
  });
  const shell = await testShell(project);
  await shell.run(`connect && solana config set --url ${url}`);
  const expectDeployed = async () => {
    await shell.run("solana program dump a-keypair.json dumped.so");
    expect(Buffer.from(shell.files.read("dumped.so")).equals(ELF)).toBe(true);
    expect(await shell.run("solana program show --buffers")).toMatch(/^Buffer Address +\| Authority +\| Balance$/);
  };
  return { ...shell, network, url, validator, expectDeployed };
}

it("quotes the cost, and spends nothing if the wallet is short", async () => {
  const { fail, run } = await behindProxy();
  await run("solana airdrop 0.01");
  expect(await fail("solana program deploy a.so")).toMatch(
    /Cost: 0\.\d+ SOL of rent[\s\S]*has 0.01 SOL, and this needs about 0\.\d+ SOL/,
  );
  expect(await run("solana balance")).toBe("0.01 SOL");
});

it("deploys through drops, lost answers, delays and rate limits", async () => {
  const { run, network, expectDeployed } = await behindProxy();
  await run("airdrop");
  const faults = [429, "drop", "delay", undefined, "lose", undefined, 503, undefined, undefined, undefined, undefined];
  let count = 0;
  network.fault = () => faults[count++ % faults.length];
  expect(await run("setting set connection.priorityFee 100 && solana program deploy a.so")).toContain("Written: 100%");
  await expectDeployed();
});

it("signs again, once, a transaction whose blockhash has run out", async () => {
  const { run, network } = await behindProxy();
  await run("solana airdrop 5; solana-keygen new -o friend.json");
  network.fault = ({ method }) => {
    if (method === "sendTransaction") return network.sent === 0 ? "swallow" : undefined;
    return method === "getBlockHeight" && network.sent === 1 ? { result: 1e9 } : undefined;
  };
  expect(await run("solana transfer friend.json 1 --allow-unfunded-recipient")).toContain(
    "1 transaction not confirmed, retrying",
  );
  expect(await run("solana balance friend.json")).toBe("1 SOL");
});

it("resumes an interrupted deployment, or takes its SOL back", async () => {
  const { run, fail, network, expectDeployed } = await behindProxy();
  const interruptedAfter = async (transactions) => {
    network.sent = 0;
    network.fault = ({ method }) => (method === "sendTransaction" && network.sent >= transactions ? 403 : undefined);
    expect(await fail("solana program deploy a.so")).toContain("Deploying again carries on");
    network.fault = () => undefined;
  };
  await run("solana airdrop 1");
  await interruptedAfter(1);
  await run("solana program close --buffers");
  expect(await run("solana balance")).toMatch(/^0\.999\d+ SOL/);
  await interruptedAfter(2);
  expect(await run("solana program deploy a.so")).toContain("Resuming");
  await expectDeployed();
});

it("asks an extension to sign only twice", async () => {
  const { run, host, expectDeployed } = await behindProxy();
  const keypair = Keypair.generate();
  let signatures = 0;
  const sign = (bytes) => signatures++ >= 0 && keypair.sign(bytes);
  host.wallet.setExternal({ name: "Extension", address: keypair.address, sign, signMessage: sign });
  await run("airdrop && solana program deploy a.so");
  expect(signatures).toBe(2);
  expect(await run("solana program show a-keypair.json")).toContain(`Authority: ${keypair.address}`);
  await expectDeployed();
});

it("says why an airdrop was refused", async () => {
  const { fail, network } = await behindProxy();
  network.fault = () => 429;
  expect(await fail("solana airdrop 5")).toMatch(/refused.*429: Too many requests\n.*https:\/\/faucet.solana.com/);
});

it("asks before it spends on mainnet, whatever the URL", async () => {
  const script = `await anchor.getProvider().sendAndConfirm(new web3.Transaction().add(web3.ComputeBudgetProgram.setComputeUnitLimit({ units: 999 })));`;
  const { run, fail, network, state } = await behindProxy({ "a.so": ELF, "client/a.ts": script });
  await run("airdrop");
  network.fault = ({ method }) => (method === "getGenesisHash" ? { result: MAINNET_GENESIS_HASH } : undefined);
  for (const line of ["solana program deploy a.so", "spl-token create-token", "run"])
    expect(await fail(line)).toContain("Cancelled");
  expect(network.sent).toBe(0);
  state.answer = true;
  state.questions.length = 0;
  await run("solana program deploy a.so");
  expect(state.questions).toEqual([expect.stringMatching(/^Deploy for about 0\.\d+ SOL on mainnet/)]);
});

it("clones programs, and fetches missing accounts on demand", async () => {
  const script = `const programId = new web3.PublicKey(require("fs").readFileSync("id.txt", "utf8"));
    await anchor.getProvider().sendAndConfirm(new web3.Transaction().add({ programId, keys: [], data: Buffer.from("hi") }));`;
  const { run, fail, url, files } = await behindProxy({ "a.so": ELF, "client/a.ts": script });
  await run(
    "airdrop && solana program deploy a.so && solana-keygen new -o mint.json && spl-token create-token mint.json",
  );
  files.write("id.txt", await run("solana-keygen pubkey a-keypair.json"));
  await run("solana config set --url in-browser && airdrop");
  expect(await fail("run")).toContain("`solana clone ADDRESS");
  await run(`solana clone a-keypair.json --url ${url} && run`);

  await fail("spl-token supply mint.json");
  expect(await run(`setting set chain.fetchMissingFrom ${url} && spl-token supply mint.json`)).toMatch(
    /^Fetched \w+ from .*\n0$/,
  );
});
