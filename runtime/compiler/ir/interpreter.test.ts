import { expect, test } from "vitest";
import { defineFunction } from "../testing/define-function.ts";
import { evaluateConstant } from "./interpreter.ts";

const data = (...bytes) => ({ kind: "data", bytes: Uint8Array.from(bytes), align: 1, relocations: [] });

function evaluate(size, build, isPanic = () => false) {
  const source = defineFunction({ parameterCount: 1 }, (ir) => {
    build(ir, ir.parameter(0));
    ir.return([]);
  });
  return evaluateConstant(source, { size, align: 8 }, isPanic);
}

test("a pointer stays one through arithmetic and copies, and a difference of pointers is a number", () => {
  const text = data(1, 2, 3);
  const { data: result } = evaluate(16, (ir, out) => {
    const slot = ir.slotAddress(ir.createSlot(16, 8, "pair"));
    const end = ir.binary("add", ir.constant(3), ir.addressOf(text));
    ir.store(slot, 0, 8, end);
    ir.store(slot, 8, 8, ir.binary("sub", end, ir.addressOf(text)));
    ir.copy(out, slot, ir.constant(16));
  });
  expect(result.relocations).toEqual([{ offset: 0, target: text, addend: 3 }]);
  expect([...result.bytes]).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0]);
});

test("a slot that the result points at becomes data, even in a cycle", () => {
  const { data: result } = evaluate(8, (ir, out) => {
    const slot = ir.slotAddress(ir.createSlot(8, 8, "ring"));
    ir.store(slot, 0, 8, slot);
    ir.store(out, 0, 8, slot);
  });
  const ring = result.relocations[0].target;
  expect(ring.relocations[0].target).toBe(ring);
});

test("data whose address alone is taken is never read", () => {
  const lazy = Object.defineProperty(data(), "bytes", { get: () => expect.unreachable() });
  expect(evaluate(8, (ir, out) => ir.store(out, 0, 8, ir.addressOf(lazy))).data.relocations[0].target).toBe(lazy);
});

test("a panic gives its arguments, and is not built", () => {
  const panic = defineFunction({ parameterCount: 2 }, () => expect.unreachable());
  const { args, memory } = evaluate(
    0,
    (ir) => ir.call(panic, [ir.addressOf(data(104, 105)), ir.constant(2)]),
    (callee) => callee === panic,
  );
  expect([...memory.read(args[0], Number(args[1]))]).toEqual([104, 105]);
  expect(memory.read(args[0], 3)).toBeUndefined();
});

test.each([
  ["out of bounds", (ir, out) => ir.store(out, 4, 8, ir.constant(0))],
  ["null or dangling", (ir) => ir.load(ir.constant(0), 0, 1)],
  ["read-only", (ir) => ir.store(ir.addressOf(data(0)), 0, 1, ir.constant(1))],
  ["`sol_log_` cannot run", (ir) => ir.syscall("sol_log_", [])],
  [
    "takes too long",
    (ir) => {
      const loop = ir.createBlock();
      ir.jump(loop);
      ir.switchTo(loop);
      ir.jump(loop);
      ir.switchTo(ir.createBlock());
    },
  ],
])("a fault says %s", (message, build) => {
  expect(evaluate(8, build)).toMatchObject({ kind: "fault", message: expect.stringContaining(message) });
});
