import { expect, it } from "vitest";
import { bundledPrograms } from "../../../chain/testing/programs.ts";
import { testShell } from "../../testing/test-shell.ts";

const ELF = bundledPrograms("memo.so");
const LARGER_ELF = bundledPrograms("associated-token.so");

it("makes a wallet for the first command that needs one", async () => {
  const { run } = await testShell();
  expect(await run("solana airdrop 1.5")).toMatch(
    /^Made a new wallet: \w+\nRequesting airdrop of 1.5 SOL[\s\S]*\n1.5 SOL$/,
  );
  expect(await run("solana balance --lamports")).toBe("1500000000 lamports");
  expect(await run("connect")).toBe("Disconnected.");
  expect(await run("connect")).toContain("Connected to Wallet 1");
});

it("transfers SOL, and shows the transaction", async () => {
  const { run, fail } = await testShell();
  await run("solana-keygen new -o friend.json");
  expect(await fail("solana transfer friend.json 1 --allow-unfunded-recipient")).toContain(
    "`solana airdrop 5` funds it",
  );
  await run("solana airdrop 5");
  expect(await fail("solana transfer friend.json 1")).toContain("is not funded");
  expect(await fail("solana transfer friend.json 0.000001 --allow-unfunded-recipient")).toContain("exempt from rent");
  await run("solana transfer friend.json 1 --allow-unfunded-recipient --with-memo hello");
  const shown = await run("solana confirm -v $LAST_SIGNATURE");
  expect(shown).toMatch(/Account 0: srw- \w+ \(fee payer\)\n +Account 1: -rw- \w+\n +Account 2: -r-x 1{32}/);
  expect(shown).toContain("Default Signer: Wallet 1");
  expect(await run("solana config get")).toContain("Keypair Path: Wallet 1");
  expect(shown).toContain("Account 0 balance: ◎5 -> ◎3.999995");
  expect(shown).toMatch(/log: hello[\s\S]*Confirmed$/);
  await run("solana transfer $WALLET ALL --keypair friend.json");
  expect(await run("solana balance friend.json; solana balance")).toBe("0 SOL\n4.99999 SOL");
  expect(await run("solana transaction-history")).toMatch(/3 transactions found$/);
  expect(await run("solana transaction-history -v")).toMatch(/^\w+ \[slot=\d+ timestamp=\S+Z status=Finalized\]/);
});

it("says how to mend a fee payer that cannot pay", async () => {
  const { run, fail } = await testShell();
  await run("airdrop && solana-keygen new -o payer.json");
  expect(await fail("solana transfer $WALLET 1 --fee-payer payer.json")).toMatch(
    /no SOL. `solana airdrop 5 \w+` funds it/,
  );
  await run("spl-token create-token payer.json");
  expect(await fail("solana transfer $WALLET 1 --fee-payer payer.json")).toContain(
    "plain account of the System Program",
  );
});

it("keeps a keypair file from being overwritten, and adopts one as the wallet", async () => {
  const { run, fail } = await testShell();
  const address = (await run("solana-keygen new -o key.json")).split("pubkey: ")[1];
  expect(await fail("solana-keygen new -o key.json")).toContain("Refusing to overwrite");
  await run("solana config set --keypair key.json");
  expect(await run("solana address; solana-keygen pubkey key.json")).toBe(`${address}\n${address}`);
});

it("shows accounts and the cluster", async () => {
  const { run } = await testShell();
  expect(await run("solana rent 0")).toBe("Rent-exempt minimum: 0.00089088 SOL");
  expect(await run("solana account SysvarRent111111111111111111111111111111111")).toContain(
    "Length: 17 (0x11) bytes\n0000:   30 1b 00 00  00 00 00 00  00 00 00 00  00 00 f0 3f   0..............?",
  );
  await run("airdrop");
  expect(await run("solana epoch-info")).toContain(
    `Slot: ${await run("solana slot")}\nEpoch: ${await run("solana epoch")}`,
  );
  expect(JSON.parse(await run("solana account $WALLET --output json")).account.lamports).toBe(1000e9);
});

it("streams logs until it is stopped", async () => {
  const { shell, state, interrupt } = await testShell();
  const streaming = interrupt("solana logs", /Log Messages/);
  await expect.poll(() => state.output).toContain("Streaming transaction logs. Confirmed commitment");
  await shell.execute("airdrop", new AbortController().signal);
  expect(await streaming).toMatch(/Status: Ok\n +Log Messages:\n +Program 1{32} invoke \[1\]/);
});

it("manages a nonce account", async () => {
  const { run, fail } = await testShell();
  await run("airdrop; solana-keygen new -o nonce.json; solana-keygen new -o next.json");
  expect(await fail("solana create-nonce-account nonce.json 0.001")).toContain("at least 0.00144768 SOL");
  await run("solana create-nonce-account nonce.json 1");
  const first = await run("solana nonce nonce.json");
  await run("solana new-nonce nonce.json && solana authorize-nonce-account nonce.json next.json");
  expect(await run("solana nonce nonce.json")).not.toBe(first);
  await fail("solana withdraw-from-nonce-account nonce.json $WALLET 0.25");
  await run("solana withdraw-from-nonce-account nonce.json $WALLET 0.25 --nonce-authority next.json");
  expect(await run("solana nonce-account nonce.json")).toContain("Balance: 0.75 SOL");
});

it("transfers with a durable nonce", async () => {
  const { run, fail } = await testShell();
  await run("airdrop; solana-keygen new -o nonce.json; solana-keygen new -o keeper.json; solana-keygen new -o to.json");
  await run("solana create-nonce-account nonce.json 1 --nonce-authority keeper.json");
  const nonce = await run("solana nonce nonce.json");
  const transfer = "solana transfer to.json ALL --allow-unfunded-recipient";
  expect(await fail(`${transfer} --nonce-authority keeper.json`)).toContain("needs --nonce");
  expect(await fail(`${transfer} --nonce to.json`)).toContain("not an initialised nonce account");
  expect(await fail(`${transfer} --nonce nonce.json`)).toContain("with --nonce-authority");
  const [, signature] = (await run(`${transfer} --nonce nonce.json --nonce-authority keeper.json`)).split(": ");
  expect(await run(`solana confirm -v ${signature}`)).toContain(`Recent Blockhash: ${nonce}`);
  expect(await run("solana nonce nonce.json")).not.toBe(nonce);
  expect(await run("solana balance; solana balance to.json")).toBe("0 SOL\n998.99998 SOL");
});

it("deploys, upgrades, extends, dumps and closes a program file", async () => {
  const { run, fail, files } = await testShell({ "a.so": ELF, "b.so": LARGER_ELF, "c.so": "text" });
  expect(await fail("solana program deploy c.so")).toContain("not an ELF file");
  expect(await run("solana program deploy a.so")).toMatch(/topped up[\s\S]*Program Id: /);
  expect(await run("solana program show a-keypair.json")).toContain(`Data Length: ${ELF.length} `);

  const program = await run("solana-keygen pubkey a-keypair.json");
  await run(
    `solana program deploy b.so --max-sign-attempts 50 --program-id ${program} && solana program dump ${program} dumped.so`,
  );
  expect(Buffer.from(files.read("dumped.so")).equals(LARGER_ELF)).toBe(true);
  await run(`solana program extend ${program} 10240 --payer $WALLET`);
  expect(await run(`solana program show ${program}`)).toContain(`Data Length: ${LARGER_ELF.length + 10240} `);
  expect(await run("solana program show --programs")).toMatch(
    new RegExp(`^Program Id {35}\\| Slot {6}\\| Authority {36}\\| Balance\\n${program} +\\| \\d+ `),
  );
  expect(await run("solana program show --buffers")).toBe(
    `${"Buffer Address".padEnd(44)} | ${"Authority".padEnd(44)} | Balance`,
  );

  await run(
    `solana-keygen new -o next.json && solana program set-upgrade-authority ${program} --new-upgrade-authority next.json`,
  );
  expect(await fail("solana program deploy a.so")).toMatch(/Only \w+ may upgrade/);
  expect(await run(`solana program close ${program} --authority next.json`)).toMatch(
    /^Closed Program Id \w+, 0\.\d+ SOL reclaimed$/,
  );
  expect(await fail("solana program deploy a.so")).toContain("has been closed");
});

it("deploys to an address that was sent SOL, and can make the program final", async () => {
  const { run, fail } = await testShell({ "a.so": ELF });
  await run(
    "solana-keygen new -o a-keypair.json && solana airdrop 0.001 a-keypair.json && solana program deploy a.so --final",
  );
  expect(await fail("solana program deploy a.so")).toContain("is immutable");
});
