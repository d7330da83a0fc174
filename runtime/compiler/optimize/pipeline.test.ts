/** What the optimiser must achieve on ordinary Rust. That it changes no result is for the fuzzer and the programs. */
import { expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { Compiler } from "../compiler.ts";
import { listFunctions } from "../testing/listing.ts";
import { mainRequest } from "../testing/main-request.ts";
import { runProgram } from "../testing/run-program.ts";

const compiler = new Compiler(readLibrarySources());

function build(source) {
  const { program, problems } = compiler.build(mainRequest("main.rs", source, true));
  expect(problems.filter(({ severity }) => severity === "error").map(({ rendered }) => rendered)).toEqual([]);
  return program;
}

/** The instructions of the function `f` in `source`. */
function codeOf(source) {
  const program = build(`${source} fn main() { println!("{}", f as usize); }`);
  return listFunctions(program)
    .find(({ name }) => name === "main::f")
    .lines.map((line) =>
      line
        .split(";")[0]
        .replace(/^ *\d+/, "")
        .trim(),
    );
}

const count = (code, pattern) => code.filter((line) => pattern.test(line)).length;

test("a chain of `?` tests each cause once, and needs no memory", () => {
  const code = codeOf(`
    enum Refusal { Empty, Odd(u32), Large { by: u64 } }
    fn first(items: &[u64]) -> Result<u64, Refusal> { items.first().copied().ok_or(Refusal::Empty) }
    fn even(n: u64) -> Result<u64, Refusal> { if n % 2 == 0 { Ok(n) } else { Err(Refusal::Odd(n as u32)) } }
    fn both(items: &[u64]) -> Result<u64, Refusal> { Ok(even(first(items)?)? / 2) }
    fn f(items: &[u64]) -> u64 { both(items).unwrap_or(7) }`);
  expect(count(code, /^j(?!a )/)).toBe(2);
  expect(count(code, /r10|call/)).toBe(0);
});

test("a large value is built where the caller wants it", () => {
  const code = codeOf(`
    struct Both { left: [u64; 40], right: [u64; 40] }
    #[inline(never)] fn make(n: u64) -> [u64; 40] { [n; 40] }
    fn f(n: u64) -> Option<Both> { let left = make(n); let right = make(left[3]); Some(Both { left, right }) }`);
  expect(count(code, /r10|sol_mem/)).toBe(0);
});

test("a bounds check that the loop's condition implies is gone", () => {
  const code = codeOf("fn f(bytes: &mut [u8]) { for i in 0..bytes.len() { bytes[i] ^= 1; } }");
  expect(count(code, /call/)).toBe(0);
});

test("a loop over a short array is unrolled, and the array is never made", () => {
  const code = codeOf("fn f(a: u64, b: u64, c: u64) -> u64 { [a, b, c].iter().fold(0, |all, n| all ^ n) }");
  expect(count(code, /r10|^j/)).toBe(0);
  expect(count(code, /^xor/)).toBe(2);
});

test("constant data and calls through a known vtable fold away", () => {
  const code = codeOf(`
    trait Shape { fn corners(&self) -> u64; }
    struct Polygon(usize);
    impl Shape for Polygon { fn corners(&self) -> u64 { const CORNERS: [u64; 3] = [3, 4, 6]; CORNERS[self.0] } }
    fn f() -> u64 { let shape: &dyn Shape = &Polygon(2); shape.corners() }`);
  expect(code).toEqual(["mov64 r0, 6", "exit"]);
});

test("keys are compared and copied without a syscall", () => {
  const code = codeOf("fn f(a: &mut [u8; 32], b: &[u8; 32]) { if a != b { *a = *b; } }");
  expect(count(code, /call/)).toBe(0);
});

test("tail recursion runs deeper than the call stack", () => {
  const { elf } = build(`
    fn steps(n: u64, so_far: u32) -> u32 {
      match n { 1 => so_far, _ if n % 2 == 0 => steps(n / 2, so_far + 1), _ => steps(3 * n + 1, so_far + 1) }
    }
    fn last<'a>(items: &'a [u8], found: Option<&'a u8>) -> (Option<&'a u8>, bool) {
      match items { [] => (found, true), [first, rest @ ..] => last(rest, Some(first)) }
    }
    fn main() { println!("{} {:?}", steps(std::hint::black_box(27), 0), last(&[5; 200], None)); }`);
  expect(runProgram(elf).output).toBe("111 (Some(5), true)\n");
});

test("recursion that borrows the caller's locals keeps its frames", () => {
  const { elf } = build(`
    struct Link<'a>(u32, Option<&'a Link<'a>>);
    fn total(depth: u32, chain: Option<&Link>) -> u32 {
      if depth == 0 { return std::iter::successors(chain, |link| link.1).take(9).map(|link| link.0).sum(); }
      total(depth - 1, Some(&Link(depth, chain)))
    }
    fn main() { println!("{}", total(std::hint::black_box(4), None)); }`);
  expect(runProgram(elf).output).toBe("10\n");
});

test("inlining recursive functions comes to an end", () => {
  const { elf } = build(`
    fn ping(n: u32) -> u32 { if n < 2 { n } else { pong(n - 1) ^ pong(n - 2) } }
    fn pong(n: u32) -> u32 { if n < 2 { 1 } else { ping(n - 1) ^ ping(n - 2) } }
    fn main() { std::hint::black_box(ping(std::hint::black_box(9))); }`);
  expect(elf.length).toBeLessThan(2_000);
});

test("passing a value larger than a frame copies only the part that the callee reads", () => {
  const program = build(`
    #[derive(Clone, Copy)]
    #[repr(C)]
    struct Table { before: [u64; 5000], low: u32, high: u64, after: [u8; 5000] }
    static TABLE: Table = Table { before: [1; 5000], low: 2, high: 30, after: [4; 5000] };
    #[inline(never)]
    fn width(table: Table, plus: u64) -> u64 { println!("called"); table.high - table.low as u64 + plus }
    #[inline(never)]
    fn twice(table: &Table) -> u64 { width(*table, width(*table, 0)) }
    fn main() { println!("{}", twice(std::hint::black_box(&TABLE))); }`);
  expect(runProgram(program.elf).output).toBe("called\ncalled\n56\n");
});
