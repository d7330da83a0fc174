import { readLittleEndian } from "./arithmetic.ts";
import type { IrData, IrFunction } from "./builder-api.ts";

/** Something that the interpreted code did and must not. */
export class Fault extends Error {}

/** A value, and whether it was derived from an address. */
export interface Word {
  readonly bits: bigint;
  readonly isPointer: boolean;
}

interface Contents {
  readonly bytes: Uint8Array;
  /** The offsets at which a pointer is stored. */
  readonly pointers: Set<number>;
}

interface Allocation {
  /** Absent for writable memory. */
  readonly symbol: IrData | IrFunction | undefined;
  readonly size: number;
  readonly align: number;
  /** Made on first use: a symbol's bytes may not be known yet when its address is taken. */
  contents: Contents | undefined;
}

/** Allocation `n` starts at `n << 32`. The heap is where it is on chain, for formatting a panic's message. */
const HEAP_NUMBER = 3;
const HEAP_SIZE = 32 * 1024;
const MAX_ALLOCATION_SIZE = 1 << 24;

/** The interpreter's address space, which remembers where pointers are stored. */
export class InterpreterMemory {
  private readonly allocations = new Map<number, Allocation>();
  private readonly symbols = new Map<IrData | IrFunction, bigint>();
  private nextNumber = HEAP_NUMBER;

  constructor() {
    this.allocate(HEAP_SIZE, 8);
  }

  allocate(size: number, align: number): bigint {
    if (size > MAX_ALLOCATION_SIZE) throw new Fault(`a value of ${size} bytes is too large`);
    return this.add({ symbol: undefined, size, align, contents: undefined });
  }

  free(address: bigint): void {
    this.allocations.delete(numberOf(address));
  }

  addressOf(symbol: IrData | IrFunction): bigint {
    let address = this.symbols.get(symbol);
    if (address === undefined) {
      address = this.add({ symbol, size: 0, align: 1, contents: undefined });
      this.symbols.set(symbol, address);
    }
    return address;
  }

  functionAt(address: bigint): IrFunction {
    const symbol = this.allocations.get(numberOf(address))?.symbol;
    if (symbol?.kind !== "function") throw new Fault("a pointer that is not a function was called");
    return symbol;
  }

  read(address: bigint, length: number): Uint8Array {
    if (length === 0) return new Uint8Array();
    const offset = offsetOf(address);
    return this.access(address, length, false).bytes.subarray(offset, offset + length);
  }

  load(address: bigint, width: number): Word {
    const { bytes, pointers } = this.access(address, width, false);
    const offset = offsetOf(address);
    return { bits: readLittleEndian(bytes, offset, width), isPointer: width === 8 && pointers.has(offset) };
  }

  store(address: bigint, width: number, value: Word): void {
    const contents = this.access(address, width, true);
    const offset = offsetOf(address);
    writeLittleEndian(contents.bytes, offset, width, value.bits);
    forgetPointers(contents, offset, width);
    if (value.isPointer && width === 8) contents.pointers.add(offset);
  }

  move(destination: bigint, source: bigint, size: number): void {
    if (size === 0) return;
    const from = this.access(source, size, false);
    const to = this.access(destination, size, true);
    const start = offsetOf(source);
    const moved = [...from.pointers].filter((offset) => offset >= start && offset + 8 <= start + size);
    to.bytes.set(from.bytes.subarray(start, start + size), offsetOf(destination));
    forgetPointers(to, offsetOf(destination), size);
    for (const offset of moved) to.pointers.add(offset - start + offsetOf(destination));
  }

  fill(destination: bigint, byte: number, size: number): void {
    if (size === 0) return;
    const contents = this.access(destination, size, true);
    contents.bytes.fill(byte, offsetOf(destination), offsetOf(destination) + size);
    forgetPointers(contents, offsetOf(destination), size);
  }

  /** The allocation at `address` as data, with all that it points at. */
  freeze(address: bigint, frozen = new Map<Allocation, IrData>()): IrData | IrFunction {
    const allocation = this.allocations.get(numberOf(address));
    if (!allocation) throw new Fault("the value holds a dangling pointer");
    const known = allocation.symbol ?? frozen.get(allocation);
    if (known) return known;
    const contents = this.contentsOf(allocation);
    const relocations: IrData["relocations"][number][] = [];
    const data: IrData = { kind: "data", bytes: contents.bytes.slice(), align: allocation.align, relocations };
    frozen.set(allocation, data);
    for (const offset of [...contents.pointers].sort((a, b) => a - b)) {
      const pointer = readLittleEndian(contents.bytes, offset, 8);
      relocations.push({ offset, target: this.freeze(pointer, frozen), addend: offsetOf(pointer) });
      data.bytes.fill(0, offset, offset + 8);
    }
    return data;
  }

  private add(allocation: Allocation): bigint {
    this.allocations.set(this.nextNumber, allocation);
    return BigInt(this.nextNumber++) << 32n;
  }

  private access(address: bigint, length: number, isWrite: boolean): Contents {
    const allocation = this.allocations.get(numberOf(address));
    if (!allocation) throw new Fault("memory was accessed through a null or dangling pointer");
    if (isWrite && allocation.symbol) throw new Fault("read-only memory was written");
    const contents = this.contentsOf(allocation);
    const offset = offsetOf(address);
    if (offset < 0 || offset + length > contents.bytes.length) throw new Fault("memory was accessed out of bounds");
    return contents;
  }

  private contentsOf(allocation: Allocation): Contents {
    if (allocation.contents) return allocation.contents;
    const data = allocation.symbol?.kind === "data" ? allocation.symbol : undefined;
    const contents = { bytes: data?.bytes.slice() ?? new Uint8Array(allocation.size), pointers: new Set<number>() };
    for (const { offset, target, addend } of data?.relocations ?? []) {
      writeLittleEndian(contents.bytes, offset, 8, this.addressOf(target) + BigInt(addend));
      contents.pointers.add(offset);
    }
    allocation.contents = contents;
    return contents;
  }
}

/** Rounds to the nearest, so that a pointer just below an allocation still names it. */
function numberOf(address: bigint): number {
  return Number((address + 0x8000_0000n) >> 32n);
}

function offsetOf(address: bigint): number {
  return Number(BigInt.asIntN(32, address));
}

function writeLittleEndian(bytes: Uint8Array, offset: number, width: number, value: bigint): void {
  for (let i = 0; i < width; i++) bytes[offset + i] = Number((value >> BigInt(8 * i)) & 0xffn);
}

function forgetPointers({ pointers }: Contents, start: number, length: number): void {
  if (pointers.size === 0) return;
  for (let offset = start - 7; offset < start + length; offset++) pointers.delete(offset);
}
