/**
 * Scalar replacement. Each range that is read from a slot becomes a variable, which every overlapping write updates.
 * Ranges may overlap one another, so the variants of an enum never fragment each other's fields: the mixtures that
 * arise on impossible paths die once jumps are threaded. A slot that is also copied out whole, or lent to a call, keeps
 * its memory.
 */
import { widthMask } from "../ir/arithmetic.ts";
import type { BinaryOp } from "../ir/builder-api.ts";
import { append, type Block, bulkSize, type Graph, type Node, type Origin, type Region } from "../ir/graph.ts";
import { captures, Mode, visitAccesses } from "../ir/regions.ts";
import { Variables } from "../ir/variables.ts";
import { repeatByte } from "./known-memory.ts";

/** A copy out of a slot becomes stores of its variables up to this size. */
const MAX_SCALAR_COPY = 40;

interface Piece {
  readonly start: number;
  readonly end: number;
}

interface Candidate {
  readonly writes: (Piece & { readonly node: Node })[];
  readonly loads: (Piece & { readonly node: Node })[];
  readonly copiesOut: (Piece & { readonly node: Node })[];
  /** Only the low bytes of a variable mean anything. */
  readonly variables: (Piece & { readonly variable: number })[];
  keepsMemory: boolean;
}

type Candidates = Map<Region | undefined, Candidate>;

/** Splits `start..end` into sizes that one instruction can move. */
export function chunks(start: number, end: number): Piece[] {
  const pieces: Piece[] = [];
  for (let at = start; at < end; ) {
    const width = end - at >= 8 ? 8 : end - at >= 4 ? 4 : end - at >= 2 ? 2 : 1;
    pieces.push({ start: at, end: at + width });
    at += width;
  }
  return pieces;
}

/**
 * Needs ordered blocks. Until `isEager`, a slot whose writes disagree about its fields keeps its memory if it is
 * copied out, as threading may yet separate them. `ownLoads` collects the loads that this pass makes, which a later run
 * must not try to promote again. Says whether it changed anything.
 */
export function promoteSlots(graph: Graph, isEager: boolean, ownLoads: Set<Node>): boolean {
  const candidates = findCandidates(graph);
  if (candidates.size === 0) return false;
  const promoter = new Promoter(graph, candidates, ownLoads);
  return promoter.plan(isEager) && promoter.rewrite();
}

function findCandidates(graph: Graph): Candidates {
  const candidates: Candidates = new Map();
  for (const slot of graph.slots)
    candidates.set(slot, { writes: [], loads: [], copiesOut: [], variables: [], keepsMemory: false });
  const visit = (node: Node): void => {
    for (let i = 0; i < node.args.length; i++) {
      const address = node.args[i];
      const candidate = address.op === "slot" ? candidates.get(address.region) : undefined;
      if (!candidate || node.op === "live" || node.op === "dead" || node.op === "assume") continue;
      if (node.op === "call" && !captures(node, i)) {
        candidate.keepsMemory = true;
        for (const piece of writtenBy(node, address)) candidate.writes.push({ ...piece, node });
        continue;
      }
      const isScalar = i === 0 && (node.op === "load" || node.op === "store");
      const isBulk = node.op === "fill" ? i === 0 && node.args[1].op === "constant" : node.op === "copy" && i < 2;
      const start = address.offset + (isScalar ? node.offset : 0);
      const end = start + (isScalar ? node.width : isBulk ? bulkSize(node) : Infinity);
      if (start < 0 || end > (address.region as Region).size) candidates.delete(address.region);
      else if (node.op === "load") candidate.loads.push({ start, end, node });
      else (i === 0 ? candidate.writes : candidate.copiesOut).push({ start, end, node });
    }
  };
  for (const block of graph.blocks) {
    for (const phi of block.phis) visit(phi);
    for (const node of block.nodes) visit(node);
    visit(block.exit);
  }
  return candidates;
}

/** How much would pass through registers if the range were not copied. Stores count half, as they pass anyway. */
function scalarBytes({ writes }: Candidate, range: Piece): number {
  let bytes = 0;
  for (const write of writes) {
    const part = intersect(write, range);
    if (part) bytes += write.node.op === "store" ? 4 : part.end - part.start;
  }
  return Math.min(bytes, range.end - range.start);
}

/** What a call may write of the slot that `address` points into. */
function writtenBy(call: Node, { region }: Node): Piece[] {
  const pieces: Piece[] = [];
  visitAccesses(call, (address, start, end, mode) => {
    if (!address || address.region !== region || !(mode & Mode.write)) return;
    pieces.push({ start: address.offset + start, end: address.offset + end });
  });
  return pieces;
}

function intersect(a: Piece, b: Piece): Piece | undefined {
  return a.start < b.end && b.start < a.end
    ? { start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) }
    : undefined;
}

class Promoter {
  private readonly variables: Variables;
  /** For each copy that becomes stores, the pieces of its source. */
  private readonly scalarCopies = new Map<Node, Piece[]>();
  private block: Block;
  private origin: Origin | undefined = undefined;

  constructor(
    private readonly graph: Graph,
    private readonly candidates: Candidates,
    private readonly ownLoads: Set<Node>,
  ) {
    this.variables = new Variables(graph);
    this.block = graph.blocks[0];
  }

  plan(isEager: boolean): boolean {
    const all = [...this.candidates.values()];
    const needsBytes = ({ node }: { node: Node }): boolean => this.candidateAt(node.args[0])?.keepsMemory ?? true;
    for (let changed = true; changed; ) {
      changed = false;
      for (const candidate of all) {
        if (candidate.keepsMemory) continue;
        const copies = candidate.copiesOut.filter(needsBytes);
        candidate.keepsMemory = copies.some(
          (copy) =>
            (isEager ? scalarBytes(candidate, copy) : copy.end - copy.start) > MAX_SCALAR_COPY ||
            (!isEager && this.isMixed(candidate, copy)),
        );
        changed ||= candidate.keepsMemory;
      }
    }
    for (const candidate of all) {
      for (const load of candidate.loads) {
        if (!candidate.keepsMemory || !this.ownLoads.has(load.node)) this.demand(candidate, load);
      }
      for (const copy of candidate.keepsMemory ? [] : candidate.copiesOut.filter(needsBytes)) {
        const cuts = [...new Set([copy.start, copy.end, ...this.boundaries(candidate, copy, 0)])].sort((a, b) => a - b);
        const isWritten = (piece: Piece): boolean => candidate.writes.some((write) => intersect(write, piece));
        const pieces = cuts
          .slice(1)
          .flatMap((end, i) => (isWritten({ start: cuts[i], end }) ? chunks(cuts[i], end) : []));
        this.scalarCopies.set(copy.node, pieces);
        for (const piece of pieces) this.demand(candidate, piece);
      }
    }
    return all.some((candidate) => !candidate.keepsMemory || candidate.variables.length > 0);
  }

  private candidateAt(address: Node): Candidate | undefined {
    return address.op === "slot" ? this.candidates.get(address.region) : undefined;
  }

  /** Whether some write to the range lies across the edge of another. */
  private isMixed(candidate: Candidate, range: Piece): boolean {
    const cuts = this.boundaries(candidate, range, 0);
    return candidate.writes.some(({ start, end }) => cuts.some((cut) => start < cut && cut < end));
  }

  /** The offsets inside `range` at which the writes that fill it begin or end. */
  private boundaries(candidate: Candidate, range: Piece, depth: number): number[] {
    const cuts: number[] = [];
    for (const write of candidate.writes) {
      const part = intersect(write, range);
      if (!part) continue;
      cuts.push(part.start, part.end);
      const source = write.node.op === "copy" && depth < 3 ? this.candidateAt(write.node.args[1]) : undefined;
      if (!source) continue;
      const shift = write.node.args[1].offset - write.start;
      const inner = this.boundaries(source, { start: part.start + shift, end: part.end + shift }, depth + 1);
      cuts.push(...inner.map((cut) => cut - shift));
    }
    return [...new Set(cuts)].filter((cut) => range.start < cut && cut < range.end);
  }

  private demand(candidate: Candidate, { start, end }: Piece): void {
    if (candidate.variables.some((known) => known.start === start && known.end === end)) return;
    const writes = candidate.writes.filter((write) => write.start < end && start < write.end);
    // A variable that could only be loaded earlier than it is needed is worse than the memory.
    const isFromMemory = ({ node }: { node: Node }): boolean =>
      node.op === "call" || (node.op === "copy" && !this.candidateAt(node.args[1]));
    if (candidate.keepsMemory && writes.every(isFromMemory)) return;
    candidate.variables.push({ start, end, variable: this.variables.create() });
    for (const write of writes) {
      const source = write.node.op === "copy" ? this.candidateAt(write.node.args[1]) : undefined;
      if (!source) continue;
      const shift = write.node.args[1].offset - write.start;
      const part = intersect(write, { start, end }) as Piece;
      for (const chunk of chunks(part.start + shift, part.end + shift)) this.demand(source, chunk);
    }
  }

  rewrite(): boolean {
    for (const block of this.graph.blocks) {
      const nodes = block.nodes;
      this.block = block;
      block.nodes = [];
      for (const [index, node] of nodes.entries()) {
        this.origin = node.origin;
        if (this.rewriteNode(node)) block.nodes.push(node);
        if (node.op === "second" || (node.op === "call" && nodes[index + 1]?.op !== "second")) {
          this.reloadAfter(node.op === "call" ? node : node.args[0]);
        }
      }
    }
    this.variables.finish();
    return true;
  }

  private reloadAfter(call: Node): void {
    for (const address of call.args) {
      const candidate = this.candidateAt(address);
      for (const piece of candidate?.variables ?? []) {
        if (!candidate?.writes.some((write) => write.node === call && intersect(write, piece))) continue;
        const value = this.access("load", [address], piece.start - address.offset, piece.end - piece.start);
        this.variables.set(piece.variable, this.block, value);
      }
    }
  }

  /** Says whether the node stays. */
  private rewriteNode(node: Node): boolean {
    if (node.op === "call") return true;
    const [address, source] = node.args;
    const candidate = address && this.candidateAt(address);
    const pieces = node.op === "copy" ? this.scalarCopies.get(node) : undefined;
    const values = pieces?.map(({ start, end }) => this.read(source, start - source.offset, end - start));
    if (candidate && node.op === "load") {
      const variable = variableAt(candidate, address.offset + node.offset, node.width);
      if (variable !== undefined) node.replacement = this.low(this.variables.get(variable, this.block), node.width);
      return variable === undefined;
    }
    if (candidate && node.op !== "assume") this.updateVariables(candidate, node);
    for (const [i, { start, end }] of pieces?.entries() ?? []) {
      this.access("store", [address, (values as Node[])[i]], start - source.offset, end - start);
    }
    return !pieces && (candidate?.keepsMemory ?? true);
  }

  private updateVariables(candidate: Candidate, node: Node): void {
    const isBulk = node.op === "copy" || node.op === "fill";
    const start = node.args[0].offset + node.offset;
    const written = { start, end: start + (isBulk ? bulkSize(node) : node.width) };
    const updates: [number, Node][] = [];
    for (const piece of candidate.variables) {
      const part = intersect(piece, written);
      if (!part) continue;
      const isWhole = part.end - part.start === piece.end - piece.start;
      if (node.op === "live" || node.op === "dead") {
        if (isWhole) updates.push([piece.variable, this.graph.undefined]);
        continue;
      }
      let value = isWhole ? undefined : this.variables.get(piece.variable, this.block);
      for (const chunk of chunks(part.start, part.end)) {
        const bytes = this.bytesWritten(node, chunk.start - start, chunk.end - chunk.start);
        value = value ? this.insert(value, bytes, chunk.start - piece.start, chunk.end - chunk.start) : bytes;
      }
      updates.push([piece.variable, value as Node]);
    }
    for (const [variable, value] of updates) this.variables.set(variable, this.block, value);
  }

  private bytesWritten(write: Node, offset: number, width: number): Node {
    const source = write.args[1];
    if (write.op === "copy") return this.read(source, offset, width);
    if (write.op === "fill") return this.graph.constant(repeatByte(source.value, width));
    return offset === 0 ? source : this.binary("lshr", source, 8 * offset);
  }

  private read(address: Node, offset: number, width: number): Node {
    const candidate = this.candidateAt(address);
    const variable = candidate && variableAt(candidate, address.offset + offset, width);
    return variable === undefined
      ? this.access("load", [address], offset, width)
      : this.variables.get(variable, this.block);
  }

  private insert(whole: Node, bytes: Node, offset: number, width: number): Node {
    const kept = this.binary("and", whole, ~(widthMask(width) << BigInt(8 * offset)));
    return this.binary("or", kept, this.binary("shl", this.low(bytes, width), 8 * offset));
  }

  private low(value: Node, width: number): Node {
    return width === 8 ? value : this.binary("and", value, widthMask(width));
  }

  private binary(op: BinaryOp, left: Node, right: Node | bigint | number): Node {
    const args = [left, typeof right === "object" ? right : this.graph.constant(right)];
    return append(this.block, this.graph.create(op, args, this.origin));
  }

  private access(op: "load" | "store", args: Node[], offset: number, width: number): Node {
    const node = append(this.block, this.graph.create(op, args, this.origin));
    node.offset = offset;
    node.width = width;
    if (op === "load") this.ownLoads.add(node);
    return node;
  }
}

function variableAt(candidate: Candidate, start: number, width: number): number | undefined {
  return candidate.variables.find((known) => known.start === start && known.end === start + width)?.variable;
}
