/** Finds the method that `value.name()` means, and the item that `Type::name` means. */
import { type Container, isVisibleFrom, type TraitDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { indexOf, type ValueItem } from "../impl-index.ts";
import { implSelfType, signatureOf } from "../items.ts";
import { normalize } from "../normalize.ts";
import { traitRef } from "../predicate.ts";
import { inherentBounds } from "../predicates-of.ts";
import { instantiateImpl } from "../select.ts";
import { demand, newSink, type Sink } from "../solver.ts";
import { pointerType, referenceType, sliceType, substitute, type Ty, variableType } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { isUnknown, mayMatch, shallow } from "../unify.ts";
import { autoderef, isBox } from "./autoderef.ts";
import { autoref, coerced, deref } from "./build.ts";
import type { Checker } from "./checker.ts";

interface Candidate {
  readonly item: ValueItem;
  /** The type that it was found on. A trait in scope has none: any type may do. */
  readonly self: Ty | undefined;
}

export interface Found {
  readonly item: ValueItem;
  /** The arguments of the item's trait or impl. */
  readonly containerArgs: readonly Ty[];
}

export type Lookup<Result> =
  | ({ readonly kind: "found" } & Result)
  | { readonly kind: "ambiguous"; readonly items: readonly ValueItem[] }
  | { readonly kind: "missing" };

/** Which items a search may pick. The looser settings serve to explain a failure. */
export interface Reach {
  readonly privateItems?: boolean;
  readonly allTraits?: boolean;
}

/** Inherent items come first; so do those of a parameter's bounds and of a `dyn` type's traits. */
function candidateTiers(c: Checker, types: readonly Ty[], name: string, reach: Reach): Candidate[][] {
  const { cx, solver } = c;
  const indexes = solver.crates.map((crate) => indexOf(cx, crate));
  const traitItems = indexes.flatMap((index) => index.traitItemsNamed(name));
  const inherent: Candidate[] = [];
  for (const self of types) {
    for (const index of indexes) {
      for (const item of index.inherentItemsOf(c.cx, self)?.get(name) ?? []) {
        if (reach.privateItems || isVisibleFrom(item.visibility, c.module)) inherent.push({ item, self });
      }
    }
    if (self.kind !== "param" && self.kind !== "dyn") continue;
    const bounds = self.kind === "dyn" ? inherentBounds(cx, self) : solver.environment.traits;
    for (const item of traitItems) {
      const isBound = bounds.some(
        (each) => each.kind === "trait" && each.trait === item.container && each.args[0] === self,
      );
      if (isBound) inherent.push({ item, self });
    }
  }
  const inScope = traitItems.filter((item) => reach.allTraits || isTraitInScope(c, item.container as TraitDef));
  return [inherent, inScope.map((item) => ({ item, self: undefined }))];
}

function isTraitInScope(c: Checker, trait: TraitDef): boolean {
  if (c.module.traitsInScope.has(trait)) return true;
  // A trait's methods can be called inside its impls without importing it.
  const container = "container" in c.owner ? c.owner.container : undefined;
  return container?.kind === "impl" && container.trait?.kind === "resolved" && container.trait.target === trait;
}

/** The container's arguments if the candidate suits `self`, or takes `receiver` as its first parameter. */
function instantiate(c: Checker, { item, self }: Candidate, receiver: Ty | undefined, sink: Sink): Ty[] | undefined {
  const container = item.container as Container;
  let args: Ty[] | undefined;
  if (container.kind === "impl") {
    args = instantiateImpl(c.solver, container, [implSelfType(c.cx, container)], [self as Ty], sink);
    if (!args) return undefined;
  } else {
    args = container.generics.params.map(
      (param) => (param.index === 0 && self) || variableType("general", sink.cause.span),
    );
    demand(sink, traitRef(container, args));
  }
  if (!receiver || item.kind !== "function") return args;
  const declared = normalize(c.solver, substitute(signatureOf(c.cx, item).parameters[0], args), sink);
  return c.table.unify(declared, receiver) ? args : undefined;
}

function pick(c: Checker, tiers: readonly Candidate[][], receiver: Ty | undefined, span: Span): Lookup<Found> {
  for (const tier of tiers) {
    const viable = tier.filter((candidate) => {
      const { item } = candidate;
      if (receiver && item.kind === "function" && !mayMatch(signatureOf(c.cx, item).parameters[0], receiver))
        return false;
      return c.table.probe(() => {
        const sink = newSink({ span });
        return (
          instantiate(c, candidate, receiver, sink) !== undefined && c.solver.verdict(sink.obligations) !== "fails"
        );
      });
    });
    if (viable.length === 0) continue;
    const items = [...new Set(viable.map(({ item }) => item))];
    if (items.length > 1) return { kind: "ambiguous", items };
    const containerArgs = instantiate(c, viable[0], receiver, c.sink({ span, requiredBy: items[0] })) as Ty[];
    return { kind: "found", item: items[0], containerArgs };
  }
  return { kind: "missing" };
}

export function lookUpAssociated(c: Checker, self: Ty, name: string, span: Span, reach: Reach = {}): Lookup<Found> {
  const tiers = candidateTiers(c, [self], name, reach).map((tier) => tier.map(({ item }) => ({ item, self })));
  return pick(c, tiers, undefined, span);
}

export type ReceiverStep = readonly [place: TypedExpr, ty: Ty];

/** The types that a receiver dereferences to. It stops short, with an error, at one that is not known. */
export function receiverSteps(c: Checker, receiver: TypedExpr): ReceiverStep[] {
  const steps: ReceiverStep[] = [];
  for (const [place, ty] of autoderef(c, receiver))
    steps.push([place, isUnknown(ty) ? c.known(ty, receiver.span) : ty]);
  return steps;
}

/** Before their by-value `IntoIterator` impls existed, arrays and boxed slices iterated by reference. */
function skipsByValue(c: Checker, name: string, ty: Ty, span: Span): boolean {
  if (name !== "into_iter" || span.file.isLibrary) return false;
  const { edition } = c.owner.crate;
  return (
    (ty.kind === "array" && edition < 2021) || (isBox(ty) && shallow(ty.args[0]).kind === "slice" && edition < 2024)
  );
}

/** The ways to pass a step's value as `self`, in order of preference. */
function* receiverForms(c: Checker, steps: readonly ReceiverStep[], name: string, span: Span): Generator<TypedExpr> {
  for (const [place, ty] of steps) {
    const needsReborrow = ty.kind === "reference" && ty.head;
    if (!skipsByValue(c, name, ty, span)) yield needsReborrow ? autoref(deref(place, ty.args[0]), true) : place;
    yield autoref(place, false);
    yield autoref(place, true);
    if (ty.kind === "pointer" && ty.head) yield coerced("identity", place, pointerType(ty.args[0], false));
  }
  const [place, ty] = steps[steps.length - 1];
  if (ty.kind !== "array") return;
  for (const isMutable of [false, true]) {
    yield coerced("unsize", autoref(place, isMutable), referenceType(sliceType(ty.args[0]), isMutable));
  }
}

/** The types whose inherent methods a receiver has. */
export function stepTypes(steps: readonly ReceiverStep[]): Ty[] {
  const types = steps.map(([, ty]) => ty);
  const last = types[types.length - 1];
  return last.kind === "array" ? [...types, sliceType(last.args[0])] : types;
}

export function lookUpMethod(
  c: Checker,
  steps: readonly ReceiverStep[],
  name: string,
  span: Span,
  reach: Reach = {},
): Lookup<Found & { readonly receiver: TypedExpr }> {
  const tiers = candidateTiers(c, stepTypes(steps), name, reach).map((tier) =>
    tier.filter(({ item }) => item.kind === "function" && item.hasSelf),
  );
  for (const receiver of receiverForms(c, steps, name, span)) {
    const result = pick(c, tiers, receiver.ty, span);
    if (result.kind === "found") return { ...result, receiver };
    if (result.kind === "ambiguous") return result;
  }
  return { kind: "missing" };
}
