import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "./support/fixtures.ts";
import { IdePage } from "./support/ide-page.ts";

async function expectNoSeriousFinding(page: Page, within = "body"): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).include(within).exclude("iframe").setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test("axe finds nothing serious, in either theme", async ({ ide, page }) => {
  await ide.run("run");
  await expectNoSeriousFinding(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await ide.button("Interact").click();
  await ide.button("increment").click();
  await expectNoSeriousFinding(page);

  await ide.button("Chain").click();
  await page.getByRole("list", { name: "Transactions" }).getByRole("button").first().click();
  await expect(page.getByRole("region", { name: "Logs" })).toBeVisible();
  await expectNoSeriousFinding(page, ".side-panel");

  await page.emulateMedia({ colorScheme: "light" });
  await ide.button("Settings").click();
  await expectNoSeriousFinding(page, "[role=dialog]");
  await page.keyboard.press("Escape");
  await ide.button("Tutorials").click();
  await ide.button(/Calling other programs/).click();
  await expect(page.getByRole("article")).toBeVisible();
  await expectNoSeriousFinding(page, "[aria-label=Tutorial]");
});

test.describe("at phone width", () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });

  test("every control fits, and a file can be opened and run", async ({ page, site }) => {
    const ide = await new IdePage(page).open(site.url);
    await ide.button("Files").tap();
    await ide.file("client.ts").tap();
    await expect(ide.editor).toContainText("Keypair");
    await ide.button("Run").tap();
    await expect(ide.terminal).toContainText("solana confirm");
    for (const name of ["Share", "Build", "Deploy", "Test", "Run", "Settings", /^Project:/, /SOL$/, /^Cluster:/]) {
      await expect(ide.button(name)).toBeInViewport({ ratio: 1 });
    }

    await ide.button("Tutorials").tap();
    await ide.button(/Your first Anchor program/).tap();
    await ide.button("Check").tap();
    await expect(page.getByRole("region", { name: "Tutorial", exact: true }).getByRole("status")).toContainText(
      "logs nothing yet",
    );
  });
});
