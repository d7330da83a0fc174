/** The impls that no library can write: `Sized`, `Copy` and `Clone` for anonymous types, and the `Fn` traits. */
import type { TypeContext } from "./context.ts";
import { declaredFieldType, type Signature, signatureOf } from "./items.ts";
import { normalize } from "./normalize.ts";
import { type TraitRef, traitRef } from "./predicate.ts";
import type { Sink, Solver } from "./solver.ts";
import { type AdtTy, type ClosureTy, substitute, substituteAll, type Ty, tupleType } from "./ty.ts";
import type { ClosureKind } from "./typed-tree.ts";

/** Whether the goal holds, given what is demanded in `sink`; undefined if it is up to the libraries. */
export function confirmBuiltin(solver: Solver, goal: TraitRef, sink: Sink): boolean | undefined {
  switch (goal.trait.attributes.lang) {
    case "sized":
      return demandOfEach(solver, goal, sizedConditions(solver.cx, goal.args[0]), sink) ?? false;
    case "copy":
    case "clone":
      return demandOfEach(solver, goal, copyConditions(solver, goal.args[0]), sink);
    case "fn":
      return confirmCall(solver, goal, "fn", sink);
    case "fn_mut":
      return confirmCall(solver, goal, "fnMut", sink);
    case "fn_once":
      return confirmCall(solver, goal, "fnOnce", sink);
    default:
      return undefined;
  }
}

function demandOfEach(solver: Solver, goal: TraitRef, types: readonly Ty[] | undefined, sink: Sink): true | undefined {
  if (!types) return undefined;
  for (const ty of types) solver.demandNormalized(sink, traitRef(goal.trait, [ty]));
  return true;
}

/** The type of a struct's last field, the only one that may be unsized. Not normalised. */
export function structTail(cx: TypeContext, ty: AdtTy): Ty | undefined {
  const last = ty.head.adtKind === "struct" ? ty.head.variants[0].fields.at(-1) : undefined;
  return last && substitute(declaredFieldType(cx, last), ty.args);
}

/** Deeper than this, a struct can only be one that contains itself, which is reported where it is defined. */
const TAIL_LIMIT = 64;

/** The innermost last field of nested structs and tuples. */
export function innermostTail(cx: TypeContext, ty: Ty): Ty {
  let current = ty;
  for (let depth = 0; depth < TAIL_LIMIT; depth++) {
    const tail = current.kind === "adt" ? structTail(cx, current) : current.kind === "tuple" && current.args.at(-1);
    if (!tail) break;
    current = tail;
  }
  return current;
}

export function isUnsizedKind(ty: Ty): boolean {
  return ty.kind === "str" || ty.kind === "slice" || ty.kind === "dyn";
}

function sizedConditions(cx: TypeContext, self: Ty): readonly Ty[] | undefined {
  const tail = innermostTail(cx, self);
  const isOpen = tail.kind === "param" || tail.kind === "projection" || tail.kind === "opaque";
  if (tail !== self && (isOpen || tail.kind === "variable")) return [tail];
  return isOpen || isUnsizedKind(tail) ? undefined : [];
}

function copyConditions(solver: Solver, self: Ty): readonly Ty[] | undefined {
  switch (self.kind) {
    case "tuple":
      return self.args;
    case "function":
    case "functionPointer":
      return [];
    case "variable":
      return [];
    case "closure":
      // Captures are known only after inference, so MIR has the last word on a closure's own body.
      if (self.head.owner === solver.inferredBody) return [];
      return substituteAll(solver.cx.later.captureTypes(solver.cx, self.head), self.args);
    default:
      return undefined;
  }
}

/** The signature of a type that can be called without a trait. Not normalised. */
export function callableSignature(cx: TypeContext, ty: Ty): Signature | undefined {
  const instantiate = (parameters: readonly Ty[], result: Ty): Signature => ({
    parameters: substituteAll(parameters, ty.args),
    result: substitute(result, ty.args),
  });
  switch (ty.kind) {
    case "function": {
      const { parameters, result } = signatureOf(cx, ty.head);
      return instantiate(parameters, result);
    }
    case "closure":
      return instantiate(ty.head.parameterTypes, ty.head.returnType);
    case "functionPointer":
      return { parameters: ty.args.slice(0, -1), result: ty.args[ty.args.length - 1] };
    default:
      return undefined;
  }
}

export function isUnsafeToCall(ty: Ty): boolean {
  if (ty.kind === "functionPointer") return ty.head;
  return ty.kind === "function" && ty.head.kind === "function" && ty.head.isUnsafe;
}

function confirmCall(solver: Solver, goal: TraitRef, kind: ClosureKind, sink: Sink): boolean | undefined {
  const [self, args] = goal.args;
  const signature = callableSignature(solver.cx, self);
  if (!signature) return undefined;
  if (isUnsafeToCall(self)) return false;
  if (!solver.table.unify(normalize(solver, tupleType(signature.parameters), sink), args)) return false;
  if (self.kind === "closure" && self.head.owner === solver.inferredBody) requireKind(self, kind);
  return true;
}

const KINDS_BY_DEMAND: readonly (ClosureKind | undefined)[] = [undefined, "fnOnce", "fnMut", "fn"];

function requireKind({ head: closure }: ClosureTy, kind: ClosureKind): void {
  if (KINDS_BY_DEMAND.indexOf(kind) > KINDS_BY_DEMAND.indexOf(closure.requiredKind)) closure.requiredKind = kind;
}
