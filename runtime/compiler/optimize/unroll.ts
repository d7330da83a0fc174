/**
 * Peels every iteration off a short loop whose count is known, so that the arrays it walks (seeds, account lists) can
 * become variables. The loop itself stays behind the copies; simplification finds that nothing reaches it.
 */
import { holds } from "../ir/arithmetic.ts";
import { computeColdness, computeLoops, isInLoop, isLoopHeader, orderBlocks, removePredecessor } from "../ir/cfg.ts";
import { append, type Block, type Graph, isSmallConstant, type Node } from "../ir/graph.ts";
import { Variables } from "../ir/variables.ts";
import { splitOffset } from "./fold.ts";
import { sizeOf } from "./inline.ts";

const MAX_ITERATIONS = 8;
/** The most instructions that the copies may add. */
const MAX_GROWTH = 80;

/** A loop around one that is unrolled waits for the next run. Needs ordered blocks. Says whether it did anything. */
export function unrollLoops(graph: Graph): boolean {
  const headers = graph.blocks.filter(isLoopHeader);
  if (headers.length === 0) return false;
  computeLoops(graph);
  computeColdness(graph);
  const unrolled: Block[] = [];
  for (const header of headers.reverse()) {
    const iterations = countIterations(graph, header);
    if (iterations === undefined || unrolled.some((inner) => isInLoop(inner, header))) continue;
    const body = graph.blocks.filter((block) => isInLoop(block, header));
    if ((iterations - 1) * sizeOf(body) > (header.isCold ? 0 : MAX_GROWTH)) continue;
    // One more copy holds the test that ends the loop.
    peel(graph, body, iterations + 1);
    computeLoops(graph);
    unrolled.push(header);
  }
  return unrolled.length > 0;
}

/** Looks for a counter or pointer that steps from one known offset of a base towards another. */
function countIterations(graph: Graph, header: Block): number | undefined {
  if (header.exit.op !== "branch") return undefined;
  const staysIfTrue = isInLoop(header.successors[0], header);
  if (staysIfTrue === isInLoop(header.successors[1], header)) return undefined;
  const [left, right] = header.exit.args.map((arg) => progression(graph, header, arg));
  if (!left || !right || left.base !== right.base) return undefined;
  const isEquality = header.exit.condition === "eq" || header.exit.condition === "ne";
  // Offsets from an unknown base can be told apart, but not ordered.
  if (left.base && left.base.op !== "slot" && !isEquality) return undefined;
  const origin = left.base ? 2 ** 32 : 0;
  for (let count = 0; count <= MAX_ITERATIONS; count++) {
    const [a, b] = [left, right].map(({ start, step }) => BigInt.asUintN(64, BigInt(origin + start + count * step)));
    if (holds(header.exit.condition, a, b) !== staysIfTrue) return count;
  }
  return undefined;
}

function progression(
  graph: Graph,
  header: Block,
  value: Node,
): { base: Node | undefined; start: number; step: number } | undefined {
  let initial = value;
  let step = 0;
  if (value.op === "phi" && value.block === header) {
    const [entering, ...others] = new Set(value.args.filter((_, i) => header.predecessors[i].index < header.index));
    const steps = value.args
      .filter((_, i) => header.predecessors[i].index >= header.index)
      .map((arg) => splitOffset(arg, graph));
    if (others.length > 0 || steps.some(({ base, offset }) => base !== value || offset !== steps[0].offset))
      return undefined;
    [initial, step] = [entering, steps[0].offset];
  }
  if (isSmallConstant(initial)) return { base: undefined, start: initial.offset, step };
  const { base, offset } = splitOffset(initial, graph);
  return base.block && isInLoop(base.block, header) ? undefined : { base, start: offset, step };
}

function peel(graph: Graph, body: readonly Block[], times: number): void {
  const header = body[0];
  const inBody = new Set(body);
  const outside = graph.blocks.filter((block) => !inBody.has(block));
  const versions: Map<Node, Node>[] = [];
  for (let i = 0; i < times; i++) versions.push(peelOnce(graph, header, body, inBody));

  const variables = new Variables(graph);
  const variableOf = new Map<Node, number>();
  const repair = (value: Node, block: Block): Node => {
    if (!value.block || !inBody.has(value.block)) return value;
    let variable = variableOf.get(value);
    if (variable === undefined) {
      variable = variables.create();
      variableOf.set(value, variable);
      for (const version of [value, ...versions.map((copies) => copies.get(value) as Node)]) {
        variables.set(variable, version.block as Block, version);
      }
    }
    return variables.get(variable, block);
  };
  for (const [block, phis] of outside.map((block) => [block, block.phis.slice()] as const)) {
    for (const phi of phis) phi.args = phi.args.map((arg, i) => repair(arg, block.predecessors[i]));
    for (const node of [...block.nodes, block.exit]) node.args = node.args.map((arg) => repair(arg, block));
  }
  orderBlocks(graph);
  variables.finish();
}

/** Puts a copy of the body on the way into the loop. Gives the copy of each node. */
function peelOnce(graph: Graph, header: Block, body: readonly Block[], inBody: ReadonlySet<Block>): Map<Node, Node> {
  const blocks = new Map(body.map((block) => [block, graph.addBlock()]));
  const copies = new Map<Node, Node>();
  const copyOf = (node: Node): Node => copies.get(node) ?? node;
  for (const [block, copy] of blocks) {
    for (const phi of block.phis) copies.set(phi, graph.addPhi(copy, []));
    for (const node of block.nodes)
      copies.set(node, append(copy, graph.clone(node, node.args.map(copyOf), node.origin)));
    copy.exit = graph.clone(block.exit, block.exit.args.map(copyOf), block.exit.origin);
    copy.exit.block = copy;
    copy.isMarkedCold = block.isMarkedCold;
  }
  const connect = (from: Block, to: Block, model: Block, edge: number, map: (node: Node) => Node): void => {
    to.predecessors.push(from);
    for (const [i, phi] of model.phis.entries()) to.phis[i].args.push(map(phi.args[edge]));
  };
  const first = blocks.get(header) as Block;
  for (const from of header.predecessors.filter((block) => !inBody.has(block))) {
    connect(from, first, header, header.predecessors.indexOf(from), (node) => node);
    removePredecessor(header, from);
    from.successors[from.successors.indexOf(header)] = first;
  }
  for (const [block, copy] of blocks) {
    copy.successors = block.successors.map((to) => (to === header ? header : (blocks.get(to) ?? to)));
    for (const [i, to] of block.successors.entries())
      connect(copy, copy.successors[i], to, to.predecessors.indexOf(block), copyOf);
  }
  return copies;
}
