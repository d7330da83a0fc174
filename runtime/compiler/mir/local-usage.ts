/** Finds which locals need memory, and which need a variable. The rest are plain values. */

import { memoize } from "../types/memo.ts";
import type { Body, DropPlan } from "./mir.ts";
import { isBorrow, visitBlocks } from "./visit.ts";

export const BORROWED = 1;
/** Written in more than one place, or read where its one write may not have happened. */
export const REASSIGNED = 2;

function isConditional(plan: DropPlan): boolean {
  if (plan.kind === "whole" || plan.kind === "ifFlag") return plan.kind === "ifFlag";
  return [...plan.plans.values()].some(isConditional);
}

/** The flags of each local, by its index. */
export const localUsage = memoize((_, body: Body): Uint8Array => {
  const usage = new Uint8Array(body.locals.length);
  const isWritten = new Uint8Array(body.locals.length);
  visitBlocks(body.blocks, ({ local, base, isIndirect }, access) => {
    if (isIndirect) return;
    if (isBorrow(access)) usage[local.index] |= BORROWED;
    if (access !== "assign") return;
    if (base || isWritten[local.index] || local.role === "parameter" || local.role === "captured")
      usage[local.index] |= REASSIGNED;
    isWritten[local.index] = 1;
  });
  for (const { statements } of body.blocks) {
    for (const statement of statements) {
      if (statement.kind === "drop" && statement.plan && isConditional(statement.plan))
        usage[statement.place.local.index] |= REASSIGNED;
    }
  }
  return usage;
});
