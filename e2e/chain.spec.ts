import { Keypair } from "../runtime/project/keypair.ts";
import { expect, test } from "./support/fixtures.ts";
import { listen } from "./support/site-server.ts";

test("forms call a program, and the explorer decodes what they did", async ({ ide, page }) => {
  await ide.createProject("polls", "Voting");
  await ide.button("Interact").click();
  const interact = page.getByRole("region", { name: "Interact" });
  await interact.getByRole("button", { name: "Build" }).click();

  await ide.button("open_poll").click();
  const open = page.getByRole("form", { name: "open_poll" });
  await open.getByLabel("question").fill("Which tide?");
  await open.getByRole("button", { name: "Send" }).click();
  await expect(open.getByRole("alert")).toContainText("A poll has two to four choices");
  for (const [index, choice] of ["High", "Low"].entries()) {
    await ide.button("Add to choices").click();
    await open.getByRole("textbox", { name: `choices[${index}]` }).fill(choice);
  }
  await open.getByRole("button", { name: "Send" }).click();
  await expect(open.getByRole("status")).toContainText("Confirmed");

  await ide.button("vote").click();
  const vote = page.getByRole("form", { name: "vote" });
  await vote.getByLabel("choice").fill("256");
  await expect(vote.getByRole("alert")).toHaveText("Enter a number from 0 to 255.");
  await vote.getByLabel("choice").fill("1");
  await vote.getByRole("button", { name: "Copy as a test" }).click();
  expect(await page.evaluate("navigator.clipboard.readText()")).toMatch(/^it\("vote"[\s\S]*\.vote\(1\)/);
  await vote.getByRole("button", { name: "Simulate" }).click();
  await expect(vote.getByRole("status")).toContainText("It would succeed");
  await vote.getByRole("button", { name: "Send" }).click();
  await expect(interact).toContainText(/Voted.*voterWallet 1choice1/);
  await ide.button("Poll").click();
  await expect(interact).toContainText('label"Low"votes1');
  await interact
    .locator(".account-entry", { hasText: "Which tide?" })
    .getByRole("button", { name: /^Copy/ })
    .first()
    .click();
  const poll = await page.evaluate("navigator.clipboard.readText()");
  expect(poll).toMatch(/^\w{32,44}$/);
  const find = page.getByRole("textbox", { name: "Find a Poll by address" });
  await find.fill(Keypair.generate().address);
  await expect(interact).toContainText("No Poll has that address.");
  await find.fill(poll);
  await expect(interact).toContainText('label"Low"votes1');

  await vote.getByRole("button", { name: "See what changed" }).click();
  const transaction = page.getByRole("region", { name: "Chain · transaction" });
  await expect(transaction.locator(".instruction").first()).toContainText("votepollsargumentschoice1accountspoll");
  await expect(transaction.locator("[data-inner=true]")).toContainText("createAccountSystem Program");
  await expect(transaction).toContainText("choices.1.votes0 → 1");
  await expect(transaction.getByRole("region", { name: "Logs" })).toContainText("Instruction: Vote");
});

test("the chain goes back and forth in time, and accounts can be edited", async ({ ide, page }) => {
  const [, signature] = /Signature: (\w+)/.exec(await ide.run("solana airdrop 2"));
  await ide.clickInTerminal(signature);
  await expect(page.getByRole("region", { name: "Chain · transaction" })).toContainText("+2 SOL");
  await ide.button("Back").click();
  await expect(page.getByRole("list", { name: "Transactions" }).getByRole("listitem")).toHaveCount(1);

  await ide.button("Time travel").click();
  await ide.button("Snapshot").click();
  await ide.answer("before");
  const clock = async () => Date.parse(await page.locator("dt:text-is('Clock') + dd").textContent());
  await ide.button("Go forward one week").click();
  await expect.poll(clock).toBeGreaterThan(Date.now() + 6 * 86_400_000);

  await ide.button("Accounts").click();
  await ide.button(/Wallet 1/).click();
  await ide.button("Edit the account").click();
  await ide.answer("42");
  await expect(ide.statusBar).toContainText("42 SOL");

  await ide.button("Back").click();
  await ide.button("Time travel").click();
  await ide.button("Restore before").click();
  await expect(ide.button(/\b2 SOL/)).toBeVisible();
});

test("the wallet has several accounts, and an extension can pay in their place", async ({ ide, page }) => {
  const extension = Keypair.generate();
  await page.exposeFunction("signInExtension", async (message) => [
    ...(await extension.sign(Uint8Array.from(message))),
  ]);
  await page.evaluate(
    ({ address, publicKey }) => {
      const account = { address, publicKey: Uint8Array.from(publicKey) };
      async function signTransaction({ transaction }) {
        transaction.set(await signInExtension([...transaction.subarray(65)]), 1);
        return [{ signedTransaction: transaction }];
      }
      const features = {
        "standard:connect": { connect: async () => ({ accounts: [account] }) },
        "solana:signTransaction": { signTransaction },
      };
      addEventListener("wallet-standard:app-ready", ({ detail }) => detail.register({ name: "Limpet", features }));
    },
    { address: extension.address, publicKey: [...extension.secretKey.subarray(32)] },
  );
  await ide.run(`solana airdrop 9 ${extension.address}`);
  await ide.run("connect");

  const imported = Keypair.generate();
  await ide.button(/SOL$/).click();
  await ide.chooseFile(() => ide.choose(/^Account:/, "Import keypair…"), {
    name: "id.json",
    mimeType: "application/json",
    buffer: Buffer.from(imported.toFile()),
  });
  await expect(ide.dialog).toContainText(imported.address);
  await ide.choose("Account: Wallet 2", "Connect Limpet");
  await expect(ide.dialog).toContainText("9 SOL");
  await ide.button("Send").click();
  await ide.dialog.getByLabel("Amount").fill("1.5");
  await ide.answer(imported.address);
  await expect(ide.statusBar).toContainText("7.4999 SOL");
  await ide.button(/SOL$/).click();
  await ide.choose("Account: Limpet", "Wallet 2");
  await expect(ide.dialog).toContainText("1.5 SOL");
});

test("the status bar selects a real cluster, and shows that cluster's balance", async ({ ide, allowedOrigins }) => {
  const cluster = await listen((_, response) => {
    const headers = { "access-control-allow-origin": "*", "access-control-allow-headers": "*" };
    response.writeHead(200, headers).end(JSON.stringify({ jsonrpc: "2.0", id: 1, result: { value: 12_500_000_000 } }));
  });
  allowedOrigins.add(new URL(cluster.url).origin);
  await ide.run("solana airdrop 1");
  await ide.choose(/^Cluster:/, "Another URL…");
  await ide.answer(cluster.url);
  await expect(ide.button(`Cluster: ${new URL(cluster.url).host}`)).toBeVisible();
  await expect(ide.statusBar).toContainText("12.5 SOL");
  await ide.choose(/^Cluster:/, "In-browser chain");
  await expect(ide.statusBar).toContainText("1 SOL");
  cluster.close();
});

test("a transaction is profiled and stepped through, and a failure shows its stack", async ({ ide, page }) => {
  const [, signature] = /confirm -v (\w+)/.exec(await ide.run("run"));
  const lines = (await ide.read("lib.rs")).split("\n");
  const addition = lines.findIndex((line) => line.includes("+= amount")) + 1;
  const [, units] = /Consumed: (\d+)/.exec(await ide.run(`solana confirm -v ${signature}`));
  await ide.button("Chain").click();
  await page.getByRole("textbox", { name: "Find an address or a signature" }).fill(signature);
  await page.keyboard.press("Enter");

  await ide.button("Profile").click();
  await expect(page.locator(".flame > button").first()).toHaveText(
    `transaction · ${Number(units).toLocaleString("en-US")}`,
  );
  await expect(page.locator(".line-hot").first()).toContainText("CU");
  await ide.button("Close the profile").click();

  await ide.button("Debug").click();
  await page.keyboard.press("Control+P");
  await page.keyboard.type("lib.rs\n");
  await ide.goTo(String(addition));
  await page.keyboard.press("F9");
  await ide.button("Continue").click();
  const stack = page.getByRole("list", { name: "Call stack" }).getByRole("listitem");
  await expect(stack.first()).toContainText(`incrementsrc/lib.rs:${addition}`);
  await ide.button("Step over").click();
  await expect(stack.first()).toContainText(`incrementsrc/lib.rs:${addition + 1}`);
  await ide.button("Step out").click();
  await expect(stack.first()).not.toContainText("counter::increment");
  await ide.button("Run backwards").click();
  await ide.button("Step into").click();
  await expect(stack.first()).not.toContainText(`src/lib.rs:${addition}`);
  await ide.button("Step back").click();
  await expect(stack.first()).toContainText(`incrementsrc/lib.rs:${addition}`);
  await expect(page.getByRole("region", { name: "Logs so far" })).toContainText("Instruction: Increment");
  await expect(page.getByRole("region", { name: "Writable accounts" })).toContainText("count0");
  await ide.button("Continue").click();
  await expect(page.getByRole("region", { name: "Writable accounts" })).toContainText("count3");
  await ide.button("Run backwards").click();
  await expect(page.getByRole("region", { name: "Logs so far" })).not.toContainText("The count is now");
  await ide.button("Instructions").click();
  await expect(page.getByRole("list", { name: "Disassembly" }).locator("[aria-current=true]")).toContainText(/r\d/);

  await ide.button("Terminal").click();
  await ide.run("test --coverage");
  await expect(page.locator(".line-ran").first()).toBeVisible();

  await ide.button("Files").click();
  await ide.write("client.ts", (await ide.read("client.ts")).replace("BN(3)", "BN(0)"));
  await ide.button("Run").click();
  await expect(ide.terminal).toContainText("failed");
  const [, failed] = /Transaction (\w+) failed/.exec(await ide.output());
  await ide.run(`trace ${failed}`);
  await ide.clickInTerminal(failed);
  await expect(
    page.getByRole("region", { name: "Chain · transaction" }).getByRole("list", { name: "Call stack" }),
  ).toContainText(`src/lib.rs:${addition - 2}`);
});

test("a guide's explorer link opens in the Chain panel", async ({ ide, page }) => {
  await ide.run("airdrop");
  await ide.run("echo https://solana.fm/address/$WALLET");
  await ide.clickInTerminal("solana.fm/address");
  await expect(page.getByRole("region", { name: "Chain · account" })).toContainText("SOL");
});
