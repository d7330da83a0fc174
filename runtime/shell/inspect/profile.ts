import { isUserFrame, type StackFrame, type TracedTransaction } from "./traced-transaction.ts";

export interface FlameNode {
  readonly name: string;
  /** The first place at which it was seen to run. */
  readonly frame: StackFrame | undefined;
  /** With those of its children. */
  units: number;
  readonly children: Map<string, FlameNode>;
}

export interface FunctionCost {
  readonly name: string;
  /** In the function's own code. */
  own: number;
  /** With all that it called. */
  total: number;
}

/** What a line of the user's code cost, with the libraries and the other programs that it called. */
export interface LineCost {
  readonly path: string;
  readonly line: number;
  units: number;
}

/** Invariant: `flame.units`, the sum of `own`, and the sum over `lines` plus `elsewhere` all equal the transaction's. */
export interface Profile {
  readonly flame: FlameNode;
  /** Costliest first, as are the lines. */
  readonly functions: readonly FunctionCost[];
  readonly lines: readonly LineCost[];
  readonly elsewhere: number;
}

function frameName({ programId, source }: StackFrame): string {
  return source?.functionName ?? `program ${programId}`;
}

export function profile(traced: TracedTransaction): Profile {
  const flame: FlameNode = { name: "transaction", frame: undefined, units: 0, children: new Map() };
  const functions = new Map<string, FunctionCost>();
  const lines = new Map<string, LineCost>();
  let elsewhere = 0;
  for (const [stack, units] of samples(traced)) {
    if (units === 0) continue;
    flame.units += units;
    let node = flame;
    for (const frame of stack.toReversed()) {
      const name = frameName(frame);
      node = entry(node.children, name, { name, frame, units: 0, children: new Map() });
      node.units += units;
    }
    for (const name of new Set(stack.map(frameName))) {
      const cost = entry(functions, name, { name, own: 0, total: 0 });
      cost.total += units;
      if (name === node.name) cost.own += units;
    }
    const source = stack.find(isUserFrame)?.source;
    if (source)
      entry(lines, `${source.path}:${source.line}`, { path: source.path, line: source.line, units: 0 }).units += units;
    else elsewhere += units;
  }
  return {
    flame,
    functions: [...functions.values()].sort((a, b) => b.total - a.total),
    lines: [...lines.values()].sort((a, b) => b.units - a.units),
    elsewhere,
  };
}

function* samples(traced: TracedTransaction): Generator<readonly [readonly StackFrame[], number]> {
  const { frames, instructions } = traced.replay;
  for (const [frame, { costs }] of frames.entries()) {
    for (const [pc, units] of costs) yield [traced.stackAt({ frame, pc }), units];
  }
  for (const [index, { programId, overhead }] of instructions.entries()) {
    yield [[{ programId }, ...invokingStack(traced, index)], overhead];
  }
}

function invokingStack(traced: TracedTransaction, instruction: number): readonly StackFrame[] {
  const { caller } = traced.replay.instructions[instruction];
  return caller ? traced.stackAt(caller) : [];
}

function entry<T>(map: Map<string, T>, key: string, initial: T): T {
  if (!map.has(key)) map.set(key, initial);
  return map.get(key) ?? initial;
}
