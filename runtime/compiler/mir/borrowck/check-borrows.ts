/** The borrow checker, with non-lexical lifetimes. */
import type { FunctionDef } from "../../resolve/defs.ts";
import { genericParent, ownGenerics, paramOfTypeRef } from "../../types/generics.ts";
import type { Closure } from "../../types/typed-tree.ts";
import { closureBody, mirBody } from "../bodies.ts";
import type { Reporter } from "../checks/reporter.ts";
import { elaborateDrops } from "../elaborate-drops.ts";
import type { Body } from "../mir.ts";
import { type Boundary, closureBoundary, functionBoundary } from "./boundary.ts";
import { Constraints } from "./constraints.ts";
import { Liveness } from "./liveness.ts";
import { gatherLoans, LoanChecker } from "./loans.ts";
import { Points } from "./points.ts";
import { regionsOf } from "./region-types.ts";
import { RegionGraph, STATIC } from "./regions.ts";
import { reportConflict } from "./report-conflicts.ts";
import { type ClosureSummary, TraitRelations } from "./traits.ts";
import { checkTypeBounds, checkUniversals } from "./universals.ts";

/** A closure's signature is not written, so what its body requires is passed on to the code that uses it. */
function summarize(graph: RegionGraph, { captures, parameters, result }: Boundary): ClosureSummary {
  const regions = [...captures, ...parameters, result].flatMap((type) => regionsOf(type));
  return regions.flatMap((region, from) => {
    const reached = graph.reach(region);
    if (reached.has(STATIC)) return [[from, "static"] as const];
    return regions.flatMap((other, to): ClosureSummary => (from !== to && reached.has(other) ? [[from, to]] : []));
  });
}

/** Whether the item's generics bound a whole type, such as `Self: 'static`, which may say something of any parameter. */
function boundsWholeTypes(def: FunctionDef): boolean {
  return [def, genericParent(def) ?? def].some((scope) =>
    ownGenerics(scope).predicates.some(
      ({ subject, bounds }) => !paramOfTypeRef(subject) && bounds.some(({ kind }) => kind === "lifetime"),
    ),
  );
}

function checkBody(report: Reporter, def: FunctionDef, built: Body, summaries: Map<Closure, ClosureSummary>): void {
  const { cx } = report;
  for (const closure of built.closures) checkBody(report, def, closureBody(cx, closure), summaries);
  const body = elaborateDrops(cx, built);
  const graph = new RegionGraph({ kind: "other", span: body.span });
  const relations = new TraitRelations(cx, graph, def, summaries);
  const boundary = body.closure ? closureBoundary(relations, body.closure) : functionBoundary(relations, def, body);
  const constraints = new Constraints(relations, body, boundary);
  constraints.gather();
  if (body.closure) {
    summaries.set(body.closure.closure, summarize(graph, boundary));
  } else {
    checkUniversals(report, graph, boundary);
    checkTypeBounds(report, graph, boundsWholeTypes(def) ? [] : relations.typeBounds);
  }

  const points = new Points(body);
  const loans = gatherLoans(points, constraints.loanRegions);
  if (loans.length === 0) return;
  const checker = new LoanChecker(
    cx,
    points,
    graph,
    new Liveness(points, body, constraints, relations),
    boundary,
    loans,
  );
  const conflicts = loans.flatMap((loan) => checker.conflictsOf(loan)).sort((a, b) => a.point - b.point);
  for (const conflict of conflicts) reportConflict(report, conflict, boundary);
}

export function checkBorrows(report: Reporter, def: FunctionDef): void {
  checkBody(report, def, mirBody(report.cx, def), new Map());
}
