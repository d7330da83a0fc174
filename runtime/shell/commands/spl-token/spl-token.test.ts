import { describe, expect, it } from "vitest";
import { testShell } from "../../testing/test-shell.ts";

async function withKeys() {
  const shell = await testShell();
  await shell.run(
    "airdrop; solana-keygen new -o mint.json; solana-keygen new -o friend.json; solana-keygen new -o aux.json",
  );
  return shell;
}

describe.each(["", "--program-2022"])("spl-token %s", (program) => {
  it("takes a token through its life", async () => {
    const { run, fail } = await withKeys();
    await run(`spl-token create-token mint.json --decimals 2 --enable-freeze ${program}`);
    expect(await fail("spl-token mint mint.json 1")).toContain("`spl-token create-account");
    const [, account] = /Creating account (\w+)/.exec(await run("spl-token create-account mint.json"));
    expect(await fail("spl-token mint mint.json 0.001")).toContain("more than 2 decimal places");
    await run("spl-token mint mint.json 100.5 --owner $WALLET");

    expect(await fail("spl-token transfer mint.json 10 friend.json")).toContain("--allow-unfunded-recipient");
    expect(await fail("spl-token transfer mint.json 10 friend.json --allow-unfunded-recipient")).toContain(
      "--fund-recipient",
    );
    await run("spl-token transfer mint.json 10 friend.json --allow-unfunded-recipient --fund-recipient");
    expect(await run("spl-token balance mint.json --owner friend.json")).toBe("10");

    await run(`spl-token create-account mint.json aux.json && spl-token approve ${account} 5 friend.json`);
    await run(`spl-token transfer mint.json 2 aux.json --from ${account} --owner friend.json`);
    expect(await run(`spl-token display ${account}`)).toMatch(
      /Balance: 88.5\n[\s\S]*Delegation:\n {4}Delegate: \w+\n {4}Allowance: 3\n/,
    );
    expect(await run("spl-token accounts mint.json")).toMatch(/^Balance\n-{7}\n88.5\n2 {8}\(Aux-1\*\)\n/);
    expect(await run("spl-token accounts -v")).toMatch(
      /^Program {39}Token {41}Account {39}Delegated {2}Close Authority {2}Balance\n.*\n.* 300 +88.5\n/,
    );
    expect(await run("spl-token accounts --delegated --addresses-only")).toBe(account);
    expect(await run("spl-token address")).toBe(`Wallet address: ${await run("solana address")}`);
    await run(`spl-token revoke ${account} && spl-token freeze ${account} --owner $WALLET`);
    expect(await run("spl-token accounts")).toMatch(/88.5 +Frozen/);
    expect(await fail(`spl-token burn ${account} 1`)).toContain("0x11");
    expect(await fail("spl-token close mint.json")).toContain("still has 88.5 tokens");

    await run(`spl-token thaw ${account} && spl-token burn ${account} ALL && spl-token close mint.json`);
    expect(await run("spl-token supply mint.json")).toBe("12");
    await run("spl-token authorize mint.json mint --disable");
    expect(await run("spl-token display mint.json")).toContain("Mint authority: (not set)");
  });

  it("wraps and unwraps SOL", async () => {
    const { run } = await withKeys();
    await run(`spl-token wrap 1.5 ${program}`);
    expect(await run("spl-token accounts")).toMatch(/ 1\.5$/);
    await run(`spl-token unwrap ${program}`);
    expect(await run("solana balance")).toBe("999.99999 SOL");
  });
});

it("creates a mint with every extension that goes together, and its metadata", async () => {
  const { run, fail } = await withKeys();
  expect(await fail("spl-token create-token --enable-close")).toContain("Add --program-2022");
  await run(
    "spl-token --program-2022 create-token mint.json --enable-close --enable-permanent-delegate --enable-metadata " +
      "--interest-rate -50 --enable-freeze --default-account-state frozen --transfer-hook friend.json " +
      "--transfer-fee-basis-points 25 --transfer-fee-maximum-fee 2",
  );
  await run(
    "spl-token initialize-metadata mint.json 'Sea Shell' SHELL uri && spl-token update-metadata mint.json colour pink",
  );
  const shown = await run("spl-token display mint.json");
  for (const line of [
    "Name: Sea Shell",
    "URI: uri\n    colour: pink",
    "Current rate: -50bps",
    "Transfer fees:\n    Current fee: 25bps\n    Current maximum: 2000000000",
    "Default state: Frozen",
  ]) {
    expect(shown).toContain(line);
  }
  await run("spl-token update-metadata mint.json colour --remove && spl-token authorize mint.json metadata --disable");
  expect(await run("spl-token display mint.json")).toMatch(/Update Authority: Disabled\n.*URI: uri$/s);
  await run("spl-token authorize mint.json metadata-pointer friend.json && spl-token close-mint mint.json");
  expect(await fail("spl-token supply mint.json")).toContain("is not a mint");
});

it("checks an expected fee, and fixes an account's owner", async () => {
  const { run, fail } = await withKeys();
  await run("spl-token create-token mint.json --program-2022 --decimals 2 --transfer-fee 100 5000");
  await run("spl-token create-account mint.json && spl-token create-account mint.json aux.json --immutable");
  await run("spl-token mint mint.json 100");
  await fail("spl-token transfer mint.json 50 aux.json --expected-fee 0.4");
  await run("spl-token transfer mint.json 50 aux.json --expected-fee 0.5");
  const shown = await run("spl-token display aux.json");
  for (const line of ["(Aux*)", "Balance: 49.5", "\n  Immutable owner", "Transfer fees withheld: 50"])
    expect(shown).toContain(line);
});

it("refuses to transfer a non-transferable token", async () => {
  const { run, fail } = await withKeys();
  const { address } = JSON.parse(
    await run("spl-token create-token --program-2022 --enable-non-transferable --output json"),
  ).commandOutput;
  await run(
    `spl-token create-account ${address} && spl-token create-account ${address} aux.json && spl-token mint ${address} 1`,
  );
  expect(await fail(`spl-token transfer ${address} 1 aux.json`)).toContain("0x25");
});
