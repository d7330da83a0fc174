/** The functions at which programs start. Everything else is lowered as the back end reaches it from there. */
import type { IrFunction } from "../ir/builder-api.ts";
import type { FunctionDef } from "../resolve/defs.ts";
import type { TypeContext } from "../types/context.ts";
import { signatureOf } from "../types/items.ts";
import { monomorphize } from "../types/queries.ts";
import { functionType, NO_ARGS } from "../types/ty.ts";
import { functionAddress } from "./calls.ts";
import { loweringFor } from "./lowering.ts";

/** For the exported `entrypoint(input: *mut u8) -> u64`. */
export function programEntry(cx: TypeContext, def: FunctionDef): IrFunction {
  return functionAddress(loweringFor(cx), functionType(def, NO_ARGS));
}

/** For `fn main` or a test, which the `start` lang item calls. */
export function mainEntry(cx: TypeContext, def: FunctionDef): IrFunction {
  const result = monomorphize(cx, signatureOf(cx, def).result, NO_ARGS);
  return functionAddress(loweringFor(cx), functionType(cx.langFunction("start"), [functionType(def, NO_ARGS), result]));
}
