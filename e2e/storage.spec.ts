import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "./support/fixtures.ts";
import { IdePage } from "./support/ide-page.ts";
import { SITE_FOLDER, serveSite } from "./support/site-server.ts";

test("two tabs share one chain and each other's edits, and either may close", async ({ ide: first, context, site }) => {
  await first.run("solana airdrop 1");
  const second = await new IdePage(await context.newPage()).open(site.url);
  await second.run("solana airdrop 2");
  await expect(first.statusBar).toContainText("3 SOL");

  await first.write("lib.rs", "// from the first");
  await expect(second.editor).toHaveText("// from the first");
  await second.write("client.ts", "// from the second");
  await first.file("lib.rs").click();
  await first.page.keyboard.press("Control+End");
  await first.page.keyboard.type(", to the last key");
  await first.page.close();

  expect(await second.run("solana airdrop 4")).toContain("7 SOL\n");
  await second.reload();
  expect(await second.read("lib.rs")).toBe("// from the first, to the last key");
  expect(await second.read("client.ts")).toBe("// from the second");
});

test("a script goes on listening when the tab that runs the chain closes", async ({ ide: first, context, site }) => {
  await first.run("solana airdrop 1");
  const second = await new IdePage(await context.newPage()).open(site.url);
  await second.write(
    "client.ts",
    "pg.connection.onAccountChange(pg.wallet.publicKey, ({ lamports }) => console.log('now', lamports / 1e9 + ';')); await pg.connection.getSlot(); console.log('ready' + '!'); await sleep(60_000);",
  );
  await second.start("run");
  await expect(second.terminal).toContainText("ready!");
  await first.run("solana airdrop 2");
  await expect(second.terminal).toContainText("now 3;");
  await first.page.close();

  const third = await new IdePage(await context.newPage()).open(site.url);
  await third.run("solana airdrop 4");
  await expect(second.terminal).toContainText("now 7;");
});

test("killing the chain's worker or the tab loses no confirmed transaction", async ({ ide, page, context, site }) => {
  await ide.write(
    "client.ts",
    "for (let sol = 1; ; sol++) { await pg.connection.requestAirdrop(pg.wallet.publicKey, 1e9); console.log('paid', sol + ';'); }",
  );
  const confirmed = async (of: IdePage) =>
    Number([...(await of.terminal.textContent()).matchAll(/paid (\d+);/g)].at(-1)?.[1] ?? 0);
  const balance = async (of: IdePage) => Number(/(\d+) SOL/.exec(await of.run("solana balance"))[1]);

  await ide.start("run");
  await expect.poll(() => confirmed(ide)).toBeGreaterThan(5);
  // A worker that dies between two calls is replaced unnoticed, so this goes on until one dies during a call.
  await expect(async () => {
    const worker = page.workers().findLast((each) => each.url().includes("chain.worker"));
    if (await ide.button("Stop").isVisible()) await worker?.evaluate("setTimeout(close)");
    await expect(ide.button("Stop")).toBeHidden({ timeout: 5000 });
  }).toPass({ timeout: 120_000 });
  expect(await ide.output()).toContain("The chain stopped unexpectedly");
  const beforeKill = await confirmed(ide);
  const afterKill = await balance(ide);
  expect(afterKill).toBeGreaterThanOrEqual(beforeKill);

  await ide.start("run");
  await expect.poll(() => confirmed(ide)).toBeGreaterThan(5);
  const beforeClose = await confirmed(ide);
  await page.close();
  expect(await balance(await new IdePage(await context.newPage()).open(site.url))).toBeGreaterThanOrEqual(
    afterKill + beforeClose,
  );
});

test("a full store gives a warning and a backup, which restores everything elsewhere", async ({
  ide,
  page,
  browser,
  site,
}) => {
  await ide.run("solana airdrop 7");
  await page.evaluate(
    `IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); }; undefined`,
  );
  await ide.write("lib.rs", "// never stored");
  await expect(page.getByRole("alert").filter({ hasText: "storage is full" })).toBeVisible();
  const download = page.waitForEvent("download");
  await ide.button("Download a backup").click();
  const backup = await (await download).path();

  const elsewhere = await new IdePage(await browser.newPage()).open(site.url);
  await elsewhere.chooseFile(() => elsewhere.choose(/^Project:/, "Restore a backup…"), backup);
  await elsewhere.button("Restore").click();
  await expect(elsewhere.statusBar).toContainText("7 SOL");
  await expect(elsewhere.editor).toContainText("anchor_lang");
  await elsewhere.choose(/^Project:/, "counter-2");
  await expect(elsewhere.editor).toHaveText("// never stored");
  await elsewhere.page.close();
});

test("with storage blocked, the IDE warns and still works", async ({ page, site }) => {
  await page.addInitScript(
    `for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(globalThis, name, { get() { throw new DOMException("", "SecurityError"); } });`,
  );
  const ide = await new IdePage(page).open(site.url);
  await expect(page.getByRole("alert").filter({ hasText: "not letting Tidepool store anything" })).toBeVisible();
  expect(await ide.run("solana airdrop 1")).toContain("1 SOL\n");
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("an update arrives whole or not at all, and the IDE then works offline", async ({ page, allowedOrigins }) => {
    const replaced = new Map<string, string>();
    const host = await serveSite(replaced);
    allowedOrigins.add(new URL(host.url).origin);
    const ide = await new IdePage(page).open(host.url);
    await page.waitForFunction("navigator.serviceWorker.controller");
    const icon = () => page.evaluate("fetch('icon.svg').then((response) => response.text())");
    const update = () =>
      page.evaluate(async () => {
        const { installing } = await (await navigator.serviceWorker.ready).update();
        while (installing.state === "installing")
          await new Promise((resolve) => installing.addEventListener("statechange", resolve));
        return installing.state;
      });

    const [oldIcon, newIcon] = [await icon(), '<svg xmlns="http://www.w3.org/2000/svg"/>'];
    const hash = (text) => createHash("sha256").update(text).digest("base64");
    const worker = await readFile(join(SITE_FOLDER, "service-worker.js"), "utf8");
    replaced.set("service-worker.js", worker.replace('"id":"', '"id":"next').replace(hash(oldIcon), hash(newIcon)));
    expect(await update()).toBe("redundant");

    replaced.set("icon.svg", newIcon);
    expect(await update()).toBe("installed");
    expect(await icon()).toBe(oldIcon);
    host.close();
    await Promise.all([page.waitForEvent("load"), ide.button("Reload").click()]);
    await ide.ready();
    expect(await icon()).toBe(newIcon);
    await ide.createProject("offline", "Token faucet");
    expect(await ide.run("test")).toContain("3 passing");
  });
});
