/**
 * The SSA form of one function.
 *
 * Invariants, which `verify` checks:
 * - A phi has one argument for each predecessor of its block, in the same order.
 * - The two successors of a branch differ, so an edge is identified by its ends.
 * - Every loop has one way in, so the edges that go backwards in reverse postorder are exactly the loops' back edges.
 * - `second` directly follows its call.
 *
 * There are no use lists. A pass replaces a node by setting its `replacement`, and rewrites the uses in one sweep.
 */
import type { Span } from "../syntax/span.ts";
import type { BinaryOp, Condition, IrData, IrFunction, PointerParameter } from "./builder-api.ts";

/** These belong to no block: they are interned in the graph and may be used anywhere. */
export type FloatingOp = "constant" | "undefined" | "parameter" | "slot" | "symbol";
export type PureOp = BinaryOp | "compare" | "signExtend" | "byteSwap";
export type BulkOp = "copy" | "move" | "fill" | "bytesEqual" | "compareBytes";
export type CallOp = "call" | "callIndirect" | "syscall";
/** `live` and `dead` bound a slot's lifetime. Markers produce no code and keep no value alive. */
export type MarkerOp = "live" | "dead" | "assume";
export type ExitOp = "jump" | "branch" | "return" | "unreachable";
export type Op = FloatingOp | PureOp | BulkOp | CallOp | MarkerOp | ExitOp | "phi" | "load" | "store" | "second";

/** Where a node came from: a place in a function, or `inner` inlined at the call `site`. */
export type Origin =
  { readonly span: Span; readonly functionName: string } | { readonly inner: Origin; readonly site: Origin };

/** A stack slot, or the memory that a parameter points at. */
export class Region {
  /** Whether the address may be reachable other than through nodes that have this region. Conservative until analysed. */
  isCaptured = true;
  /** The region's index in whatever table the current pass keeps. */
  index = -1;
  /** Interned `slot` nodes by offset. */
  readonly addresses = new Map<number, Node>();

  constructor(
    /** `unknown` is a parameter that may not be a pointer at all. */
    readonly kind: "slot" | "unknown" | PointerParameter["kind"],
    /** Infinite if not known. */
    readonly size: number,
    /** What its start is known, and needed, to be a multiple of. */
    public align: number,
    readonly name: string,
  ) {}
}

/** What a function does with one of its parameters. `start..end` covers what it reads or writes through it. */
export interface ParameterUse {
  isUsed: boolean;
  isCaptured: boolean;
  reads: boolean;
  writes: boolean;
  start: number;
  end: number;
}

/** What a caller can rely on without seeing a function's body. */
export interface Summary {
  readonly parameters: readonly Readonly<ParameterUse>[];
  /** Whether it touches memory that is neither its own nor known to be behind a parameter. */
  readonly readsOther: boolean;
  readonly writesOther: boolean;
  readonly neverReturns: boolean;
  /** Bounds of the first result. */
  readonly min: number;
  readonly max: number;
}

/** Ranges are exact below this; a `max` that would reach it is infinite instead. */
export const RANGE_LIMIT = 2 ** 53;

export class Node {
  block: Block | undefined = undefined;
  replacement: Node | undefined = undefined;
  /** A displacement for `load`, `store`, `slot` and `symbol`; the index of a `parameter`; a small `constant`, signed. */
  offset = 0;
  /** In bytes, for `load`, `store`, `signExtend`, `byteSwap`, `live` and `dead`; 4 for a `constant` that fits an immediate. */
  width = 0;
  /** For `compare`, `branch` and `assume`. */
  condition: Condition = "ne";
  /** A `constant`, unsigned. */
  value = 0n;
  /** What a `symbol` or `call` refers to, or the name of a `syscall`. */
  target: IrData | IrFunction | string | undefined = undefined;
  /** For a `call` that the inliner has decided to keep. */
  summary: Summary | undefined = undefined;
  /** The region that this value points into, where that is known. */
  region: Region | undefined = undefined;
  /** Unsigned bounds that hold whenever the node is evaluated. */
  min = 0;
  max = Infinity;

  constructor(
    public id: number,
    public op: Op,
    public args: Node[],
    public origin: Origin | undefined,
  ) {}
}

export class Block {
  phis: Node[] = [];
  nodes: Node[] = [];
  predecessors: Block[] = [];
  /** For a branch: where it goes if the condition holds, then where if not. */
  successors: Block[] = [];
  isMarkedCold = false;

  // Set by the analyses in cfg.ts.
  /** The position in `Graph.blocks`. */
  index = -1;
  dominator: Block | undefined = undefined;
  /** This block dominates those whose `treeStart` lies in `treeStart..treeEnd`. */
  treeStart = 0;
  treeEnd = 0;
  /** The header of the innermost loop that holds this block. */
  loop: Block | undefined = undefined;
  /** For a header, the header of the loop around it. */
  outerLoop: Block | undefined = undefined;
  loopDepth = 0;
  isCold = false;

  constructor(public exit: Node) {
    exit.block = this;
  }
}

const NO_ARGS: Node[] = [];

export class Graph {
  /** The entry first. After `orderBlocks`, in reverse postorder. */
  blocks: Block[] = [];
  slots: Region[] = [];
  /** Every node's `id` is below this. */
  nodeCount = 0;
  readonly parameters: Node[] = [];
  readonly undefined = this.create("undefined", NO_ARGS, undefined);
  private readonly constants = new Map<bigint | number, Node>();
  private readonly symbols = new Map<IrData | IrFunction, Map<number, Node>>();

  constructor(readonly source: IrFunction) {
    for (let index = 0; index < source.parameterCount; index++) {
      const parameter = this.create("parameter", NO_ARGS, undefined);
      const pointer = source.pointers?.[index];
      const isValue = pointer?.kind === "result" || pointer?.kind === "owned";
      const { size, align = 1 } = isValue ? pointer : { size: Infinity };
      parameter.offset = index;
      parameter.region = new Region(pointer?.kind ?? "unknown", size, align, `parameter ${index}`);
      if (pointer && pointer.kind !== "shared") parameter.min = 1;
      this.parameters.push(parameter);
    }
  }

  create(op: Op, args: Node[], origin: Origin | undefined): Node {
    return new Node(this.nodeCount++, op, args, origin);
  }

  /** A node like `node`, with other arguments, in no block yet. */
  clone(node: Node, args: Node[], origin: Origin | undefined): Node {
    const copy = this.create(node.op, args, origin);
    copy.offset = node.offset;
    copy.width = node.width;
    copy.condition = node.condition;
    copy.target = node.target;
    copy.summary = node.summary;
    copy.min = node.min;
    copy.max = node.max;
    return copy;
  }

  /** A new block ends in `unreachable`. */
  addBlock(): Block {
    const block = new Block(this.create("unreachable", NO_ARGS, undefined));
    block.index = this.blocks.length;
    this.blocks.push(block);
    return block;
  }

  addSlot(size: number, align: number, name: string): Region {
    const slot = new Region("slot", size, align, name);
    this.slots.push(slot);
    return slot;
  }

  addPhi(block: Block, args: Node[]): Node {
    const phi = this.create("phi", args, undefined);
    phi.block = block;
    block.phis.push(phi);
    return phi;
  }

  constant(value: bigint | number): Node {
    const key = typeof value === "number" && (value | 0) === value ? value : constantKey(BigInt(value));
    let node = this.constants.get(key);
    if (!node) {
      node = this.create("constant", NO_ARGS, undefined);
      node.value = BigInt.asUintN(64, BigInt(key));
      if (typeof key === "number") {
        node.offset = key | 0;
        node.width = 4;
      }
      node.min = Math.min(Number(node.value), RANGE_LIMIT);
      node.max = node.min < RANGE_LIMIT ? node.min : Infinity;
      this.constants.set(key, node);
    }
    return node;
  }

  slotAddress(slot: Region, offset: number): Node {
    let node = slot.addresses.get(offset);
    if (!node) {
      node = this.address("slot", offset);
      node.region = slot;
      slot.addresses.set(offset, node);
    }
    return node;
  }

  symbolAddress(target: IrData | IrFunction, offset: number): Node {
    let byOffset = this.symbols.get(target);
    if (!byOffset) {
      byOffset = new Map();
      this.symbols.set(target, byOffset);
    }
    let node = byOffset.get(offset);
    if (!node) {
      node = this.address("symbol", offset);
      node.target = target;
      byOffset.set(offset, node);
    }
    return node;
  }

  /** `address + offset` as a floating node, if there is one. */
  displaced(address: Node, offset: number): Node | undefined {
    const total = address.offset + offset;
    if (Math.abs(total) > MAX_DISPLACEMENT) return undefined;
    if (address.op === "slot") return this.slotAddress(address.region as Region, total);
    if (address.op === "symbol") return this.symbolAddress(address.target as IrData | IrFunction, total);
    return undefined;
  }

  private address(op: "slot" | "symbol", offset: number): Node {
    const node = this.create(op, NO_ARGS, undefined);
    node.offset = offset;
    if (offset >= 0) node.min = 1;
    return node;
  }
}

/** Offsets stay within this, so that sums of a few of them fit an immediate. */
const MAX_DISPLACEMENT = 1 << 26;

function constantKey(value: bigint): bigint | number {
  const signed = BigInt.asIntN(64, value);
  return signed >= -0x8000_0000n && signed <= 0x7fff_ffffn ? Number(signed) : signed;
}

/** Whether `node` is a constant whose signed value is in `node.offset`. */
export function isSmallConstant(node: Node): boolean {
  return node.op === "constant" && node.width === 4;
}

export function isConstant(node: Node, value: number): boolean {
  return node.op === "constant" && node.width === 4 && node.offset === value;
}

/** The size of a bulk operation, or infinity if it is not a constant. */
export function bulkSize(node: Node): number {
  const size = node.args[2];
  return isSmallConstant(size) && size.offset >= 0 ? size.offset : Infinity;
}

export function isCall(node: Node): boolean {
  return node.op === "call" || node.op === "syscall" || node.op === "callIndirect";
}

export function isMarker(node: Node): boolean {
  return node.op === "live" || node.op === "dead" || node.op === "assume";
}

export function isPure(node: Node): boolean {
  switch (node.op) {
    case "add":
    case "sub":
    case "mul":
    case "udiv":
    case "urem":
    case "and":
    case "or":
    case "xor":
    case "shl":
    case "lshr":
    case "ashr":
    case "compare":
    case "signExtend":
    case "byteSwap":
      return true;
    default:
      return false;
  }
}

/** What `node` has been replaced with, or itself. */
export function resolve(node: Node): Node {
  let current = node;
  while (current.replacement) current = current.replacement;
  return current;
}

export function resolveArgs(node: Node): void {
  const args = node.args;
  for (let i = 0; i < args.length; i++) if (args[i].replacement) args[i] = resolve(args[i]);
}

/** Rewrites every use of a replaced node, and drops the replaced phis. */
export function applyReplacements(graph: Graph): void {
  for (const block of graph.blocks) {
    if (block.phis.length > 0) block.phis = block.phis.filter((phi) => !phi.replacement);
    for (const phi of block.phis) resolveArgs(phi);
    for (const node of block.nodes) resolveArgs(node);
    resolveArgs(block.exit);
  }
}

export function append(block: Block, node: Node): Node {
  node.block = block;
  block.nodes.push(node);
  return node;
}

/** The places that an origin stands for, innermost first. */
export function inliningChain(origin: Origin): { readonly span: Span; readonly functionName: string }[] {
  return "span" in origin ? [origin] : [...inliningChain(origin.inner), ...inliningChain(origin.site)];
}
