/** Replaces associated types and constants by what they stand for. One that only a bound speaks of stays as it is. */
import type { AnonymousConstDef, TypeAliasDef } from "../resolve/defs.ts";
import { callableSignature } from "./builtin-impls.ts";
import type { TypeContext } from "./context.ts";
import { identityArgs } from "./generics.ts";
import { aliasedType } from "./items.ts";
import { memoize } from "./memo.ts";
import { hiddenType } from "./opaque.ts";
import { type ProjectionPredicate, projectionPredicate, traitRefOfProjection } from "./predicate.ts";
import { inherentBounds } from "./predicates-of.ts";
import { select, withinLimit } from "./select.ts";
import { demand, newSink, type Sink, type Solver } from "./solver.ts";
import {
  ERROR,
  flagsOf,
  HAS_ERROR,
  type ProjectionTy,
  projectionType,
  substitute,
  type Ty,
  valueType,
  variableType,
  withArgs,
} from "./ty.ts";
import { isUnknown, resolveType, resolveTypes } from "./unify.ts";

/** What cannot be worked out yet becomes a variable, with an obligation in `sink` that will bind it. */
export function normalize(solver: Solver, ty: Ty, sink: Sink): Ty {
  if (!(ty.flags & solver.aliasFlags)) return ty;
  const cache = ty.flags & solver.unsettledFlags ? undefined : solver.environment.cacheFor(ty.flags).normalForms;
  const known = cache?.get(ty);
  if (known) return known;
  const demandedBefore = sink.obligations.length;
  const normalized = normalizeUncached(solver, ty, sink);
  if (cache && sink.obligations.length === demandedBefore) {
    const resolved = resolveType(normalized);
    if (!(resolved.flags & (solver.unsettledFlags | HAS_ERROR))) cache.set(ty, resolved);
  }
  return normalized;
}

function normalizeUncached(solver: Solver, original: Ty, sink: Sink): Ty {
  const ty = withArgs(
    original,
    original.args.map((arg) => normalize(solver, arg, sink)),
  );
  if (ty.kind === "unevaluated") return evaluate(solver.cx, ty.head);
  if (ty.kind === "opaque" && solver.environment.revealsOpaque) {
    const revealed = withinLimit(solver, () => normalize(solver, hiddenType(solver.cx, ty), sink));
    if (revealed !== "fails") return revealed;
    solver.cx.diagnostics.error("E0720", "this `impl Trait` type contains itself", ty.head.span);
    return ERROR;
  }
  if (ty.kind !== "projection") return ty;
  const outcome = project(solver, ty, sink);
  if (typeof outcome !== "string") return outcome;
  const variable = variableType("general", sink.cause.span);
  demand(sink, projectionPredicate(ty, variable));
  return variable;
}

const evaluate = memoize(
  (cx: TypeContext, def: AnonymousConstDef): Ty => {
    const value = cx.later.evaluateInteger(cx, def, identityArgs(def));
    return value === undefined ? ERROR : valueType(value);
  },
  (cx, def) => {
    cx.diagnostics.error("E0391", "this constant depends on itself", def.span);
    return ERROR;
  },
);

/** The normal form of an associated type whose arguments are already normal. */
export function project(solver: Solver, unresolved: ProjectionTy, sink: Sink): Ty | "ambiguous" | "fails" {
  const args = resolveTypes(unresolved.args);
  if (flagsOf(args) & HAS_ERROR) return ERROR;
  if (isUnknown(args[0])) return "ambiguous";
  const alias = args === unresolved.args ? unresolved : projectionType(unresolved.head, args);
  return withinLimit(solver, () => {
    const value = assumedValue(solver, alias, sink) ?? implementedValue(solver, alias, sink);
    return typeof value === "string" || value === alias ? value : normalize(solver, value, sink);
  });
}

function assumedValue(solver: Solver, alias: ProjectionTy, sink: Sink): Ty | "ambiguous" | undefined {
  const { table } = solver;
  const confirm = ({ alias: { args } }: ProjectionPredicate, into: Sink): boolean =>
    table.unifyAll([args[0], ...args.slice(1).map((arg) => normalize(solver, arg, into))], alias.args);
  const bounds = inherentBounds(solver.cx, alias.args[0]).filter((bound) => bound.kind === "projection");
  for (const assumptions of [solver.environment.projections, bounds]) {
    const matches = assumptions.filter(
      (each) => each.alias.head === alias.head && table.probe(() => confirm(each, newSink(sink.cause, sink.parent))),
    );
    if (matches.length === 0) continue;
    if (matches.some((each) => each.alias !== matches[0].alias) && alias.id === 0) return "ambiguous";
    confirm(matches[0], sink);
    return matches[0].value;
  }
  return undefined;
}

function implementedValue(solver: Solver, alias: ProjectionTy, sink: Sink): Ty | "ambiguous" | "fails" {
  const { cx } = solver;
  const goal = traitRefOfProjection(alias);
  const source = select(solver, goal, sink);
  if (typeof source === "string") return source;
  if (source.kind === "builtin") return callableSignature(cx, goal.args[0])?.result ?? ERROR;
  if (source.kind !== "impl") return alias;
  const { name } = alias.head;
  const item = source.impl.items.find((each): each is TypeAliasDef => each.kind === "typeAlias" && each.name === name);
  return item ? substitute(aliasedType(cx, item), [...source.args, ...alias.args.slice(goal.args.length)]) : ERROR;
}
