import type { IrData, IrFunction } from "./builder-api.ts";
import { orderBlocks } from "./cfg.ts";
import { append, type Block, Graph, type Node, type Origin, type Region } from "./graph.ts";

export interface CopiedBody {
  readonly blocks: readonly Block[];
  readonly slots: readonly Region[];
}

export function copyGraph(source: Graph): Graph {
  const copy = new Graph(source.source);
  copyBody(source, copy, copy.parameters, undefined);
  orderBlocks(copy);
  return copy;
}

/**
 * Adds the blocks and slots of `source`, which is ordered, to `target`, with `args` for its parameters. `site` is the
 * call that the copy stands in for.
 */
export function copyBody(source: Graph, target: Graph, args: readonly Node[], site: Origin | undefined): CopiedBody {
  const copies = new Array<Node | undefined>(source.nodeCount);
  const slots = source.slots.map((slot, index) => {
    slot.index = index;
    return target.addSlot(slot.size, slot.align, slot.name);
  });
  const copyOfFloating = (node: Node): Node => {
    if (node.op === "constant") return target.constant(node.width === 4 ? node.offset : node.value);
    if (node.op === "parameter") return args[node.offset];
    if (node.op === "slot") return target.slotAddress(slots[(node.region as Region).index], node.offset);
    if (node.op === "symbol") return target.symbolAddress(node.target as IrData | IrFunction, node.offset);
    return target.undefined;
  };
  const copyOf = (node: Node): Node => {
    copies[node.id] ??= copyOfFloating(node);
    return copies[node.id] as Node;
  };
  let lastInner: Origin | undefined;
  let lastOrigin = site;
  const copyNode = (node: Node): Node => {
    if (node.origin && node.origin !== lastInner) {
      lastInner = node.origin;
      lastOrigin = site ? { inner: lastInner, site } : lastInner;
    }
    const copy = target.clone(node, node.args.map(copyOf), lastOrigin);
    copies[node.id] = copy;
    return copy;
  };

  const blocks = source.blocks.map(() => target.addBlock());
  const blockOf = (block: Block): Block => blocks[block.index];
  for (const block of source.blocks) {
    const copy = blockOf(block);
    for (const phi of block.phis) {
      const phiCopy = target.addPhi(copy, []);
      phiCopy.min = phi.min;
      phiCopy.max = phi.max;
      copies[phi.id] = phiCopy;
    }
    for (const node of block.nodes) append(copy, copyNode(node));
    copy.exit = copyNode(block.exit);
    copy.exit.block = copy;
    copy.predecessors = block.predecessors.map(blockOf);
    copy.successors = block.successors.map(blockOf);
    copy.isMarkedCold = block.isMarkedCold;
  }
  for (const block of source.blocks) for (const phi of block.phis) copyOf(phi).args = phi.args.map(copyOf);
  return { blocks, slots };
}
