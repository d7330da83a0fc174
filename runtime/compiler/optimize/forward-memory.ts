/** The simplifier's rules for nodes that touch memory. */
import { widthMask } from "../ir/arithmetic.ts";
import { append, type Block, bulkSize, isCall, isConstant, type Node, type Op } from "../ir/graph.ts";
import { type AccessVisitor, isDistinct, Mode, visitAccesses } from "../ir/regions.ts";
import { type FoldContext, splitOffset } from "./fold.ts";
import {
  type Contents,
  type Extent,
  findContents,
  KnownMemory,
  mayAlias,
  mayOverlap,
  readConstant,
  repeatByte,
} from "./known-memory.ts";

export interface MemoryContext extends FoldContext {
  /** Simplifies a new node and emits what is left of it. */
  emit(op: Op, args: Node[], offset: number, width: number): Node;
}

/** A copy is split into the stores that made its source only up to this size, which would be inline code anyway. */
const MAX_SPLIT_COPY = 64;

export class MemoryForwarder {
  private readonly memory = new KnownMemory();
  private readonly atEnd: (readonly Contents[])[] = [];
  private block: Block;
  /** Whether memory is as it was at the start of a block that merges forward edges. */
  private isAtMerge = false;

  /** The last store, if nothing has touched memory since, and what was there before it. */
  private lastStore: { readonly node: Node; readonly before: Node | undefined } | undefined = undefined;

  constructor(private readonly context: MemoryContext) {
    this.block = context.graph.blocks[0];
  }

  enter(block: Block): void {
    this.atEnd[this.block.index] = this.memory.entries;
    this.block = block;
    this.lastStore = undefined;
    const isKnown = block.index > 0 && block.predecessors.every((from) => from.index < block.index);
    this.memory.entries = isKnown ? KnownMemory.common(block.predecessors.map((from) => this.atEnd[from.index])) : [];
    this.isAtMerge = isKnown && block.predecessors.length > 1;
  }

  /** Gives what replaces the node (`undefined` itself for one without a result), or nothing if it stays. */
  simplify(node: Node): Node | undefined {
    if (node.op !== "store" && node.op !== "load") this.lastStore = undefined;
    switch (node.op) {
      case "load":
        return this.load(node);
      case "store":
        return this.store(node);
      case "copy":
      case "move":
        return this.copy(node);
      case "fill":
        return this.fill(node);
      case "bytesEqual":
      case "compareBytes":
        return this.compare(node);
      default:
        this.applyWrites(node);
        if (node.op === "live")
          this.memory.add("filled", this.extentOf(node.args[0], 0, node.width), this.context.graph.undefined);
        // Loading again is cheaper than keeping a value across a call.
        if (isCall(node))
          this.memory.forget(
            ({ kind, base, value }) => kind === "loaded" || (kind === "stored" && !!value.block && base.op !== "slot"),
          );
        return undefined;
    }
  }

  private readonly forgetWritten: AccessVisitor = (address, start, end, mode) => {
    if (!(mode & Mode.write)) return;
    this.isAtMerge = false;
    if (!address) this.memory.overwriteReachable();
    else if (start === -Infinity) this.memory.overwrite({ base: this.extentOf(address, 0, 0).base, start, end });
    else this.memory.overwrite(this.extentOf(address, start, end - start));
  };

  private applyWrites(node: Node): void {
    visitAccesses(node, this.forgetWritten);
  }

  private extentOf(address: Node, offset: number, size: number): Extent {
    const split = splitOffset(address, this.context.graph);
    return { base: split.base, start: split.offset + offset, end: split.offset + offset + size };
  }

  private addressOf({ base, start }: Extent): Node {
    return this.context.binary("add", base, start);
  }

  /** Where the bytes of `extent` were copied from, if reading them there could make the copy needless. */
  private original(extent: Extent): Extent {
    const entry = findContents(this.memory.entries, extent);
    if (entry?.kind !== "copied" || (!isDistinct(extent.base.region) && entry.value.op !== "symbol")) return extent;
    const shift = entry.sourceStart - entry.start;
    return { base: entry.value, start: extent.start + shift, end: extent.end + shift };
  }

  /** A node whose low bytes are the contents of `extent`. */
  private valueIn(entries: readonly Contents[], extent: Extent): Node | undefined {
    const { graph } = this.context;
    if (extent.base.op === "symbol") return readConstant(graph, extent);
    const entry = findContents(entries, extent);
    if (!entry || entry.kind === "copied") return undefined;
    const { value } = entry;
    const width = extent.end - extent.start;
    if (entry.kind === "filled")
      return value.op === "undefined" ? value : graph.constant(repeatByte(value.value, width));
    if (value.op === "constant")
      return graph.constant((value.value >> BigInt(8 * (extent.start - entry.start))) & widthMask(width));
    return entry.start === extent.start ? value : undefined;
  }

  private load(node: Node): Node | undefined {
    const extent = this.original(this.extentOf(node.args[0], node.offset, node.width));
    node.args[0] = extent.base;
    node.offset = extent.start;
    const value = this.valueIn(this.memory.entries, extent) ?? this.mergeValues(node, extent);
    if (value) return node.width === 8 ? value : this.context.binary("and", value, widthMask(node.width));
    this.memory.add("loaded", extent, node);
    const last = this.lastStore?.node;
    if (last && mayOverlap(extent, last.args[0], last.offset, last.offset + last.width)) this.lastStore = undefined;
    return undefined;
  }

  /** Turns the load of a tag that some predecessor has just stored into a phi, over which jumps can be threaded. */
  private mergeValues(load: Node, extent: Extent): Node | undefined {
    const { block } = this;
    if (!this.isAtMerge || extent.base.block === block || block.exit.op !== "branch") return undefined;
    const values = block.predecessors.map((from) => this.valueIn(this.atEnd[from.index], extent));
    if (!values.some((value) => value?.op === "constant")) return undefined;
    const canLoadEarlier = (from: Block): boolean => block.exit.args[0] === load && from.successors.length === 1;
    if (!block.predecessors.every((from, i) => values[i] || canLoadEarlier(from))) return undefined;
    const { graph } = this.context;
    const args = block.predecessors.map(
      (from, i) => values[i] ?? append(from, graph.clone(load, [extent.base], load.origin)),
    );
    const phi = graph.addPhi(block, args);
    for (const arg of args) {
      if (arg.op === "load") arg.max = Math.min(arg.max, arg.width < 8 ? 2 ** (8 * arg.width) - 1 : Infinity);
    }
    phi.max = Math.max(...args.map((arg) => arg.max));
    return phi;
  }

  private store(node: Node): Node | undefined {
    const extent = this.extentOf(node.args[0], node.offset, node.width);
    let value = node.args[1];
    const mask = widthMask(node.width);
    if (value.op === "and" && value.args[1].op === "constant" && (value.args[1].value & mask) === mask)
      value = value.args[0];
    if (value.op === "signExtend" && value.width >= node.width) value = value.args[0];
    if (value.op === "undefined") return value;
    const isUndone = this.undoLastStore(extent);
    const before = isUndone ? this.lastStore?.before : this.valueIn(this.memory.entries, extent);
    this.lastStore = undefined;
    // Storing a slot's address marks the slot as in use, even if the address is there from an earlier lifetime.
    const mayBeThere = before && before.op !== "undefined" && value.region?.kind !== "slot";
    if (mayBeThere && this.context.facts.decide("eq", before, value)) {
      if (isUndone) {
        this.memory.overwrite(extent);
        this.memory.add("stored", extent, node.args[1]);
      }
      return this.context.graph.undefined;
    }
    this.lastStore = { node, before };
    // The value as it was given is the one known to be zero-extended.
    const known = node.args[1];
    node.args = [extent.base, value];
    node.offset = extent.start;
    this.applyWrites(node);
    this.memory.add("stored", extent, known);
    return undefined;
  }

  /** Takes back the last store if it was to the same place, as when a `RefCell` is borrowed and released. */
  private undoLastStore({ base, start, end }: Extent): boolean {
    const last = this.lastStore?.node;
    if (last?.args[0] !== base || last.offset !== start || last.width !== end - start) return false;
    this.block.nodes.splice(this.block.nodes.lastIndexOf(last), 1);
    return true;
  }

  private copy(node: Node): Node | undefined {
    const { context } = this;
    const removed = context.graph.undefined;
    const size = bulkSize(node);
    if (size === 0 || node.args[0] === node.args[1]) return removed;
    if (size === 1 || size === 2 || size === 4 || size === 8) {
      const piecewise = this.split(node, this.extentOf(node.args[0], 0, size), this.extentOf(node.args[1], 0, size));
      if (!piecewise) context.emit("store", [node.args[0], context.emit("load", [node.args[1]], 0, size)], 0, size);
      return removed;
    }
    const to = this.extentOf(node.args[0], 0, size);
    let from = this.extentOf(node.args[1], 0, size);
    if (!mayOverlap(from, to.base, to.start, to.end)) node.op = "copy";
    if (size < Infinity && node.op === "copy") {
      const original = this.original(from);
      if (original.base === to.base && original.start === to.start) return removed;
      if (original !== from) {
        from = original;
        node.args[1] = this.addressOf(from);
        if (mayOverlap(from, to.base, to.start, to.end)) node.op = "move";
      }
      if (this.split(node, to, from)) return removed;
    }
    this.applyWrites(node);
    if (size < Infinity && node.op === "copy") this.memory.add("copied", to, from.base, from.start);
    return undefined;
  }

  /** Replaces a copy out of a slot with the writes that made its contents, if all of them are known. */
  private split(node: Node, to: Extent, from: Extent): boolean {
    if (from.base.op !== "slot" || mayAlias(to.base, from.base)) return false;
    const pieces: Contents[] = [];
    for (let start = from.start; start < from.end; ) {
      const entry = findContents(this.memory.entries, { base: from.base, start, end: start + 1 });
      if (!entry || entry.kind === "loaded") return false;
      const end = Math.min(entry.end, from.end);
      if (entry.kind === "stored" && (entry.start !== start || entry.end !== end)) return false;
      if (entry.kind === "copied" && mayAlias(entry.value, to.base)) return false;
      pieces.push({ ...entry, start, end, sourceStart: entry.sourceStart + start - entry.start });
      start = end;
    }
    if (bulkSize(node) > MAX_SPLIT_COPY && pieces.filter(({ value }) => value.op !== "undefined").length > 1)
      return false;
    const { context } = this;
    for (const { kind, start, end, value, sourceStart } of pieces) {
      const offset = to.start + start - from.start;
      if (kind === "stored") {
        context.emit("store", [to.base, value], offset, end - start);
      } else if (value.op !== "undefined") {
        const source = kind === "copied" ? context.binary("add", value, sourceStart) : value;
        const args = [context.binary("add", to.base, offset), source, context.graph.constant(end - start)];
        context.emit(kind === "copied" ? "copy" : "fill", args, 0, 0);
      }
    }
    return true;
  }

  private fill(node: Node): Node | undefined {
    const { context } = this;
    const size = bulkSize(node);
    const [address, byte] = node.args;
    if (size === 0 || byte.op === "undefined") return context.graph.undefined;
    if (byte.op === "constant" && (size === 1 || size === 2 || size === 4 || size === 8)) {
      context.emit("store", [address, context.graph.constant(repeatByte(byte.value, size))], 0, size);
      return context.graph.undefined;
    }
    this.applyWrites(node);
    if (size < Infinity && byte.op === "constant") this.memory.add("filled", this.extentOf(address, 0, size), byte);
    return undefined;
  }

  private compare(node: Node): Node | undefined {
    const size = bulkSize(node);
    for (let i = 0; i < 2 && size < Infinity; i++) {
      const extent = this.extentOf(node.args[i], 0, size);
      const original = this.original(extent);
      if (original !== extent) node.args[i] = this.addressOf(original);
    }
    const areSame = isConstant(node.args[2], 0) || node.args[0] === node.args[1];
    return areSame ? this.context.graph.constant(node.op === "bytesEqual" ? 1 : 0) : undefined;
  }
}
