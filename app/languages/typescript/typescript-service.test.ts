import { expect, it } from "vitest";
import { idlTypesModule } from "../../../runtime/project/idl-types.ts";
import { templateFiles } from "../../../runtime/project/templates.ts";
import { TypeScriptService } from "./typescript-service.ts";

const service = new TypeScriptService();
const IDL = {
  address: "11111111111111111111111111111111",
  metadata: { name: "shop", version: "0.1.0", spec: "0.1.0" },
  instructions: [
    {
      name: "set_price",
      discriminator: [1],
      accounts: [{ name: "system_program", address: "11111111111111111111111111111111" }],
      args: [{ name: "price", type: "u64" }],
    },
  ],
};
const project = (script) => ({ "client/a.ts": script, "target/types/shop.ts": idlTypesModule(JSON.stringify(IDL)) });
const endOf = (script) => ({ path: "client/a.ts", line: 1, column: script.length + 1 });
const problemsOf = (files, path) => service.problems(files, path).map(({ severity, code }) => `${severity} ${code}`);

it("knows the globals and the packages", () => {
  const files = templateFiles("scripts");
  for (const path of Object.keys(files)) expect(service.problems(files, path)).toEqual([]);
});

it("completes the instructions of the latest build", () => {
  const script = "pg.program.methods.";
  expect(service.completions(project(script), endOf(script)).items.map(({ label }) => label)).toEqual(["setPrice"]);
});

it.each([
  ["await pg.program.methods.setPrice(new BN(1)).accounts({ systemProgram: pg.PROGRAM_ID }).rpc();", []],
  ['import { x } from "@solana/kit"; import { y } from "./missing"; x(y);', []],
  ['pg.program.methods.setPrice("1");', ["warning TS2345"]],
  ["const = 1;", ["error TS1134", "error TS1134"]],
])("finds the problems of %s", (script, problems) =>
  expect(problemsOf(project(script), "client/a.ts")).toEqual(problems),
);

it("finds definitions in the packages, and renames nothing there", () => {
  const script = "web3.Keypair";
  expect(service.definition(project(script), endOf(script))).toMatchObject({
    isLibrary: true,
    range: { path: "node_modules/@solana/web3.js/lib/index.d.ts" },
  });
  expect(service.rename(project(script), endOf(script), "Other")).toHaveProperty("refusal");
});

it("formats, and refuses what it cannot parse", async () => {
  expect(await service.format("a.ts", "await  f( 'a' as string )")).toEqual({ text: 'await f("a" as string);\n' });
  expect(await service.format("a.ts", "f(")).toHaveProperty("refusal");
});
