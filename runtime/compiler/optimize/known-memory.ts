/** What the simplifier knows that memory holds, at one point of a function. */
import { readLittleEndian } from "../ir/arithmetic.ts";
import type { IrData, IrFunction } from "../ir/builder-api.ts";
import type { Graph, Node } from "../ir/graph.ts";
import { isDistinct } from "../ir/regions.ts";

/** The bytes `start..end` from `base`, which has no constant offset of its own. */
export interface Extent {
  readonly base: Node;
  readonly start: number;
  readonly end: number;
}

export interface Contents extends Extent {
  /**
   * - `stored`, `loaded`: the low bytes of `value`.
   * - `filled`: the constant or undefined `value` in each byte.
   * - `copied`: the same as the memory at `value` plus `sourceStart`.
   */
  readonly kind: "stored" | "loaded" | "filled" | "copied";
  readonly value: Node;
  readonly sourceStart: number;
}

/** Older knowledge is forgotten beyond this, which keeps the pass linear. */
const CAPACITY = 64;

export function mayOverlap(a: Extent, base: Node, start: number, end: number): boolean {
  return a.base === base ? a.start < end && start < a.end : mayAlias(a.base, base);
}

/** Whether memory reached from one base can be reached from another. */
export function mayAlias(a: Node, b: Node): boolean {
  if (a.op === "symbol" || b.op === "symbol") return false;
  if (a.region && b.region) return a.region === b.region || (!isDistinct(a.region) && !isDistinct(b.region));
  return isReachableByOthers(a) && isReachableByOthers(b);
}

export function isReachableByOthers(base: Node): boolean {
  return base.op !== "symbol" && (!isDistinct(base.region) || base.region.isCaptured);
}

export class KnownMemory {
  /** Never changed in place, so that blocks can share it. Entries for one base overlap only if they agree. */
  entries: readonly Contents[] = [];

  static common(states: readonly (readonly Contents[])[]): readonly Contents[] {
    return states.reduce((kept, state) => (kept === state ? kept : kept.filter((entry) => state.includes(entry))));
  }

  add(kind: Contents["kind"], { base, start, end }: Extent, value: Node, sourceStart = 0): void {
    const entries = this.entries.slice(this.entries.length >= CAPACITY ? 1 : 0);
    entries.push({ kind, base, start, end, value, sourceStart });
    this.entries = entries;
  }

  /** Forgets what a write to the extent may change. */
  overwrite({ base, start, end }: Extent): void {
    const isAffected = (entry: Contents): boolean =>
      mayOverlap(entry, base, start, end) || (entry.kind === "copied" && mayOverlap(sourceOf(entry), base, start, end));
    if (!this.entries.some(isAffected)) return;
    const kept: Contents[] = [];
    for (const entry of this.entries) {
      if (!isAffected(entry)) {
        kept.push(entry);
      } else if (
        entry.base === base &&
        (entry.kind === "filled" || (entry.kind === "copied" && !mayAlias(entry.value, base)))
      ) {
        if (entry.start < start) kept.push({ ...entry, end: start });
        if (entry.end > end) kept.push({ ...entry, start: end, sourceStart: entry.sourceStart + end - entry.start });
      }
    }
    this.entries = kept;
  }

  /** Forgets what a write through an unknown pointer may change. */
  overwriteReachable(): void {
    this.forget(
      (entry) => isReachableByOthers(entry.base) || (entry.kind === "copied" && isReachableByOthers(entry.value)),
    );
  }

  forget(isLost: (entry: Contents) => boolean): void {
    if (this.entries.some(isLost)) this.entries = this.entries.filter((entry) => !isLost(entry));
  }
}

/** The latest entry that covers all of the extent. */
export function findContents(entries: readonly Contents[], { base, start, end }: Extent): Contents | undefined {
  for (let i = entries.length - 1; i >= 0; i--) {
    const entry = entries[i];
    if (entry.base === base && entry.start <= start && end <= entry.end) return entry;
  }
  return undefined;
}

function sourceOf({ value, sourceStart, start, end }: Contents): Extent {
  return { base: value, start: sourceStart, end: sourceStart + end - start };
}

/** The constant or address in read-only data, if the extent holds just one. */
export function readConstant(graph: Graph, { base, start, end }: Extent): Node | undefined {
  const data = base.target as IrData | IrFunction;
  if (data.kind !== "data" || start < 0 || end > data.bytes.length) return undefined;
  const pointer = data.relocations.find(({ offset }) => offset < end && start < offset + 8);
  if (!pointer) return graph.constant(readLittleEndian(data.bytes, start, end - start));
  if (pointer.offset !== start || end - start !== 8) return undefined;
  return graph.displaced(graph.symbolAddress(pointer.target, 0), pointer.addend);
}

export function repeatByte(byte: bigint, width: number): bigint {
  return BigInt.asUintN(8 * width, (byte & 0xffn) * 0x0101_0101_0101_0101n);
}
