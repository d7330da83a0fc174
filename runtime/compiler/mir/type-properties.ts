/** What MIR needs to know about types. Types here may be generic, and answers then err on the safe side. */
import { CrateMap } from "../resolve/crate-cache.ts";
import type { AdtDef, Def, FieldDef, ImplDef } from "../resolve/defs.ts";
import type { TypeContext } from "../types/context.ts";
import { indexOf } from "../types/impl-index.ts";
import { declaredFieldType, identityArgs } from "../types/items.ts";
import { monomorphize, normalizeIn } from "../types/queries.ts";
import { adtType, HAS_ALIAS, HAS_PARAM, NO_ARGS, substitute, type Ty } from "../types/ty.ts";

export function isLangType(ty: Ty, name: string): boolean {
  return ty.kind === "adt" && ty.head.attributes.lang === name;
}

export function isBox(ty: Ty): boolean {
  return isLangType(ty, "box");
}

export function hasMarker(def: Def, marker: string): boolean {
  return def.attributes.markers?.includes(marker) ?? false;
}

export function hasDropImpl(cx: TypeContext, def: AdtDef): boolean {
  const impls: ImplDef[] = [];
  indexOf(cx, def.crate).collectImpls(cx, cx.langTrait("drop"), adtType(def, identityArgs(def)), impls);
  return impls.length > 0;
}

export function fieldTypeIn(cx: TypeContext, owner: Def, adt: Ty, field: FieldDef): Ty {
  const ty = substitute(declaredFieldType(cx, field), adt.args);
  return ty.flags & HAS_ALIAS ? normalizeIn(cx, owner, ty) : ty;
}

/** The length of an array type, unless it depends on a generic parameter. */
export function knownLength(ty: Ty): number | undefined {
  return ty.kind === "array" && ty.args[1].kind === "value" ? Number(ty.args[1].head) : undefined;
}

/** The types of the values that a value holds in its own memory. */
function containedTypes(cx: TypeContext, ty: Ty): readonly Ty[] {
  const instantiate = (declared: Ty): Ty =>
    ty.flags & HAS_PARAM ? substitute(declared, ty.args) : monomorphize(cx, declared, ty.args);
  switch (ty.kind) {
    case "tuple":
      return ty.args;
    case "array":
    case "slice":
      return knownLength(ty) === 0 ? NO_ARGS : [ty.args[0]];
    case "closure":
      return cx.later.captureTypes(cx, ty.head).map(instantiate);
    case "adt":
      return ty.head.variants.flatMap((variant) =>
        variant.fields.map((field) => instantiate(declaredFieldType(cx, field))),
      );
    default:
      return NO_ARGS;
  }
}

/** Stops types that grow as they recurse, which are reported elsewhere. */
const SEARCH_LIMIT = 10_000;

/** Makes a cached test of whether some type reachable from a type is one for which `judge` says `true`. */
function typeSearch(judge: (cx: TypeContext, ty: Ty) => boolean | readonly Ty[]): (cx: TypeContext, ty: Ty) => boolean {
  const cache = new CrateMap<Ty, boolean>();
  return (cx, root) => {
    const cached = cache.get(root);
    if (cached !== undefined) return cached;
    const reached = new Set([root]);
    for (const ty of reached) {
      const verdict = cache.get(ty) ?? judge(cx, ty);
      if (verdict === true || reached.size > SEARCH_LIMIT) {
        cache.set(root, true);
        return true;
      }
      if (verdict !== false) for (const next of verdict) reached.add(next);
    }
    for (const ty of reached) cache.set(ty, false);
    return false;
  };
}

function isUnknown(ty: Ty): boolean {
  return ty.kind === "param" || ty.kind === "projection" || ty.kind === "opaque" || ty.kind === "dyn";
}

/** Whether dropping a value may run code. Nothing is ever freed, so owning heap memory does not count. */
export const needsDrop = typeSearch((cx, ty) => {
  if (ty.kind !== "adt") return isUnknown(ty) || containedTypes(cx, ty);
  if (isLangType(ty, "manually_drop")) return false;
  if (isBox(ty) || hasMarker(ty.head, "owns_contents")) return ty.args;
  return hasDropImpl(cx, ty.head) || (ty.head.adtKind !== "union" && containedTypes(cx, ty));
});

/** Whether a value's own memory may change behind a shared reference. */
export const hasInteriorMutability = typeSearch(
  (cx, ty) => isUnknown(ty) || isLangType(ty, "unsafe_cell") || containedTypes(cx, ty),
);
