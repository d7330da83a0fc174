/** Warnings that need only types. */
import type { Def } from "../resolve/defs.ts";
import type { TypeContext } from "./context.ts";
import { genericParent } from "./generics.ts";
import type { TypedExpr } from "./typed-tree.ts";
import { describeDef } from "./wording.ts";

/** Whether `#[allow]` on the item, or on anything around it, names the lint or one of its groups. */
export function isLintAllowed(def: Def, lint: string): boolean {
  const groups =
    lint.startsWith("unused") || lint === "dead_code" || lint === "unreachable_code"
      ? ["unused", "warnings"]
      : ["warnings"];
  for (
    let scope: Def | undefined = def;
    scope;
    scope = scope.kind === "module" ? scope.parent : (genericParent(scope) ?? scope.module)
  ) {
    if (scope.attributes.allowedLints?.some((name) => name === lint || groups.includes(name))) return true;
  }
  return false;
}

function mustUseItem(value: TypedExpr): Def | undefined {
  if (value.kind === "call" && value.callee.ty.kind === "function" && value.callee.ty.head.attributes.mustUse) {
    return value.callee.ty.head;
  }
  return value.ty.kind === "adt" && value.ty.head.attributes.mustUse ? value.ty.head : undefined;
}

/** For the value of an expression statement. */
export function warnIfDiscarded(cx: TypeContext, owner: Def, value: TypedExpr): void {
  const item = !owner.crate.isLibrary && mustUseItem(value);
  if (!item || isLintAllowed(owner, "unused_must_use")) return;
  const { span } = value;
  if (item.attributes.lang === "result") {
    const help = "pass the error on with `?`, or drop it on purpose with `let _ =`";
    const fixes = [{ title: "Add `?`", edits: [{ span: { ...span, start: span.end }, text: "?" }] }];
    cx.diagnostics.warning("unused_must_use", "this `Result` is ignored, and may be an error", span, { help, fixes });
  } else {
    const subject = item.kind === "adt" ? `this \`${item.name}\`` : `the result of \`${item.name}\``;
    cx.diagnostics.warning("unused_must_use", `${subject} is never used`, span);
  }
}

function isUsedFromOutside({ visibility, attributes, name, span, kind, module }: Def): boolean {
  const isMain = kind === "function" && name === "main" && !module.parent;
  const isEntry = isMain || attributes.exportName !== undefined || attributes.test !== undefined;
  return visibility === "public" || isEntry || name.startsWith("_") || span.expansion !== undefined;
}

/** Call it once every item and body has been checked. */
export function warnOfUnusedItems(cx: TypeContext, items: readonly Def[]): void {
  for (const def of items) {
    if (!["function", "const", "static", "adt", "typeAlias"].includes(def.kind)) continue;
    if (cx.usedItems.has(def) || isUsedFromOutside(def) || isLintAllowed(def, "dead_code")) continue;
    cx.diagnostics.warning("dead_code", `${describeDef(def)} is never used`, def.span);
  }
}
