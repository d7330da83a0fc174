/** Branches, loops and jumps. `while` and `for` are spelled out here in terms of `loop` and `match`. */
import type { Block, JumpTarget } from "../../resolve/body.ts";
import type { TypeAliasDef } from "../../resolve/defs.ts";
import { displayType } from "../display.ts";
import { findAssociatedType } from "../generics.ts";
import { traitRef } from "../predicate.ts";
import { adtType, BOOL, NEVER, projectionType, type Ty, UNIT } from "../ty.ts";
import type { TypedArm, TypedExpr, TypedExprOf } from "../typed-tree.ts";
import {
  autoref,
  call,
  coerced,
  functionItem,
  hiddenVariable,
  methodOf,
  unit,
  variantOf,
  variantPattern,
} from "./build.ts";
import type { Breakable, Checker } from "./checker.ts";
import { coerce, coercionTarget, tryCoerce } from "./coerce.ts";
import { checkCoerced, checkExpr, type ExprOf } from "./expr.ts";
import { Merger } from "./merger.ts";
import { checkPattern } from "./patterns.ts";

export function checkIf(c: Checker, expr: ExprOf<"if">, expected: Ty | undefined): TypedExpr {
  const { span } = expr;
  const condition = checkCoerced(c, expr.condition, BOOL);
  const { diverges } = c;
  const merger = new Merger(c, expected, "`if` and `else`");
  c.diverges = false;
  const consequent = checkExpr(c, expr.consequent, merger.expected);
  const typed: TypedExprOf<"if"> = { kind: "if", ty: UNIT, span, condition, consequent, alternative: undefined };
  const consequentDiverges = c.diverges;
  c.diverges = diverges;

  if (!expr.alternative) {
    const target = coercionTarget(c, expected);
    if (target === UNIT) return { ...typed, consequent: coerce(c, consequent, UNIT) };
    const valueless = tryCoerce(c, consequent, UNIT);
    if (valueless && !(target && c.isNever(consequent.ty))) return { ...typed, consequent: valueless };
    const label = `without an \`else\` this is \`()\`, not \`${displayType(target ?? consequent.ty)}\``;
    return c.errorAbout(target ?? consequent.ty, "E0317", "`if` may be missing an `else` clause", span, { label });
  }
  merger.add(consequent, (value) => {
    typed.consequent = value;
  });
  c.diverges = false;
  merger.add(checkExpr(c, expr.alternative, merger.expected), (value) => {
    typed.alternative = value;
  });
  c.diverges = diverges || (consequentDiverges && c.diverges);
  typed.ty = merger.finish();
  return typed;
}

export function checkMatch(c: Checker, expr: ExprOf<"match">, expected: Ty | undefined): TypedExpr {
  const scrutinee = checkExpr(c, expr.scrutinee, undefined);
  const { diverges } = c;
  // Every pattern goes first, since any of them may tell the scrutinee's type.
  const patterns = expr.arms.map((arm) => checkPattern(c, arm.pattern, scrutinee.ty));
  const merger = new Merger(c, expected, "a `match`'s arms");
  let allDiverge = true;
  const arms = expr.arms.map((arm, index) => {
    const guard = arm.guard && checkCoerced(c, arm.guard, BOOL);
    c.diverges = false;
    const typed: TypedArm = { pattern: patterns[index], guard, body: checkExpr(c, arm.body, merger.expected) };
    allDiverge &&= c.diverges;
    merger.add(typed.body, (value) => {
      typed.body = value;
    });
    return typed;
  });
  c.diverges = diverges || allDiverge;
  return { kind: "match", ty: merger.finish(), span: expr.span, scrutinee, arms, origin: "match" };
}

function checkLoopBody(c: Checker, target: JumpTarget, body: Block, values: Merger | undefined): TypedExpr {
  const breakable: Breakable = { values, isLeft: false };
  c.breakables.set(target, breakable);
  const { diverges } = c;
  const checked = checkCoerced(c, body, UNIT);
  c.diverges = diverges;
  return checked;
}

export function checkLoop(c: Checker, { target, body, span }: ExprOf<"loop">, expected: Ty | undefined): TypedExpr {
  const values = new Merger(c, expected, "a loop's values");
  const checked = checkLoopBody(c, target, body, values);
  return { kind: "loop", ty: values.finish(), span, target, body: checked };
}

function leave(target: JumpTarget): TypedExpr {
  return coerced("never", { kind: "break", ty: NEVER, span: target.span, target, value: undefined }, UNIT);
}

export function checkWhile(c: Checker, { target, body, span, ...expr }: ExprOf<"while">): TypedExpr {
  const condition = checkCoerced(c, expr.condition, BOOL);
  const consequent = checkLoopBody(c, target, body, undefined);
  const step: TypedExpr = { kind: "if", ty: UNIT, span, condition, consequent, alternative: leave(target) };
  return { kind: "loop", ty: UNIT, span, target, body: step };
}

export function checkFor(c: Checker, expr: ExprOf<"for">): TypedExpr {
  const { target } = expr;
  const { span } = expr.iterable;
  const cause = { span, usage: "for" } as const;
  const iterable = coerce(c, checkExpr(c, expr.iterable, undefined), c.variable(span));
  const [intoIterator, iterator] = [c.cx.langTrait("into_iterator"), c.cx.langTrait("iterator")];
  const [iteratorType, itemType] = ["IntoIter", "Item"].map((name) =>
    c.normalize(projectionType(findAssociatedType(intoIterator, name) as TypeAliasDef, [iterable.ty]), cause),
  );
  c.demand(traitRef(intoIterator, [iterable.ty]), cause);
  const item = checkPattern(c, expr.pattern, itemType);
  const body = checkLoopBody(c, target, expr.body, undefined);

  const option = adtType(c.cx.langAdt("option"), [itemType]);
  const [binding, state] = hiddenVariable("iter", iteratorType, span, true);
  const next = call(
    functionItem(methodOf(iterator, "next"), [iteratorType], span),
    [autoref(state, true)],
    option,
    span,
  );
  const arms: TypedArm[] = [
    {
      pattern: variantPattern(variantOf(option.head, "None"), [], option, span),
      guard: undefined,
      body: leave(target),
    },
    { pattern: variantPattern(variantOf(option.head, "Some"), [item], option, item.span), guard: undefined, body },
  ];
  const step: TypedExpr = { kind: "match", ty: UNIT, span, scrutinee: next, arms, origin: "for" };
  const loop: TypedExpr = { kind: "loop", ty: UNIT, span: expr.span, target, body: step };
  const scrutinee = call(functionItem(methodOf(intoIterator), [iterable.ty], span), [iterable], iteratorType, span);
  return {
    kind: "match",
    ty: UNIT,
    span: expr.span,
    scrutinee,
    arms: [{ pattern: binding, guard: undefined, body: loop }],
    origin: "for",
  };
}

export function checkBreak(c: Checker, { target, value, span }: ExprOf<"break">): TypedExpr {
  const typed: TypedExprOf<"break"> = { kind: "break", ty: NEVER, span, target, value: undefined };
  const breakable = c.breakables.get(target);
  if (breakable) breakable.isLeft = true;
  const values = breakable?.values;
  if (!values)
    return value ? c.error("E0571", "only `loop` and labelled blocks can be left with a value", span) : typed;
  values.add(value ? checkExpr(c, value, values.expected) : unit(span), (checked) => {
    typed.value = value && checked;
  });
  return typed;
}

export function checkReturn(c: Checker, { value, span }: ExprOf<"return">): TypedExpr {
  const { returnType } = c;
  if (!returnType) return c.error("E0572", "`return` outside a function", span);
  if (!value && !c.table.unify(returnType, UNIT)) {
    c.errorAbout(returnType, "E0069", `\`return;\` in a function that returns \`${displayType(returnType)}\``, span);
  }
  return { kind: "return", ty: NEVER, span, value: value && checkCoerced(c, value, returnType) };
}
