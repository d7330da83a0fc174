import { expect, test } from "./support/fixtures.ts";

const PROGRAM = `use solana_program::{account_info::AccountInfo, entrypoint, entrypoint::ProgramResult, msg, pubkey::Pubkey};
entrypoint!(process);
/// Doubles a number.
fn twice(value: u64) -> u64 { value * 2 }
fn process(_: &Pubkey, _: &[AccountInfo], data: &[u8]) -> ProgramResult {
    let total = twice(data.len() as u64);
    msg!("{}", total);
    Ok(())
}
`;

test("a mistake is marked as it is typed, listed, linked from the terminal and fixed", async ({ ide, page }) => {
  await ide.write("lib.rs", PROGRAM.replace("data.len() as u64", '"text"'));
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await ide.button("1 error, 0 warnings").click();
  await page.getByRole("button", { name: /mismatched types/ }).click();
  await expect(ide.statusBar).toContainText("Ln 6, Col 23");

  await ide.goTo("1");
  await ide.button("Build").click();
  await ide.clickInTerminal("src/lib.rs:6:23");
  await expect(ide.statusBar).toContainText("Ln 6, Col 23");

  await ide.write(
    "lib.rs",
    PROGRAM.replace("let total", "let map: BTreeMap<u8, u8> = Default::default();\n    let total").replace(
      "data.len()",
      "(map.len() + data.len())",
    ),
  );
  await ide.button(/^Problems/).click();
  await page.getByRole("button", { name: /BTreeMap/ }).click();
  await page.keyboard.press("Control+.");
  await expect(page.locator(".action-widget").first()).toContainText("BTreeMap");
  await page.keyboard.press("Enter");
  await expect(ide.editor).toContainText("use std::collections::BTreeMap;");
  await expect(page.locator(".squiggly-error")).toHaveCount(0);
});

test("Rust has hover, completion, signatures, definitions, references, rename, outline, hints and formatting", async ({
  ide,
  page,
}) => {
  const { keyboard } = page;
  await ide.write("lib.rs", PROGRAM);
  await ide.goTo("6:18");
  await keyboard.press("Control+K");
  await keyboard.press("Control+I");
  await expect(page.locator(".monaco-hover:visible")).toContainText("Doubles a number.");
  await keyboard.press("Escape");

  await keyboard.press("F2");
  await page.locator(".rename-input").fill("double");
  await keyboard.press("Enter");
  await expect(ide.editor).toContainText("fn double(");
  await keyboard.press("Shift+F12");
  await expect(page.locator(".peekview-title")).toContainText("References (2)");
  await keyboard.press("Escape");

  await ide.goTo("5:18");
  await keyboard.press("F12");
  await expect(page.getByRole("tab", { selected: true })).toHaveAttribute("title", /^\/solana/);
  await expect(ide.editor).toContainText("pub struct");
  await keyboard.press("Alt+W");

  await ide.file("lib.rs").click();
  await keyboard.press("Control+Shift+O");
  await expect(page.locator(".quick-input-list")).toContainText("process");
  await keyboard.press("Escape");

  await ide.run("setting set editor.inlayHints on");
  await expect(ide.editor).toContainText("let total: u64");
  await ide.file("lib.rs").click();
  await keyboard.press("Control+S");
  await expect(ide.editor.locator(".view-line", { hasText: /^\s+value\s\*\s2$/ })).toBeVisible();

  await keyboard.press("Control+End");
  await keyboard.type("fn f(key: Pubkey) { double(");
  await expect(page.locator(".parameter-hints-widget")).toContainText("value: u64");
  await keyboard.type("key.");
  await expect(page.locator(".suggest-widget")).toContainText("to_bytes");
});

test("TypeScript knows pg and the latest IDL, and pasted typography is mended", async ({ ide, page }) => {
  await ide.run("build");
  await ide.write("client.ts", "console.log(“a”,\u00a0pg.wallet.nothing);\n");
  await expect(ide.notices).toContainText("Replaced 3 typographic characters");
  await expect(page.locator(".squiggly-warning")).toHaveCount(1);
  await ide.button("0 errors, 1 warning").click();
  await page.getByRole("list", { name: "Problems" }).getByText("Property 'nothing' does not exist").click();
  await expect(ide.statusBar).toContainText("Ln 1, Col 28");
  await ide.file("lib.rs").click();
  await expect(page.getByText("No problems found")).toBeVisible();
  await ide.button("Terminal").click();
  await ide.file("client.ts").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("pg.program.methods.");
  await expect(page.locator(".suggest-widget .monaco-list-row")).toHaveText([/increment/, /initialize/]);
  await page.keyboard.press("Enter");
  expect(await ide.run("prettier client/client.ts")).toContain("Formatted client/client.ts");
  expect(await ide.read("client.ts")).toBe('console.log("a", pg.wallet.nothing);\npg.program.methods.increment;\n');
});

test("the keyboard alone finds files, text and commands", async ({ ide, page }) => {
  const { keyboard } = page;
  await keyboard.press("Control+P");
  await keyboard.type("clts");
  await keyboard.press("Enter");
  await expect(page.getByRole("textbox", { name: "Editor: client/client.ts" })).toBeFocused();

  await keyboard.press("Control+Shift+F");
  await expect(page.getByRole("textbox", { name: "Search the project" })).toBeFocused();
  await keyboard.type("pub enum");
  await expect(page.getByRole("status").filter({ hasText: "1 result" })).toBeVisible();
  for (const key of ["Tab", "Tab", "Enter"]) await keyboard.press(key);
  await expect(page.getByRole("textbox", { name: "Editor: src/lib.rs" })).toBeFocused();
  await expect(ide.editor).toContainText("pub enum CounterError");

  await keyboard.press("Control+Shift+P");
  await keyboard.type("dark");
  await keyboard.press("Enter");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");

  await keyboard.press("Control+`");
  const terminalInput = page.getByRole("textbox", { name: "Terminal input" });
  await expect(terminalInput).toBeFocused();
  await keyboard.press("Shift+Tab");
  await expect(terminalInput).not.toBeFocused();

  await ide.run("setting set editor.keybinding vim");
  await expect(page.locator(".vim-status")).toContainText("NORMAL");
  await keyboard.press("Control+`");
  await keyboard.type("ggdGityped in Vim");
  await expect(ide.editor).toHaveText("typed in Vim");
});

test("the font and its size follow the settings", async ({ ide }) => {
  await expect(ide.editor).toHaveCSS("font-family", /JetBrains/);
  await ide.run("setting set ui.font system; setting set ui.fontSize 18");
  await expect(ide.editor).toHaveCSS("font-size", "18px");
  await expect(ide.editor).not.toHaveCSS("font-family", /JetBrains/);
});
