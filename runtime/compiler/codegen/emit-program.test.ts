import { describe, expect, test } from "vitest";
import { Diagnostics } from "../diagnostics.ts";
import { SourceFile } from "../syntax/span.ts";
import { defineFunction } from "../testing/define-function.ts";
import { runProgram } from "../testing/run-program.ts";
import { emitProgram } from "./emit-program.ts";
import { LineTable } from "./line-table.ts";

const entry = (build) => defineFunction({ name: "entry", parameterCount: 1, resultCount: 1 }, build);
const text = (value) => ({ kind: "data", bytes: new TextEncoder().encode(value), align: 1, relocations: [] });

function useSlot(ir, size, name) {
  const slot = ir.createSlot(size, 8, name);
  ir.slotLive(slot);
  ir.fill(ir.slotAddress(slot), ir.constant(65), ir.constant(size));
  return () => {
    ir.syscall("sol_log_", [ir.slotAddress(slot), ir.constant(1)]);
    ir.slotDead(slot);
  };
}

describe.each([true, false])("with optimize: %s", (optimize) => {
  const emit = (source, diagnostics = new Diagnostics()) => emitProgram(source, { optimize }, diagnostics);

  test("jumps reach across more than 16 bits of code, both ways", () => {
    const source = entry((ir) => {
      const [header, body, after] = [ir.createBlock(), ir.createBlock(), ir.createBlock()];
      const count = ir.createVariable();
      ir.setVariable(count, ir.constant(0));
      ir.jump(header);
      ir.switchTo(header);
      ir.branch(ir.compare("ult", ir.getVariable(count), ir.load(ir.parameter(0), 0, 1)), body, after);
      ir.switchTo(body);
      for (let i = 0; i < 36_000; i++) ir.syscall("sol_log_64_", [ir.getVariable(count)]);
      ir.setVariable(count, ir.binary("add", ir.getVariable(count), ir.constant(1)));
      ir.jump(header);
      ir.switchTo(after);
      ir.return([ir.getVariable(count)]);
    });
    const { elf } = emit(source);
    expect(elf.length).toBeGreaterThan(2 * 8 * 2 ** 15);
    expect(runProgram(elf, { input: Uint8Array.of(2) })).toMatchObject({ status: "failed", detail: "2" });
  });

  test("slots that are not in use together share the frame", () => {
    const source = entry((ir) => {
      for (let i = 0; i < 3; i++) useSlot(ir, 4000, "buffer")();
      ir.return([ir.constant(0)]);
    });
    expect(runProgram(emit(source).elf)).toMatchObject({ status: "succeeded", output: "A\nA\nA\n" });
  });

  test("a frame that does not fit is refused, with its largest locals", () => {
    const diagnostics = new Diagnostics();
    const source = entry((ir) => {
      for (const finish of [useSlot(ir, 2000, "small"), useSlot(ir, 3000, "large")]) finish();
      ir.return([ir.constant(0)]);
    });
    expect(emit(source, diagnostics)).toBeUndefined();
    expect(diagnostics.all).toMatchObject([
      {
        message: "the stack frame of `entry` is too large",
        notes: ["its largest locals are `large` (3000 bytes), `small` (2000 bytes)"],
      },
    ]);
  });

  test("inlining never makes a frame overflow", () => {
    const callee = defineFunction({ inline: "always" }, (ir) => {
      useSlot(ir, 3000, "inner")();
      ir.return([]);
    });
    const source = entry((ir) => {
      const finish = useSlot(ir, 3000, "outer");
      ir.call(callee, []);
      finish();
      ir.return([ir.constant(0)]);
    });
    expect(runProgram(emit(source).elf).output).toBe("A\nA\n");
  });

  test("functions and data that are alike are kept once", () => {
    const logger = (message) =>
      defineFunction({ inline: "never" }, (ir) => {
        ir.syscall("sol_log_", [ir.addressOf(text(message)), ir.constant(message.length)]);
        ir.return([]);
      });
    const source = entry((ir) => {
      for (const message of ["ebb", "flow", "ebb"]) ir.call(logger(message), []);
      ir.return([ir.constant(0)]);
    });
    const { elf, lineTable } = emit(source);
    expect(runProgram(elf).output).toBe("ebb\nflow\nebb\n");
    expect(new LineTable(lineTable).functions()).toHaveLength(3);
    expect(new TextDecoder().decode(elf).match(/ebb/g)).toHaveLength(1);
  });

  test("endless recursion loads, and runs out of frames", () => {
    const forever = defineFunction({}, (ir) => {
      ir.call(forever, []);
      ir.syscall("sol_log_64_", []);
      ir.return([]);
    });
    const source = entry((ir) => {
      ir.call(forever, []);
      ir.return([ir.constant(0)]);
    });
    expect(runProgram(emit(source).elf)).toMatchObject({ status: "faulted", detail: expect.stringContaining("depth") });
  });
});

test("the line table leads from an instruction through the calls it was inlined at", () => {
  const file = new SourceFile("src/lib.rs", "outer\n  inner\n", false);
  const spanAt = (start) => ({ file, start, end: start + 5, expansion: undefined });
  const inner = defineFunction({ name: "inner", resultCount: 1 }, (ir) => {
    ir.setSpan(spanAt(8));
    ir.return([ir.load(ir.constant(1 << 30), 0, 8)]);
  });
  const source = entry((ir) => {
    ir.setSpan(spanAt(0));
    ir.return(ir.call(inner, []));
  });
  const { elf, lineTable } = emitProgram(source, { optimize: true }, new Diagnostics());
  expect(new LineTable(lineTable).framesAt(runProgram(elf).pc)).toEqual([
    { functionName: "inner", path: "src/lib.rs", isLibrary: false, line: 2, column: 3 },
    { functionName: "entry", path: "src/lib.rs", isLibrary: false, line: 1, column: 1 },
  ]);
});
