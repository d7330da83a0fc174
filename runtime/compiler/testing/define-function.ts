import type { IrBuilder, IrFunction } from "../ir/builder-api.ts";
import { SourceFile, type Span } from "../syntax/span.ts";

const SPAN: Span = { file: new SourceFile("test.rs", "", false), start: 0, end: 0, expansion: undefined };

/** A function written straight in IR. */
export function defineFunction(options: Partial<IrFunction>, build: (builder: IrBuilder) => void): IrFunction {
  const defaults = { name: "test", span: SPAN, parameterCount: 0, resultCount: 0, isCold: false, neverReturns: false };
  return { kind: "function", inline: undefined, ...defaults, ...options, build };
}
