import type { TraitDef } from "../resolve/defs.ts";
import { declaringTrait } from "./generics.ts";
import { type ProjectionTy, projectionType, substitute, type Ty } from "./ty.ts";

/** `args[0]: Trait<args[1..]>`. */
export interface TraitRef {
  readonly kind: "trait";
  readonly trait: TraitDef;
  readonly args: readonly Ty[];
}

/** An associated type is `value`. */
export interface ProjectionPredicate {
  readonly kind: "projection";
  readonly alias: ProjectionTy;
  readonly value: Ty;
}

export type Predicate = TraitRef | ProjectionPredicate;

export function traitRef(trait: TraitDef, args: readonly Ty[]): TraitRef {
  return { kind: "trait", trait, args };
}

export function projectionPredicate(alias: ProjectionTy, value: Ty): ProjectionPredicate {
  return { kind: "projection", alias, value };
}

/** The `T: Trait` that `<T as Trait>::Name` presupposes. */
export function traitRefOfProjection(alias: ProjectionTy): TraitRef {
  const trait = declaringTrait(alias.head);
  const count = trait.generics.params.length;
  return traitRef(trait, count === alias.args.length ? alias.args : alias.args.slice(0, count));
}

export function subjectOf(predicate: Predicate): Ty {
  return predicate.kind === "trait" ? predicate.args[0] : predicate.alias.args[0];
}

export function typesOf(predicate: Predicate): readonly Ty[] {
  return predicate.kind === "trait" ? predicate.args : [...predicate.alias.args, predicate.value];
}

/** Maps the types in a predicate, leaving the projection that it is about in place. */
export function mapPredicate(predicate: Predicate, map: (ty: Ty) => Ty): Predicate {
  if (predicate.kind === "trait") return traitRef(predicate.trait, predicate.args.map(map));
  const { alias, value } = predicate;
  return projectionPredicate(projectionType(alias.head, alias.args.map(map)), map(value));
}

export function substitutePredicate(predicate: Predicate, args: readonly Ty[]): Predicate {
  return mapPredicate(predicate, (ty) => substitute(ty, args));
}
