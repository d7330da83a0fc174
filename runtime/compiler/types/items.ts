/** The types that items declare, in terms of their own generic parameters and not normalised. */
import { CrateCache } from "../resolve/crate-cache.ts";
import type {
  AnonymousConstDef,
  ConstDef,
  FieldDef,
  FunctionDef,
  GenericParam,
  ImplDef,
  StaticDef,
  TypeAliasDef,
  VariantDef,
} from "../resolve/defs.ts";
import type { TypeRef } from "../resolve/type-ref.ts";
import type { TypeContext } from "./context.ts";
import { identityArgs } from "./generics.ts";
import { lowerTraitRef } from "./lower-bounds.ts";
import { anonymousConstTypes, lowerType, typeError } from "./lower-type.ts";
import { getOrCreate, memoize } from "./memo.ts";
import type { TraitRef } from "./predicate.ts";
import { adtType, ERROR, ISIZE, type OpaqueDef, PRIMITIVE_TYPES, type Ty, USIZE } from "./ty.ts";

export { identityArgs };

export interface Signature {
  readonly parameters: readonly Ty[];
  readonly result: Ty;
}

export const signatureOf = memoize((cx, def: FunctionDef | VariantDef): Signature => {
  if (def.kind === "variant") {
    const parameters = def.fields.map((field) => declaredFieldType(cx, field));
    return { parameters, result: adtType(def.adt, identityArgs(def.adt)) };
  }
  return {
    parameters: def.parameters.map((parameter) => lowerType({ cx, owner: def }, parameter)),
    result: lowerType({ cx, owner: def, allowsOpaque: true }, def.returnType),
  };
});

export const declaredFieldType = memoize(
  (cx, field: FieldDef): Ty => lowerType({ cx, owner: field.variant.adt }, field.type),
);

export const declaredType = memoize((cx, def: ConstDef | StaticDef | AnonymousConstDef): Ty => {
  if (def.kind !== "anonymousConst") return lowerType({ cx, owner: def }, def.type);
  const adt = def.owner.kind === "variant" ? def.owner.adt : def.owner;
  if (adt.kind === "adt" && adt.variants.some((variant) => variant.discriminant === def)) {
    return PRIMITIVE_TYPES.get(adt.repr.integer ?? "") ?? ISIZE;
  }
  return anonymousConstTypes.get(def) ?? USIZE;
});

export const constParamType = memoize(
  (cx, param: GenericParam): Ty => (param.type ? lowerType({ cx, owner: param.owner }, param.type) : ERROR),
  () => ERROR,
);

/** What a type alias, or an associated type of an impl, stands for. */
export const aliasedType = memoize(
  (cx, def: TypeAliasDef): Ty => (def.type ? lowerType({ cx, owner: def }, def.type) : ERROR),
  (cx, def) => typeError({ cx, owner: def }, "E0391", `the type alias \`${def.name}\` refers to itself`, def.span),
);

export const implSelfType = memoize(
  (cx, impl: ImplDef): Ty => lowerType({ cx, owner: impl }, impl.selfType),
  (cx, impl) => typeError({ cx, owner: impl }, undefined, "`Self` cannot be part of an impl's own type", impl.span),
);

const implTraitRefOrFalse = memoize(
  (cx, impl: ImplDef): TraitRef | false =>
    (impl.trait && lowerTraitRef({ cx, owner: impl }, impl.trait, implSelfType(cx, impl))) ?? false,
  (cx, impl) => {
    cx.diagnostics.error("E0391", "this impl's trait arguments depend on the impl itself", impl.span);
    return false;
  },
);

export function implTraitRef(cx: TypeContext, impl: ImplDef): TraitRef | undefined {
  return implTraitRefOrFalse(cx, impl) || undefined;
}

const opaqueDefs = new CrateCache<TypeRef, OpaqueDef>();

export function opaqueDefOf(owner: FunctionDef, ref: Extract<TypeRef, { kind: "opaque" }>): OpaqueDef {
  const { id, crate } = owner;
  return getOrCreate(opaqueDefs.in(crate), ref, () => ({ id, owner, crate, span: ref.span, bounds: ref.bounds }));
}
