import { describe, expect, test } from "vitest";
import { collect, readFixtures, summarize } from "./testing/collect.ts";

test.each([...readFixtures("valid.rs"), ...readFixtures("wrong.rs")])("$title", ({ source, expected }) => {
  expect(collect(source).diagnostics.map(summarize)).toEqual(expected);
});

function applyFirstFix(source, options) {
  const [{ fixes }] = collect(source, options).diagnostics;
  const edits = fixes[0].edits.toSorted((a, b) => b.span.start - a.span.start);
  return edits.reduce(
    (text, { span, text: added }) => text.slice(0, span.start) + added + text.slice(span.end),
    source,
  );
}

describe("fixes", () => {
  test.each([
    ["fn f(amount: u8) -> u8 { amuont }", "fn f(amount: u8) -> u8 { amount }"],
    ["fn f(_: BTreeMap) {}", "use core::collections::BTreeMap;\n\nfn f(_: BTreeMap) {}"],
    [
      "mod a { pub struct S; }\nmod b {\n  fn f(_: S) {}\n}",
      "mod a { pub struct S; }\nmod b {\n  use crate::a::S;\n\n  fn f(_: S) {}\n}",
    ],
    ["mod a { pub struct S; } mod b { pub use a::S; }", "mod a { pub struct S; } mod b { pub use crate::a::S; }"],
    ["struct S { a: u8 } impl S { fn f(&self) { a; } }", "struct S { a: u8 } impl S { fn f(&self) { self.a; } }"],
    ["struct S { a: &'info u8, b: &'info u8 }", "struct S<'info> { a: &'info u8, b: &'info u8 }"],
    ["struct I<'a, T>(&'a T); struct S<'x> { a: I<u8> }", "struct I<'a, T>(&'a T); struct S<'x> { a: I<'x, u8> }"],
    ["fn f() {\n  f()\n  f();\n}", "fn f() {\n  f();\n  f();\n}"],
    ['fn\u00a0f()\u00a0{ "a\u00a0b"; }', 'fn f() { "a\u00a0b"; }'],
    ["const A: [&str; 2] = [“a (b”, “c”];", 'const A: [&str; 2] = ["a (b", "c"];'],
    ["use core::mem;\nfn f() {}", "fn f() {}"],
    ["use core::{mem, option};\nfn f(_: option::Option<u8>) {}", "use core::{option};\nfn f(_: option::Option<u8>) {}"],
  ])("mends %j", (source, mended) => {
    expect(applyFirstFix(source)).toBe(mended);
    expect(collect(mended).diagnostics).toEqual([]);
  });
});

test("an unknown crate's error lists the crates that there are", () => {
  const [error] = collect("use tokio::main;", { knownCrates: ["borsh"] }).diagnostics;
  expect(error.notes).toEqual(["there is no crate `tokio` here; the available crates are borsh, core"]);
});

test("a trait's import is unused only if none of its methods is called", () => {
  const source = (body) => `mod a { pub trait T { fn t(&self) {} } }\nuse a::T;\nfn f() { ${body} }`;
  expect(collect(source("1.t()")).diagnostics).toEqual([]);
  expect(collect(source("")).diagnostics.map(summarize)).toEqual(["unused_imports on line 2"]);
});

test("modules are found beside, below and at a given path", () => {
  const { crate, diagnostics } = collect({
    "src/lib.rs": 'mod a; mod b; #[path = "../other/c.rs"] mod c; mod d { mod e; }',
    "src/a.rs": "mod inner;",
    "src/a/inner.rs": "fn in_a() {}",
    "src/b/mod.rs": "mod inner;",
    "src/b/inner.rs": "fn in_b() {}",
    "other/c.rs": "mod inner;",
    "other/inner.rs": "fn in_c() {}",
    "src/d/e.rs": "fn in_d() {}",
  });
  expect(diagnostics).toEqual([]);
  const functions = crate.items.filter(({ kind }) => kind === "function");
  expect(functions.map(({ name }) => name)).toEqual(["in_a", "in_b", "in_c", "in_d"]);
});

test("a module that includes itself is an error", () => {
  const { diagnostics } = collect('#[path = "lib.rs"] mod again;');
  expect(diagnostics.map(({ message }) => message)).toEqual(["circular modules: `src/lib.rs` includes itself"]);
});

test("a library's body is not read until it is asked for", () => {
  const source = "macro_rules! make { () => { pub fn f() { let } } } make!(); pub fn g() -> u8 { '}' as u8 }";
  const { crate, diagnostics } = collect(source, { name: "library", isLibrary: true });
  const [g, f] = crate.items.filter(({ kind }) => kind === "function");
  expect(g.body.value.tail.kind).toBe("cast");
  expect(diagnostics).toEqual([]);
  expect(f.body).toBeDefined();
  expect(diagnostics.map(({ message }) => message)).toEqual(["expected pattern, found `}`"]);
});

test("`$crate` names the library that defines the macro, under any name", () => {
  const source = "pub fn helper() {} #[macro_export] macro_rules! call { () => { $crate::helper() } }";
  const library = collect(source, { name: "library", isLibrary: true }).crate;
  const { crate } = collect("fn helper() { renamed::call!() }", { dependencies: new Map([["renamed", library]]) });
  expect(crate.items[1].body.value.tail.callee.path.target.crate).toBe(library);
});

test("a captured expression keeps its precedence", () => {
  const { crate } = collect("macro_rules! double { ($a:expr) => { $a * 2 } } const A: u8 = double!(1 + 2);");
  expect(crate.items[1].body.value).toMatchObject({ operator: "*", left: { operator: "+" } });
});

test("a macro's variable does not capture the caller's", () => {
  const { crate } = collect("macro_rules! add { ($e:expr) => {{ let a = 1; a + $e }} } fn f(a: u8) -> u8 { add!(a) }");
  const { parameters, value } = crate.items[1].body;
  const { statements, tail } = value.tail;
  expect(tail.left.path.target).toBe(statements[0].pattern.local);
  expect(tail.right.path.target).toBe(parameters[0].local);
});

test.each([
  ["brackets", `const A: u8 = ${"(".repeat(5000)}1${")".repeat(5000)};`],
  ["operators", `const A: u8 = ${"1 + ".repeat(5000)}1;`],
  ["prefixes", `const A: bool = ${"!".repeat(5000)}true;`],
  ["method calls", `const A: u8 = 1${".a()".repeat(5000)};`],
  ["else branches", `fn f() { ${"if true {} else ".repeat(5000)} {} }`],
  ["types", `type A = ${"Option<".repeat(5000)}u8${">".repeat(5000)};`],
  ["patterns", `fn f(${"& ".repeat(5000)}a: u8) {}`],
  ["doubled tokens", "macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*); } } m!(a);"],
  [
    "doubled expressions",
    `macro_rules! m { (; $e:expr) => { $e }; (a $($t:ident)*; $e:expr) => { m!($($t)*; $e + $e) } } const A: u8 = m!(${"a ".repeat(60)}; 1);`,
  ],
])("runaway %s give one error", (_, source) => {
  expect(collect(source).diagnostics.map(({ message }) => message)).toEqual([
    expect.stringMatching(/nest|expand to more/),
  ]);
});

// rustc blames the function's closing brace instead.
test("a stray closing parenthesis is blamed where it stands", () => {
  expect(collect("fn f() {\n  f());\n}").diagnostics.map(summarize)).toEqual(["error on line 2"]);
});

test.each([
  ["fn sendSOLTokens() {}", "non_snake_case", "send_sol_tokens"],
  ["fn f(myValue: u8) {}", "non_snake_case", "my_value"],
  ["struct S { totalVotes: u8 }", "non_snake_case", "total_votes"],
  ["const maxLen: u8 = 1;", "non_upper_case_globals", "MAX_LEN"],
  ["enum E { NOT_FOUND }", "non_camel_case_types", "NotFound"],
])("%j gets a conventional name", (source, code, name) => {
  expect(collect(source).diagnostics).toMatchObject([{ code, help: `by convention it would be \`${name}\`` }]);
  expect(collect(`#![allow(${code})] ${source}`).diagnostics).toEqual([]);
});

test("a macro that ends a block expands as an expression", () => {
  const { crate } = collect("macro_rules! m { () => { { 1 } - 2 } } fn f() -> u8 { m!() }");
  expect(crate.items[1].body.value).toMatchObject({ statements: [], tail: { operator: "-" } });
});

test.each([
  ["use", "pub struct State { a: u8 }", []],
  ["pub use", "pub struct State { a: u8 }", []],
  ["pub use", "", ["E0432 on line 1"]],
])("many modules can `%s` one name through the globs that re-export them", (keywords, state, errors) => {
  const module = (index) =>
    `pub mod m${index} { ${keywords} crate::State; pub fn f${index}(_: State) {} } pub use m${index}::*;`;
  const source = `${Array.from({ length: 40 }, (_, index) => module(index)).join(" ")} mod state { ${state} } pub use state::*;`;
  const found = collect(source).diagnostics.filter(({ severity }) => severity === "error");
  expect(found.map(summarize)).toEqual(errors);
});

test.each(["fn f() { #![unknown] }", "struct S; impl S { #![unknown] }", "trait T { #![unknown] }"])(
  "the unknown inner attribute of %j is reported once",
  (source) => {
    const errors = collect(source).diagnostics.filter(({ severity }) => severity === "error");
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining("`unknown`")]);
  },
);
