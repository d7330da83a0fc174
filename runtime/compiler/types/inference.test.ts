import { expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { Compiler } from "../compiler.ts";
import { displayType } from "./display.ts";

const compiler = new Compiler(readLibrarySources());

/** A line that ends in `//: T` declares a variable whose type must be `T`. */
function checkTypes(source: string) {
  const analysis = compiler.analyze({
    files: { "lib.rs": source },
    crates: [{ name: "fixture", version: "0.1.0", edition: 2021, rootFile: "lib.rs", features: {}, dependencies: [] }],
    target: "fixture",
    output: "check",
  });
  const { diagnostics, localTypes } = analysis.cx;
  expect(diagnostics.all.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
  const lines = source.split("\n");
  const marked = [...localTypes].filter(([{ name }]) => name.startsWith("it"));
  expect(marked).toHaveLength(lines.filter((line) => line.includes("//:")).length);
  for (const [{ span }, ty] of marked) {
    expect(displayType(ty)).toBe(lines[span.file.position(span.start).line - 1].split("//: ")[1]);
  }
}

test("numbers take their type from later uses, or else a default", () =>
  checkTypes(`fn f(v: Vec<u8>) {
    let it = 1; //: usize
    v[it];
    let it = 1; //: i32
    let _ = it as u64;
    let it = 1.0; //: f64
    let it = &1 + 2u16; //: u16
    let it = 1 << 2u8; //: i32
  }`));

test("a call's result guides its arguments", () =>
  checkTypes(`fn f() -> Result<Vec<u64>, std::num::ParseIntError> {
    let it = "1".parse()?; //: u64
    let it = [it].into_iter().collect(); //: Vec<u64>
    Ok(it)
  }`));

test("closures read their signature off the bounds that they are passed to", () =>
  checkTypes(`fn apply<R>(f: impl FnOnce(&str) -> R) -> R { f("") }
  fn f() {
    let it = apply( //: usize
      |it| it.len()); //: &str
    let _: Box<dyn Fn(u8) -> u8> = Box::new(|it| it.pow(2)); //: u8
    let mut v = vec![0u8];
    let _: std::vec::ExtractIf<'_, _, _> = v.extract_if(.., |it| *it > 0); //: &mut u8
  }`));

test("patterns bind by reference through references", () =>
  checkTypes(`fn f(pair: &mut Option<(u8, [u16; 3])>) {
    if let Some((it, _)) = pair {} //: &mut u8
    if let Some((_, [_, it @ ..])) = &*pair {} //: &[u16; 2]
    if let &mut Some((it, _)) = pair {} //: u8
  }`));

test("branches merge by coercion", () =>
  checkTypes(`fn a(n: u8) -> u8 { n }
  fn b(n: u8) -> u8 { n }
  fn f(c: bool, s: &[u8]) {
    let it = if c { a } else { b }; //: fn(u8) -> u8
    let it = if c { &[1] } else { s }; //: &[u8]
    let it = match c { true => return, false => 'x' }; //: char
  }`));

test("associated types normalise, or stay rigid under a bound", () =>
  checkTypes(`fn f<I: IntoIterator>(i: I, bytes: impl Iterator<Item = u8>) {
    for it in i {} //: <I as IntoIterator>::Item
    let it = bytes.map(u32::from).max(); //: Option<u32>
  }`));

test("a qualified path fills in the trait's default arguments", () =>
  checkTypes(`fn f(a: &&str) {
    let it = <str as PartialEq>::eq(a, a); //: bool
  }`));

test("a trait's constant may have the type Self", () =>
  checkTypes(`trait Zero { const ZERO: Self; }
  fn f<T: Zero>() {
    let it = T::ZERO; //: T
  }`));

test("a pointer cast's placeholder follows its use, or else its operand", () =>
  checkTypes(`fn take(_: *const u8) {}
  fn f(words: &[u32; 2]) {
    let it = words.as_ptr() as *const _; //: *const u8
    take(it);
    let it = words as *const _; //: *const [u32; 2]
    take(words as *const _ as *const u8);
  }`));

test("a chain of 48 iterator adaptors is inferred", () =>
  checkTypes(`fn f() {
    let it = (0..9)${".map(|n| n + 1).filter(|n| *n > 0).flat_map(|n| [n]).skip(1)".repeat(12)}.max(); //: Option<i32>
  }`));
