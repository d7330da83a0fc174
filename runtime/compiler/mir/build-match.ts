/** Builds `match`, and binds the patterns of `let` and of parameters. */
import type { Span } from "../syntax/span.ts";
import { BOOL, referenceType } from "../types/ty.ts";
import type { TypedArm, TypedExpr, TypedExprOf, TypedPattern } from "../types/typed-tree.ts";
import { buildCondition } from "./build-control.ts";
import { buildPlace, buildTemporary } from "./build-place.ts";
import { buildInto } from "./build-value.ts";
import type { Builder, Exit, Scope } from "./builder.ts";
import { type Binding, type Candidate, candidateFor, forEachBinding } from "./match-candidates.ts";
import { buildTests } from "./match-tree.ts";
import type { Block, Rvalue } from "./mir.ts";
import type { MirLocal, Place } from "./place.ts";
import { isLangType } from "./type-properties.ts";

export function declareVariables(b: Builder, pattern: TypedPattern): MirLocal[] {
  const locals: MirLocal[] = [];
  forEachBinding(pattern, ({ local: variable, ty, byReference }) => {
    const declared = byReference ? referenceType(ty, byReference === "mutable") : ty;
    // A guard is built once for each alternative of its pattern, and its variables are the same each time.
    const local = b.variables.get(variable)?.local ?? b.newLocal("variable", declared, variable.span, variable);
    b.variables.set(variable, local.place);
    locals.push(local);
  });
  return locals;
}

export function scheduleVariables(b: Builder, variables: readonly MirLocal[], scope: Scope): void {
  for (const variable of variables) b.schedule(variable, scope);
}

function bind(b: Builder, { variable, source, byReference, span }: Binding, scrutineeSpan: Span): void {
  const place = b.variables.get(variable) as Place;
  const value: Rvalue = byReference
    ? { kind: "borrow", borrow: byReference, place: source }
    : { kind: "use", operand: b.consume(source, span) };
  b.startStorage(place.local);
  b.assign(place, value, byReference ? span : scrutineeSpan);
}

function bindPattern(b: Builder, pattern: TypedPattern, place: Place, span: Span, otherwise: Block): void {
  const candidate = candidateFor(b, 0, { pattern, place });
  if (candidate.tests.length === 0) {
    for (const binding of candidate.bindings) bind(b, binding, span);
    return;
  }
  const success = b.newBlock();
  const onMatch = ({ bindings }: Candidate): undefined => {
    for (const binding of bindings) bind(b, binding, span);
    b.goto(success, span);
  };
  buildTests({ b, span, onMatch }, [candidate], otherwise);
  b.block = success;
}

/** Initialises the pattern's variables, which are already declared. `span` is the scrutinee's. */
export function bindIrrefutable(b: Builder, pattern: TypedPattern, place: Place, span: Span): void {
  bindPattern(b, pattern, place, span, b.newBlock());
}

/** Starts a block that the checks take to be reachable and lowering skips. Returns the block where control goes on. */
function neverTaken(b: Builder, span: Span): Block {
  const targets = [b.newBlock(), b.newBlock()];
  b.terminate({ kind: "branch", condition: { kind: "integer", ty: BOOL, value: 1n }, targets, span });
  b.block = targets[1];
  return targets[0];
}

export function bindOrElse(b: Builder, pattern: TypedPattern, place: Place, span: Span, onFailure: Exit): void {
  const failure = b.newBlock();
  bindPattern(b, pattern, place, span, failure);
  const success = b.block;
  b.block = failure;
  b.jumpOut(onFailure, span);
  b.block = success;
}

/** An arm is built once, however many alternatives lead to it. Its scope is open from its guard to its end. */
interface ArmState {
  readonly arm: TypedArm;
  readonly variables: readonly MirLocal[];
  readonly block: Block;
  /** What the arm's scope holds after a guard with `let` has passed. */
  readonly guardCleanups: Scope["cleanups"];
  isReached: boolean;
}

/** What a variable stands for in a guard: a part of the scrutinee, or a reference to it. Nothing may be moved yet. */
function guardPlace(b: Builder, { variable, source, byReference, span }: Binding): Place {
  if (!byReference && b.isCopy(source.ty)) return source;
  const local = b.newLocal("temporary", referenceType(source.ty, byReference === "mutable"), span);
  b.assign(local.place, { kind: "borrow", borrow: byReference ?? "shared", place: source }, span);
  if (byReference) return local.place;
  local.guarded = variable;
  return local.place.deref();
}

/** Binds the variables only once the guard has passed, since a later arm may yet need the scrutinee. */
function buildGuard(b: Builder, state: ArmState, guard: TypedExpr, bindings: readonly Binding[]): Block {
  const failure = { block: b.newBlock(), depth: b.depth };
  const declared = bindings.map(({ variable }) => b.variables.get(variable) as Place);
  for (const binding of bindings) b.variables.set(binding.variable, guardPlace(b, binding));
  const outer = b.temporaryScope;
  b.temporaryScope = b.pushScope();
  buildCondition(b, guard, failure);
  state.guardCleanups.push(...b.temporaryScope.cleanups.splice(0));
  b.popScope(guard.span);
  b.temporaryScope = outer;
  for (const [index, { variable }] of bindings.entries()) b.variables.set(variable, declared[index]);
  return failure.block;
}

/** For an arm such as `Ok(value) => value`, the place that it hands on, which then needs no variable. */
function forwardedPlace({ guard, body }: TypedArm, { bindings }: Candidate): Place | undefined {
  if (guard || body.kind !== "local" || bindings.length !== 1) return undefined;
  const [{ variable, byReference, source }] = bindings;
  return variable === body.local && !byReference ? source : undefined;
}

function isErrorArm({ pattern }: TypedArm): boolean {
  return pattern.kind === "fields" && pattern.variant?.name === "Err" && isLangType(pattern.ty, "result");
}

export function buildMatch(b: Builder, destination: Place, expr: TypedExprOf<"match">): void {
  if (expr.origin !== "try") {
    buildArms(b, destination, expr, buildPlace(b, expr.scrutinee));
    return;
  }
  // `?` consumes its operand, so that need not take up the stack until the statement ends.
  const scope = b.pushScope();
  buildArms(b, destination, expr, buildTemporary(b, expr.scrutinee, scope));
  b.popScope(expr.span);
}

function buildArms(b: Builder, destination: Place, expr: TypedExprOf<"match">, place: Place): void {
  const { span } = expr.scrutinee;
  const end = b.newBlock();
  const states = expr.arms.map(
    (arm): ArmState => ({
      arm,
      variables: declareVariables(b, arm.pattern),
      block: b.newBlock(),
      guardCleanups: [],
      isReached: false,
    }),
  );
  const onMatch = (candidate: Candidate): Block | undefined => {
    const state = states[candidate.arm];
    const { arm } = state;
    state.isReached = true;
    if (expr.origin === "try" && isErrorArm(arm)) b.block.isCold = true;
    const forwarded = expr.origin === "try" ? forwardedPlace(arm, candidate) : undefined;
    if (forwarded) {
      b.assign(destination, { kind: "use", operand: b.consume(forwarded, expr.span) }, expr.span);
      b.goto(end, expr.span);
      return undefined;
    }
    const guardFailed = arm.guard && buildGuard(b, state, arm.guard, candidate.bindings);
    for (const binding of candidate.bindings) bind(b, binding, span);
    b.goto(state.block, arm.pattern.span);
    return guardFailed;
  };
  const candidates = expr.arms.map(({ pattern }, index) => candidateFor(b, index, { pattern, place }));
  const [start, tests] = [b.block, b.newBlock()];
  b.block = tests;
  buildTests({ b, span, onMatch }, candidates, b.newBlock());
  b.block = start;
  for (const candidate of candidates.filter(({ arm }) => !states[arm].isReached)) {
    const rest = neverTaken(b, span);
    buildTests({ b, span, onMatch }, [candidate], b.newBlock());
    b.block = rest;
  }
  b.goto(tests, span);
  for (const { arm, variables, block, guardCleanups } of states) {
    b.block = block;
    const scope = b.pushScope();
    scheduleVariables(b, variables, scope);
    scope.cleanups.push(...guardCleanups);
    b.withTemporaries(arm.body.span, () => buildInto(b, destination, arm.body));
    b.popScope(arm.body.span);
    b.goto(end, expr.span);
  }
  b.block = end;
}
