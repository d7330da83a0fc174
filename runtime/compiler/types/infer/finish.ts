/** The last walk over a body: writes the inferred types into the tree, and settles the provisional calls. */
import type { Span } from "../../syntax/span.ts";
import { innermostTail, isUnsizedKind } from "../builtin-impls.ts";
import { displayType } from "../display.ts";
import { isLintAllowed, warnIfDiscarded } from "../lints.ts";
import { traitRef } from "../predicate.ts";
import { ERROR, functionType, HAS_ERROR, HAS_VARIABLE, referenceType, type Ty, type Variable } from "../ty.ts";
import type { Closure, TypedExpr, TypedExprOf, TypedPattern } from "../typed-tree.ts";
import { collectVariables, resolveType } from "../unify.ts";
import { methodOf } from "./build.ts";
import type { Checker } from "./checker.ts";
import { builtinOperation, isBuiltinOperation, isComparison } from "./operators.ts";

function bindsMutably(pattern: TypedPattern): boolean {
  switch (pattern.kind) {
    case "binding":
      return (
        pattern.byReference === "mutable" || (pattern.subpattern !== undefined && bindsMutably(pattern.subpattern))
      );
    case "deref":
      return bindsMutably(pattern.pointee);
    case "fields":
      return pattern.fields.some((field) => bindsMutably(field.pattern));
    case "slice":
      return [...pattern.prefix, ...(pattern.rest ? [pattern.rest] : []), ...pattern.suffix].some(bindsMutably);
    case "or":
      return pattern.alternatives.some(bindsMutably);
    default:
      return false;
  }
}

export class Finisher {
  /** The flags of every type in the body. */
  flags = 0;

  constructor(private readonly c: Checker) {}

  type(ty: Ty, span: Span): Ty {
    let resolved = resolveType(ty);
    if (resolved.flags & HAS_VARIABLE) {
      const unknowns: Variable[] = [];
      collectVariables(resolved, unknowns);
      const label =
        resolved.kind === "variable" ? "cannot infer this type" : `cannot infer all of \`${displayType(resolved)}\``;
      if (!this.c.hasErrors) this.c.error("E0282", "type annotations needed", span, { label });
      for (const unknown of unknowns) unknown.value = ERROR;
      resolved = resolveType(resolved);
    }
    if (resolved.flags & HAS_ERROR) this.c.hasErrors = true;
    this.flags |= resolved.flags;
    return resolved;
  }

  pattern(pattern: TypedPattern): void {
    pattern.ty = this.type(pattern.ty, pattern.span);
    switch (pattern.kind) {
      case "binding":
        if (!pattern.byReference) this.requireSized(pattern.ty, pattern.span);
        if (pattern.subpattern) this.pattern(pattern.subpattern);
        break;
      case "deref":
        this.pattern(pattern.pointee);
        break;
      case "fields":
        for (const field of pattern.fields) this.pattern(field.pattern);
        break;
      case "constant":
        pattern.value = this.expr(pattern.value);
        break;
      case "range":
        pattern.start &&= this.expr(pattern.start);
        pattern.end &&= this.expr(pattern.end);
        break;
      case "slice":
        for (const part of [...pattern.prefix, pattern.rest, ...pattern.suffix]) if (part) this.pattern(part);
        break;
      case "or":
        for (const alternative of pattern.alternatives) this.pattern(alternative);
        break;
    }
  }

  /** `isChanged` says that the expression is a place that is assigned to or borrowed mutably. */
  expr(expr: TypedExpr, isChanged = false): TypedExpr {
    const settled = expr.kind === "call" ? this.settleCall(expr, isChanged) : expr;
    if (settled !== expr) return this.expr(settled, isChanged);
    this.children(expr, isChanged);
    expr.ty = this.type(expr.ty, expr.span);
    if (expr.kind === "integer") this.checkRange(expr);
    if (expr.kind === "cast" && expr.ty === expr.operand.ty) return { ...expr, kind: "coerce", coercion: "identity" };
    return expr;
  }

  private all(exprs: TypedExpr[]): void {
    for (let i = 0; i < exprs.length; i++) exprs[i] = this.expr(exprs[i]);
  }

  private children(expr: TypedExpr, isChanged: boolean): void {
    switch (expr.kind) {
      case "const":
        expr.args = expr.args.map((arg) => this.type(arg, expr.span));
        break;
      case "constParam":
        this.flags |= expr.value.flags;
        break;
      case "field":
        expr.base = this.expr(expr.base, isChanged);
        break;
      case "index":
        expr.base = this.expr(expr.base, isChanged);
        expr.index = this.expr(expr.index);
        break;
      case "deref": {
        // Writing through a raw pointer or a shared reference needs nothing of the place that holds it.
        const pointer = resolveType(expr.operand.ty);
        const isOwning = pointer.kind === "adt" || (pointer.kind === "reference" && pointer.head);
        expr.operand = this.expr(expr.operand, isChanged && (isOwning || this.c.provisionalCalls.has(expr.operand)));
        break;
      }
      case "borrow":
        expr.operand = this.expr(expr.operand, expr.isMutable);
        break;
      case "tuple":
      case "array":
        this.all(expr.elements);
        break;
      case "repeat":
        expr.element = this.expr(expr.element);
        break;
      case "adt":
        for (const field of expr.fields) field.value = this.expr(field.value);
        expr.base &&= this.expr(expr.base);
        break;
      case "call":
      case "closureCall":
        this.all(expr.args);
        expr.callee = this.expr(expr.callee);
        break;
      case "closure":
        this.closure(expr.closure);
        break;
      case "unary":
      case "cast":
      case "coerce":
        expr.operand = this.expr(expr.operand);
        break;
      case "binary":
      case "logical":
        expr.left = this.expr(expr.left);
        expr.right = this.expr(expr.right);
        break;
      case "assign":
        expr.place = this.expr(expr.place, true);
        expr.value = this.expr(expr.value);
        this.requireSized(expr.place.ty, expr.place.span);
        break;
      case "block":
        this.block(expr);
        break;
      case "let":
        this.pattern(expr.pattern);
        expr.scrutinee = this.expr(expr.scrutinee, bindsMutably(expr.pattern));
        break;
      case "if":
        expr.condition = this.expr(expr.condition);
        expr.consequent = this.expr(expr.consequent);
        expr.alternative &&= this.expr(expr.alternative);
        break;
      case "match":
        expr.scrutinee = this.expr(
          expr.scrutinee,
          expr.arms.some((arm) => bindsMutably(arm.pattern)),
        );
        for (const arm of expr.arms) {
          this.pattern(arm.pattern);
          arm.guard &&= this.expr(arm.guard);
          arm.body = this.expr(arm.body);
        }
        break;
      case "loop":
        expr.body = this.expr(expr.body);
        break;
      case "break":
      case "return":
        expr.value &&= this.expr(expr.value);
        break;
    }
  }

  private block(block: TypedExprOf<"block">): void {
    for (const statement of block.statements) {
      if (statement.kind === "expression") {
        statement.value = this.expr(statement.value);
        warnIfDiscarded(this.c.cx, this.c.owner, statement.value);
        continue;
      }
      this.pattern(statement.pattern);
      statement.initializer &&= this.expr(statement.initializer, bindsMutably(statement.pattern));
      statement.otherwise &&= this.expr(statement.otherwise);
    }
    block.tail &&= this.expr(block.tail);
  }

  private closure(closure: Closure): void {
    for (const parameter of closure.parameters) this.pattern(parameter);
    closure.parameterTypes = closure.parameterTypes.map((ty) => this.type(ty, closure.span));
    closure.body = this.expr(closure.body);
    closure.returnType = this.type(closure.returnType, closure.span);
  }

  private settleCall(call: TypedExprOf<"call">, isChanged: boolean): TypedExpr {
    const provisional = this.c.provisionalCalls.get(call);
    if (!provisional) return call;
    const traitArgs = resolveType(call.callee.ty).args;
    switch (provisional.kind) {
      case "conversion":
        return traitArgs[0] === traitArgs[1] ? call.args[0] : call;
      case "operator": {
        const { operator, isAssignment } = provisional;
        if (!isBuiltinOperation(operator, traitArgs[0], traitArgs[1])) return call;
        const [left, right] = call.args.map((arg, index) =>
          arg.kind === "borrow" && (isComparison(operator) || (isAssignment && index === 0)) ? arg.operand : arg,
        );
        return builtinOperation({ operator, isAssignment, span: call.span }, left, right);
      }
      case "place":
        if (isChanged) this.makeMutable(call, provisional.mutableTrait, traitArgs);
        return call;
    }
  }

  /** Without the `mut` trait the call stays as it is, and MIR reports the write through a shared reference. */
  private makeMutable(call: TypedExprOf<"call">, traitName: string, traitArgs: readonly Ty[]): void {
    const trait = this.c.cx.langTrait(traitName);
    if (this.c.solver.evaluate(traitRef(trait, traitArgs), call.span) === "fails") return;
    call.callee.ty = functionType(methodOf(trait), traitArgs);
    const [receiver] = call.args;
    for (const node of [call, receiver, receiver.kind === "coerce" ? receiver.operand : receiver]) {
      node.ty = referenceType(node.ty.args[0], true);
      if (node.kind === "borrow") node.isMutable = true;
    }
  }

  private requireSized(ty: Ty, span: Span): void {
    const { c } = this;
    if (c.owner.crate.isLibrary || c.hasErrors) return;
    const tail = innermostTail(c.cx, ty);
    if (isUnsizedKind(tail) || tail.kind === "param") c.demand(traitRef(c.cx.langTrait("sized"), [ty]), { span });
  }

  private checkRange(literal: TypedExprOf<"integer">): void {
    const { ty, value, span } = literal;
    if (ty.kind !== "integer") return;
    const { bits, isSigned, name } = ty.head;
    literal.value = isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
    if (literal.value === value || this.c.hasErrors || isLintAllowed(this.c.owner, "overflowing_literals")) return;
    const [min, max] = isSigned
      ? [-(1n << BigInt(bits - 1)), (1n << BigInt(bits - 1)) - 1n]
      : [0n, (1n << BigInt(bits)) - 1n];
    this.c.error(undefined, `literal out of range for \`${name}\``, span, {
      notes: [`\`${name}\` holds ${min} to ${max}`],
    });
  }
}
