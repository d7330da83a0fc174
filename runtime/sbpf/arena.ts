const PAGE_SIZE = 65536;

/**
 * The start of the arena holds the running program's state, where both the interpreter and translated code read it.
 * Offsets are in bytes.
 */
export const Header = {
  /** Twelve 64-bit registers. */
  registers: 0,
  remainingUnits: 96,
  callDepth: 100,
  /** A `RegionEntry` for each of five regions. */
  regions: 128,
  size: 256,
} as const;

/** A region's place in the arena, how many of its bytes may be read and written, and the bit that marks a gap. */
export const RegionEntry = { start: 0, readable: 4, writable: 8, gapBit: 12, size: 16 } as const;

/** One WebAssembly memory that holds every region of every running program. Growing it replaces the views. */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: 16 });
  bytes = new Uint8Array(this.memory.buffer);
  words = new Int32Array(this.memory.buffer);
  view = new DataView(this.memory.buffer);
  used: number = Header.size;

  /** The space keeps whatever it last held. */
  allocate(size: number): number {
    const start = this.used;
    this.used += (size + 15) & ~15;
    if (this.used > this.bytes.length) {
      this.memory.grow(Math.ceil((this.used - this.bytes.length) / PAGE_SIZE));
      this.bytes = new Uint8Array(this.memory.buffer);
      this.words = new Int32Array(this.memory.buffer);
      this.view = new DataView(this.memory.buffer);
    }
    return start;
  }

  releaseAll(): void {
    this.used = Header.size;
  }
}
