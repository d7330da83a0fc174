/** Runs the small functions of `anchor-lang/src/idl.rs`, and those that the macros generated, for their results. */
import { evaluateCall } from "../../lower/constants.ts";
import type { AdtDef, Crate, FunctionDef } from "../../resolve/defs.ts";
import type { TypeContext } from "../../types/context.ts";
import { implSelfType } from "../../types/items.ts";
import type { Ty } from "../../types/ty.ts";

export type LibraryQuery = "program_id" | "sysvar_id" | "owner" | "owners" | "discriminator";

/** The contents of an `idl::Buffer`, which starts with its length. */
export function run(cx: TypeContext, def: FunctionDef | undefined, args: readonly Ty[]): Uint8Array | undefined {
  const buffer = def && evaluateCall(cx, def, args);
  return buffer?.subarray(2, 2 + buffer[0] + 256 * buffer[1]);
}

export function findFunction(crate: Crate, name: string): FunctionDef | undefined {
  return crate.items.find((def): def is FunctionDef => def.kind === "function" && def.name === name);
}

export function askLibrary(cx: TypeContext, query: LibraryQuery, type: Ty): Uint8Array | undefined {
  const anchor = cx.crates.find(({ name, isLibrary }) => isLibrary && name === "anchor_lang");
  return run(cx, anchor && findFunction(anchor, `idl_${query}`), [type]);
}

/** A function of an inherent impl of `adt`. */
export function findMethod(cx: TypeContext, adt: AdtDef, name: string): FunctionDef | undefined {
  for (const impl of adt.crate.impls) {
    if (impl.trait || implSelfType(cx, impl).head !== adt) continue;
    const method = impl.items.find((item) => item.name === name);
    if (method?.kind === "function") return method;
  }
  return undefined;
}
