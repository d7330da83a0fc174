/** Blocks and statements. */
import type { Block, Pattern, Statement } from "../../resolve/body.ts";
import { NEVER, type Ty, UNIT } from "../ty.ts";
import type { TypedExpr, TypedExprOf, TypedStatement } from "../typed-tree.ts";
import { unit } from "./build.ts";
import type { Checker } from "./checker.ts";
import { coerce, coercionTarget, tryCoerce } from "./coerce.ts";
import { checkCoerced, checkExpr } from "./expr.ts";
import { Merger } from "./merger.ts";
import { checkPattern } from "./patterns.ts";

export function checkBlock(c: Checker, block: Block, expected: Ty | undefined): TypedExpr {
  const { span, flavor, target } = block;
  const { module, diverges } = c;
  c.module = block.module ?? module;
  c.diverges = false;
  const breakable = target && { values: new Merger(c, expected, "a block's values"), isLeft: false };
  if (target && breakable) c.breakables.set(target, breakable);

  const statements = block.statements.map((statement) => checkStatement(c, statement));
  const tail = block.tail && checkExpr(c, block.tail, expected);
  const typed: TypedExprOf<"block"> = {
    kind: "block",
    ty: c.diverges ? NEVER : UNIT,
    span,
    statements,
    tail,
    flavor,
    target,
  };
  if (breakable) {
    const last = tail ?? (c.diverges ? undefined : unit(span));
    if (last) {
      breakable.values.add(last, (value) => {
        typed.tail = value;
      });
    }
    typed.ty = breakable.values.finish();
    if (breakable.isLeft) c.diverges = false;
  } else if (tail) {
    // Coercing inside the block lets a `&mut` be reborrowed instead of moved. A failure is the parent's to report.
    const hoped = c.isNever(tail.ty) ? undefined : coercionTarget(c, expected);
    typed.tail = (hoped && tryCoerce(c, tail, hoped)) ?? tail;
    typed.ty = typed.tail.ty;
  }
  c.module = module;
  c.diverges ||= diverges;
  return typed;
}

function checkStatement(c: Checker, statement: Statement): TypedStatement {
  const { span } = statement;
  if (statement.kind === "expression") {
    const value = statement.hasSemicolon
      ? checkExpr(c, statement.value, undefined)
      : checkCoerced(c, statement.value, UNIT);
    return { kind: "expression", span, value };
  }
  const declared = statement.type && c.lowerType(statement.type);
  let initializer = statement.initializer && checkExpr(c, statement.initializer, declared);
  const needsOwnType = !initializer || c.isNever(initializer.ty);
  const ty = declared ?? (initializer && !needsOwnType ? initializer.ty : c.variable(statement.pattern.span));
  if (initializer && (declared || needsOwnType)) {
    // A `ref` binding borrows the initializer's own place, which a coercion would replace.
    if (bindsByReference(statement.pattern)) c.requireEqual(ty, initializer.ty, initializer.span);
    else initializer = coerce(c, initializer, ty);
  }
  const pattern = checkPattern(c, statement.pattern, ty);
  return {
    kind: "let",
    span,
    pattern,
    annotation: statement.type,
    initializer,
    otherwise: statement.otherwise && checkOtherwise(c, statement.otherwise),
  };
}

function checkOtherwise(c: Checker, block: Block): TypedExpr {
  const { diverges } = c;
  const otherwise = checkExpr(c, block, undefined);
  if (!c.isNever(otherwise.ty))
    c.mismatch(NEVER, otherwise.ty, block.span, { help: "the `else` of a `let` must return, break or panic" });
  c.diverges = diverges;
  return otherwise;
}

function bindsByReference(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "binding":
      return pattern.byReference !== undefined;
    case "tuple":
    case "tupleStruct":
      return pattern.elements.some(bindsByReference);
    case "struct":
      return pattern.fields.some(({ value }) => bindsByReference(value));
    default:
      return false;
  }
}
