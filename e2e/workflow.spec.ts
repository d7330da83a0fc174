import { readFile } from "node:fs/promises";
import { expect, test } from "./support/fixtures.ts";

test("a newcomer makes a wallet, builds, deploys, tests and edits a program, and finds it all after a reload", async ({
  ide,
  page,
}) => {
  await ide.button("Not connected").click();
  const download = page.waitForEvent("download");
  await ide.button("Save keypair").click();
  expect(JSON.parse(await readFile(await (await download).path(), "utf8"))).toHaveLength(64);
  await ide.button("Continue").click();
  await expect(ide.statusBar).toContainText("0 SOL");
  await expect(ide.statusBar).toContainText("In-browser chain");
  const [, wallet] = /address\n(\w+)/.exec(await ide.run("solana address"));
  await expect(ide.statusBar).toContainText(wallet);

  await ide.run("solana airdrop 5");
  await expect(ide.statusBar).toContainText("5 SOL");

  await ide.createProject("mine", "Anchor");
  await ide.button("Build").click();
  await expect(ide.terminal).toContainText("Build successful");
  await ide.button("Deploy").click();
  await expect(ide.terminal).toContainText("Deployment successful");
  await ide.button("Test").click();
  await expect(ide.terminal).toContainText("3 passing");

  const source = await ide.read("lib.rs");
  const [, program] = /declare_id!\("(\w{43,44})"\)/.exec(source);
  await ide.write("lib.rs", source.replace("counter.count += amount;", "counter.count += 100 * amount;"));
  const [, signature] = /is at 300\.[\s\S]*confirm -v (\w+)/.exec(await ide.run("run"));
  const balance = await ide.run("solana balance");

  await ide.reload();
  await expect(ide.button("Project: mine")).toBeVisible();
  await expect(ide.statusBar).toContainText(wallet);
  expect(await ide.read("lib.rs")).toContain("100 * amount");
  expect(await ide.run("solana balance")).toBe(balance);
  expect(await ide.run(`solana confirm -v ${signature}`)).toContain("Program log: The count is now 300");
  expect(await ide.run(`solana program show ${program}`)).toContain(`Authority: ${wallet}`);
});

test("Run works on a first visit, and anchor test gets a chain of its own", async ({ ide }) => {
  await ide.button("Run").click();
  await expect(ide.terminal).toContainText("is at 3.");
  await ide.createProject("pair", "Two programs");
  const balance = await ide.run("solana balance");
  expect(await ide.run("anchor test")).toContain("3 passing");
  expect(await ide.run("solana balance")).toBe(balance);
});

test("projects are created, renamed, switched, deleted and brought back", async ({ ide }) => {
  await ide.createProject("second", "Native");
  await expect(ide.editor).toContainText("entrypoint!");

  await ide.choose(/^Project:/, "Rename…");
  await ide.answer("counter");
  await expect(ide.dialog).toContainText('already a project named "counter"');
  await ide.answer("renamed");
  await ide.choose("Project: renamed", "counter");
  await expect(ide.editor).toContainText("anchor_lang");

  await ide.choose("Project: counter", /^Delete/);
  await expect(ide.button("Project: renamed")).toBeVisible();
  await ide.button("Undo").click();
  await ide.choose("Project: counter", /^Delete/);
  await ide.choose("Project: renamed", /^Delete/);
  await expect(ide.page.getByText("No project is open")).toBeVisible();

  await ide.page.reload();
  await ide.choose("Project: none", "Recently deleted…");
  await ide.dialog
    .getByRole("listitem")
    .filter({ hasText: "renamed" })
    .getByRole("button", { name: "Restore" })
    .click();
  await expect(ide.editor).toContainText("entrypoint!");
});

test("files are made, renamed, moved, deleted and brought back", async ({ ide, page }) => {
  await ide.button("New file").click();
  await ide.answer("../outside.rs");
  await expect(ide.dialog).toContainText("outside the project");
  await ide.answer("src/lib.rs");
  await expect(ide.dialog).toContainText("already exists");
  await ide.answer("notes/a.md");
  await expect(page.getByRole("textbox", { name: "Editor: notes/a.md" })).toBeFocused();
  await page.keyboard.type("kept");

  await ide.file("notes").press("F2");
  await ide.answer("docs");
  await ide.file("a.md").dragTo(ide.file("client"));
  await expect(page.getByRole("tab", { selected: true })).toHaveAttribute("title", "client/a.md");

  await ide.file("client").press("Delete");
  await expect(page.getByRole("tab", { name: "a.md" })).toBeHidden();
  await ide.button("Undo").click();
  await ide.run("rm src/lib.rs");
  await expect(ide.notices).toContainText("Deleted src/lib.rs.");
  await ide.button("Undo").click();

  await ide.reload();
  await expect(page.getByRole("treeitem")).toHaveText([
    "src",
    "lib.rs",
    "client",
    "a.md",
    "client.ts",
    "docs",
    "tests",
    /test\.ts/,
  ]);
  expect(await ide.read("a.md")).toBe("kept");
});
