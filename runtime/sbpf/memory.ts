import { type Arena, Header, RegionEntry } from "./arena.ts";
import { InvalidSyscallMemory } from "./errors.ts";
import { REGION_SIZE, Region, type SbpfVersion } from "./executable.ts";
import { hasDynamicFrames } from "./instruction-set.ts";
import { MAX_CALL_DEPTH, STACK_FRAME_SIZE } from "./opcodes.ts";

/** An unsigned 64-bit value: a number wherever that is exact, so that only wild values cost a BigInt. */
export type Word = number | bigint;

export const STACK_SIZE = STACK_FRAME_SIZE * MAX_CALL_DEPTH;
const REGION_NAMES = ["allocated", "program", "stack", "heap", "input"];

export function toWord(low: number, high: number): Word {
  if (high >>> 21 === 0) return high * REGION_SIZE + (low >>> 0);
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

const entryOf = (region: number) => (Header.regions + region * RegionEntry.size) >> 2;
const START = RegionEntry.start >> 2;
const READABLE = RegionEntry.readable >> 2;
const WRITABLE = RegionEntry.writable >> 2;
const GAP_BIT = RegionEntry.gapBit >> 2;

/** The arena offset of `size` bytes at an address given in halves, or -1 if they are not all mapped so far. */
export function translate(words: Int32Array, high: number, low: number, size: number, write: boolean): number {
  if (high >>> 0 > Region.input || low < 0) return -1;
  const entry = (Header.regions >> 2) + (high << 2);
  const gapBit = words[entry + GAP_BIT];
  if (low & gapBit) return -1;
  const offset = low - ((low & -gapBit) >> 1);
  return offset > words[entry + (write ? WRITABLE : READABLE)] - size ? -1 : words[entry + START] + offset;
}

/**
 * The running program's address space. Views of it last only until the arena grows, which a nested invocation may
 * cause; offsets into the arena last for the whole run.
 */
export class Memory {
  constructor(
    readonly arena: Arena,
    private readonly version: SbpfVersion,
    /** Whether syscalls refuse misaligned structures, as all but the oldest loader's do. */
    readonly checksAlignment: boolean,
  ) {}

  map(region: number, start: number, size: number, writable: boolean): void {
    const entry = entryOf(region);
    const { words } = this.arena;
    words[entry + START] = start;
    words[entry + READABLE] = size;
    words[entry + WRITABLE] = writable ? size : 0;
    // In v0 an unmapped frame follows each real one.
    words[entry + GAP_BIT] = region === Region.stack && this.version === 0 ? STACK_FRAME_SIZE : 0;
  }

  /** Most programs use a few frames of their stack, so it is cleared and mapped only as far as it is reached. */
  growStack(size: number): void {
    const { words, bytes } = this.arena;
    const entry = entryOf(Region.stack);
    const mapped = words[entry + READABLE];
    if (size <= mapped) return;
    const grown = Math.min(size + STACK_FRAME_SIZE, STACK_SIZE);
    bytes.fill(0, words[entry + START] + mapped, words[entry + START] + grown);
    words[entry + READABLE] = grown;
    words[entry + WRITABLE] = grown;
  }

  /** The arena offset of a range, or -1. */
  find(address: Word, size: Word, write: boolean): number {
    if (typeof address !== "number" || typeof size !== "number") return -1;
    const high = Math.floor(address / REGION_SIZE);
    const low = address | 0;
    const at = translate(this.arena.words, high, low, size, write);
    if (at >= 0 || high !== Region.stack) return at;
    this.growStack(Math.min((low >>> 0) + size, STACK_SIZE));
    return translate(this.arena.words, high, low, size, write);
  }

  /** The arena offset of a range that a syscall was given. An empty range is valid anywhere. */
  locate(address: Word, size: Word, write: boolean, alignment = 1): number {
    if (size === 0) return 0;
    if (size >= 2 ** 63) throw new InvalidSyscallMemory("InvalidLength");
    const at = this.find(address, size, write);
    if (at < 0) throw new InvalidSyscallMemory(this.describeViolation(address, size, write));
    if (at % alignment !== 0 && this.checksAlignment) throw new InvalidSyscallMemory("Unaligned pointer");
    return at;
  }

  read(address: Word, size: Word): Uint8Array {
    const at = this.locate(address, size, false);
    return this.arena.bytes.subarray(at, at + Number(size));
  }

  write(address: Word, size: Word): Uint8Array {
    const at = this.locate(address, size, true);
    return this.arena.bytes.subarray(at, at + Number(size));
  }

  /** Reads 64 bits at an arena offset. */
  wordAt(at: number): Word {
    const { view } = this.arena;
    return toWord(view.getInt32(at, true), view.getInt32(at + 4, true));
  }

  /** Writes a safe integer as 64 bits at an arena offset. */
  setWordAt(at: number, value: number): void {
    this.arena.view.setUint32(at, value, true);
    this.arena.view.setUint32(at + 4, Math.floor(value / REGION_SIZE), true);
  }

  describeViolation(address: Word, size: Word, write: boolean): string {
    const hex = `0x${address.toString(16)}`;
    const frame = Math.trunc((Number(address) - Region.stack * REGION_SIZE) / STACK_FRAME_SIZE);
    if (!hasDynamicFrames(this.version) && frame >= -1 && frame <= MAX_CALL_DEPTH) {
      return `Access violation in stack frame ${frame} at address ${hex} of size ${size}`;
    }
    const region = Math.floor(Number(address) / REGION_SIZE);
    const name = Number(address) % REGION_SIZE < this.extentOf(region) ? REGION_NAMES[region] : "unallocated";
    return `Access violation ${write ? "writing" : "reading"} ${size} bytes at address ${hex} (in ${name} region)`;
  }

  private extentOf(region: number): number {
    if (region === Region.stack) return this.version === 0 ? 2 * STACK_SIZE : STACK_SIZE;
    return region > Region.input ? 0 : this.arena.words[entryOf(region) + READABLE];
  }
}
