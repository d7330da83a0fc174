import { emitProgram } from "../codegen/emit-program.ts";
import { Diagnostics } from "../diagnostics.ts";
import type { IrFunction } from "../ir/builder-api.ts";
import { evaluateConstant } from "../ir/interpreter.ts";
import { SymbolCache } from "../ir/symbol-cache.ts";
import { optimize } from "../optimize/pipeline.ts";
import { defineFunction } from "./define-function.ts";
import { PANIC, RESULT_SIZE, randomProgram } from "./random-ir.ts";
import { runProgram } from "./run-program.ts";

export interface FuzzOutcome {
  readonly interpreted: string;
  /** Absent where a frame does not fit. */
  readonly unoptimized: string | undefined;
  readonly optimized: string | undefined;
}

/** Shared by all seeds, so that one program is offered the parts of the one before. */
const symbols = new SymbolCache();

/** What one random program gives when it is interpreted, and as machine code. All should agree. */
export function fuzzOne(seed: number): FuzzOutcome {
  const program = randomProgram(seed);
  const evaluation = evaluateConstant(program, { size: RESULT_SIZE, align: 8 }, (callee) => callee === PANIC);
  if (evaluation.kind === "fault") throw new Error(`The program of seed ${seed} is not valid: ${evaluation.message}`);
  optimize(program, false, true);
  return {
    interpreted: evaluation.kind === "panic" ? "panicked" : evaluation.data.bytes.join(),
    unoptimized: execute(program, false),
    optimized: execute(program, true),
  };
}

function execute(program: IrFunction, isOptimized: boolean): string | undefined {
  const entry = defineFunction({ name: "entry", parameterCount: 1, resultCount: 1 }, (builder) => {
    builder.call(program, [builder.parameter(0)]);
    builder.return([builder.constant(0)]);
  });
  // Without the optimiser the function goes in as it is, so a fault in recording it shows as a difference.
  const reuse = isOptimized ? symbols.startBuild() : undefined;
  const compiled = emitProgram(entry, { optimize: isOptimized, reuse }, new Diagnostics());
  if (!compiled) return undefined;
  const run = runProgram(compiled.elf, { input: new Uint8Array(RESULT_SIZE), budget: 50_000_000 });
  return run.status === "succeeded" ? run.input.join() : run.status === "panicked" ? run.status : run.detail;
}
