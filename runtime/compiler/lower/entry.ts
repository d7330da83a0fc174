/** The functions at which programs start. Everything else is lowered as the back end reaches it from there. */
import type { IrData, IrFunction } from "../ir/builder-api.ts";
import type { FunctionDef } from "../resolve/defs.ts";
import type { TypeContext } from "../types/context.ts";
import { signatureOf } from "../types/items.ts";
import { monomorphize } from "../types/queries.ts";
import { functionType, NO_ARGS } from "../types/ty.ts";
import { functionAddress } from "./calls.ts";
import { staticData } from "./constants.ts";
import { loweringFor } from "./lowering.ts";

/** For the exported `entrypoint(input: *mut u8) -> u64`. */
export function programEntry(cx: TypeContext, def: FunctionDef): IrFunction {
  return functionAddress(loweringFor(cx), functionType(def, NO_ARGS));
}

/** The statics marked `#[no_mangle]` or `#[export_name]`, which tools look for in a program's bytes. */
export function exportedStatics(cx: TypeContext): IrData[] {
  return cx.crates
    .flatMap((crate) => (crate.isLibrary ? [] : crate.items))
    .flatMap((def) =>
      def.kind === "static" && def.attributes.exportName ? staticData(loweringFor(cx), def, def.span) : [],
    );
}

/** For `fn main` or a test, which the `start` lang item calls. */
export function mainEntry(cx: TypeContext, def: FunctionDef): IrFunction {
  const result = monomorphize(cx, signatureOf(cx, def).result, NO_ARGS);
  return functionAddress(loweringFor(cx), functionType(cx.langFunction("start"), [functionType(def, NO_ARGS), result]));
}
