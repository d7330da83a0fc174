/** Picks the one reason why a trait predicate can hold, and demands whatever that reason depends on. */
import type { ImplDef } from "../resolve/defs.ts";
import { confirmBuiltin } from "./builtin-impls.ts";
import { selectionKey } from "./environment.ts";
import { indexOf } from "./impl-index.ts";
import { implTraitRef } from "./items.ts";
import { getOrCreate } from "./memo.ts";
import { normalize } from "./normalize.ts";
import { substitutePredicate, type TraitRef, traitRef } from "./predicate.ts";
import { inherentBounds, ownPredicates } from "./predicates-of.ts";
import { newSink, RECURSION_LIMIT, type Sink, type Solver } from "./solver.ts";
import { flagsOf, HAS_ERROR, HAS_VARIABLE, isLasting, substitute, type Ty } from "./ty.ts";
import { isIdentical, isUnknown, mayMatchAll, resolveTypes } from "./unify.ts";

export type Source =
  | { readonly kind: "impl"; readonly impl: ImplDef; readonly args: readonly Ty[] }
  /** A where clause, or a bound of an opaque or associated type. */
  | { readonly kind: "assumed" }
  /** The trait of a `dyn` type, or one of its supertraits. */
  | { readonly kind: "object" }
  | { readonly kind: "builtin" };

export type Selection = Source | "ambiguous" | "fails";

const ASSUMED: Source = { kind: "assumed" };
const OBJECT: Source = { kind: "object" };
const BUILTIN: Source = { kind: "builtin" };

export function select(solver: Solver, predicate: TraitRef, sink: Sink): Selection {
  const args = resolveTypes(predicate.args);
  const flags = flagsOf(args);
  if (flags & HAS_ERROR || predicate.trait.isAuto) return BUILTIN;
  if (isUnknown(args[0])) return "ambiguous";
  const goal = args === predicate.args ? predicate : traitRef(predicate.trait, args);
  return flags & solver.unsettledFlags ? selectUnsettled(solver, goal, sink) : selectSettled(solver, goal, flags, sink);
}

/** Each adaptor of an iterator chain asks several times about the one before, so without memory this is exponential. */
function selectUnsettled(solver: Solver, goal: TraitRef, sink: Sink): Selection {
  const chosen = getOrCreate(solver.chosenImpls, goal.trait, () => []);
  const earlier = chosen.findLast(({ args }) => args.every((arg, index) => isIdentical(arg, goal.args[index])));
  if (earlier) return earlier.source;
  const source = selectUncached(solver, goal, sink);
  if (typeof source !== "string" && source.kind === "impl" && source.args.length > 0) {
    chosen.push({ args: goal.args, source });
    solver.table.onRollBack(() => chosen.pop());
  }
  return source;
}

/** A goal without variables is proved to the end at once, so that its answer can be kept. */
function selectSettled(solver: Solver, goal: TraitRef, flags: number, sink: Sink): Selection {
  const key = selectionKey(goal);
  const cache = solver.environment.cacheFor(flags).selectionsOf(goal.trait, key);
  const known = cache.get(key);
  if (known) return known;

  // A proof may not rest on itself.
  cache.set(key, "fails");
  const nested = newSink(sink.cause, sink.parent);
  let selection = selectUncached(solver, goal, nested);
  if (typeof selection !== "string") {
    const verdict = withinLimit(solver, () => solver.verdict(nested.obligations));
    if (verdict !== "holds") selection = verdict;
    else if (selection.kind === "impl") selection = { ...selection, args: resolveTypes(selection.args) };
  }
  if (solver.hasOverflowed) cache.delete(key);
  else cache.set(key, selection);
  return selection;
}

export function withinLimit<T>(solver: Solver, prove: () => T): T | "fails" {
  if (solver.nesting > RECURSION_LIMIT) solver.hasOverflowed = true;
  if (solver.hasOverflowed) return "fails";
  solver.nesting++;
  const result = prove();
  solver.nesting--;
  return result;
}

/** One step of selection. The obligations that the source depends on are left in `sink`. */
export function selectUncached(solver: Solver, goal: TraitRef, sink: Sink): Selection {
  const [self] = goal.args;
  const assumed = selectAssumption(solver, goal, solver.environment.traits, sink);
  if (assumed !== "fails") return assumed;
  if (self.kind === "dyn" || self.kind === "opaque" || self.kind === "projection") {
    const bounds = inherentBounds(solver.cx, self).filter((bound) => bound.kind === "trait");
    const bound = selectAssumption(solver, goal, bounds, sink);
    if (bound !== "fails") return bound === ASSUMED && self.kind === "dyn" ? OBJECT : bound;
  }
  const builtin = confirmBuiltin(solver, goal, sink);
  if (builtin !== undefined) return builtin ? BUILTIN : "fails";
  return selectImpl(solver, goal, sink);
}

function selectAssumption(solver: Solver, goal: TraitRef, assumptions: readonly TraitRef[], sink: Sink): Selection {
  const { table } = solver;
  const areNormalized = assumptions === solver.environment.traits;
  const confirm = ({ args }: TraitRef, into: Sink): boolean => {
    const normalized = areNormalized ? args : [args[0], ...args.slice(1).map((arg) => normalize(solver, arg, into))];
    return table.unifyAll(normalized, goal.args);
  };
  let match: TraitRef | undefined;
  for (const assumption of assumptions) {
    if (assumption.trait !== goal.trait) continue;
    if (!table.probe(() => confirm(assumption, newSink(sink.cause, sink.parent)))) continue;
    const differs = match?.args.some((arg, index) => arg !== assumption.args[index]);
    if (differs && flagsOf(goal.args) & HAS_VARIABLE) return "ambiguous";
    match = assumption;
  }
  return match && confirm(match, sink) ? ASSUMED : "fails";
}

function candidateImpls(solver: Solver, { trait, args }: TraitRef): ImplDef[] {
  const { cx } = solver;
  // By the orphan rule a user's crate has nothing to say here, and must not get into caches that outlive it.
  const isLibraryGoal = trait.crate.isLibrary && args.every((arg) => !(arg.flags & HAS_VARIABLE) && isLasting(arg));
  const impls: ImplDef[] = [];
  for (const crate of solver.crates) {
    if (crate.isLibrary || !isLibraryGoal) indexOf(cx, crate).collectImpls(cx, trait, args[0], impls);
  }
  return impls.filter((impl) => {
    const header = implTraitRef(cx, impl);
    return header && mayMatchAll(header.args, args);
  });
}

function selectImpl(solver: Solver, goal: TraitRef, sink: Sink): Selection {
  const candidates = candidateImpls(solver, goal);
  if (candidates.length <= 1) return (candidates[0] && confirmImpl(solver, candidates[0], goal, sink)) ?? "fails";

  let viable: ImplDef | undefined;
  for (const impl of candidates) {
    const verdict = solver.table.probe(() => {
      const nested = newSink(sink.cause, sink.parent);
      if (!confirmImpl(solver, impl, goal, nested)) return "fails";
      return withinLimit(solver, () => solver.verdict(nested.obligations));
    });
    if (verdict === "fails") continue;
    if (viable) return "ambiguous";
    viable = impl;
    // Impls do not overlap, so without variables the first that holds is the only one.
    if (verdict === "holds" && !(flagsOf(goal.args) & HAS_VARIABLE)) break;
  }
  return (viable && confirmImpl(solver, viable, goal, sink)) ?? "fails";
}

function confirmImpl(solver: Solver, impl: ImplDef, goal: TraitRef, sink: Sink): Source | undefined {
  const header = implTraitRef(solver.cx, impl);
  const args = header && instantiateImpl(solver, impl, header.args, goal.args, sink);
  return args && { kind: "impl", impl, args };
}

/** Finds the impl's arguments that turn `templates` into `actuals`, and demands the impl's predicates for them. */
export function instantiateImpl(
  solver: Solver,
  impl: ImplDef,
  templates: readonly Ty[],
  actuals: readonly Ty[],
  sink: Sink,
): Ty[] | undefined {
  const { table } = solver;
  const { mark } = table;
  const aliases: [Ty, Ty][] = [];
  const count = impl.generics.params.length;
  const args = table.matchTemplates(templates, actuals, count, sink.cause.span, (...pair) => aliases.push(pair));
  if (!args) return undefined;
  if (!aliases.every(([alias, actual]) => table.unify(normalize(solver, substitute(alias, args), sink), actual))) {
    table.rollBack(mark);
    return undefined;
  }
  for (const predicate of ownPredicates(solver.cx, impl)) {
    solver.demandNormalized(sink, substitutePredicate(predicate, args));
  }
  return args;
}
