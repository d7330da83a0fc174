/** Which memory each pointer may reach, and what each node does to it. */
import type { IrFunction, PointerParameter } from "./builder-api.ts";
import { type Block, bulkSize, type Graph, isSmallConstant, type Node, type Region } from "./graph.ts";

/** Sets every node's `region` and every region's `isCaptured`. Needs ordered blocks. */
export function analyseRegions(graph: Graph): void {
  const mixedPhis = new Set<Node>();
  while (!assignRegions(graph.blocks, mixedPhis));
  for (const slot of graph.slots) slot.isCaptured = false;
  for (const parameter of graph.parameters) (parameter.region as Region).isCaptured = false;
  for (const block of graph.blocks) {
    for (const phi of block.phis) markCaptures(phi);
    for (const node of block.nodes) markCaptures(node);
    markCaptures(block.exit);
  }
}

/** Assumes that a loop keeps a pointer in its region. Returns false, having noted the phi, where it does not. */
function assignRegions(blocks: readonly Block[], mixedPhis: Set<Node>): boolean {
  const assumed: Node[] = [];
  for (const block of blocks) {
    for (const phi of block.phis) {
      phi.region = mixedPhis.has(phi) ? undefined : commonRegion(phi, block, block.index);
      if (phi.region) assumed.push(phi);
    }
    for (const node of block.nodes) node.region = derivedRegion(node);
  }
  const known = mixedPhis.size;
  for (const phi of assumed) if (commonRegion(phi, phi.block as Block, Infinity) !== phi.region) mixedPhis.add(phi);
  return mixedPhis.size === known;
}

function commonRegion(phi: Node, block: Block, predecessorLimit: number): Region | undefined {
  let region: Region | undefined;
  for (let i = 0; i < phi.args.length; i++) {
    const arg = phi.args[i];
    // Null and dangling pointers are never followed.
    if (block.predecessors[i].index >= predecessorLimit || arg.op === "undefined" || isSmallConstant(arg)) continue;
    if (!arg.region || (region && region !== arg.region)) return undefined;
    region = arg.region;
  }
  return region;
}

/** The region of a node other than a phi, from those of its arguments. */
export function derivedRegion(node: Node): Region | undefined {
  if (node.op !== "add" && node.op !== "sub") return undefined;
  if (isSmallConstant(node.args[1])) return node.args[0].region;
  const left = certainRegion(node.args[0]);
  const right = certainRegion(node.args[1]);
  if (left && right) return undefined;
  return node.op === "add" ? (left ?? right) : left;
}

/** In a sum, a parameter of unknown kind might be the index rather than the pointer. */
function certainRegion(node: Node): Region | undefined {
  return node.region?.kind === "unknown" ? undefined : node.region;
}

function markCaptures(node: Node): void {
  const args = node.args;
  for (let i = 0; i < args.length; i++) {
    const region = args[i].region;
    if (region && !region.isCaptured && captures(node, i)) region.isCaptured = true;
  }
}

/** Whether `user` lets the address in its argument `index`, which has a region, out of sight. */
export function captures(user: Node, index: number): boolean {
  const region = user.args[index].region;
  switch (user.op) {
    case "load":
    case "live":
    case "dead":
    case "assume":
    case "syscall":
      return false;
    case "store":
      return index === 1;
    case "fill":
      return index > 0;
    case "copy":
    case "move":
    case "bytesEqual":
    case "compareBytes":
      return index === 2;
    case "phi":
    case "add":
      return user.region !== region;
    case "sub":
      return user.region !== region && user.args[1 - index].region !== region;
    case "compare":
    case "branch":
      return user.args[1 - index].region !== region && !isSmallConstant(user.args[1 - index]);
    case "call":
      return !valueParameter(user, index) && (user.summary?.parameters[index].isCaptured ?? true);
    default:
      return true;
  }
}

/** A result or an argument passed in memory, whose address means nothing once the call has returned. */
function valueParameter(call: Node, index: number): Extract<PointerParameter, { size: number }> | undefined {
  const pointer = (call.target as IrFunction).pointers?.[index];
  return pointer?.kind === "result" || pointer?.kind === "owned" ? pointer : undefined;
}

/** Whether no other region, and no pointer without a region unless it is captured, can reach this one's memory. */
export function isDistinct(region: Region | undefined): region is Region {
  return region !== undefined && region.kind !== "shared" && region.kind !== "unknown";
}

/** How far into its region `address` points, or NaN if that varies. */
export function offsetInRegion(address: Node): number {
  if (address.op === "slot") return address.offset;
  if (address.op === "parameter") return 0;
  if (address.op !== "add" || !isSmallConstant(address.args[1])) return Number.NaN;
  return offsetInRegion(address.args[0]) + address.args[1].offset;
}

/** `overwrite` is a `write` after which nothing of the range's old contents is left. */
export const Mode = { read: 1, write: 2, overwrite: 6 } as const;

/** `start` and `end` are relative to `address`, which is absent for a call's access to whatever is captured. */
export type AccessVisitor = (address: Node | undefined, start: number, end: number, mode: number) => void;

/** Syscalls that write no memory, by the arguments that they read through. Those that hold pointers are left out. */
const READ_ONLY_SYSCALLS: ReadonlyMap<string, readonly number[]> = new Map([
  ["abort", []],
  ["sol_log_", [0]],
  ["sol_log_64_", []],
  ["sol_log_compute_units_", []],
  ["sol_log_pubkey", [0]],
  ["sol_panic_", [0]],
  ["sol_set_return_data", [0]],
]);

/** Reports what `node` does to memory, reads before overwrites. The markers `live` and `dead` count as overwriting. */
export function visitAccesses(node: Node, visit: AccessVisitor): void {
  const args = node.args;
  switch (node.op) {
    case "load":
      visit(args[0], node.offset, node.offset + node.width, Mode.read);
      return;
    case "store":
    case "live":
    case "dead":
      visit(args[0], node.offset, node.offset + node.width, Mode.overwrite);
      return;
    case "copy":
    case "move":
    case "fill":
      if (node.op !== "fill") visit(args[1], 0, bulkSize(node), Mode.read);
      visit(args[0], 0, bulkSize(node), bulkSize(node) === Infinity ? Mode.write : Mode.overwrite);
      return;
    case "bytesEqual":
    case "compareBytes":
      visit(args[0], 0, bulkSize(node), Mode.read);
      visit(args[1], 0, bulkSize(node), Mode.read);
      return;
    case "call":
      visitCallAccesses(node, visit);
      return;
    case "syscall":
    case "callIndirect": {
      const pointers = node.op === "syscall" ? READ_ONLY_SYSCALLS.get(node.target as string) : undefined;
      for (const index of pointers ?? []) visit(args[index], 0, Infinity, Mode.read);
      if (pointers) return;
      for (const arg of args) if (arg.region) visit(arg, 0, Infinity, Mode.read | Mode.write);
      visit(undefined, 0, Infinity, Mode.read | Mode.write);
      return;
    }
  }
}

function visitCallAccesses(call: Node, visit: AccessVisitor): void {
  const summary = call.summary;
  const otherMode = summary ? modeOf(summary.readsOther, summary.writesOther) : Mode.read | Mode.write;
  for (let index = 0; index < call.args.length; index++) {
    const arg = call.args[index];
    const pointer = valueParameter(call, index);
    const use = summary?.parameters[index];
    if (pointer?.kind === "result") continue;
    if (use?.reads || use?.writes) visit(arg, use.start, use.end, modeOf(use.reads, use.writes));
    // Any other pointer that the callee captures is captured here too, and so is covered below.
    if (pointer && otherMode && (use?.isCaptured ?? true)) visit(arg, 0, pointer.size, otherMode);
  }
  if (otherMode) visit(undefined, 0, Infinity, otherMode);
  for (let index = 0; index < call.args.length; index++) {
    const pointer = valueParameter(call, index);
    if (pointer?.kind === "result") visit(call.args[index], 0, pointer.size, Mode.overwrite);
  }
}

function modeOf(reads: boolean, writes: boolean): number {
  return (reads ? Mode.read : 0) | (writes ? Mode.write : 0);
}

/** One access to a region, in offsets from its start. Without a region, it may touch anything that is captured. */
export interface Access {
  readonly node: Node;
  readonly region: Region | undefined;
  readonly start: number;
  readonly end: number;
  readonly mode: number;
}

/** The accesses of each block, in order. Regions that are not distinct count as none. */
export function collectAccesses(graph: Graph): Access[][] {
  let accesses: Access[];
  let node: Node;
  const visit: AccessVisitor = (address, start, end, mode) => {
    if (address?.op === "symbol") return;
    const region = address?.region;
    const offset = address ? offsetInRegion(address) : Number.NaN;
    const weakMode = mode === Mode.overwrite ? Mode.write : mode;
    if (!isDistinct(region)) accesses.push({ node, region: undefined, start, end, mode: weakMode });
    else if (Number.isNaN(offset)) accesses.push({ node, region, start: -Infinity, end: Infinity, mode: weakMode });
    else accesses.push({ node, region, start: offset + start, end: offset + end, mode });
  };
  return graph.blocks.map((block) => {
    accesses = [];
    for (node of block.nodes) visitAccesses(node, visit);
    return accesses;
  });
}
