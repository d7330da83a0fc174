import { DECODED_WORDS, Field, Operation } from "../decoder.ts";

export const operationAt = (code: Int32Array, pc: number) => code[pc * DECODED_WORDS] & 255;
export const argumentAt = (code: Int32Array, pc: number) => code[pc * DECODED_WORDS + Field.argument];
export const nextPc = (code: Int32Array, pc: number) => pc + (operationAt(code, pc) === Operation.lddw ? 2 : 1);

const isJump = (operation: number) => operation >= Operation.ja && operation <= Operation.jset32;

/**
 * For each pc, the instructions from it to the end of its basic block. A block pays for all of its own on entry, so
 * this is also the refund when the interpreter takes over partway. Calls end a block, so that they see an exact meter.
 */
export interface BlockCosts {
  costs: Int32Array;
  isLeader: Uint8Array;
}

export function measureBlocks(code: Int32Array, entries: Iterable<number>): BlockCosts {
  const count = code.length / DECODED_WORDS;
  const isLeader = new Uint8Array(count + 1);
  for (const entry of entries) isLeader[entry] = 1;
  for (let pc = 0; pc < count; pc = nextPc(code, pc)) {
    const operation = operationAt(code, pc);
    if (isJump(operation) || operation === Operation.call) isLeader[argumentAt(code, pc)] = 1;
    if (operation >= Operation.ja) isLeader[pc + 1] = 1;
  }
  const costs = new Int32Array(count + 1);
  for (let pc = count - 1; pc >= 0; pc--) {
    const next = nextPc(code, pc);
    costs[pc] = operationAt(code, pc) >= Operation.ja || isLeader[next] ? 1 : 1 + costs[next];
  }
  return { costs, isLeader };
}

export interface Block {
  start: number;
  /** The pc of its last instruction. */
  last: number;
  /** The pcs that it may go on to; for a conditional jump, the target first. */
  successors: number[];
  /** Its place in reverse postorder. */
  order: number;
  dominator: Block | null;
  forwardEdges: number;
  isLoopHeader: boolean;
  /** The blocks that it immediately dominates and that several edges lead to, in order. */
  joins: Block[];
}

function blockAt(code: Int32Array, { costs }: BlockCosts, start: number): Block {
  let last = start;
  while (costs[last] > 1) last = nextPc(code, last);
  const operation = operationAt(code, last);
  const successors = isJump(operation) ? [argumentAt(code, last)] : [];
  if (operation !== Operation.ja && operation < Operation.exit) successors.push(nextPc(code, last));
  return { start, last, successors, order: 0, dominator: null, forwardEdges: 0, isLoopHeader: false, joins: [] };
}

export function dominates(a: Block, b: Block): boolean {
  let block: Block | null = b;
  while (block && block.order > a.order) block = block.dominator;
  return block === a;
}

/**
 * The blocks of one function by their first pc, or null if it has more than `limit` instructions. It stops at the
 * start of any other function, which code seems to run into after a call that never returns.
 */
export function buildFlowGraph(
  code: Int32Array,
  measured: BlockCosts,
  entry: number,
  isFunction: (pc: number) => boolean,
  limit: number,
): { blocks: Map<number, Block>; size: number } | null {
  const blocks = new Map([[entry, blockAt(code, measured, entry)]]);
  const postorder: Block[] = [];
  let size = measured.costs[entry];
  for (const path = [...blocks.values()]; path.length > 0; ) {
    const next = path[path.length - 1].successors.find((pc) => !blocks.has(pc) && !isFunction(pc));
    if (next === undefined) {
      postorder.push(path.pop() as Block);
      continue;
    }
    size += measured.costs[next];
    if (size > limit) return null;
    const block = blockAt(code, measured, next);
    blocks.set(next, block);
    path.push(block);
  }

  const ordered = postorder.reverse();
  for (const [order, block] of ordered.entries()) block.order = order;
  for (const block of ordered) {
    if (block.forwardEdges > 1) block.dominator?.joins.push(block);
    for (const successor of block.successors.flatMap((pc) => blocks.get(pc) ?? [])) {
      if (successor.order <= block.order) {
        successor.isLoopHeader ||= dominates(successor, block);
        continue;
      }
      successor.forwardEdges++;
      successor.dominator = commonDominator(successor.dominator ?? block, block);
    }
  }
  return { blocks, size };
}

function commonDominator(first: Block, second: Block): Block {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.order > b.order) a = a.dominator as Block;
    else b = b.dominator as Block;
  }
  return a;
}
