import type { Span } from "../syntax/span.ts";
import type { IrFunction, Signature } from "./builder-api.ts";

/** A function that is not lowered from source. It takes only the signature's own fields, so holds on to no build. */
export function lastingFunction(
  { name, parameterCount, resultCount, inline, isCold, neverReturns, pointers }: Signature,
  span: Span,
  { build, precompiled }: Pick<IrFunction, "build" | "precompiled">,
): IrFunction {
  const signature = { name, span, parameterCount, resultCount, inline, isCold, neverReturns, pointers };
  return { kind: "function", ...signature, isLasting: true, graph: undefined, precompiled, build };
}
