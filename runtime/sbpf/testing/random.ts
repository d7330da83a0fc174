import { syscallHash } from "../opcodes.ts";

const EDGES = [0n, 1n, 2n, 31n, 32n, 63n, 64n, 2n ** 15n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 63n];

/** Seeded choices for generated tests (Mulberry32). */
export class Random {
  private state: number;

  constructor(seed: string | number) {
    this.state = syscallHash(String(seed));
  }

  /** From 0 up to but not including the bound. */
  below(bound: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** The usual value, and once in so many times one of the others. */
  mostly<T>(usual: T, others: readonly T[], odds = 10): T {
    return this.oneIn(odds) ? this.pick(others) : usual;
  }

  list<T>(count: number, make: (index: number) => T): T[] {
    return Array.from({ length: count }, (_, index) => make(index));
  }

  bytes(count: number): Uint8Array {
    return Uint8Array.from({ length: count }, () => this.below(256));
  }

  /** An unsigned 64-bit value of any size, often at or beside a power of two. */
  word(): bigint {
    const any = (BigInt(this.below(2 ** 32)) << 32n) | BigInt(this.below(2 ** 32));
    const value = this.oneIn(2)
      ? this.pick(EDGES) - BigInt(this.below(2))
      : any >> BigInt(this.oneIn(2) ? 0 : this.below(64));
    return BigInt.asUintN(64, this.oneIn(4) ? -value : value);
  }

  /** A copy with a few bytes changed, and sometimes cut short. */
  damage(bytes: Uint8Array): Uint8Array {
    const copy = new Uint8Array(bytes.subarray(0, this.oneIn(12) ? this.below(bytes.length) : bytes.length));
    for (let count = 1 + this.below(2); count > 0; count--) {
      const at = this.below(copy.length);
      copy[at] = this.pick([
        0,
        255,
        copy[at] + 1,
        copy[at] - 1,
        copy[at] + 8,
        copy[at] ^ (1 << this.below(8)),
        this.below(256),
      ]);
    }
    return copy;
  }
}
