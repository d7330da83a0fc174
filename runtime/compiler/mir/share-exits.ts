/**
 * Lets early returns share the drops that they have in common. Each `?` is built with drops of its own, so that what
 * it drops is known statically; without sharing, code would grow with the square of the number of variables.
 */
import type { Block, DropPlan, StatementOf } from "./mir.ts";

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

export function shareExits(blocks: readonly Block[]): void {
  const exits = blocks.filter(
    ({ terminator }) => terminator.kind === "goto" && terminator.targets[0].terminator.kind === "return",
  );
  if (exits.length < 2) return;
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
  for (const exit of exits) {
    let [next] = exit.terminator.targets;
    for (let last = exit.statements.at(-1); last?.kind === "drop"; last = exit.statements.at(-1)) {
      next = feederOf(next, last);
      exit.statements.pop();
    }
    exit.terminator = { ...exit.terminator, targets: [next] };
  }
}
