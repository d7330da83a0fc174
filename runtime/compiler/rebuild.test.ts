/** What a compiler has built before must not show in what it builds next, nor stay in its memory. */
import { readdirSync, readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { readLibrarySources } from "../cli/library-sources.ts";
import { Compiler } from "./compiler.ts";
import { mainRequest } from "./testing/main-request.ts";
import { runProgram } from "./testing/run-program.ts";

const sources = readLibrarySources();
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

const SOURCE = `struct Node { value: u8, next: &'static Node }
static FIRST: Node = Node { value: 1, next: &SECOND };
static SECOND: Node = Node { value: 2, next: &FIRST };
const STEP: u8 = 3;
struct Pair { low: u8, high: u32 }
trait Shape { fn sides(&self) -> u8; }
impl Shape for Pair { fn sides(&self) -> u8 { self.low } }
fn factorial(n: u8) -> u8 { if n == 0 { 1 } else { n * factorial(n - 1) } }
#[inline(never)]
fn add(a: u8) -> u8 { a + STEP }
fn main() {
    let pair = std::hint::black_box(Pair { low: 4, high: 5 });
    let shape: &dyn Shape = std::hint::black_box(&pair);
    println!("{} {} {} {}", FIRST.next.next.value, factorial(4), shape.sides(), pair.high);
    println!("{}", add(std::hint::black_box(250)));
}
`;

test("each of a run of edits builds as it would in a new compiler", () => {
  const compiler = new Compiler(sources);
  const steps = [
    ["", "", "1 24 4 5\n253\n"],
    ["struct Node", "\n\nstruct Node", "1 24 4 5\n253\n"],
    ["value: 1", "value: 7", "7 24 4 5\n253\n"],
    ["{ 1 } else", "{ 2 } else", "7 48 4 5\n253\n"],
    ["{ self.low }", "{ self.low * 2 }", "7 48 8 5\n253\n"],
    ["high: u32", "high: u128", "7 48 8 5\n253\n"],
    ["STEP: u8 = 3", "STEP: u8 = 9", "main.rs:12:23"],
    ["#[inline(never)]", "#[inline(never)]\n", "main.rs:13:23"],
  ];
  let source = SOURCE;
  for (const [before, after, expected] of steps) {
    source = source.replace(before, after);
    const request = mainRequest("main.rs", source, true);
    const { program } = compiler.build(request);
    const { status, output, detail } = runProgram(program.elf);
    expect(status === "panicked" ? detail : output).toBe(expected);
    expect(program).toEqual(new Compiler(sources).build(request).program);
  }
}, 120_000);

function anchorRequest(source) {
  const crate = { name: "app", version: "0.1.0", edition: 2021, rootFile: "lib.rs", features: {} };
  return { files: { "lib.rs": source }, crates: [crate], target: "app", output: "program" };
}

test("an Anchor program that has moved and changed builds as it would in a new compiler", () => {
  const compiler = new Compiler(sources);
  const escrow = read("../project/templates/escrow/src/lib.rs");
  compiler.build(anchorRequest(escrow));
  const edited = anchorRequest(`// Moved.\n${escrow.replace("Ok(())", 'msg!("Changed");\nOk(())')}`);
  const result = compiler.build(edited);
  expect(result.succeeded).toBe(true);
  expect(result).toEqual(new Compiler(sources).build(edited));
}, 120_000);

test("a build is freed by the next, even if it was the first to use parts of a library", async () => {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const compiler = new Compiler(sources);
  const every = Number(process.env.EVERY_NTH_PROGRAM ?? 12);
  const programs = readdirSync(new URL("testing/programs", import.meta.url)).filter((name) => name.endsWith(".rs"));
  const requests = [
    ...programs
      .filter((_, index) => index % every === 0)
      .map((name) => [name, mainRequest("main.rs", read(`testing/programs/${name}`), true)]),
    ["escrow", anchorRequest(read("../project/templates/escrow/src/lib.rs"))],
  ];
  const crates = requests.map(([name, request]) => {
    expect(compiler.build(request).succeeded).toBe(true);
    return [name, new WeakRef(compiler.lastAnalysis.crate)];
  });
  compiler.build(mainRequest("main.rs", "fn main() {}", true));
  // A weak reference holds on until the task that made it is over.
  await new Promise((resolve) => setTimeout(resolve));
  collectGarbage();
  expect(crates.filter(([, crate]) => crate.deref()).map(([name]) => name)).toEqual([]);
}, 600_000);
