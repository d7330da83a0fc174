import { readdirSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { readLibrarySources } from "../runtime/cli/library-sources.ts";
import { Compiler } from "../runtime/compiler/compiler.ts";
import { Archive } from "../runtime/compiler/ir/archive/reader.ts";
import { mainRequest } from "../runtime/compiler/testing/main-request.ts";
import { precompileLibraries, templateRequests } from "./precompile.ts";

const sources = readLibrarySources();
const [plain, precompiled] = [new Compiler(sources), new Compiler(sources, precompileLibraries())];
const read = (path) => readFileSync(new URL(`../runtime/compiler/${path}`, import.meta.url), "utf8");
const rustFilesIn = (folder) =>
  readdirSync(new URL(`../runtime/compiler/${folder}`, import.meta.url)).filter((name) => name.endsWith(".rs"));

function expectSameBuild(request) {
  const result = precompiled.build(request);
  expect(result.succeeded).toBe(true);
  expect(result).toEqual(plain.build(request));
}

test("a template finds its library functions in the archive", () => {
  const graphOf = vi.spyOn(Archive.prototype, "graphOf");
  expectSameBuild(templateRequests()[0]);
  const found = graphOf.mock.results.map(({ value }) => value !== undefined);
  graphOf.mockRestore();
  expect(found.length).toBeGreaterThan(20);
  expect(found).not.toContain(false);
});

test.each(templateRequests().map((request) => [request.target, request]))(
  "the template %s has the same bytes and lines with the archive",
  (_, request) => expectSameBuild(request),
);

const every = Number(process.env.EVERY_NTH_PROGRAM ?? 12);

test.each(rustFilesIn("testing/programs").filter((_, index) => index % every === 0))(
  "so has %s, which the archive was not made from",
  (name) => expectSameBuild(mainRequest("main.rs", read(`testing/programs/${name}`), true)),
);

test.each(["0.29", "0.31", "1"])("so has a template on Anchor %s with other features", (version) => {
  const [{ crates, ...request }] = templateRequests();
  const dependencies = [{ name: "anchor_lang", package: "anchor-lang", version, features: ["event-cpi"] }];
  expectSameBuild({ ...request, crates: [{ ...crates[0], dependencies }] });
});

test("a build without the optimiser does not use the archive", () => {
  expectSameBuild(mainRequest("main.rs", 'fn main() { println!("{}", 1u64); }', false));
});
