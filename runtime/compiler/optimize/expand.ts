/** Spells out bulk operations of a small known size, and conditions made of several tests. */
import { computeColdness, moveExit, orderBlocks, setExit, setJump } from "../ir/cfg.ts";
import { append, applyReplacements, type Block, bulkSize, type Graph, isConstant, type Node } from "../ir/graph.ts";
import { repeatByte } from "./known-memory.ts";

/** A memory syscall costs about 16 compute units with its arguments, and 6 instructions. Limits are in bytes. */
const LIMITS = {
  hot: { copy: 56, move: 32, fill: 96, bytesEqual: 32 },
  cold: { copy: 24, move: 24, fill: 48, bytesEqual: 16 },
} as const;

/** The accesses that cover `size` bytes. The last may overlap the one before, which saves narrower ones. */
function spans(size: number): { offset: number; width: number }[] {
  const width = size >= 8 ? 8 : size >= 4 ? 4 : size >= 2 ? 2 : 1;
  const list = Array.from({ length: Math.floor(size / width) }, (_, i) => ({ offset: i * width, width }));
  const rest = size % width;
  const lastWidth = rest <= 2 ? rest : rest <= 4 ? 4 : 8;
  return rest === 0 ? list : [...list, { offset: size - lastWidth, width: lastWidth }];
}

function access(graph: Graph, block: Block, model: Node, args: Node[], span: { offset: number; width: number }): Node {
  const node = append(block, graph.create(args.length === 1 ? "load" : "store", args, model.origin));
  node.offset = span.offset;
  node.width = span.width;
  return node;
}

/** Turns small copies and fills into loads and stores. Needs ordered blocks. Says whether it changed anything. */
export function expandWrites(graph: Graph): boolean {
  computeColdness(graph);
  let changed = false;
  for (const block of graph.blocks) {
    const limits = block.isCold ? LIMITS.cold : LIMITS.hot;
    const nodes = block.nodes;
    block.nodes = [];
    for (const node of nodes) {
      const [to, from] = node.args;
      const isSmall =
        (node.op === "copy" || node.op === "move" || node.op === "fill") && bulkSize(node) <= limits[node.op];
      if (!isSmall || (node.op === "fill" && from.op !== "constant")) {
        block.nodes.push(node);
        continue;
      }
      changed = true;
      const parts = spans(bulkSize(node));
      const read = (span: (typeof parts)[number]): Node =>
        node.op === "fill"
          ? graph.constant(repeatByte(from.value, span.width))
          : access(graph, block, node, [from], span);
      const early = node.op === "move" ? parts.map(read) : [];
      for (const [i, span] of parts.entries()) access(graph, block, node, [to, early[i] ?? read(span)], span);
    }
  }
  return changed;
}

/** Turns small comparisons of memory, and branches on several tests at once, into chains of branches. */
export function expandTests(graph: Graph): boolean {
  const count = graph.blocks.length;
  let hasColdness = false;
  // New blocks join the list, and are visited in turn.
  for (const block of graph.blocks) {
    const index = block.nodes.findIndex((node) => node.op === "bytesEqual" && bulkSize(node) <= LIMITS.hot.bytesEqual);
    if (index >= 0 && !hasColdness && graph.blocks.length === count) {
      computeColdness(graph);
      hasColdness = true;
    }
    if (index >= 0 && (!block.isCold || bulkSize(block.nodes[index]) <= LIMITS.cold.bytesEqual))
      expandBytesEqual(graph, block, index);
    else while (isCompound(block.exit)) splitBranch(graph, block);
  }
  if (graph.blocks.length === count) return false;
  orderBlocks(graph);
  applyReplacements(graph);
  return true;
}

function expandBytesEqual(graph: Graph, block: Block, index: number): void {
  const [node, ...rest] = block.nodes.splice(index);
  const after = graph.addBlock();
  after.isCold = block.isCold;
  for (const moved of rest) append(after, moved);
  moveExit(block, after);
  let current = block;
  for (const span of spans(bulkSize(node))) {
    const sides = node.args.slice(0, 2).map((address) => access(graph, current, node, [address], span));
    const next = graph.addBlock();
    setExit(current, graph.create("branch", sides, node.origin), [after, next]);
    current = next;
  }
  setJump(graph, current, after, node.origin);
  node.replacement = graph.addPhi(
    after,
    after.predecessors.map((from) => graph.constant(Number(from === current))),
  );
}

function isCompound(exit: Node): boolean {
  if (exit.op !== "branch" || (exit.condition !== "eq" && exit.condition !== "ne") || !isConstant(exit.args[1], 0))
    return false;
  const { op, args } = exit.args[0];
  if (op === "and") return args.every((arg) => arg.max <= 1) && args.some(isTest);
  return op === "or" && args.some((arg) => isTest(arg) || arg.op === "xor");
}

function isTest(node: Node): boolean {
  return node.op === "compare" || ((node.op === "and" || node.op === "or") && node.max <= 1);
}

function splitBranch(graph: Graph, block: Block): void {
  const exit = block.exit;
  const { op, args } = exit.args[0];
  const second = graph.addBlock();
  moveExit(block, second);
  const early = second.successors[(op === "or") === (exit.condition === "ne") ? 0 : 1];
  const edge = early.predecessors.indexOf(second);
  for (const phi of early.phis) phi.args.push(phi.args[edge]);
  setExit(
    block,
    graph.create("branch", [args[0], exit.args[1]], exit.origin),
    op === "or" ? [early, second] : [second, early],
  );
  exit.args = [args[1], exit.args[1]];
}
