import type { TypedExpr, TypedPattern } from "./typed-tree.ts";

/** An expression's operands in source order, a closure's body among them. */
export function childrenOf(expr: TypedExpr): readonly (TypedExpr | undefined)[] {
  switch (expr.kind) {
    case "field":
      return [expr.base];
    case "index":
      return [expr.base, expr.index];
    case "deref":
    case "borrow":
    case "unary":
    case "cast":
    case "coerce":
      return [expr.operand];
    case "tuple":
    case "array":
      return expr.elements;
    case "repeat":
      return [expr.element];
    case "adt":
      return [...expr.fields.map((field) => field.value), expr.base];
    case "call":
    case "closureCall":
      return [expr.callee, ...expr.args];
    case "closure":
      return [expr.closure.body];
    case "binary":
    case "logical":
      return [expr.left, expr.right];
    case "assign":
      return [expr.place, expr.value];
    case "block":
      return [
        ...expr.statements.flatMap((statement) =>
          statement.kind === "let" ? [statement.initializer, statement.otherwise] : statement.value,
        ),
        expr.tail,
      ];
    case "let":
      return [expr.scrutinee];
    case "if":
      return [expr.condition, expr.consequent, expr.alternative];
    case "match":
      return [expr.scrutinee, ...expr.arms.flatMap((arm) => [arm.guard, arm.body])];
    case "loop":
      return [expr.body];
    case "break":
    case "return":
      return [expr.value];
    default:
      return [];
  }
}

export function walk(expr: TypedExpr | undefined, visit: (expr: TypedExpr) => void): void {
  if (!expr) return;
  visit(expr);
  for (const child of childrenOf(expr)) walk(child, visit);
}

/** The patterns that an expression itself holds. */
export function patternsOf(expr: TypedExpr): readonly TypedPattern[] {
  switch (expr.kind) {
    case "block":
      return expr.statements.flatMap((statement) => (statement.kind === "let" ? statement.pattern : []));
    case "closure":
      return expr.closure.parameters;
    case "let":
      return [expr.pattern];
    case "match":
      return expr.arms.map((arm) => arm.pattern);
    default:
      return [];
  }
}

export function subpatternsOf(pattern: TypedPattern): readonly TypedPattern[] {
  switch (pattern.kind) {
    case "binding":
      return pattern.subpattern ? [pattern.subpattern] : [];
    case "deref":
      return [pattern.pointee];
    case "fields":
      return pattern.fields.map((field) => field.pattern);
    case "slice":
      return [...pattern.prefix, ...(pattern.rest ? [pattern.rest] : []), ...pattern.suffix];
    case "or":
      return pattern.alternatives;
    default:
      return [];
  }
}
