/** What later passes ask about types once bodies are checked. */
import type { ConstDef, Def, FunctionDef, TraitDef } from "../resolve/defs.ts";
import type { TypeContext } from "./context.ts";
import { displayPredicate, displayType } from "./display.ts";
import { dispatchableMethods } from "./dyn-compatibility.ts";
import { MONOMORPHIC_ENVIRONMENT } from "./environment.ts";
import { declaringTrait } from "./generics.ts";
import { dynInfo, unboundAssociatedTypes, upcastTraitRef } from "./lower-bounds.ts";
import { type TraitRef, traitRef } from "./predicate.ts";
import { elaborate, principalTraitRef } from "./predicates-of.ts";
import { select } from "./select.ts";
import { newSink, Solver } from "./solver.ts";
import { type AdtTy, type DynTy, dynType, HAS_ALIAS, HAS_OPAQUE, projectionType, substitute, type Ty } from "./ty.ts";

/** Substitutes concrete arguments, normalises, and reveals what is behind `impl Trait`. */
export function monomorphize(cx: TypeContext, ty: Ty, args: readonly Ty[]): Ty {
  const substituted = substitute(ty, args);
  if (!(substituted.flags & (HAS_ALIAS | HAS_OPAQUE))) return substituted;
  const normalized =
    MONOMORPHIC_ENVIRONMENT.normalForms.get(substituted) ??
    Solver.monomorphic(cx).normalizeFully(substituted, cx.crates[0].root.span);
  if (!normalized) throw new Error(`cannot normalise \`${displayType(substituted)}\``);
  return normalized;
}

export function normalizeIn(cx: TypeContext, owner: Def, ty: Ty): Ty {
  if (!(ty.flags & HAS_ALIAS)) return ty;
  return Solver.inside(cx, owner).normalizeFully(ty, owner.span) ?? ty;
}

/** `owner` is the generic item that the types come from, or undefined for concrete ones. */
export function implementsTrait(
  cx: TypeContext,
  owner: Def | undefined,
  trait: TraitDef,
  args: readonly Ty[],
): boolean {
  const solver = owner ? Solver.inside(cx, owner) : Solver.monomorphic(cx);
  return solver.evaluate(traitRef(trait, args), trait.span) === "holds";
}

export function isCopy(cx: TypeContext, owner: Def | undefined, ty: Ty): boolean {
  switch (ty.kind) {
    case "integer":
    case "float":
    case "bool":
    case "char":
    case "never":
    case "pointer":
    case "function":
    case "functionPointer":
      return true;
    case "reference":
      return !ty.head;
    default:
      return implementsTrait(cx, owner, cx.langTrait("copy"), [ty]);
  }
}

export function isSized(cx: TypeContext, owner: Def | undefined, ty: Ty): boolean {
  return implementsTrait(cx, owner, cx.langTrait("sized"), [ty]);
}

export interface Instance<Item extends FunctionDef | ConstDef = FunctionDef> {
  readonly def: Item;
  readonly args: readonly Ty[];
}

export type ResolvedItem<Item extends FunctionDef | ConstDef> =
  | ({ readonly kind: "item" } & Instance<Item>)
  /** `Clone` of a tuple, closure or function, or an `Fn` trait's method on one of the last two. */
  | { readonly kind: "builtin" }
  | { readonly kind: "virtual" };

/** Maps a trait's item, with concrete arguments, to the impl's item or to the trait's default. */
export function resolveItem<Item extends FunctionDef | ConstDef>(
  cx: TypeContext,
  def: Item,
  args: readonly Ty[],
): ResolvedItem<Item> {
  const trait = def.container;
  if (trait?.kind !== "trait") return { kind: "item", def, args };
  const goal = traitRef(trait, args.slice(0, trait.generics.params.length));
  const source = select(Solver.monomorphic(cx), goal, newSink({ span: def.span }));
  if (typeof source === "string") throw new Error(`no impl proves \`${displayPredicate(goal)}\``);
  if (source.kind === "object" && dispatchableMethods(cx, trait).some((method) => method === def)) {
    return { kind: "virtual" };
  }
  if (source.kind !== "impl") return def.hasBody ? { kind: "item", def, args } : { kind: "builtin" };
  const own = source.impl.items.find((item): item is Item => item.kind === def.kind && item.name === def.name);
  if (!own) return { kind: "item", def, args };
  return { kind: "item", def: own, args: [...source.args, ...args.slice(goal.args.length)] };
}

export function dropMethod(cx: TypeContext, ty: AdtTy): Instance | undefined {
  const drop = cx.langTrait("drop");
  const source = select(Solver.monomorphic(cx), traitRef(drop, [ty]), newSink({ span: ty.head.span }));
  if (typeof source === "string" || source.kind !== "impl") return undefined;
  const def = source.impl.items.find((item) => item.kind === "function");
  return def && { def, args: source.args };
}

/** The traits of a `dyn` type as implemented by `self`: supertraits first, the principal last. */
function objectTraits(cx: TypeContext, dyn: DynTy, self: Ty): TraitRef[] {
  const principal = principalTraitRef(dyn, self);
  return elaborate(cx, principal ? [principal] : [])
    .filter((predicate): predicate is TraitRef => predicate.kind === "trait" && !predicate.trait.isAuto)
    .map(({ trait, args }) =>
      traitRef(
        trait,
        args.map((arg) => monomorphize(cx, arg, [])),
      ),
    )
    .reverse();
}

/** The methods in a vtable, in order, as the traits' items for `self`. */
export function vtableMethods(cx: TypeContext, dyn: DynTy, self: Ty): Instance[] {
  return objectTraits(cx, dyn, self).flatMap(({ trait, args }) =>
    dispatchableMethods(cx, trait).map((def) => ({ def, args })),
  );
}

/** The types that a concrete `dyn` type can be upcast to, in a stable order. */
export function supertraitObjects(cx: TypeContext, dyn: DynTy): DynTy[] {
  return objectTraits(cx, dyn, dyn)
    .slice(0, -1)
    .map((supertrait) => {
      const bindings = unboundAssociatedTypes(cx, supertrait).sort((a, b) => a.id - b.id);
      const values = bindings.map((def) =>
        monomorphize(cx, projectionType(def, upcastTraitRef(cx, supertrait, declaringTrait(def)).args), []),
      );
      return dynType(dynInfo(supertrait.trait, bindings), [...supertrait.args.slice(1), ...values]);
    });
}
