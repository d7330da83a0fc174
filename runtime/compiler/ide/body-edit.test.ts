import { expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { Compiler } from "../compiler.ts";
import { asBodyEdit } from "./body-edit.ts";
import { LanguageService } from "./language-service.ts";

const libraries = readLibrarySources();
const compiler = new Compiler(libraries);
const service = new LanguageService(compiler, libraries);
const path = "src/lib.rs";

const SOURCE = `pub fn total<T: Copy + Into<u64>>(values: &[T], bonus: impl Fn() -> u64) -> u64 {
    let sum: u64 = values.iter().map(|&value| value.into()).sum();
    sum + double(bonus())
}
pub const fn double(value: u64) -> u64 { value * 2 }
pub fn evens() -> impl Iterator<Item = u8> { (0..9).step_by(2) }
pub fn last() { let spare = double(1); }
`;

function project(text) {
  const crates = [{ name: "demo", version: "0.1.0", edition: 2021, rootFile: path, features: {}, dependencies: [] }];
  return { files: { [path]: text }, crates, target: "demo", output: "check" };
}

const summarize = (problems) =>
  problems.map(({ code, range, message }) => `${range.line}:${range.column} ${code} ${message}`).sort();

test.each([
  ["a new line", "    sum +", "    let more = 1;\n    sum + more +"],
  ["a type error", "sum +", "true +"],
  ["an unknown name", "sum +", "summ +"],
  ["a syntax error", "sum();", "sum()"],
  ["a missing result", "bonus())", "bonus());"],
  ["a use after a move", "    sum +", "    let text = String::new();\n    drop(text);\n    drop(text);\n    sum +"],
  ["an unused parameter", "double(bonus())", "1"],
  ["an import", "    sum +", "    use std::cmp::max;\n    max(sum, 1) +"],
])("%s in a body gives a whole check's problems, and so does undoing it", (_, before, after) => {
  const [original, edited] = [SOURCE, SOURCE.replace(before, after)].map(project);
  const expectedBefore = summarize(compiler.build(original).problems);
  const quick = service.quickProblems(edited);
  expect(summarize(quick)).toEqual(summarize(compiler.build(edited).problems));
  // After an error the whole check has not looked for warnings, so only errors can be compared.
  const undone = service.quickProblems(original) ?? compiler.build(original).problems;
  expect(expectedBefore).toEqual(expect.arrayContaining(summarize(undone)));
});

test("an error elsewhere is kept, and moves with its line", () => {
  const broken = SOURCE.replace("double(1)", "double(true)");
  compiler.build(project(broken));
  const problems = service.quickProblems(project(broken.replace("    sum +", "\n\n    sum +")));
  expect(problems).toMatchObject([{ code: "E0308", range: { line: 9 } }]);
});

test.each([
  ["a signature", "values: &[T]", "values: &[u8]"],
  ["a const fn", "value * 2", "value * 3"],
  ["the type behind an impl Trait", ".step_by(2)", ""],
  ["a new item", "    sum +", "    struct Local;\n    sum +"],
  ["a brace", "    sum +", "} fn other() { sum +"],
  ["a comment that hides the closing brace", "double(1);", "double(1); //"],
])("an edit of %s is more than an edit of a body", (_, before, after) => {
  compiler.build(project(SOURCE));
  expect(asBodyEdit(compiler.lastAnalysis, project(SOURCE.replace(before, after)).files)).toBeUndefined();
});

test("queries after an edit of a body need no new analysis, and use the new positions", () => {
  compiler.build(project(SOURCE));
  const { lastAnalysis } = compiler;
  const edited = project(SOURCE.replace("    sum +", "    let fresh = 'c';\n    sum +"));
  expect(service.hover(edited, { path, line: 3, column: 10 }).code).toBe("fresh: char");
  expect(service.definition(edited, { path, line: 4, column: 12 }).range).toMatchObject({ line: 6, column: 14 });
  const types = service.inlayHints(edited, path).filter(({ kind }) => kind === "type");
  expect(types.map(({ position, label }) => `${position.line}${label}`)).toEqual(["2: T", "3: char", "8: u64"]);
  expect(compiler.lastAnalysis).toBe(lastAnalysis);
});
