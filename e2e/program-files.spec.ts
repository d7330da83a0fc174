import { readFileSync } from "node:fs";
import { Keypair } from "../runtime/project/keypair.ts";
import { expect, test } from "./support/fixtures.ts";

test("a program's keypair and IDL are imported and saved", async ({ ide, page }) => {
  await ide.run("build");
  await ide.button("Build & Deploy").click();
  const choose = async (item: string) => {
    await page.getByRole("region", { name: "Build & Deploy" }).locator("[aria-haspopup=menu]").click();
    await page.getByRole("menuitem", { name: item }).click();
  };
  const load = (item: string, text: string) =>
    ide.chooseFile(() => choose(item), { name: "file.json", mimeType: "application/json", buffer: Buffer.from(text) });
  const save = async (item: string) => {
    const [download] = await Promise.all([page.waitForEvent("download"), choose(item)]);
    return JSON.parse(readFileSync(await download.path(), "utf8"));
  };

  const keypair = Keypair.generate();
  await load("Import a keypair…", keypair.toFile());
  await expect(ide.notices).toContainText("has a new address");
  expect(await save("Save the keypair")).toEqual([...keypair.secretKey]);
  await ide.run("build");
  const idl = await save("Save the IDL");
  expect(idl.address).toBe(keypair.address);

  const changed = { ...idl, docs: ["Imported"] };
  await load("Import an IDL…", JSON.stringify(changed));
  await expect.poll(() => save("Save the IDL")).toEqual(changed);
});
