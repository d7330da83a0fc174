import { expect, it } from "vitest";
import { testShell } from "../../shell/testing/test-shell.ts";
import { templateFiles } from "../templates.ts";
import { TEMPLATES } from "./catalog.ts";

it.each(TEMPLATES)("the $id template passes its tests without a warning", async ({ id }) => {
  const { run, files } = await testShell(templateFiles(id));
  const output = await run("test");
  expect(output).toMatch(/\b[1-9] passing/);
  expect(output).not.toMatch(/warning/i);
  if (files.read("client/client.ts")) expect(await run("run")).toContain("solana confirm -v");
});
