import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { readBackup } from "../app/storage/backup.ts";
import { expect, test } from "./support/fixtures.ts";
import { IdePage } from "./support/ide-page.ts";

const BACKUP_1 = fileURLToPath(new URL("fixtures/backup-1.json", import.meta.url));

async function expectFixture(ide: IdePage, programProject: string): Promise<void> {
  await expect(ide.statusBar).toContainText("9UV8E7xkHEFD6QCUMBKmtHmMPbZvBKqMwEhCxTtQHXFT");
  expect(await ide.run("solana airdrop 1; setting get ui.fontSize; solana transaction-history")).toMatch(
    /\n4 SOL\n14\n[\s\S]*4PTagNAiVytw/,
  );

  await ide.choose(/^Project:/, programProject);
  await expect(ide.editor).toHaveText("// stored in format 1");
  await expect(ide.file("empty")).toBeVisible();
  await ide.choose(/^Project:/, "bytes");
  await ide.file("b.bin").click();
  await expect(ide.page.getByText("It holds 3 B")).toBeVisible();
  await ide.choose(/^Project:/, "Lesson");
  await expect(ide.button("Step 1: One (done)")).toBeVisible();
  await ide.choose(/^Project:/, "Recently deleted…");
  await ide.button("Restore").click();
  await expect(ide.editor).toHaveText("// deleted, but kept");
}

test("a backup in format 1 is restored whole", async ({ ide }) => {
  await ide.chooseFile(() => ide.choose(/^Project:/, "Restore a backup…"), BACKUP_1);
  await ide.button("Restore").click();
  await expect(ide.notices).toContainText("Restored");
  await expectFixture(ide, "counter-2");
});

test("storage in format 1 opens whole, and what is newer is left alone", async ({ page, site }) => {
  const { projects, small, ledger } = readBackup(await readFile(BACKUP_1, "utf8"));
  const projectEntries = projects.flatMap(({ record, files }) => [
    [`project/${record.id}`, { ...record, deletedAt: record.deletedAt && Date.now() }],
    ...files.map(([path, content]) => [`file/${record.id}/${path}`, content]),
  ]);
  const databases = {
    "tidepool-projects": [...projectEntries, ["project/next", { version: 2 }]],
    "tidepool-ledger": ledger,
  };
  await page.goto(`${site.url}icon.svg`);
  await page.evaluate(
    async ({ small, databases }) => {
      Object.assign(localStorage, small);
      for (const [name, entries] of Object.entries(databases)) {
        const request = indexedDB.open(name);
        request.onupgradeneeded = () => {
          const store = request.result.createObjectStore("entries");
          for (const [key, value] of entries) store.put(value, key);
        };
        await new Promise((resolve) => request.addEventListener("success", resolve));
      }
    },
    { small, databases },
  );
  const ide = await new IdePage(page).open(site.url);
  await expect(ide.notices).toContainText("1 project saved by a newer version");
  await expectFixture(ide, "counter");

  await page.evaluate(`localStorage["tidepool.settings"] = '{"version":2}'`);
  await ide.reload();
  await expect(ide.notices).toContainText("newer version of Tidepool. The default settings apply");
  await ide.run("setting set ui.theme dark");
  expect(await page.evaluate(`localStorage["tidepool.settings"]`)).toBe('{"version":2}');
});
