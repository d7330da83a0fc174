/** Editing the control-flow graph, and the analyses that depend on nothing else. */
import type { IrFunction } from "./builder-api.ts";
import type { Block, Graph, Node, Origin } from "./graph.ts";

/** Gives `block` its exit. The caller supplies the arguments of any phis in the successors. */
export function setExit(block: Block, exit: Node, successors: Block[]): void {
  exit.block = block;
  block.exit = exit;
  block.successors = successors;
  for (const successor of successors) successor.predecessors.push(block);
}

export function setJump(graph: Graph, block: Block, target: Block, origin: Origin | undefined): void {
  setExit(block, graph.create("jump", [], origin), [target]);
}

/** Forgets the edge at its far end only. */
export function removePredecessor(block: Block, predecessor: Block): void {
  const index = block.predecessors.indexOf(predecessor);
  block.predecessors.splice(index, 1);
  for (const phi of block.phis) phi.args.splice(index, 1);
}

/** Turns a branch into a jump to one of its successors. */
export function keepSuccessor(block: Block, kept: Block): void {
  removePredecessor(block.successors[block.successors[0] === kept ? 1 : 0], block);
  block.successors = [kept];
  block.exit.op = "jump";
  block.exit.args = [];
}

export function makeUnreachable(block: Block): void {
  for (const successor of block.successors) removePredecessor(successor, block);
  block.successors = [];
  block.exit.op = "unreachable";
  block.exit.args = [];
}

/** Hands the exit and successors of `from` over to `to`, leaving `from` to be given new ones. */
export function moveExit(from: Block, to: Block): void {
  to.exit = from.exit;
  to.exit.block = to;
  to.successors = from.successors;
  for (const successor of to.successors) successor.predecessors[successor.predecessors.indexOf(from)] = to;
  from.successors = [];
}

/** Puts a new, empty block on an edge. */
export function splitEdge(graph: Graph, from: Block, to: Block): Block {
  const middle = graph.addBlock();
  middle.exit.op = "jump";
  middle.exit.origin = from.exit.origin;
  middle.predecessors = [from];
  middle.successors = [to];
  from.successors[from.successors.indexOf(to)] = middle;
  to.predecessors[to.predecessors.indexOf(from)] = middle;
  return middle;
}

const UNVISITED = -1;
const VISITED = -2;

/**
 * Drops unreachable blocks and sorts the rest in reverse postorder. Of a branch's successors, the one that `comesFirst`
 * picks follows it where it can.
 */
export function orderBlocks(graph: Graph, comesFirst?: (block: Block) => 0 | 1): void {
  for (const block of graph.blocks) block.index = UNVISITED;
  const order: Block[] = [];
  const stack = [graph.blocks[0]];
  stack[0].index = VISITED;
  while (stack.length > 0) {
    const block = stack[stack.length - 1];
    const successors = block.successors;
    let next: Block | undefined = successors[0];
    if (successors.length === 2) {
      const first = comesFirst ? comesFirst(block) : 0;
      next = successors[1 - first].index === UNVISITED ? successors[1 - first] : successors[first];
    }
    if (next?.index === UNVISITED) {
      next.index = VISITED;
      stack.push(next);
    } else {
      order.push(block);
      stack.pop();
    }
  }
  if (order.length < graph.blocks.length) {
    for (const block of graph.blocks) {
      if (block.index !== UNVISITED) continue;
      for (const successor of block.successors) if (successor.index === VISITED) removePredecessor(successor, block);
    }
  }
  graph.blocks = order.reverse();
  for (let index = 0; index < order.length; index++) order[index].index = index;
}

export function isLoopHeader(block: Block): boolean {
  for (const predecessor of block.predecessors) if (predecessor.index >= block.index) return true;
  return false;
}

/** Needs ordered blocks. One pass is enough, as back edges never change a dominator. */
export function computeDominators(graph: Graph): void {
  const blocks = graph.blocks;
  for (const block of blocks) {
    let dominator: Block | undefined;
    for (const predecessor of block.predecessors) {
      if (predecessor.index < block.index)
        dominator = dominator ? commonDominator(dominator, predecessor) : predecessor;
    }
    block.dominator = dominator;
  }
  const sizes = new Array<number>(blocks.length).fill(1);
  for (let index = blocks.length - 1; index > 0; index--)
    sizes[(blocks[index].dominator as Block).index] += sizes[index];
  // While this runs, `treeEnd` is the next free number in a block's subtree.
  for (const block of blocks) {
    block.treeStart = block.dominator ? block.dominator.treeEnd : 0;
    block.treeEnd = block.treeStart + 1;
    if (block.dominator) block.dominator.treeEnd += sizes[block.index];
  }
}

export function commonDominator(first: Block, second: Block): Block {
  let a = first;
  let b = second;
  while (a !== b) {
    if (a.index > b.index) a = a.dominator as Block;
    else b = b.dominator as Block;
  }
  return a;
}

export function dominates(above: Block, below: Block): boolean {
  return above.treeStart <= below.treeStart && below.treeStart < above.treeEnd;
}

/** Needs ordered blocks. */
export function computeLoops(graph: Graph): void {
  const blocks = graph.blocks;
  for (const block of blocks) block.loop = block.outerLoop = undefined;
  // Inner loops come later in the order, so they are found first.
  for (let index = blocks.length - 1; index > 0; index--) {
    const header = blocks[index];
    if (!isLoopHeader(header)) continue;
    header.loop = header;
    const pending = header.predecessors.filter((predecessor) => predecessor.index >= index);
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (block.loop) {
        block = block.loop;
        while (block.outerLoop) block = block.outerLoop;
        if (block === header) continue;
        block.outerLoop = header;
      } else {
        block.loop = header;
      }
      pending.push(...block.predecessors);
    }
  }
  for (const block of blocks) {
    if (block.loop === block) block.loopDepth = (block.outerLoop?.loopDepth ?? 0) + 1;
    else block.loopDepth = block.loop?.loopDepth ?? 0;
  }
}

export function isInLoop(block: Block, header: Block): boolean {
  let loop = block.loop;
  while (loop && loop !== header) loop = loop.outerLoop;
  return loop === header;
}

/**
 * A block is cold if it is reached only by choosing a path that must panic or is marked cold, over one that need not.
 * Needs ordered blocks.
 */
export function computeColdness(graph: Graph): void {
  const blocks = graph.blocks;
  // 0: may carry on as usual; 1: must pass through cold code; 2: must panic.
  const doom = new Uint8Array(blocks.length);
  for (let index = blocks.length - 1; index >= 0; index--) {
    const block = blocks[index];
    let level = block.exit.op === "return" ? 0 : 2;
    for (const successor of block.successors) level = Math.min(level, doom[successor.index]);
    doom[index] = level === 0 && (block.isMarkedCold || block.nodes.some(callsColdFunction)) ? 1 : level;
  }
  for (const block of blocks) {
    block.isCold = block.index > 0;
    for (const from of block.predecessors) {
      if (from.index >= block.index || from.isCold) continue;
      const other = from.successors[from.successors[0] === block ? 1 : 0];
      if (!other || doom[block.index] <= doom[other.index]) block.isCold = false;
    }
  }
}

function callsColdFunction(node: Node): boolean {
  return node.op === "call" && (node.target as IrFunction).isCold;
}
