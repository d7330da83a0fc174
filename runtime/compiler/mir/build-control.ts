/** Builds blocks, statements, conditions, loops and jumps. */
import type { Span } from "../syntax/span.ts";
import { BOOL, UNIT } from "../types/ty.ts";
import type { TypedExpr, TypedExprOf, TypedStatement } from "../types/typed-tree.ts";
import { bindIrrefutable, bindOrElse, declareVariables, scheduleVariables } from "./build-match.ts";
import { buildOperand, buildPlace } from "./build-place.ts";
import { buildAssignment, buildInto, UNIT_VALUE } from "./build-value.ts";
import type { Breakable, Builder, Exit } from "./builder.ts";
import type { Place } from "./place.ts";
import { extendTemporaries } from "./temporaries.ts";

export function buildBlock(b: Builder, destination: Place, block: TypedExprOf<"block">): void {
  const { tail, span } = block;
  const onBreak = block.target && { block: b.newBlock(), depth: b.depth };
  if (block.target && onBreak) b.breakables.set(block.target, { destination, onBreak, onContinue: undefined });
  b.pushScope();
  for (const statement of block.statements) {
    if (statement.kind === "let") buildLet(b, statement);
    else b.withTemporaries(statement.span, () => buildForEffect(b, statement.value));
  }
  if (tail && b.isEdition2024(span)) b.withTemporaries(span, () => buildInto(b, destination, tail));
  else if (tail) buildInto(b, destination, tail);
  else if (destination.ty === UNIT) b.assign(destination, UNIT_VALUE, span);
  else b.diverge();
  b.popScope(span);
  if (onBreak) {
    b.goto(onBreak.block, span);
    b.block = onBreak.block;
  }
}

function buildForEffect(b: Builder, expr: TypedExpr): void {
  if (expr.kind === "assign") {
    buildAssignment(b, expr);
    return;
  }
  const local = b.newLocal("temporary", expr.ty, expr.span);
  const isEmpty = expr.ty === UNIT || expr.ty.kind === "never";
  if (!isEmpty) b.startStorage(local);
  buildInto(b, local.place, expr);
  if (!isEmpty) b.schedule(local, b.temporaryScope);
}

function buildLet(b: Builder, statement: TypedStatement & { kind: "let" }): void {
  const { pattern, initializer, otherwise, span } = statement;
  const scope = b.innermostScope;
  const variables = declareVariables(b, pattern);
  if (pattern.kind === "binding" && !pattern.byReference) variables[0].annotation = statement.annotation;
  if (!initializer) {
    for (const variable of variables) b.startStorage(variable);
  } else {
    extendTemporaries(b, pattern, initializer, scope);
    const onFailure = otherwise && { block: b.newBlock(), depth: b.depth };
    b.withTemporaries(span, () => {
      if (pattern.kind === "binding" && !pattern.byReference && !pattern.subpattern) {
        b.startStorage(variables[0]);
        buildInto(b, variables[0].place, initializer);
      } else if (onFailure) {
        bindOrElse(b, pattern, buildPlace(b, initializer), initializer.span, onFailure);
      } else {
        bindIrrefutable(b, pattern, buildPlace(b, initializer), initializer.span);
      }
    });
    if (onFailure) {
      const success = b.block;
      b.block = onFailure.block;
      b.withTemporaries(otherwise.span, () => buildForEffect(b, otherwise));
      b.block = success;
    }
  }
  scheduleVariables(b, variables, scope);
}

function containsLet(expr: TypedExpr): boolean {
  return expr.kind === "let" || (expr.kind === "logical" && (containsLet(expr.left) || containsLet(expr.right)));
}

/** Carries on in the current block if the condition holds, with its bindings in the innermost scope. */
export function buildCondition(b: Builder, expr: TypedExpr, onFalse: Exit): void {
  if (expr.kind === "let") {
    const scrutinee = buildPlace(b, expr.scrutinee);
    const variables = declareVariables(b, expr.pattern);
    bindOrElse(b, expr.pattern, scrutinee, expr.scrutinee.span, onFalse);
    scheduleVariables(b, variables, b.innermostScope);
  } else if (expr.kind === "logical" && expr.operator === "&&") {
    buildCondition(b, expr.left, onFalse);
    buildCondition(b, expr.right, onFalse);
  } else if (expr.kind === "logical") {
    const right = { block: b.newBlock(), depth: b.depth };
    const success = b.newBlock();
    buildCondition(b, expr.left, right);
    b.goto(success, expr.span);
    b.block = right.block;
    buildCondition(b, expr.right, onFalse);
    b.goto(success, expr.span);
    b.block = success;
  } else if (expr.kind === "unary" && expr.operator === "!") {
    const success = { block: b.newBlock(), depth: b.depth };
    buildCondition(b, expr.operand, success);
    b.jumpOut(onFalse, expr.span);
    b.block = success.block;
  } else {
    branchOn(b, expr, onFalse);
  }
}

function branchOn(b: Builder, expr: TypedExpr, onFalse: Exit): void {
  const { span } = expr;
  const isImmediate = expr.kind === "local" || expr.kind === "integer";
  const condition = isImmediate
    ? buildOperand(b, expr)
    : b.operandTemporary(BOOL, span, (place) => b.withTemporaries(span, () => buildInto(b, place, expr)));
  const targets = [b.newBlock(), b.newBlock()];
  b.terminate({ kind: "branch", condition, targets, span });
  b.block = targets[1];
  b.jumpOut(onFalse, span);
  b.block = targets[0];
}

function buildBranches(b: Builder, condition: TypedExpr, span: Span, onTrue: () => void, onFalse: () => void): void {
  const otherwise = { block: b.newBlock(), depth: b.depth };
  const end = b.newBlock();
  const buildTrue = (): void => {
    buildCondition(b, condition, otherwise);
    onTrue();
  };
  if (containsLet(condition) && !b.isEdition2024(span)) {
    // Before edition 2024, the temporaries of an `if let` outlive its `else`.
    b.pushScope();
    buildTrue();
    b.popScope(span);
  } else {
    b.withTemporaries(span, buildTrue);
  }
  b.goto(end, span);
  b.block = otherwise.block;
  onFalse();
  b.goto(end, span);
  b.block = end;
}

export function buildIf(b: Builder, destination: Place, expr: TypedExprOf<"if">): void {
  const buildBranch = (branch: TypedExpr | undefined) => (): void => {
    if (branch) b.withTemporaries(branch.span, () => buildInto(b, destination, branch));
    else b.assign(destination, UNIT_VALUE, expr.span);
  };
  buildBranches(b, expr.condition, expr.span, buildBranch(expr.consequent), buildBranch(expr.alternative));
}

export function buildBoolean(b: Builder, destination: Place, expr: TypedExprOf<"logical" | "let">): void {
  const set = (value: bigint) => (): void =>
    b.assign(destination, { kind: "use", operand: { kind: "integer", ty: BOOL, value } }, expr.span);
  if (expr.kind === "let" || containsLet(expr)) {
    buildBranches(b, expr, expr.span, set(1n), set(0n));
    return;
  }
  const right = (): void => b.withTemporaries(expr.right.span, () => buildInto(b, destination, expr.right));
  if (expr.operator === "&&") buildBranches(b, expr.left, expr.span, right, set(0n));
  else buildBranches(b, expr.left, expr.span, set(1n), right);
}

export function buildLoop(b: Builder, destination: Place, { target, body, span }: TypedExprOf<"loop">): void {
  const onContinue = { block: b.newBlock(), depth: b.depth };
  const onBreak = { block: b.newBlock(), depth: b.depth };
  b.breakables.set(target, { destination, onBreak, onContinue });
  onContinue.block.isLoopHead = true;
  b.goto(onContinue.block, span);
  b.block = onContinue.block;
  b.withTemporaries(body.span, () => buildForEffect(b, body));
  b.goto(onContinue.block, span);
  b.block = onBreak.block;
}

export function buildJump(b: Builder, expr: TypedExprOf<"break" | "continue" | "return">): void {
  if (expr.kind === "continue") {
    b.jumpOut(b.breakables.get(expr.target)?.onContinue as Exit, expr.span);
    return;
  }
  const { destination, onBreak } =
    expr.kind === "break"
      ? (b.breakables.get(expr.target) as Breakable)
      : { destination: b.result, onBreak: { block: b.returnBlock, depth: 0 } };
  if (expr.value) buildInto(b, destination, expr.value);
  else b.assign(destination, UNIT_VALUE, expr.span);
  b.jumpOut(onBreak, expr.span);
}
