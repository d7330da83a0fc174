import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { Compiler } from "../compiler.ts";
import { mainRequest } from "../testing/main-request.ts";
import { mirBody } from "./bodies.ts";
import { elaborateDrops } from "./elaborate-drops.ts";
import { printBody } from "./print.ts";
import { shareExits } from "./share-exits.ts";

const compiler = new Compiler(readLibrarySources());
const request = (source) => ({ ...mainRequest("lib.rs", `#![allow(dead_code)] ${source}`, true), output: "check" });
const problemsOf = (source) => compiler.build(request(source)).problems;
const headlines = (source) => problemsOf(source).map(({ message }) => message.split("\n")[0]);

function drops(source) {
  const { cx, crate } = compiler.analyze(request(`struct D; impl Drop for D { fn drop(&mut self) {} } ${source}`));
  const def = crate.items.find(({ name }) => name === "f");
  const lines = printBody(shareExits(cx, elaborateDrops(cx, mirBody(cx, def)))).split("\n");
  return lines.map((line) => line.trim().replace(/_\d+/g, "")).filter((line) => line.startsWith("drop "));
}

test("valid code that looks like a borrowing mistake is accepted", () => {
  expect(problemsOf(readFileSync(new URL("fixtures/accepted.rs", import.meta.url), "utf8"))).toEqual([]);
});

test.each([
  ["x: Option<bool>", "Some(true) => {}, None => {}", "`Some(false)`"],
  ["x: u8", "1..=9 | 11..=254 => {}", "`0_u8`, `10_u8` and `u8::MAX`"],
  ["x: (bool, Result<i8, ()>)", "(true, _) | (_, Ok(0..)) => {}", "`(false, Err(_))`"],
  ["x: &[u8]", "[] | [_, _] => {}", "`&[_]` and `&[_, _, _, ..]`"],
  ["x: &str", '"a" => {}', "`&_`"],
])("a match on `%s` with `%s` lacks %s", (parameter, arms, missing) => {
  expect(headlines(`fn f(${parameter}) { match x { ${arms} } }`)).toEqual([
    `non-exhaustive patterns: ${missing} not covered`,
  ]);
});

test.each([
  ["fn f<'a, 'b>(_: &'a u8, b: &'b u8) -> &'a u8 { b }", "lifetime may not live long enough"],
  ["struct S; impl S { fn f(&self, s: &str) -> &str { s } }", "lifetime may not live long enough"],
  ["fn f() -> u8 { let n = 255; n + 1 }", "this arithmetic operation will overflow"],
  ["fn f(a: [u8; 2]) -> u8 { a[2] }", "this operation will panic at runtime"],
  ["fn f(n: u8) {}", "unused variable: `n`"],
  ["fn f(mut n: u8) -> u8 { n }", "variable does not need to be mutable"],
  ["fn f(n: u8) { match n { 0..=9 => {} 5 => {} _ => {} } }", "unreachable pattern"],
])("`%s` gives: %s", (source, headline) => {
  expect(headlines(source)).toEqual([headline]);
});

test.each([
  "fn f(mut n: u8) -> u8 { let mut add = || n += 1; add(); n }",
  "fn f(_n: u8) { if false { let _ = 1 / 0; } }",
  "#[allow(unused)] fn f(mut n: u8) {}",
  'fn f(s: &str) { match s { "a" | "b" => {} _ => {} } }',
])("`%s` draws no complaint", (source) => {
  expect(headlines(source)).toEqual([]);
});

test("wide matches do not take exponential time", () => {
  const fields = Array.from({ length: 40 }, (_, index) => index);
  const arms = [true, false].flatMap((value) => fields.map((index) => `S { ${index}: ${value}, .. } => {}`));
  const source = `struct S(${"bool, ".repeat(40)}); #[allow(unreachable_patterns)] fn f(s: S) { match s { ${arms.join(" ")} } }`;
  expect(headlines(source)).toEqual([]);
  expect(headlines(`fn f(t: (${"u8, ".repeat(40)})) { match t { (${"1 | 3, ".repeat(40)}) => {} _ => {} } }`)).toEqual(
    [],
  );
});

test("only a move that depends on the route needs a flag", () => {
  expect(drops("fn f(a: D, b: (D, D), c: bool) { drop(b.0); if c { drop(a); } }")).toEqual([
    "drop b.1",
    "drop if  { a }",
  ]);
});

test("early returns share their drops, and `?` leaves none of its own", () => {
  expect(
    drops(
      "fn f(g: fn() -> Option<D>) -> Option<()> { let a = g()?; let b = g()?; g()?.is(); None } impl D { fn is(self) {} }",
    ),
  ).toEqual(["drop b", "drop a"]);
});

test("collections of plain data need no drop", () => {
  expect(drops("fn f(a: Vec<u8>, b: Box<String>, c: Vec<D>) {}")).toEqual(["drop c"]);
});
