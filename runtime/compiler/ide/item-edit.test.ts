import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { Compiler } from "../compiler.ts";
import { mutate, seededRandom } from "../resolve/testing/mutate.ts";
import { problemsAfterItemEdit } from "./item-edit.ts";

const compiler = new Compiler(readLibrarySources());
const path = "src/lib.rs";
const ANCHOR = ["anchor-lang", "anchor-spl"].map((name) => ({
  name: name.replace("-", "_"),
  package: name,
  version: "1",
  features: ["default"],
}));

const FILLER = Array.from({ length: 300 }, (_, n) => `pub fn filler_${n}() -> u64 { ${n} }\n`).join("");
const SOURCE = `pub struct Pool { pub fee: u16, pub label: String }
impl Pool {
    pub fn charge(&self, amount: u64) -> u64 { amount * self.fee as u64 }
}
impl Default for Pool {
    fn default() -> Self { Pool { fee: 1, label: String::new() } }
}
${FILLER}
pub fn keep(label: &String) -> usize { label.len() }
pub fn distant(pool: Pool) -> u64 { let spare = 1; keep(&pool.label); pool.charge(2) }
`;

function project(text, dependencies = []) {
  const crates = [{ name: "demo", version: "0.1.0", edition: 2021, rootFile: path, features: {}, dependencies }];
  return { files: { [path]: text }, crates, target: "demo", output: "check" };
}

const isError = ({ severity }) => severity === "error";
const summarize = (problems) =>
  problems.map(({ code, range, message }) => `${range.line}:${range.column} ${code} ${message}`).sort();

function quickly(before, after, dependencies) {
  const base = compiler.analyze(project(before, dependencies));
  return problemsAfterItemEdit(base, project(after).files);
}

test.each([
  ["an unknown type", "fee: u16", "fee: u16x"],
  ["a renamed field", "pub label: String", "pub name: String"],
  ["a field's new type", "label: String }", "label: u8 }"],
  ["a new field", "pub fee: u16,", "pub fee: u16,\n  pub bump: u8,"],
  ["a new parameter", "amount: u64)", "amount: u64, extra: u8)"],
  ["a method that no longer fits its trait", "fn default()", "fn default(x: u8)"],
  ["a deleted function", "pub fn keep(label: &String) -> usize { label.len() }", ""],
  [
    "a receiver that moves",
    "charge(&self, amount: u64) -> u64 { amount",
    "charge(&self, amount: u64) -> u64 { drop(*self); amount",
  ],
  ["a derive that cannot hold", "pub struct Pool", "#[derive(Clone, Copy)]\npub struct Pool"],
  ["a wrong import", "pub struct Pool", "use std::nothing;\npub struct Pool"],
  ["a syntax error", "pub fee: u16,", "pub fee: u16"],
])("%s gives a whole check's errors, and undoing it clears them", (_, before, after) => {
  const edited = SOURCE.replace(before, after);
  const expected = compiler.build(project(edited));
  expect(expected.succeeded).toBe(false);
  expect(summarize(quickly(SOURCE, edited))).toEqual(summarize(expected.problems));
  if (compiler.analyze(project(edited)).isChecked) expect(quickly(edited, SOURCE).filter(isError)).toEqual([]);
});

test("warnings elsewhere are kept, and move with their lines", () => {
  const edited = SOURCE.replace("pub fee: u16,", "\n\npub fee: u32,");
  const expected = summarize(compiler.build(project(edited)).problems);
  expect(expected).toHaveLength(1);
  expect(summarize(quickly(SOURCE, edited))).toEqual(expected);
});

test.each([
  ["a large paste", SOURCE, SOURCE + FILLER.replaceAll("filler", "more")],
  ["an impl inside a body", `${SOURCE}pub fn odd() { impl Pool { fn hidden() {} } }`, undefined],
])("%s needs a whole check", (_, before, after) => {
  expect(quickly(before, after ?? before.replace("u16", "u32"))).toBeUndefined();
});

test("after random damage to an Anchor program, it never cries wolf and seldom misses", () => {
  const escrow = readFileSync(new URL("../../project/templates/escrow/src/lib.rs", import.meta.url), "utf8");
  const base = compiler.analyze(project(escrow, ANCHOR));
  const rounds = Number(process.env.FUZZ_ROUNDS ?? 60);
  let [wrong, caught] = [0, 0];
  for (let seed = 0; seed < rounds; seed++) {
    const damaged = project(mutate(escrow, seededRandom(seed)), ANCHOR);
    const quick = problemsAfterItemEdit(base, damaged.files);
    if (!quick) continue;
    const isCaught = quick.some(isError);
    const isWrong = !compiler.build(damaged).succeeded;
    expect(isCaught && !isWrong, `seed ${seed}`).toBe(false);
    wrong += Number(isWrong);
    caught += Number(isCaught);
  }
  expect(caught / wrong).toBeGreaterThan(0.9);
}, 600_000);
