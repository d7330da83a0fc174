/** Warns of variables that are never read, and of a `mut` that is never needed. */
import type { Local } from "../../resolve/body.ts";
import type { TypedBody, TypedExpr, TypedPattern } from "../../types/typed-tree.ts";
import { patternsOf, walk } from "../../types/walk.ts";
import { forEachBinding } from "../match-candidates.ts";
import type { Body } from "../mir.ts";
import { visitBlocks } from "../visit.ts";
import type { Reporter } from "./reporter.ts";

/** Variables that a macro or the compiler made up have the span of something else. */
function isWrittenOut({ name, span }: Local): boolean {
  return span.file.text.slice(span.start, span.end).split(/\s+/).at(-1) === name;
}

function warnUnused(report: Reporter, { name, span }: Local, isAssigned: boolean): void {
  const message = isAssigned ? `variable \`${name}\` is assigned to, but never used` : `unused variable: \`${name}\``;
  report.warning("unused_variables", message, span, { help: `if that is intended, name it \`_${name}\`` });
}

function warnNeedlessMut(report: Reporter, { span }: Local): void {
  const keyword = /\bmut\s+(?=\w+$)/.exec(span.file.text.slice(Math.max(0, span.start - 16), span.end));
  if (!keyword) return;
  const start = Math.max(0, span.start - 16) + keyword.index;
  const fix = {
    title: "remove this `mut`",
    edits: [{ span: { ...span, start, end: start + keyword[0].length }, text: "" }],
  };
  report.warning(
    "unused_mut",
    "variable does not need to be mutable",
    { ...span, start },
    { help: fix.title, fixes: [fix] },
  );
}

/** `mutated` holds the variables that reachable code changes. */
export function checkUnused(
  report: Reporter,
  { parameters, value }: TypedBody,
  bodies: readonly Body[],
  mutated: ReadonlySet<Local>,
): void {
  const reached = new Set(bodies.flatMap((body) => body.parameters.map(({ variable }) => variable)));
  for (const body of bodies) visitBlocks(body.blocks, ({ local }) => reached.add(local.variable));
  const declared: Local[] = [];
  const declare = (pattern: TypedPattern): void => forEachBinding(pattern, ({ local }) => declared.push(local));
  const used = new Set<Local>();
  const assigned = new Set<Local>();
  const targets = new Set<TypedExpr>();
  parameters.forEach(declare);
  walk(value, (expr) => {
    patternsOf(expr).forEach(declare);
    if (expr.kind === "assign") targets.add(expr.place);
    else if (expr.kind === "local") (targets.has(expr) ? assigned : used).add(expr.local);
  });
  for (const variable of declared) {
    if (variable.name.startsWith("_") || !isWrittenOut(variable)) continue;
    if (!used.has(variable) && variable.name !== "self") warnUnused(report, variable, assigned.has(variable));
    if (variable.isMutable && reached.has(variable) && !mutated.has(variable)) warnNeedlessMut(report, variable);
  }
}
