/** Enforces the import directions of docs/architecture.md. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { transform } from "sucrase";
import { expect, test } from "vitest";

const COMPILER = "runtime/compiler/";
const inCompiler = (...parts: string[]) => parts.map((part) => COMPILER + part);
const BASICS = inCompiler("syntax/", "diagnostics.ts");
const MACROS = [...BASICS, ...inCompiler("expand/", "crate-macros/", "anchor/")];

/** What each part may import at run time besides itself. The first prefix that fits a file decides. */
const MAY_IMPORT: Record<string, string[]> = {
  [`${COMPILER}syntax/`]: BASICS,
  [`${COMPILER}format/`]: BASICS,
  [`${COMPILER}expand/`]: BASICS,
  [`${COMPILER}resolve/`]: [...BASICS, ...inCompiler("expand/")],
  [`${COMPILER}types/`]: [...BASICS, ...inCompiler("resolve/")],
  [`${COMPILER}mir/`]: [...BASICS, ...inCompiler("resolve/", "types/")],
  [`${COMPILER}lower/`]: [...BASICS, ...inCompiler("resolve/", "types/", "mir/", "ir/")],
  [`${COMPILER}ir/`]: BASICS,
  [`${COMPILER}optimize/`]: inCompiler("ir/"),
  [`${COMPILER}codegen/`]: [...BASICS, ...inCompiler("ir/", "optimize/"), "runtime/sbpf/"],
  [`${COMPILER}crate-macros/`]: MACROS,
  [`${COMPILER}anchor/`]: [...MACROS, ...inCompiler("resolve/", "types/", "lower/")],
  [COMPILER]: [],
  "runtime/sbpf/": [],
  "runtime/chain/": ["runtime/sbpf/"],
  "runtime/rpc/": ["runtime/chain/", "runtime/sbpf/"],
  "runtime/project/": [],
  "runtime/scripts/packages/svm/": ["runtime/scripts/", "runtime/project/", "runtime/chain/", "runtime/rpc/"],
  "runtime/scripts/": ["runtime/project/"],
  "runtime/shell/": [
    ...["runtime/project/", "runtime/scripts/", ...BASICS, ...inCompiler("format/", "codegen/line-table.ts")],
    // Formats only: the shell reaches a chain through JSON-RPC.
    ...["errors.ts", "transaction.ts", "trace.ts", "program-runner.ts"].map((file) => `runtime/chain/${file}`),
  ],
  "runtime/cli/": ["runtime/", "node:"],
  "app/": ["runtime/", ".cache/"],
};

const NOT_PRODUCT_CODE = /\.test\.|\/(testing|fixtures|content)\/|\/templates\/.+\//;
const root = new URL("../", import.meta.url);

/** Types are stripped first, since importing one ties nothing together at run time. */
function importsOf(path: string) {
  const text = readFileSync(new URL(path, root), "utf8");
  const { code } = transform(text, { transforms: path.endsWith("x") ? ["typescript", "jsx"] : ["typescript"] });
  const withoutTemplates = code.replace(/`(?:\\.|[^`\\])*`/gs, "``");
  return [...withoutTemplates.matchAll(/(?:\bfrom |\bimport\(?\s*)"((?:\.|node:)[^"]+)"/g)].map(([, target]) =>
    target.startsWith(".") ? posix.join(posix.dirname(path), target) : target,
  );
}

test("imports point one way", () => {
  const files = ["app", "runtime"]
    .flatMap((folder) => readdirSync(new URL(folder, root), { recursive: true }).map((path) => `${folder}/${path}`))
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /\.tsx?$/.test(path) && !NOT_PRODUCT_CODE.test(path));
  const violations = files.flatMap((path) => {
    const part = Object.keys(MAY_IMPORT).find((prefix) => path.startsWith(prefix));
    if (!part) return [`${path} is in no known part`];
    const allowed = [part, ...MAY_IMPORT[part]];
    return importsOf(path)
      .filter(
        (target) =>
          (target.startsWith("runtime/cli/") && part !== "runtime/cli/") ||
          !allowed.some((prefix) => target.startsWith(prefix)),
      )
      .map((target) => `${path} imports ${target}`);
  });
  expect(files.length).toBeGreaterThan(100);
  expect(violations).toEqual([]);
});
