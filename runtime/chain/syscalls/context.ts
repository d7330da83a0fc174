import type { Memory, Word } from "../../sbpf/memory.ts";
import { SyscallFailure } from "../errors.ts";
import type { Frame, Invocation } from "../invocation.ts";
import type { InputLayout } from "../program-input.ts";

/** What a syscall can reach of the program that made it. */
export interface SyscallContext {
  readonly invocation: Invocation;
  readonly frame: Frame;
  readonly memory: Memory;
  readonly layout: InputLayout;
  /** The arena offset of the program's input. */
  readonly input: number;
  /** How much `sol_alloc_free_` has handed out. */
  heapUsed: number;
}

/** Takes r1 to r5 and returns r0. The order of its charges and checks is Agave's, since a failure shows it. */
export type Syscall = (context: SyscallContext, a: Word, b: Word, c: Word, d: Word, e: Word) => Word;

export const BASE_COST = 100;
export const MEMORY_COST = 10;
const BYTES_PER_UNIT = 250;

/** The cost of moving bytes between a program and the runtime. */
export function byteCost(size: Word): number {
  return Math.floor(Number(size) / BYTES_PER_UNIT);
}

export const invalidAttribute = () => new SyscallFailure("InvalidAttribute");
export const invalidLength = () => new SyscallFailure("InvalidLength");
export const invalidPointer = () => new SyscallFailure("Invalid pointer");

/** The size of an array, which saturates as Agave's does. */
export function arraySize(count: Word, itemSize: number): Word {
  const size = Number(count) * itemSize;
  if (Number.isSafeInteger(size)) return size;
  return size >= 2 ** 64 ? 2n ** 64n - 1n : BigInt(count) * BigInt(itemSize);
}

export interface Slice {
  address: Word;
  length: Word;
}

/** Reads an array of pointer and length pairs, without following them. */
export function readSlices(memory: Memory, address: Word, count: Word): Slice[] {
  const start = memory.locate(address, arraySize(count, 16), false, 8);
  const slices: Slice[] = [];
  for (let at = start; slices.length < count; at += 16) {
    slices.push({ address: memory.wordAt(at), length: memory.wordAt(at + 8) });
  }
  return slices;
}

/** Views of several results that a syscall is about to write, which may not overlap. */
export function writableViews(memory: Memory, ...ranges: [address: Word, size: Word][]): Uint8Array[] {
  const views = ranges.map(([address, size]) => memory.write(address, size));
  const overlap = (a: Uint8Array, b: Uint8Array) =>
    a !== b && a.length > 0 && a.byteOffset <= b.byteOffset && b.byteOffset < a.byteOffset + a.length;
  if (views.some((a) => views.some((b) => overlap(a, b)))) throw new SyscallFailure("Overlapping copy");
  return views;
}
