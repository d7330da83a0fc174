/** Checks that a `match` covers every value, and that the patterns of `let`, `for` and parameters cannot fail. */
import { displayType } from "../../types/display.ts";
import type { TypedBody, TypedExpr, TypedExprOf, TypedPattern } from "../../types/typed-tree.ts";
import { patternsOf, subpatternsOf, walk } from "../../types/walk.ts";
import { quotedList } from "../../types/wording.ts";
import { dependsOnGenerics } from "../pattern-values.ts";
import { shapeOf } from "./pattern-shapes.ts";
import type { Reporter } from "./reporter.ts";
import { analyzeCoverage, type Coverage } from "./usefulness.ts";

const LISTED_PATTERNS = 3;

function listMissing(missing: readonly string[]): string {
  if (missing.length <= LISTED_PATTERNS) return quotedList(missing);
  return `${missing
    .slice(0, LISTED_PATTERNS)
    .map((pattern) => `\`${pattern}\``)
    .join(", ")} and ${missing.length - LISTED_PATTERNS} more`;
}

function notCovered(missing: readonly string[]): string {
  return `${missing.length === 1 ? "pattern" : "patterns"} ${listMissing(missing)} not covered`;
}

function coverageOf(
  report: Reporter,
  { ty, span }: TypedExpr | TypedPattern,
  arms: Parameters<typeof analyzeCoverage>[2],
): Coverage {
  const coverage = analyzeCoverage(report, ty, arms);
  if (!coverage.isTooComplex) return coverage;
  report.error(undefined, "these patterns are too complex to check", span, { help: "split them into nested matches" });
  return { ...coverage, missing: [] };
}

function missingFrom(report: Reporter, pattern: TypedPattern): readonly string[] {
  if (pattern.kind === "wildcard" || (pattern.kind === "binding" && !pattern.subpattern)) return [];
  return coverageOf(report, pattern, [{ shape: shapeOf(report.cx, pattern), hasGuard: false }]).missing;
}

function checkIrrefutable(report: Reporter, pattern: TypedPattern, position: string, help?: string): void {
  const missing = missingFrom(report, pattern);
  if (missing.length > 0)
    report.error("E0005", `refutable pattern in ${position}`, pattern.span, { label: notCovered(missing), help });
}

/** Whether changing the place `outer` changes all of the place `inner`. */
function encloses(outer: TypedExpr, inner: TypedExpr): boolean {
  const same = (a: TypedExpr, b: TypedExpr): boolean => {
    if (a.kind === "field" && b.kind === "field") return a.index === b.index && same(a.base, b.base);
    if (a.kind === "deref" && b.kind === "deref") return same(a.operand, b.operand);
    return a.kind === "local" && b.kind === "local" && a.local === b.local;
  };
  return same(outer, inner) || (inner.kind === "field" && encloses(outer, inner.base));
}

function checkGuard(report: Reporter, scrutinee: TypedExpr, guard: TypedExpr | undefined): void {
  walk(guard, (expr) => {
    const changed =
      expr.kind === "assign" ? expr.place : expr.kind === "borrow" && expr.isMutable ? expr.operand : undefined;
    if (!changed || !encloses(changed, scrutinee)) return;
    const secondary = [{ span: scrutinee.span, message: "this must stay the same until an arm is chosen" }];
    report.error("E0510", "cannot change the matched value in a match guard", expr.span, { secondary });
  });
}

function checkMatch(report: Reporter, { scrutinee, arms }: TypedExprOf<"match">): void {
  if (arms.some(({ guard }) => guard) && arms.some(({ pattern }) => missingFrom(report, pattern).length > 0)) {
    for (const { guard } of arms) checkGuard(report, scrutinee, guard);
  }
  const shapes = arms.map(({ pattern, guard }) => ({
    shape: shapeOf(report.cx, pattern),
    hasGuard: guard !== undefined,
  }));
  const { missing, reachedArms } = coverageOf(report, scrutinee, shapes);
  for (const [index, { pattern }] of arms.entries()) {
    if (reachedArms.has(index)) continue;
    report.warning("unreachable_patterns", "unreachable pattern", pattern.span, {
      label: "earlier arms match all that this does",
    });
  }
  if (missing.length === 0) return;
  const notes = [`the matched value is of type \`${displayType(scrutinee.ty)}\``];
  if (arms.some((arm) => arm.guard)) notes.push("an arm with a guard does not count towards covering anything");
  report.error("E0004", `non-exhaustive patterns: ${listMissing(missing)} not covered`, scrutinee.span, {
    label: notCovered(missing),
    notes,
    help: "add an arm for what is missing, or a last arm with the pattern `_`",
  });
}

/** A name that is not in scope as a variant binds everything, which is seldom what is meant. */
function checkBindingName(report: Reporter, { local, ty, subpattern }: TypedPattern & { kind: "binding" }): void {
  let subject = ty;
  while (subject.kind === "reference") subject = subject.args[0];
  if (subject.kind !== "adt" || subject.head.adtKind !== "enum" || subpattern || local.isMutable) return;
  if (!subject.head.variants.some(({ name, shape }) => name === local.name && shape === "unit")) return;
  const text = `${subject.head.name}::${local.name}`;
  const message = `pattern binding \`${local.name}\` is named the same as one of the variants of the type \`${subject.head.name}\``;
  const fix = { title: `write \`${text}\` to match the variant`, edits: [{ span: local.span, text }] };
  report.deny("bindings_with_variant_name", message, local.span, { help: fix.title, fixes: [fix] }, "E0170");
}

function checkParts(report: Reporter, pattern: TypedPattern): void {
  if (pattern.kind === "binding") checkBindingName(report, pattern);
  const values =
    pattern.kind === "range" ? [pattern.start, pattern.end] : [pattern.kind === "constant" ? pattern.value : undefined];
  const generic = values.find((value) => value && dependsOnGenerics(value));
  if (generic) {
    report.error("E0158", "a constant in a pattern cannot depend on generic parameters", generic.span, {
      help: "compare with it in a guard",
    });
  } else if (pattern.kind === "range") {
    const shape = shapeOf(report.cx, pattern);
    if (shape.kind === "range" && shape.low > shape.high) {
      const [code, relation] = pattern.isInclusive ? ["E0030", "less than or equal to"] : ["E0579", "less than"];
      report.error(code, `lower bound for range pattern must be ${relation} upper bound`, pattern.span);
    }
  }
  for (const part of subpatternsOf(pattern)) checkParts(report, part);
}

function checkExpr(report: Reporter, expr: TypedExpr): void {
  for (const pattern of patternsOf(expr)) checkParts(report, pattern);
  if (report.hasErrors) return;
  if (expr.kind === "match" && expr.origin === "match") {
    checkMatch(report, expr);
  } else if (expr.kind === "match" && expr.origin === "for") {
    const item = expr.arms[1]?.pattern;
    if (item) checkIrrefutable(report, subpatternsOf(item)[0], "`for` loop binding");
  } else if (expr.kind === "closure") {
    for (const pattern of expr.closure.parameters) checkIrrefutable(report, pattern, "closure argument");
  } else if (expr.kind === "block") {
    for (const statement of expr.statements) {
      if (statement.kind !== "let" || statement.otherwise) continue;
      checkIrrefutable(
        report,
        statement.pattern,
        "local binding",
        "say what happens otherwise, with `let … else { … }` or `if let`",
      );
    }
  }
}

export function checkPatterns(report: Reporter, { parameters, value }: TypedBody): void {
  for (const pattern of parameters) checkIrrefutable(report, pattern, "function argument");
  walk(value, (expr) => checkExpr(report, expr));
}
