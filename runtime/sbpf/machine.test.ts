import { describe, expect, test } from "vitest";
import { disassemble } from "./disassembler.ts";
import { assemble, assembleText } from "./testing/assembler.ts";
import { runBare } from "./testing/run-bare.ts";

const run = (source, options = {}) => runBare(assemble(source, options), options);

describe.each([0, 1, 3])("v%i", (version) => {
  test("a loop costs one unit an instruction", () => {
    const sum = "mov64 r0, 0; mov64 r1, 10; again: add64 r0, r1; sub64 r1, 1; jne r1, 0, again; exit";
    expect(run(sum, { version })).toMatchObject({ result: 55n, instructions: 33 });
    expect(run(sum, { version, budget: 32 })).toMatchObject({ fault: "exceeded CUs meter at BPF instruction", pc: 5 });
  });

  test("a call keeps r6 to r9 and not the others", () => {
    const source =
      "mov64 r6, 1; mov64 r1, 2; call f; mov64 r0, r6; add64 r0, r1; exit; f: mov64 r6, 50; mov64 r1, 7; exit";
    expect(run(source, { version }).result).toBe(8n);
  });

  test("recursion stops at 64 frames", () => {
    expect(run("f: mov64 r0, 0; call f; exit", { version })).toMatchObject({
      fault: "exceeded max BPF to BPF call depth",
      instructions: 128,
    });
  });

  test("a syscall sees its arguments and the program's memory", () => {
    const syscalls = { peek: (vm, address) => BigInt(vm.memory.read(Number(address), 1)[0]) };
    const source = "stb [r10-1], 42; mov64 r1, r10; add64 r1, -1; syscall peek; exit";
    expect(run(source, { version, syscalls }).result).toBe(42n);
  });
});

test.each([
  ["lddw r0, 0x7fffffff; add32 r0, 1", 0xffff_ffff_8000_0000n],
  ["mov64 r0, -1; or32 r0, 0", 0xffff_ffffn],
  ["mov64 r0, -1; mul64 r0, r0", 1n],
  ["mov64 r0, -1; lddw r1, 0x100000001; div64 r0, r1", 0xffff_ffffn],
  ["mov64 r0, -1; mod64 r0, -2", 1n],
  ["lddw r0, 0x0102030405060708; be64 r0", 0x0807_0605_0403_0201n],
  ["mov64 r0, -256; arsh64 r0, 36", 0xffff_ffff_ffff_ffffn],
])("%s", (source, result) => {
  expect(run(`${source}; exit`).result).toBe(result);
});

test.each([
  ["mov64 r1, 0; stb [r1+1], 0", "Access violation writing 1 bytes at address 0x1 (in allocated region)"],
  ["ldxdw r0, [r1+0]", "Access violation reading 8 bytes at address 0x400000000 (in unallocated region)"],
  ["ldxw r0, [r10-4097]", "Access violation in stack frame 0 at address 0x1ffffffff of size 4"],
  ["div64 r0, r2", "divide by zero at BPF instruction"],
  ["callx r2", "callx attempted to call outside of the text segment"],
  ["syscall missing", "unsupported BPF instruction"],
  ["mov64 r0, 0", "attempted to execute past the end of the text segment at BPF instruction"],
])("%s faults", (source, fault) => {
  expect(run(source).fault).toBe(fault);
});

test("the disassembler prints what the assembler reads", () => {
  const lines = ["lddw r1, 0x100000002", "", "ldxh r2, [r1-4]", "stw [r10-8], -7", "jsgt32 r1, r2, @0", "call @7"];
  lines.push("syscall 0x207559bd", "be16 r3", "neg32 r4", "callx r5", "xor64 r0, r9", "ja @2", "exit");
  expect(disassemble(assembleText(lines.join("\n"), 3).text)).toEqual(lines);
});
