import type { Local } from "../resolve/body.ts";
import type { BodyOwner } from "../resolve/defs.ts";
import { typedBody } from "../types/check-body.ts";
import type { TypeContext } from "../types/context.ts";
import { closureBody, mirBody } from "./bodies.ts";
import { checkClosures } from "./checks/closures.ts";
import { checkMoves } from "./checks/moves.ts";
import { checkPatterns } from "./checks/patterns.ts";
import { checkPermissions } from "./checks/permissions.ts";
import { Reporter } from "./checks/reporter.ts";
import { checkUnsafety } from "./checks/unsafety.ts";
import { checkUnused } from "./checks/unused.ts";
import type { Body } from "./mir.ts";
import { visitBlocks } from "./visit.ts";

function withClosures(cx: TypeContext, body: Body): Body[] {
  return [body, ...body.closures.flatMap((closure) => withClosures(cx, closureBody(cx, closure)))];
}

/** Reports everything that is wrong with a well-typed body and its closures. */
export function checkMir(cx: TypeContext, owner: BodyOwner): void {
  const report = new Reporter(cx, owner);
  const typed = typedBody(cx, owner);
  checkPatterns(report, typed);
  if (report.hasErrors) return;
  checkUnsafety(report, typed);
  const callKindOf = checkClosures(report, typed);
  const mutated = new Set<Local>();
  const reached = new Set<Local>();
  for (const body of withClosures(cx, mirBody(cx, owner))) {
    const callKind = body.closure ? callKindOf(body.closure.closure) : "fnOnce";
    checkPermissions({ report, body, mutated, callKind });
    checkMoves(report, body, mutated);
    for (const { variable } of body.parameters) if (variable) reached.add(variable);
    visitBlocks(body.blocks, ({ local }) => local.variable && reached.add(local.variable));
  }
  if (!report.hasErrors && !owner.crate.isLibrary) checkUnused(report, typed, mutated, reached);
}
