import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { readLibrarySources } from "../cli/library-sources.ts";
import { Compiler } from "./compiler.ts";

const sources = readLibrarySources();
const compiler = new Compiler(sources);

const crate = (name, overrides = {}) => ({
  name,
  version: "0.1.0",
  edition: 2021,
  rootFile: `${name}.rs`,
  features: {},
  dependencies: [],
  ...overrides,
});
const local = (name, features = []) => ({ name, package: name, local: name, features });

function check(source, { using = compiler, ...overrides } = {}) {
  return using.build({
    files: { "app.rs": source },
    crates: [crate("app")],
    target: "app",
    output: "check",
    ...overrides,
  });
}
const messages = ({ problems }) => problems.map(({ message }) => message.split("\n")[0]);

test("an error is laid out as rustc's are", () => {
  const [problem] = check("pub fn f(n: u8) -> u64 {\n\tn\n}").problems;
  expect(problem.range).toEqual({ path: "app.rs", line: 2, column: 2, endLine: 2, endColumn: 3 });
  expect(stripVTControlCharacters(problem.rendered).split("\n").slice(0, 5)).toEqual([
    "error[E0308]: mismatched types",
    " --> app.rs:2:2",
    "  |",
    "2 |     n",
    "  |     ^ expected `u64`, found `u8`",
  ]);
});

test("an excerpt carries no control codes from the source", () => {
  const [problem] = check('pub const S: u8 = "\x1b]0;title\x07";').problems;
  expect(problem.rendered).toContain("\ufffd]0;title\ufffd");
});

test("a fix mends the error that it comes with", () => {
  const source = 'fn g(_: String) {}\npub fn f() { g("a"); }';
  const [{ range, text }] = check(source).problems[0].fixes[0].edits;
  const lines = source.split("\n");
  lines[1] = lines[1].slice(0, range.column - 1) + text + lines[1].slice(range.endColumn - 1);
  expect(check(lines.join("\n")).succeeded).toBe(true);
});

test("unused items and ignored results are warnings", () => {
  const result = check("fn unused() {}\nfn used() -> Result<(), ()> { Ok(()) }\npub fn f() { used(); }");
  expect(result.succeeded).toBe(true);
  expect(messages(result)).toEqual([
    "this `Result` is ignored, and may be an error",
    "function `unused` is never used",
  ]);
  expect(check("#![allow(unused)]\nfn unused() {}").problems).toEqual([]);
});

test("features are unified across a project's crates", () => {
  const files = {
    "app.rs": "pub const N: u8 = shared::A + shared::B + middle::N;",
    "middle.rs": "pub const N: u8 = 1;",
    "shared.rs": '#[cfg(feature = "a")] pub const A: u8 = 1; #[cfg(feature = "b")] pub const B: u8 = 1;',
  };
  const crates = [
    crate("app", { features: { default: ["shared/a"] }, dependencies: [local("shared"), local("middle")] }),
    crate("middle", { dependencies: [local("shared", ["all"])] }),
    crate("shared", { features: { a: [], b: [], all: ["b"] } }),
  ];
  expect(check("", { files, crates }).problems).toEqual([]);
  expect(messages(check("", { files, crates, features: [] }))).toEqual([expect.stringContaining("`A`")]);
});

test("a dependency cycle is named", () => {
  const crates = [crate("app", { dependencies: [local("lib")] }), crate("lib", { dependencies: [local("app")] })];
  expect(messages(check("", { crates }))).toEqual(["crates depend on each other in a circle: app → lib → app"]);
});

test("a crate that Tidepool lacks is an error only once used, and the error lists those it has", () => {
  const crates = [crate("app", { dependencies: [{ name: "some_oracle", package: "some-oracle", features: [] }] })];
  expect(check("", { crates }).succeeded).toBe(true);
  const [{ message }] = check("use some_oracle::Price;", { crates }).problems;
  expect(message).toMatch(/does not have the crate `some-oracle`.*anchor-lang/s);
});

test("a program needs an entrypoint", () => {
  expect(messages(check("", { output: "program" }))).toEqual(["the crate `app` has no entrypoint"]);
});

test("a crash is reported as Tidepool's fault, and the next build works", () => {
  let isBroken = true;
  const flaky = new Proxy(sources, {
    get(target, path) {
      if (isBroken && path === "alloc/src/lib.rs") throw new Error("broken");
      return target[path];
    },
  });
  const using = new Compiler(flaky);
  expect(check("", { using }).problems[0].message).toContain("a fault in Tidepool, not in your program");
  isBroken = false;
  expect(check("pub fn f() -> Vec<u8> { vec![1] }", { using }).succeeded).toBe(true);
});

test("the same source gives the same bytes, whatever was built before", () => {
  const build = (using, source) => check(source, { using, output: "main" }).program.elf;
  const source = 'fn main() { println!("{:?}", vec![1u8].iter().map(|n| n + 1).collect::<Vec<_>>()); }';
  build(compiler, 'fn main() { println!("{:?} {}", [Some(2u8)], "a".repeat(3)); }');
  expect(build(compiler, source)).toEqual(build(new Compiler(sources), source));
});

test("a build reuses the check before it, and a failed build does not spoil the next check", () => {
  const source = "fn main() {}";
  check(source);
  const { lastAnalysis } = compiler;
  expect(check(source, { output: "main" }).succeeded).toBe(true);
  expect(compiler.lastAnalysis).toBe(lastAnalysis);
  expect(check(source, { output: "program" }).succeeded).toBe(false);
  expect(check(source).succeeded).toBe(true);
});

test.each([
  ["fn main<T>() {}", "main", "E0131"],
  ["fn main() -> u8 { 0 }", "main", "E0277"],
  ["#[test] fn takes(_: u8) {}", "tests", "E0308"],
])("`%s` cannot be started", (source, output, code) => {
  expect(check(source, { output }).problems.map((problem) => problem.code)).toEqual([code]);
});

test("a build that names the default features reuses the editor's check, which names none", () => {
  check("pub fn f() {}");
  const { lastAnalysis } = compiler;
  check("pub fn f() {}", { features: ["default"] });
  expect(compiler.lastAnalysis).toBe(lastAnalysis);
  check("pub fn f() {}", { features: [] });
  expect(compiler.lastAnalysis).not.toBe(lastAnalysis);
});
