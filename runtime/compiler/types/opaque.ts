/** The types behind `impl Trait`. */

import { CrateMap } from "../resolve/crate-cache.ts";
import { typedBody } from "./check-body.ts";
import type { TypeContext } from "./context.ts";
import { signatureOf } from "./items.ts";
import { monomorphize, resolveItem } from "./queries.ts";
import { ERROR, HAS_OPAQUE, type OpaqueDef, type OpaqueTy, substitute, type Ty } from "./ty.ts";

/** Filled in as bodies are checked. */
export const inferredHiddenTypes = new CrateMap<OpaqueDef, Ty>();

/** The type behind an opaque type with concrete arguments. Not normalised. */
export function hiddenType(cx: TypeContext, ty: OpaqueTy): Ty {
  const { owner } = ty.head;
  const target = resolveItem(cx, owner, ty.args);
  if (target.kind === "item" && target.def !== owner && target.def.kind === "function") {
    // A trait's method returns whatever the impl's method does.
    const actual = monomorphize(cx, signatureOf(cx, target.def).result, target.args);
    return counterpart(signatureOf(cx, owner).result, actual, ty.head) ?? ERROR;
  }
  typedBody(cx, owner);
  return substitute(inferredHiddenTypes.get(ty.head) ?? ERROR, ty.args);
}

/** The part of `actual` that stands where `declared` has the opaque type. */
function counterpart(declared: Ty, actual: Ty | undefined, opaque: OpaqueDef): Ty | undefined {
  if (!actual || !(declared.flags & HAS_OPAQUE)) return undefined;
  if (declared.kind === "opaque") return declared.head === opaque ? actual : undefined;
  return declared.args.map((arg, index) => counterpart(arg, actual.args[index], opaque)).find(Boolean);
}
