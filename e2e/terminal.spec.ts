import { expect, test } from "./support/fixtures.ts";

test("the prompt edits, completes, pastes and remembers", async ({ ide, page }) => {
  const { keyboard } = page;
  await ide.run("help");
  await keyboard.press("Control+L");
  await keyboard.type("solana addrX");
  await keyboard.press("Backspace");
  await keyboard.press("Tab");
  await expect(ide.terminal).toHaveText("$ solana address");
  await keyboard.press("Control+C");

  await ide.paste("mkdir one\nmkdir two\nmkdir three");
  await expect(ide.file("two")).toBeVisible();
  await expect(ide.file("three")).toBeHidden();

  await ide.reload();
  await ide.terminal.click({ force: true });
  await keyboard.press("ArrowUp");
  await keyboard.press("ArrowUp");
  await expect(ide.terminal).toContainText("$ mkdir one");

  const long = `touch ${"a".repeat(300)}`;
  await keyboard.press("Control+U");
  await keyboard.press("Control+L");
  await keyboard.insertText(long);
  await keyboard.press("Home");
  await keyboard.type("x");
  await expect(ide.terminal).toHaveText(`$ x${long}`);
});

test("Ctrl+C stops an endless script and a build, and the next of each works", async ({ ide, page }) => {
  await ide.write("client.ts", 'console.log("spinning"); while (true) {}');
  await ide.start("run");
  await expect(ide.terminal).toContainText("spinning");
  await page.keyboard.press("Control+C");
  expect(await ide.output()).toContain("^C");
  await ide.write("client.ts", 'console.log("alive");\nthrow new Error("on purpose");');
  expect(await ide.run("run")).toMatch(/alive[\s\S]*on purpose\s+at client\/client\.ts:2/);

  await ide.run("build");
  // The compiler is stuck from here on, as it would be in an endless build.
  const compiler = page.workers().find((worker) => worker.url().includes("compiler.worker"));
  await compiler.evaluate("postMessage = () => { while (true); }; undefined");
  await ide.write("lib.rs", `${await ide.read("lib.rs")}// changed`);
  await ide.start("build");
  await expect(ide.terminal).toContainText("Building...");
  await page.keyboard.press("Control+C");
  expect(await ide.output()).toContain("^C");
  expect(await ide.run("build")).toContain("Build successful");
});
