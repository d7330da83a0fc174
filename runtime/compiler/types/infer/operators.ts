/** Unary, binary and assignment operators. On primitive operands they are built in; otherwise they call a trait. */
import type { ArithmeticOperator, BinaryOperator, ComparisonOperator, Expr } from "../../resolve/body.ts";
import type { TraitDef, TypeAliasDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { displayType } from "../display.ts";
import { findAssociatedType } from "../generics.ts";
import { traitRef } from "../predicate.ts";
import type { Cause } from "../solver.ts";
import { BOOL, projectionType, type Ty, UNIT } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { shallow } from "../unify.ts";
import { autoref, call, functionItem, methodOf } from "./build.ts";
import type { Checker } from "./checker.ts";
import { coerce } from "./coerce.ts";
import { checkCoerced, checkExpr, type ExprOf } from "./expr.ts";
import { isPlace } from "./places.ts";

const ARITHMETIC_TRAITS: Record<ArithmeticOperator, string> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "%": "rem",
  "&": "bitand",
  "|": "bitor",
  "^": "bitxor",
  "<<": "shl",
  ">>": "shr",
};

const COMPARISON_METHODS: Record<ComparisonOperator, string> = {
  "==": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

export function isComparison(operator: BinaryOperator): operator is ComparisonOperator {
  return operator in COMPARISON_METHODS;
}

function isShift(operator: BinaryOperator): boolean {
  return operator === "<<" || operator === ">>";
}

/** The kind of a type, with `{integer}` counted as an integer. */
export function sortOf(ty: Ty): string {
  const top = shallow(ty);
  return top.kind === "variable" ? top.head.sort : top.kind;
}

function isThinPointer(ty: Ty): boolean {
  const top = shallow(ty);
  return (
    top.kind === "pointer" && ["integer", "float", "bool", "char", "array", "pointer"].includes(sortOf(top.args[0]))
  );
}

function acceptsBuiltin(operator: BinaryOperator, ty: Ty): boolean {
  const sort = sortOf(ty);
  if (sort === "integer") return true;
  if (isComparison(operator)) return ["float", "bool", "char", "functionPointer"].includes(sort) || isThinPointer(ty);
  return sort === "float" ? "+-*/%".includes(operator) : sort === "bool" && "&|^".includes(operator);
}

export function isBuiltinOperation(operator: BinaryOperator, left: Ty, right: Ty): boolean {
  return acceptsBuiltin(operator, left) && sortOf(left) === sortOf(right);
}

function outputOf(c: Checker, trait: TraitDef, args: readonly Ty[], cause: Cause): Ty {
  return c.normalize(projectionType(findAssociatedType(trait, "Output") as TypeAliasDef, args), cause);
}

export function checkUnary(
  c: Checker,
  expr: ExprOf<"unary">,
  operator: "-" | "!",
  expected: Ty | undefined,
): TypedExpr {
  const { span } = expr;
  const operand = checkExpr(c, expr.operand, expected);
  const ty = c.known(operand.ty, span);
  const refuse = (): TypedExpr =>
    c.errorAbout(ty, "E0600", `cannot apply unary operator \`${operator}\` to type \`${displayType(ty)}\``, span);

  if (sortOf(ty) === "integer" || sortOf(ty) === (operator === "-" ? "float" : "bool")) {
    if (operator === "!") return { kind: "unary", ty, span, operator, operand };
    c.deferred.push(() => {
      const settled = shallow(ty);
      if (settled.kind === "integer" && !settled.head.isSigned) refuse();
    });
    if (operand.kind === "integer" && operand.value >= 0n) return { ...operand, span, value: -operand.value };
    if (operand.kind === "float" && !operand.text.startsWith("-"))
      return { ...operand, span, text: `-${operand.text}` };
    return { kind: "unary", ty, span, operator, operand };
  }
  if (ty.kind === "never") return operand;
  const trait = c.cx.langTrait(operator === "-" ? "neg" : "not");
  if (ty.kind === "error" || c.solver.evaluate(traitRef(trait, [ty]), span) === "fails") return refuse();
  c.demand(traitRef(trait, [ty]), { span });
  return call(functionItem(methodOf(trait), [ty], span), [operand], outputOf(c, trait, [ty], { span }), span);
}

interface Operation {
  readonly operator: BinaryOperator;
  readonly isAssignment: boolean;
  readonly span: Span;
}

export function builtinOperation(
  { operator, isAssignment, span }: Operation,
  left: TypedExpr,
  right: TypedExpr,
): TypedExpr {
  if (isComparison(operator)) return { kind: "binary", ty: BOOL, span, operator, left, right };
  if (isAssignment) return { kind: "assign", ty: UNIT, span, operator, place: left, value: right };
  return { kind: "binary", ty: left.ty, span, operator, left, right };
}

function checkOperation(c: Checker, operation: Operation, written: TypedExpr, rightExpr: Expr): TypedExpr {
  const { operator } = operation;
  const leftType = c.resolve(written.ty);
  if (!acceptsBuiltin(operator, leftType)) {
    const left = leftType.kind === "never" ? coerce(c, written, c.variable(written.span)) : written;
    return checkOverloaded(c, operation, left, (type) => checkCoerced(c, rightExpr, type));
  }
  const right = checkExpr(c, rightExpr, undefined);
  const rightType = c.resolve(right.ty);
  const isLikeLeft =
    rightType.kind === "never" || (leftType.kind === "functionPointer" && rightType.kind === "function");
  if (!isLikeLeft && !isBuiltinOperation(operator, leftType, rightType)) {
    return checkOverloaded(c, operation, written, (type) => coerce(c, right, type));
  }
  return builtinOperation(operation, written, isShift(operator) && !isLikeLeft ? right : coerce(c, right, leftType));
}

function checkOverloaded(
  c: Checker,
  operation: Operation,
  left: TypedExpr,
  checkRight: (type: Ty) => TypedExpr,
): TypedExpr {
  const { operator, isAssignment, span } = operation;
  const shown = isAssignment ? `${operator}=` : operator;
  const comparisonTrait = operator === "==" || operator === "!=" ? "partial_eq" : "partial_ord";
  const name = isComparison(operator)
    ? comparisonTrait
    : `${ARITHMETIC_TRAITS[operator]}${isAssignment ? "_assign" : ""}`;
  const trait = c.cx.langTrait(name);
  const args = [left.ty, c.variable(span)];
  if (c.solver.evaluate(traitRef(trait, args), span) === "fails") {
    checkRight(args[1]);
    const message = `binary operation \`${shown}\` cannot be applied to type \`${displayType(left.ty)}\``;
    const help = `it needs an impl of \`${trait.name}\`${isComparison(operator) ? ", which can be derived" : ""}`;
    return c.errorAbout(left.ty, isAssignment ? "E0368" : "E0369", message, span, { help });
  }

  const cause = { span, usage: { operator: shown } };
  c.demand(traitRef(trait, args), cause);
  const right = checkRight(args[1]);
  let result: TypedExpr;
  if (isComparison(operator)) {
    const callee = functionItem(methodOf(trait, COMPARISON_METHODS[operator]), args, span);
    result = call(callee, [autoref(left, false), autoref(right, false)], BOOL, span);
  } else {
    const callee = functionItem(methodOf(trait), args, span);
    const first = isAssignment ? autoref(left, true) : left;
    result = call(callee, [first, right], isAssignment ? UNIT : outputOf(c, trait, args, cause), span);
  }
  linkNumericOperands(c, operation, left.ty, right.ty, result.ty);
  c.provisionalCalls.set(result, { kind: "operator", operator, isAssignment });
  return result;
}

/** In `&x + 1` the numbers are of one type, and so is the result, though no impl can be chosen yet. */
function linkNumericOperands(
  c: Checker,
  { operator, isAssignment }: Operation,
  leftType: Ty,
  rightType: Ty,
  result: Ty,
): void {
  const [left, right] = [leftType, rightType].map((operand) => {
    const ty = c.resolve(operand);
    return ty.kind === "reference" && !ty.head ? ty.args[0] : ty;
  });
  if (!isBuiltinOperation(operator, left, right)) return;
  if (!isShift(operator)) c.table.unify(left, right);
  if (!isComparison(operator) && !isAssignment) c.table.unify(result, left);
}

export function checkBinary(c: Checker, { operator, left, right, span }: ExprOf<"binary">): TypedExpr {
  return checkOperation(c, { operator, isAssignment: false, span }, checkExpr(c, left, undefined), right);
}

export function checkLogical(c: Checker, { operator, left, right, span }: ExprOf<"logical">): TypedExpr {
  const checkedLeft = checkCoerced(c, left, BOOL);
  const { diverges } = c;
  const checkedRight = checkCoerced(c, right, BOOL);
  c.diverges = diverges;
  return { kind: "logical", ty: BOOL, span, operator, left: checkedLeft, right: checkedRight };
}

export function checkAssignment(c: Checker, expr: ExprOf<"assign">, expected: Ty | undefined): TypedExpr {
  const { operator, span } = expr;
  const place = checkExpr(c, expr.place, undefined);
  if (!operator && expected && shallow(expected) === BOOL) {
    checkExpr(c, expr.value, place.ty);
    return c.mismatch(BOOL, UNIT, span, { help: "to compare, write `==`" });
  }
  if (!isPlace(place))
    c.error(operator ? "E0067" : "E0070", "the left side of an assignment must be a place", place.span);
  if (operator) return checkOperation(c, { operator, isAssignment: true, span }, place, expr.value);
  const value = checkCoerced(c, expr.value, place.ty);
  return { kind: "assign", ty: UNIT, span, operator, place, value };
}
