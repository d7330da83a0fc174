import type { Local } from "../resolve/body.ts";
import type { BodyOwner } from "../resolve/defs.ts";
import { typedBody } from "../types/check-body.ts";
import type { TypeContext } from "../types/context.ts";
import { bodiesOf, mirBody } from "./bodies.ts";
import { checkBorrows } from "./borrowck/check-borrows.ts";
import { checkClosures } from "./checks/closures.ts";
import { checkConstantBody } from "./checks/constants.ts";
import { checkKnownPanics } from "./checks/known-panics.ts";
import { checkMoves } from "./checks/moves.ts";
import { checkPatterns } from "./checks/patterns.ts";
import { checkPermissions } from "./checks/permissions.ts";
import { Reporter } from "./checks/reporter.ts";
import { checkUnsafety } from "./checks/unsafety.ts";
import { checkUnused } from "./checks/unused.ts";

/** Whether a derive or an attribute made the item up. Its borrows are the macro's business, and are not checked. */
function isGenerated({ name, span }: BodyOwner): boolean {
  return span.expansion !== undefined && (span.file.isLibrary || !span.file.text.startsWith(name, span.start));
}

/** Reports everything that is wrong with a well-typed body and its closures. */
export function checkMir(cx: TypeContext, owner: BodyOwner): void {
  const report = new Reporter(cx, owner);
  const typed = typedBody(cx, owner);
  checkPatterns(report, typed);
  if (report.hasErrors) return;
  checkUnsafety(report, typed);
  const callKindOf = checkClosures(report, typed);
  const bodies = bodiesOf(cx, owner);
  const mutated = new Set<Local>();
  for (const body of bodies) {
    const callKind = body.closure ? callKindOf(body.closure.closure) : "fnOnce";
    checkPermissions({ report, body, mutated, callKind });
    checkMoves(report, body, mutated);
  }
  if (owner.kind !== "function" || owner.isConst) checkConstantBody(report, mirBody(cx, owner));
  if (owner.kind === "function" && (owner.crate.isLibrary || !isGenerated(owner))) checkBorrows(report, owner);
  if (report.hasErrors || owner.crate.isLibrary) return;
  if (owner.kind === "function") for (const body of bodies) checkKnownPanics(report, body);
  checkUnused(report, typed, bodies, mutated);
}
