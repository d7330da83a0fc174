/** Checks that unsafe operations are inside `unsafe`, and that constants call only what they may. */
import type { BodyOwner } from "../../resolve/defs.ts";
import type { Ty } from "../../types/ty.ts";
import type { TypedBody, TypedExpr } from "../../types/typed-tree.ts";
import { childrenOf } from "../../types/walk.ts";
import { describeDef } from "../../types/wording.ts";
import type { Reporter } from "./reporter.ts";

interface Context {
  readonly isUnsafe: boolean;
  readonly isConstant: boolean;
}

function isUnion(ty: Ty): boolean {
  return ty.kind === "adt" && ty.head.adtKind === "union";
}

function unsafeOperation(expr: TypedExpr): string | undefined {
  switch (expr.kind) {
    case "call": {
      const { ty } = expr.callee;
      if (ty.kind === "functionPointer") return ty.head ? "call to unsafe function" : undefined;
      return ty.kind === "function" && ty.head.kind === "function" && ty.head.isUnsafe
        ? `call to unsafe function \`${ty.head.name}\``
        : undefined;
    }
    case "deref":
      return expr.operand.ty.kind === "pointer" ? "dereference of raw pointer" : undefined;
    case "static":
      return expr.def.isMutable ? "use of mutable static" : undefined;
    case "field":
      return isUnion(expr.base.ty) ? "access to union field" : undefined;
    default:
      return undefined;
  }
}

/** What is left to check of a place that is only written, or whose address alone is taken. */
function unreadPlace(expr: TypedExpr, isWritten: boolean): TypedExpr | undefined {
  if (expr.kind === "static" && !isWritten) return undefined;
  return expr.kind === "field" ? unreadPlace(expr.base, isWritten) : expr;
}

/** The libraries do not mark every function that is `const` in Rust's own, so theirs pass unless a trait's. */
function checkConstantCall(report: Reporter, { callee, span }: TypedExpr & { kind: "call" }): void {
  const def = callee.ty.kind === "function" ? callee.ty.head : undefined;
  if (def?.kind === "variant" || span.file.isLibrary || report.owner.crate.isLibrary) return;
  if (def && (def.isConst || (def.crate.isLibrary && def.container?.kind !== "trait"))) return;
  const where =
    report.owner.kind === "function"
      ? "constant functions"
      : `${report.owner.kind === "static" ? "static" : "constant"}s`;
  report.error("E0015", `cannot call non-const ${def ? describeDef(def) : "function pointer"} in ${where}`, span, {
    notes: ["only a `const fn` can run at compile time"],
  });
}

function check(report: Reporter, expr: TypedExpr | undefined, outer: Context): void {
  if (!expr) return;
  const operation = outer.isUnsafe ? undefined : unsafeOperation(expr);
  if (operation) {
    report.error("E0133", `${operation} is unsafe and requires an unsafe function or block`, expr.span, {
      label: operation,
      help: "put it in an `unsafe { … }` block, once you have made sure that it is sound",
    });
  }
  if (outer.isConstant && expr.kind === "call") checkConstantCall(report, expr);
  let context = outer;
  if (expr.kind === "closure") context = { ...outer, isConstant: false };
  else if (expr.kind === "block" && expr.flavor === "unsafe") context = { ...outer, isUnsafe: true };
  else if (expr.kind === "block" && expr.flavor === "const") context = { ...outer, isConstant: true };
  let children = childrenOf(expr);
  if (expr.kind === "assign" && !expr.operator) children = [unreadPlace(expr.place, true), expr.value];
  else if (expr.kind === "borrow" && expr.ty.kind === "pointer") children = [unreadPlace(expr.operand, false)];
  for (const child of children) check(report, child, context);
}

function contextOf(owner: BodyOwner): Context {
  return owner.kind === "function"
    ? { isUnsafe: owner.isUnsafe, isConstant: owner.isConst }
    : { isUnsafe: false, isConstant: true };
}

export function checkUnsafety(report: Reporter, { value }: TypedBody): void {
  check(report, value, contextOf(report.owner));
}
