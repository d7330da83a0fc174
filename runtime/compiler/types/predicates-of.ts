/** What items require of their users, and what may be assumed of a type without looking at impls. */
import type { Def, TraitDef, TypeAliasDef } from "../resolve/defs.ts";
import type { Bound } from "../resolve/type-ref.ts";
import type { TypeContext } from "./context.ts";
import { declaringTrait, genericParent, identityArgs, ownGenerics, writtenBounds } from "./generics.ts";
import { lowerBounds, upcastTraitRef } from "./lower-bounds.ts";
import { lowerType } from "./lower-type.ts";
import { memoize } from "./memo.ts";
import {
  type Predicate,
  projectionPredicate,
  subjectOf,
  substitutePredicate,
  type TraitRef,
  traitRef,
  typesOf,
} from "./predicate.ts";
import { type DynTy, type OpaqueDef, opaqueType, paramType, projectionType, sameTypes, type Ty } from "./ty.ts";

const NONE: readonly Predicate[] = [];

function implicitSized(cx: TypeContext, ty: Ty, bounds: readonly Bound[]): Predicate[] {
  const optsOut = bounds.some((bound) => bound.kind === "trait" && bound.isMaybe);
  return optsOut ? [] : [traitRef(cx.langTrait("sized"), [ty])];
}

/** The predicates written on the item itself, with the implicit `Sized` bounds. */
export const ownPredicates = memoize(
  (cx, def: Def): readonly Predicate[] => {
    const { params, predicates } = ownGenerics(def);
    const scope = { cx, owner: def };
    const sized = params
      .filter((param) => param.kind === "typeParam" && !(def.kind === "trait" && param.index === 0))
      .flatMap((param) => implicitSized(cx, paramType(param), writtenBounds(def, param)));
    return [
      ...sized,
      ...predicates.flatMap(({ subject, bounds }) => lowerBounds(scope, lowerType(scope, subject), bounds)),
    ];
  },
  () => NONE,
);

/** What must hold to use the item. For a trait's item that is the trait, whose own predicates its impls prove. */
export const requiredPredicates = memoize((cx, def: Def): readonly Predicate[] => {
  const parent = genericParent(def);
  if (!parent) return ownPredicates(cx, def);
  const inherited = parent.kind === "trait" ? [traitRef(parent, identityArgs(parent))] : ownPredicates(cx, parent);
  return [...inherited, ...ownPredicates(cx, def)];
});

function samePredicate(a: Predicate, b: Predicate): boolean {
  const head = (predicate: Predicate): Def => (predicate.kind === "trait" ? predicate.trait : predicate.alias.head);
  return head(a) === head(b) && sameTypes(typesOf(a), typesOf(b));
}

/** Stops the elaboration of a trait that is its own supertrait, which is reported elsewhere. */
const ELABORATION_LIMIT = 2000;

/** Adds what the predicates imply through supertraits. */
export function elaborate(cx: TypeContext, predicates: readonly Predicate[]): Predicate[] {
  const all: Predicate[] = [];
  const add = (predicate: Predicate): void => {
    if (all.length < ELABORATION_LIMIT && !all.some((known) => samePredicate(known, predicate))) all.push(predicate);
  };
  predicates.forEach(add);
  for (const predicate of all) {
    if (predicate.kind !== "trait") continue;
    for (const implied of supertraitPredicates(cx, predicate.trait)) add(substitutePredicate(implied, predicate.args));
  }
  return all;
}

const supertraitPredicates = memoize(
  (cx, trait: TraitDef): readonly Predicate[] => {
    const [self] = trait.generics.params;
    return lowerBounds({ cx, owner: trait }, paramType(self), writtenBounds(trait, self));
  },
  () => NONE,
);

/** What an associated type's declaration promises about it. */
export const associatedTypeBounds = memoize(
  (cx, def: TypeAliasDef): readonly Predicate[] => {
    const self = projectionType(def, identityArgs(def));
    return elaborate(cx, [
      ...implicitSized(cx, self, def.bounds),
      ...lowerBounds({ cx, owner: def }, self, def.bounds),
      ...ownPredicates(cx, declaringTrait(def)).filter((predicate) => subjectOf(predicate) === self),
    ]);
  },
  () => NONE,
);

export const opaqueBounds = memoize((cx, def: OpaqueDef): readonly Predicate[] => {
  const self = opaqueType(def, identityArgs(def.owner));
  const written = lowerBounds({ cx, owner: def.owner, allowsOpaque: true }, self, def.bounds);
  return elaborate(cx, [...implicitSized(cx, self, def.bounds), ...written]);
});

/** `self: Trait<…>` for the trait of a `dyn` type. */
export function principalTraitRef(ty: DynTy, self: Ty): TraitRef | undefined {
  const { trait, bindings } = ty.head;
  return trait && traitRef(trait, [self, ...ty.args.slice(0, ty.args.length - bindings.length)]);
}

/** What `self` must satisfy to be seen as the `dyn` type. */
export function dynPredicates(cx: TypeContext, ty: DynTy, self: Ty): Predicate[] {
  const principal = principalTraitRef(ty, self);
  if (!principal) return [];
  const values = ty.args.slice(principal.args.length - 1);
  const projections = ty.head.bindings.map((def, index) => {
    const { args } = upcastTraitRef(cx, principal, declaringTrait(def));
    return projectionPredicate(projectionType(def, args), values[index]);
  });
  return [principal, ...projections];
}

/** The predicates that a `dyn`, opaque or associated type carries with it. Not normalised. */
export function inherentBounds(cx: TypeContext, ty: Ty): readonly Predicate[] {
  switch (ty.kind) {
    case "dyn":
      return elaborate(cx, dynPredicates(cx, ty, ty));
    case "opaque":
      return opaqueBounds(cx, ty.head).map((bound) => substitutePredicate(bound, ty.args));
    case "projection": {
      const own = associatedTypeBounds(cx, ty.head).map((bound) => substitutePredicate(bound, ty.args));
      // `type A: Iterator<Item: Clone>` speaks of `A::Item` too.
      return [...own, ...inherentBounds(cx, ty.args[0]).filter((bound) => subjectOf(bound) === ty)];
    }
    default:
      return NONE;
  }
}
