import { Op, STACK_FRAME_SIZE } from "../../sbpf/opcodes.ts";
import { graphOf } from "../ir/builder.ts";
import type { IrFunction } from "../ir/builder-api.ts";
import { computeColdness, computeLoops } from "../ir/cfg.ts";
import { copyGraph } from "../ir/copy.ts";
import type { Graph, Node, Region } from "../ir/graph.ts";
import { removeTrivialPhis } from "../ir/variables.ts";
import { removeDeadCode } from "../optimize/dead-code.ts";
import { finishForMachine, optimizedGraphOf } from "../optimize/pipeline.ts";
import { Allocator } from "./allocate.ts";
import { type Assembly, assemble } from "./assemble.ts";
import { Frame } from "./frame.ts";
import { improveForMachine } from "./improve.ts";
import { lowerForMachine } from "./lower.ts";
import { CALLER_SAVED, type MachineBlock, REGISTER_ARGUMENTS } from "./machine.ts";
import { registersWritten, tidy } from "./tidy.ts";

export interface CompiledFunction extends Assembly {
  readonly source: IrFunction;
  /** Of r0 to r5, those that a call of it may change. */
  readonly clobbers: number;
  /** Set if the frame does not fit, and the code is then useless. */
  readonly overflow: { readonly frameSize: number; readonly slots: readonly Region[] } | undefined;
}

/** A function maps to nothing while it is being compiled. */
type Cache = WeakMap<IrFunction, CompiledFunction | undefined>;
const optimized: Cache = new WeakMap();
const unoptimized: Cache = new WeakMap();

export function compileFunction(source: IrFunction, optimize: boolean): CompiledFunction {
  const cache = optimize ? optimized : unoptimized;
  let compiled = cache.get(source);
  if (compiled) return compiled;
  cache.set(source, undefined);
  try {
    const original = optimize ? optimizedGraphOf(source).source : source;
    compiled = original === source ? compile(source, optimize) : compileFunction(original, optimize);
    cache.set(source, compiled);
    return compiled;
  } finally {
    if (!compiled) cache.delete(source);
  }
}

function compile(source: IrFunction, optimize: boolean): CompiledFunction {
  const graph = prepare(source, optimize);
  const allocator = new Allocator(graph, optimize ? clobbersOf : () => CALLER_SAVED);
  const frame = new Frame(graph, allocator);
  allocator.connect(
    (value) => frame.offsetOf(value),
    (index) => frame.scratch(index),
  );
  tidy(allocator.blocks, (object) => frame.offsetOf(object));
  const overflow = frame.size > STACK_FRAME_SIZE ? { frameSize: frame.size, slots: graph.slots } : undefined;
  return { source, clobbers: clobberedBy(allocator.blocks), overflow, ...assemble(source, allocator.blocks, frame) };
}

function prepare(source: IrFunction, optimize: boolean): Graph {
  const graph = copyGraph(optimize ? optimizedGraphOf(source) : graphOf(source));
  if (optimize) finishForMachine(graph);
  removeTrivialPhis(graph);
  computeColdness(graph);
  computeLoops(graph);
  if (optimize) improveForMachine(graph);
  lowerForMachine(graph);
  removeDeadCode(graph);
  return graph;
}

/** Callees are compiled first, so that a caller can keep values in the registers that they leave alone. */
function clobbersOf(call: Node): number {
  const callee = call.target as IrFunction;
  if (call.op !== "call" || (optimized.has(callee) && !optimized.get(callee))) return CALLER_SAVED;
  const results = (1 << Math.max(callee.resultCount, 1)) - 1;
  const args = (2 << Math.min(callee.parameterCount, REGISTER_ARGUMENTS)) - 2;
  return compileFunction(callee, true).clobbers | results | args;
}

/** What a path that never returns does to registers does not matter. */
function clobberedBy(blocks: readonly MachineBlock[]): number {
  let mask = 0;
  for (const { code, successors } of blocks) {
    if (successors.length === 0 && code.at(-1)?.opcode !== Op.exit) continue;
    for (const instruction of code) mask |= registersWritten(instruction);
  }
  return mask & CALLER_SAVED;
}
