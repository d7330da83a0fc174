import { isSameLine, type SourceLine } from "./inspector.ts";

/** A moment at which the debugger can pause. */
export interface Stop {
  /** The machine step at which it begins. */
  readonly step: number;
  /** Innermost first. */
  readonly stack: readonly SourceLine[];
}

export type Move = "start" | "reverse" | "back" | "into" | "over" | "out" | "continue";

/** A stop wherever the stack of lines changes. Steps with no line at all are passed over. */
export function findStops(stepCount: number, stackAt: (step: number) => readonly SourceLine[]): Stop[] {
  const stops: Stop[] = [];
  for (let step = 0; step < stepCount; step++) {
    const stack = stackAt(step);
    const last = stops.at(-1)?.stack ?? [];
    if (stack.length > 0 && !(stack.length === last.length && isWithin(stack, last))) stops.push({ step, stack });
  }
  return stops;
}

/** Whether `stack` is at the line of `outer`, or inside a call made there. */
function isWithin(stack: readonly SourceLine[], outer: readonly SourceLine[]): boolean {
  return (
    outer.length <= stack.length &&
    outer.every((line, index) => isSameLine(line, stack[stack.length - outer.length + index]))
  );
}

/** The stop that a move leads to. With none to stop at, it runs to the end that it faces. */
export function afterMove(
  stops: readonly Stop[],
  from: number,
  move: Move,
  breakpoints: readonly SourceLine[],
): number {
  const { stack } = stops[from];
  // Coming back from a call made on a line is not reaching that line again.
  const isBreak = (index: number): boolean =>
    breakpoints.some((line) => isSameLine(line, stops[index].stack[0])) &&
    !isWithin(stops[index - 1]?.stack ?? [], stops[index].stack);
  const isGoal: Record<Move, (index: number) => boolean> = {
    start: () => false,
    reverse: isBreak,
    back: () => true,
    into: () => true,
    over: (index) => isBreak(index) || !isWithin(stops[index].stack, stack),
    out: (index) => isBreak(index) || stops[index].stack.length < stack.length,
    continue: isBreak,
  };
  const direction = move === "start" || move === "reverse" || move === "back" ? -1 : 1;
  let index = from;
  while (stops[index + direction]) {
    index += direction;
    if (isGoal[move](index)) break;
  }
  return index;
}
