/** Rewrites a function's own copy of its graph so that each node is one that instruction selection knows. */
import { append, type Block, type Graph, isConstant, isSmallConstant, type Node, type Region } from "../ir/graph.ts";
import { countUses } from "../optimize/dead-code.ts";

/** The `width` of a `branch` or `compare` that is not a plain comparison. */
export const BranchForm = {
  /** Compares the low halves. */
  low32: 4,
  /** Holds if the operands have a bit in common. */
  anyBits: 1,
} as const;

/** An offset has 16 bits, of which a slot's place in the frame takes some. */
const MAX_OFFSET = 28_000;

/** `sol_memcpy_` refuses identical ranges, and costs the same. */
const SYSCALLS = { copy: "sol_memmove_", move: "sol_memmove_", fill: "sol_memset_" } as const;

export function lowerForMachine(graph: Graph): void {
  const uses = countUses(graph);
  let comparisonResult: Region | undefined;
  for (const block of graph.blocks) {
    const nodes = block.nodes;
    block.nodes = [];
    for (const node of nodes) {
      if (node.op === "copy" || node.op === "move" || node.op === "fill") {
        node.target = SYSCALLS[node.op];
        node.op = "syscall";
      } else if (node.op === "bytesEqual" || node.op === "compareBytes") {
        comparisonResult ??= graph.addSlot(4, 4, "comparison");
        lowerByteComparison(graph, block, node, graph.slotAddress(comparisonResult, 0));
      } else if (node.op === "load" || node.op === "store") {
        lowerAccess(graph, block, node);
      } else if (node.op === "compare") {
        narrowComparison(graph, node);
      }
      block.nodes.push(node);
    }
    if (block.exit.op === "branch") lowerBranch(graph, block, uses);
  }
}

function lowerByteComparison(graph: Graph, block: Block, node: Node, result: Node): void {
  append(block, graph.create("syscall", [...node.args, result], node.origin)).target = "sol_memcmp_";
  const difference = append(block, graph.create("load", [result], node.origin));
  difference.width = 4;
  if (node.op === "bytesEqual") {
    node.op = "compare";
    node.condition = "eq";
    node.args = [difference, graph.constant(0)];
  } else {
    node.op = "signExtend";
    node.width = 4;
    node.args = [difference];
  }
}

function lowerAccess(graph: Graph, block: Block, node: Node): void {
  const base = node.args[0];
  if (Math.abs(node.offset + (base.op === "slot" ? base.offset : 0)) > MAX_OFFSET) {
    node.args[0] = append(block, graph.create("add", [base, graph.constant(node.offset)], node.origin));
    node.offset = 0;
  }
  const value = node.args[1];
  if (value?.op !== "constant" || isSmallConstant(value)) return;
  // Two immediate stores are as quick as `lddw` and a store, and shorter.
  if (node.width === 8) {
    const high = graph.constant(BigInt.asIntN(32, value.value >> 32n));
    node.width = 4;
    append(block, graph.clone(node, [node.args[0], high], node.origin)).offset += 4;
  }
  node.args[1] = graph.constant(BigInt.asIntN(32, value.value));
}

function lowerBranch(graph: Graph, block: Block, uses: Int32Array): void {
  const branch = block.exit;
  const [left, right] = branch.args;
  const isEquality = branch.condition === "eq" || branch.condition === "ne";
  // `jset` has no opposite, so it pays only where the jump is taken rarely.
  const ifAnySet = block.successors[branch.condition === "ne" ? 0 : 1];
  if (isEquality && isConstant(right, 0) && left.op === "and" && uses[left.id] === 1 && !ifAnySet.loop) {
    if (branch.condition === "eq") block.successors.reverse();
    branch.condition = "ne";
    branch.args = [...left.args];
    branch.width = BranchForm.anyBits;
  } else if (branch.condition === "ult" && left.op === "add" && left.args[0] === right && right.op === "phi") {
    // A sum wraps if it is below either operand. Testing the other lets an accumulator be updated in place.
    branch.args[1] = left.args[1];
  } else {
    narrowComparison(graph, branch);
  }
}

/** Compares 32-bit values as they are, without extending them or loading a wide constant. */
function narrowComparison(graph: Graph, node: Node): void {
  const isSigned = node.condition[0] === "s" || node.args.some((arg) => arg.op === "signExtend");
  const lowHalf = (arg: Node): Node | undefined => {
    if (isSigned)
      return isSmallConstant(arg) ? arg : arg.op === "signExtend" && arg.width === 4 ? arg.args[0] : undefined;
    if (arg.max > 0xffff_ffff) return undefined;
    if (arg.op === "constant") return graph.constant(BigInt.asIntN(32, arg.value));
    return arg.op === "and" && arg.args[1].value === 0xffff_ffffn ? arg.args[0] : arg;
  };
  const [left, right] = node.args.map(lowHalf);
  if (left && right && (left !== node.args[0] || right !== node.args[1])) {
    node.args = [left, right];
    node.width = BranchForm.low32;
  }
}
