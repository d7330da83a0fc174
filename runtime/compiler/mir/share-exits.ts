/**
 * Lets early returns share the drops that they have in common. Each `?` is built with drops of its own, so that what
 * it drops is known statically; without sharing, code would grow with the square of the number of variables.
 */
import { memoize } from "../types/memo.ts";
import type { Block, Body, DropPlan, StatementOf } from "./mir.ts";
import { copyBlocks, reversePostorder } from "./visit.ts";

function samePlan(a: DropPlan | undefined, b: DropPlan | undefined): boolean {
  if (!a || !b || a.place !== b.place) return a === b;
  switch (a.kind) {
    case "whole":
      return b.kind === "whole";
    case "ifFlag":
      return b.kind === "ifFlag" && samePlan(a.plan, b.plan);
    case "parts":
      return (
        b.kind === "parts" && a.plans.length === b.plans.length && a.plans.every((x, i) => samePlan(x, b.plans[i]))
      );
    case "byVariant":
      return (
        b.kind === "byVariant" &&
        a.plans.size === b.plans.size &&
        [...a.plans].every(([variant, plan]) => samePlan(plan, b.plans.get(variant)))
      );
  }
}

function isExit({ terminator }: Block): boolean {
  return terminator.kind === "goto" && terminator.targets[0].terminator.kind === "return";
}

/** Takes a body whose drops are elaborated. */
export const shareExits = memoize((_, body: Body): Body => {
  const dropping = body.blocks.filter((block) => isExit(block) && block.statements.some(({ kind }) => kind === "drop"));
  if (dropping.length < 2) return body;
  const blocks = copyBlocks(body.blocks);
  /** For each block, the blocks that drop one thing and then go to it. */
  const feeders = new Map<Block, Block[]>();
  const feederOf = (next: Block, drop: StatementOf<"drop">): Block => {
    const known = feeders.get(next) ?? [];
    feeders.set(next, known);
    let feeder = known.find(({ statements }) => {
      const other = statements[0] as StatementOf<"drop">;
      return other.place === drop.place && samePlan(other.plan, drop.plan);
    });
    if (!feeder) {
      const terminator = { kind: "goto", targets: [next], span: drop.span } as const;
      feeder = { index: -1, statements: [drop], terminator, isCold: false, isLoopHead: false };
      known.push(feeder);
    }
    return feeder;
  };
  for (const exit of dropping.map(({ index }) => blocks[index])) {
    const kept = exit.statements.findLastIndex(({ kind }) => kind !== "drop" && kind !== "dead") + 1;
    const drops = exit.statements.slice(kept).filter((statement) => statement.kind === "drop");
    exit.terminator = { ...exit.terminator, targets: [drops.reduceRight(feederOf, exit.terminator.targets[0])] };
    exit.statements = exit.statements.slice(0, kept);
  }
  return { ...body, blocks: reversePostorder(blocks[0]) };
});
