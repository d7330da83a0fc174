import { expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { Compiler } from "../compiler.ts";
import { mainRequest } from "../testing/main-request.ts";
import { runProgram } from "../testing/run-program.ts";
import { U8 } from "../types/ty.ts";
import { floatBits } from "./floats.ts";
import { functionInstance } from "./instances.ts";
import { loweringFor } from "./lowering.ts";

const compiler = new Compiler(readLibrarySources());
const build = (source) => compiler.build(mainRequest("main.rs", source, true));
const errorsOf = (source) =>
  build(source).problems.flatMap(({ severity, code, message }) =>
    severity === "error" ? [[code, message.split("\n")[0]]] : [],
  );

test.each([
  ["b(255u8) + 1", "attempt to add with overflow"],
  ["b(i64::MIN) - 1", "attempt to subtract with overflow"],
  ["b(1u128 << 64) * (1 << 64)", "attempt to multiply with overflow"],
  ["-b(i16::MIN)", "attempt to negate with overflow"],
  ["1 / b(0u64)", "attempt to divide by zero"],
  ["1 % b(0i128)", "attempt to calculate the remainder with a divisor of zero"],
  ["b(i32::MIN) / -1", "attempt to divide with overflow"],
  ["b(i8::MIN) % -1", "attempt to calculate the remainder with overflow"],
  ["1u32 << b(32)", "attempt to shift left with overflow"],
  ["1u128 >> b(-1i8)", "attempt to shift right with overflow"],
  ["[1, 2][b(2)]", "index out of bounds: the len is 2 but the index is 2"],
  ["unreachable!()", "internal error: entered unreachable code"],
])("`%s` panics where it is written, with: %s", (expr, message) => {
  const { program } = build(`use std::hint::black_box as b;\nfn main() {\n    b(${expr});\n}`);
  expect(runProgram(program.elf)).toMatchObject({ status: "panicked", output: `${message}\n`, detail: "main.rs:3:7" });
});

test.each([
  ['const N: u8 = panic!("no"); fn main() {}', "E0080", "evaluation panicked: no"],
  [
    "const A: [u8; 1] = [1]; const N: u8 = A[1]; fn main() {}",
    "E0080",
    "index out of bounds: the length is 1 but the index is 1",
  ],
  [
    "fn f<const N: u8>() { const { assert!(N > 0) } } fn main() { f::<0>() }",
    "E0080",
    "evaluation panicked: assertion failed: N > 0",
  ],
  ["const A: u8 = B; const B: u8 = A; fn main() {}", "E0391", "the value of `A` depends on itself"],
  [
    "static mut N: u8 = 0; fn main() { unsafe { N += 1 } }",
    undefined,
    "the static `N` is writable, and Solana programs have no writable globals",
  ],
  [
    "#[inline(never)] fn f<T>(t: T) { f(&t) } fn main() { f(1) }",
    undefined,
    "reached the recursion limit while instantiating `main::f`",
  ],
])("`%s` is refused", (source, code, message) => {
  expect(errorsOf(source)).toEqual([[code, message]]);
});

test("what a branch on a constant rules out is not instantiated", () => {
  const source = "fn never<T>() { const { panic!() } } fn f<T>() { if size_of::<T>() > 8 { never::<T>() } }";
  expect(errorsOf(`${source} fn main() { f::<u8>() }`)).toEqual([]);
  expect(errorsOf(`${source} fn main() { f::<u128>() }`)).toHaveLength(1);
});

test("a library's instance keeps its identity from one build to the next", () => {
  const instances = ["fn main() {}", "fn main() { }"].map((source) => {
    const { cx } = compiler.analyze(mainRequest("main.rs", source, true));
    const drop = cx.crates[0].items.find((def) => def.kind === "function" && def.name === "drop" && !def.container);
    return functionInstance(loweringFor(cx), drop, [U8]);
  });
  expect(instances[0]).toBe(instances[1]);
});

test("an `f32` literal is rounded once", () => {
  const texts = [
    "1.000000059604644775390625",
    "1.00000005960464477539062500001",
    "1.00000017881393432617187499999",
    "-0.0",
  ];
  expect(texts.map((text) => floatBits(text, 32))).toEqual([0x3f800000n, 0x3f800001n, 0x3f800001n, 0x80000000n]);
});
