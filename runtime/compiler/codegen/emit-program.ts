import { STACK_FRAME_SIZE } from "../../sbpf/opcodes.ts";
import type { CompiledProgram } from "../api.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { IrData, IrFunction } from "../ir/builder-api.ts";
import { userFacingSpan } from "../syntax/span.ts";
import { type CompiledFunction, compileFunction } from "./compile-function.ts";
import { writeElf } from "./elf.ts";
import { writeLineTable } from "./line-table.ts";
import { type Image, link } from "./link.ts";

const LISTED_LOCALS = 5;

export interface EmitOptions {
  readonly optimize: boolean;
  /** Swaps the entry for one that does the same and reaches functions that earlier builds have compiled. */
  readonly reuse?: (entry: IrFunction) => IrFunction;
  /** Data that goes into the program even if nothing refers to it. */
  readonly kept?: readonly IrData[];
}

/** Compiles `entry` and all that it reaches. Gives nothing if that reported an error. */
export function emitProgram(
  entry: IrFunction,
  { optimize, reuse, kept = [] }: EmitOptions,
  diagnostics: Diagnostics,
): CompiledProgram | undefined {
  const knownErrors = diagnostics.errorCount;
  const linkFrom = (root: IrFunction): Image => link(root, kept, (source) => compileFunction(source, optimize));
  let image = linkFrom(reuse?.(entry) ?? entry);
  // Only the original functions know the names of their locals.
  if (reuse && image.functions.some(({ compiled }) => compiled.overflow)) image = linkFrom(entry);
  for (const { compiled } of image.functions) reportOverflow(compiled, diagnostics);
  if (diagnostics.errorCount > knownErrors) return undefined;
  return { elf: writeElf(image.data, image.text, image.entryPc), lineTable: writeLineTable(image.functions) };
}

function reportOverflow({ source, overflow }: CompiledFunction, diagnostics: Diagnostics): void {
  if (!overflow) return;
  const largest = overflow.slots.toSorted((a, b) => b.size - a.size).slice(0, LISTED_LOCALS);
  const locals = largest.map(({ name, size }) => `\`${name}\` (${size} bytes)`).join(", ");
  diagnostics.error(undefined, `the stack frame of \`${source.name}\` is too large`, userFacingSpan(source.span), {
    label: `needs ${overflow.frameSize} bytes, and Solana allows each function ${STACK_FRAME_SIZE}`,
    notes: locals ? [`its largest locals are ${locals}`] : [],
    help: "keep large values on the heap with `Box` or `Vec` (for an Anchor account, `Box<Account<..>>`), or split the function",
  });
}
