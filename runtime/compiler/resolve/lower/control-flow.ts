/** The expressions that open a scope or jump out of one. */
import type * as ast from "../../syntax/ast.ts";
import type { Arm, Expr, JumpTarget } from "../body.ts";
import { closestName } from "../errors/suggestions.ts";
import { hygieneOf, type Rib, type Scope } from "../scope.ts";
import { isEnabled, lowerBlock } from "./blocks.ts";
import { lowerExpr } from "./expressions.ts";
import { enterBinder } from "./generics.ts";
import { lowerBindingPattern, lowerParameterPatterns } from "./patterns.ts";
import { lowerType } from "./types.ts";

type Jump = Extract<ast.Expr, { kind: "break" | "continue" | "return" }>;
type ControlFlow = Jump | Extract<ast.Expr, { kind: "block" | "if" | "match" | "loop" | "while" | "for" | "closure" }>;
type JumpRib = Extract<Rib, { kind: "jump" }>;

export function lowerControlFlow(expr: ControlFlow, scope: Scope): Expr {
  const { ribs } = scope;
  const lowered = lowerInOwnScope(expr, scope);
  scope.ribs = ribs;
  return lowered;
}

function lowerInOwnScope(expr: ControlFlow, scope: Scope): Expr {
  const { span } = expr;
  switch (expr.kind) {
    case "block":
      if (expr.flavor === "const") scope.ribs = { kind: "constant", parent: scope.ribs };
      return lowerBlock(expr.block, scope, expr.flavor, expr.label && enterJump(expr, { span }, false, scope), span);
    case "if": {
      const { ribs } = scope;
      const condition = lowerCondition(expr.condition, scope);
      const consequent = lowerBlock(expr.consequent, scope);
      scope.ribs = ribs;
      return {
        kind: "if",
        condition,
        consequent,
        alternative: expr.alternative && lowerExpr(expr.alternative, scope),
        span,
      };
    }
    case "match": {
      const scrutinee = lowerExpr(expr.scrutinee, scope);
      const arms = expr.arms.filter((arm) => isEnabled(arm.attributes, scope)).map((arm) => lowerArm(arm, scope));
      return { kind: "match", scrutinee, arms, span };
    }
    case "loop":
      return {
        kind: "loop",
        target: enterJump(expr, { span }, false, scope),
        body: lowerBlock(expr.body, scope),
        span,
      };
    case "while": {
      const target = enterJump(expr, { span }, true, scope);
      const condition = lowerCondition(expr.condition, scope);
      enterJump(expr, target, false, scope);
      return { kind: "while", target, condition, body: lowerBlock(expr.body, scope), span };
    }
    case "for": {
      const iterable = lowerExpr(expr.iterable, scope);
      const pattern = lowerBindingPattern(expr.pattern, scope);
      return {
        kind: "for",
        target: enterJump(expr, { span }, false, scope),
        pattern,
        iterable,
        body: lowerBlock(expr.body, scope),
        span,
      };
    }
    case "closure": {
      scope.ribs = { kind: "closure", parent: scope.ribs };
      enterBinder(expr.binder, scope);
      const written = expr.parameters.filter(({ attributes }) => isEnabled(attributes, scope));
      const types = written.map(({ type }) => type && lowerType(type, scope));
      const parameters = lowerParameterPatterns(written, scope).map((pattern, index) => ({
        pattern,
        type: types[index],
      }));
      const returnType = expr.returnType && lowerType(expr.returnType, scope);
      return { kind: "closure", isMove: expr.isMove, parameters, returnType, body: lowerExpr(expr.body, scope), span };
    }
    default:
      return lowerJump(expr, scope);
  }
}

function enterJump(
  { kind, label }: Extract<ast.Expr, { kind: JumpRib["construct"] }>,
  target: JumpTarget,
  isCondition: boolean,
  scope: Scope,
): JumpTarget {
  scope.ribs = { kind: "jump", label, target, construct: kind, isCondition, parent: scope.ribs };
  return target;
}

function lowerArm({ pattern, guard, body }: ast.Arm, scope: Scope): Arm {
  const { ribs } = scope;
  const arm = {
    pattern: lowerBindingPattern(pattern, scope),
    guard: guard && lowerCondition(guard, scope),
    body: lowerExpr(body, scope),
  };
  scope.ribs = ribs;
  return arm;
}

/** Leaves the variables of its `let`s in scope. */
function lowerCondition(expr: ast.Expr, scope: Scope): Expr {
  const { span } = expr;
  if (expr.kind === "let") {
    const scrutinee = lowerExpr(expr.scrutinee, scope);
    return { kind: "let", pattern: lowerBindingPattern(expr.pattern, scope), scrutinee, span };
  }
  if (expr.kind !== "binary" || expr.operator !== "&&" || !hasLet(expr)) return lowerExpr(expr, scope);
  if (
    (span.expansion?.crate ?? scope.crate).edition < 2024 &&
    !span.file.isLibrary &&
    (expr.left.kind === "let" || !hasLet(expr.left))
  ) {
    const help = 'nest the conditions, or set `edition = "2024"` in Cargo.toml';
    scope.error(undefined, "`let` chains are only allowed in Rust 2024 or later", span, { help });
  }
  return {
    kind: "logical",
    operator: "&&",
    left: lowerCondition(expr.left, scope),
    right: lowerCondition(expr.right, scope),
    span,
  };
}

function hasLet(expr: ast.Expr): boolean {
  let link = expr;
  for (; link.kind === "binary" && link.operator === "&&"; link = link.left) if (link.right.kind === "let") return true;
  return link.kind === "let";
}

function lowerJump(expr: Jump, scope: Scope): Expr {
  const { kind, span } = expr;
  const value = expr.value && lowerExpr(expr.value, scope);
  if (kind === "return") {
    let rib = scope.ribs;
    while (rib && rib.kind !== "closure" && rib.kind !== "constant") rib = rib.parent;
    if (rib?.kind !== "constant") return { kind, value, span };
    scope.error("E0572", "`return` outside of a function body", span);
    return { kind: "error", span };
  }
  const rib = findJumpTarget(expr, scope);
  if (!rib) return { kind: "error", span };
  if (kind === "continue" && rib.construct === "block")
    scope.error("E0696", "`continue` cannot jump to a labelled block", span);
  else if (value && (rib.construct === "while" || rib.construct === "for")) {
    scope.error("E0571", `\`break\` with a value from a \`${rib.construct}\` loop`, span, {
      help: "only `loop` can give a value",
    });
  } else return kind === "break" ? { kind, target: rib.target, value, span } : { kind, target: rib.target, span };
  return { kind: "error", span };
}

function findJumpTarget({ kind, label, span }: Jump, scope: Scope): JumpRib | undefined {
  let hygiene = label && hygieneOf(label.span);
  let barrier: Rib["kind"] | undefined;
  let found: JumpRib | undefined;
  const labels: string[] = [];
  for (let rib = scope.ribs; rib && !found; rib = rib.parent) {
    if (rib.kind === "closure" || rib.kind === "constant") barrier ??= rib.kind;
    else if (rib.kind === "macro" && hygiene?.definition === rib.definition) hygiene = hygiene.outer;
    else if (rib.kind === "jump") {
      if (rib.label) labels.push(rib.label.name);
      if (!label || (rib.label?.name === label.name && hygieneOf(rib.label.span) === hygiene)) found = rib;
    }
  }
  if (label) {
    const similar = closestName(label.name, labels);
    if (!found)
      scope.error("E0426", `use of undeclared label \`${label.name}\``, label.span, {
        help: similar && `did you mean \`${similar}\`?`,
      });
    else if (barrier) scope.error("E0767", `the label \`${label.name}\` is outside this ${barrier}`, label.span);
    else return found;
  } else if (barrier === "closure")
    scope.error("E0267", `\`${kind}\` inside of a closure`, span, { help: "use `return` to leave a closure" });
  else if (!found || barrier) scope.error("E0268", `\`${kind}\` outside of a loop`, span);
  else if (found.construct === "block") scope.error("E0695", `\`${kind}\` inside a labelled block needs a label`, span);
  else if (found.isCondition) scope.error("E0590", `\`${kind}\` in the condition of a \`while\` needs a label`, span);
  else return found;
  return undefined;
}
