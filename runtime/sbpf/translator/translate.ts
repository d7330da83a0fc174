import { DECODED_WORDS, Operation } from "../decoder.ts";
import type { Executable } from "../executable.ts";
import { FIRST_FUNCTION, Helper, helperFunctions, IMPORTS, SIGNATURES, typeIndex } from "./convention.ts";
import { argumentAt, type Block, buildFlowGraph, measureBlocks, operationAt } from "./flow-graph.ts";
import { FunctionWriter } from "./function-writer.ts";
import { Section, startModule, W, type WasmWriter } from "./wasm.ts";

/** Engines take too long over a larger function. */
const MAX_FUNCTION_SIZE = 30_000;
const MAX_MODULE_SIZE = 300_000;

export interface Translation {
  /** Imports `host.memory` and each function of `Host`, and exports `enter`. */
  bytes: Uint8Array<ArrayBuffer>;
  /** For each pc, what to give `enter` for the function there, or -1. */
  slots: Int32Array;
  /** For each pc, what to give back to the meter when the interpreter resumes there. */
  refunds: Int32Array;
}

/** Translates the functions that start at the given pcs. Calls to any other go through the host. */
export function translate(executable: Executable, code: Int32Array, entries: number[]): Translation {
  const count = code.length / DECODED_WORDS;
  const measured = measureBlocks(code, entries);
  const starts = new Set(entries);
  for (let pc = 0; pc < count; pc++) if (operationAt(code, pc) === Operation.call) starts.add(argumentAt(code, pc));

  const graphs = new Map<number, Map<number, Block>>();
  let room = MAX_MODULE_SIZE;
  for (const entry of entries) {
    const graph = buildFlowGraph(code, measured, entry, (pc) => starts.has(pc), Math.min(room, MAX_FUNCTION_SIZE));
    if (graph) graphs.set(entry, graph.blocks);
    room -= graph?.size ?? MAX_FUNCTION_SIZE;
    if (room <= 0) break;
  }

  const functions = new Map([...graphs.keys()].map((entry, slot) => [entry, FIRST_FUNCTION + slot]));
  const program = { executable, code, costs: measured.costs, functions };
  const slots = new Int32Array(count).fill(-1);
  for (const [entry, index] of functions) slots[entry] = index - FIRST_FUNCTION;
  const bodies = [...graphs].map(([entry, blocks]) => new FunctionWriter(program, blocks).write(entry));
  return { bytes: writeModule(bodies), slots, refunds: measured.costs };
}

function writeModule(bodies: WasmWriter[]): Uint8Array<ArrayBuffer> {
  const functions = [...helperFunctions(), ...bodies.map((body) => ["function", body] as const)];
  const module = startModule();
  module.section(Section.type, Object.values(SIGNATURES), (out, [params, results]) =>
    out.functionType(params, results),
  );
  module.section(Section.import, [...IMPORTS, "memory"], (out, name) => {
    out
      .name("host")
      .name(name)
      .bytes(name === "memory" ? [2, 0, 1] : [0, typeIndex("host")]);
  });
  module.section(Section.function, functions, (out, [signature]) => out.unsigned(typeIndex(signature)));
  module.section(Section.table, [bodies.length], (out, size) => out.bytes([0x70, 0]).unsigned(size));
  module.section(Section.export, ["enter"], (out, name) => out.name(name).op(0).unsigned(Helper.enter));
  module.section(Section.element, [bodies], (out) => {
    out
      .op(0)
      .i32(0)
      .op(W.end)
      .list(bodies, (_, slot) => out.unsigned(FIRST_FUNCTION + slot));
  });
  module.section(Section.code, functions, (out, [, body]) => out.sized(body));
  return module.finish();
}
