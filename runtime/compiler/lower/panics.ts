/** The checks that the compiler inserts, and the source locations that panics report. */
import type { IrData, IrFunction, Value } from "../ir/builder-api.ts";
import { outermostCallSite, type Span } from "../syntax/span.ts";
import { getOrCreate } from "../types/memo.ts";
import { adtType, NEVER, NO_ARGS } from "../types/ty.ts";
import { defineFunction } from "./abi.ts";
import { DataWriter, textData } from "./data.ts";
import type { Emitter } from "./emitter.ts";
import { langInstance } from "./instances.ts";
import { layoutOf } from "./layout.ts";
import type { Lowering } from "./lowering.ts";

function locationData(lowering: Lowering, span: Span): IrData {
  const { cx } = lowering;
  const layout = layoutOf(cx, adtType(cx.langAdt("location"), NO_ARGS));
  const [file, line, column] = layout.variants[0].fields;
  const name = getOrCreate(lowering.fileNames, span.file.path, () => textData(span.file.path));
  const position = span.file.position(span.start);
  const writer = new DataWriter(layout.size, layout.align);
  writer.pointer(file.offset, name);
  writer.integer(file.offset + 8, 8, name.bytes.length);
  writer.integer(line.offset, 4, position.line);
  writer.integer(column.offset, 4, position.column);
  return writer.finish();
}

/** The `&Location` to report for code at `span`. In a library each function has just one, to keep programs small. */
export function locationOf(e: Emitter, span: Span): Value {
  if (e.callerLocation !== undefined) return e.callerLocation;
  const site = outermostCallSite(span);
  const reported = site.file.isLibrary ? e.home : site;
  const make = (): IrData => locationData(e.lowering, reported);
  const isLasting = outermostCallSite(reported).file.isLibrary;
  return e.addressOf(isLasting ? getOrCreate(e.lowering.locations, reported, make) : make());
}

/** A function that panics with a fixed message, so that each check need only pass its location. */
function panicFunction(lowering: Lowering, message: string): IrFunction {
  return getOrCreate(lowering.panics, message, () => {
    const panic = langInstance(lowering, "panic");
    const result = layoutOf(lowering.cx, NEVER);
    const shape = { name: panic.name, span: panic.span, parameters: [], result, tracksCaller: true, isCold: true };
    return defineFunction(lowering, { ...shape, inline: "never", isLasting: true }, (e) => {
      const text = textData(message);
      e.ir.call(panic, [e.addressOf(text), e.ir.constant(text.bytes.length), e.callerLocation as Value]);
    });
  });
}

export function panicIf(e: Emitter, condition: Value, message: string): void {
  e.when(condition, () => {
    e.ir.call(panicFunction(e.lowering, message), [locationOf(e, e.span)]);
    e.unreachable();
  });
}

export function checkBounds(e: Emitter, index: Value, length: Value): void {
  e.when(e.ir.compare("uge", index, length), () => {
    e.ir.call(langInstance(e.lowering, "panic_bounds_check"), [index, length, locationOf(e, e.span)]);
    e.unreachable();
  });
}

export function emitAbort(e: Emitter): void {
  e.ir.syscall("abort", []);
  e.unreachable();
}
