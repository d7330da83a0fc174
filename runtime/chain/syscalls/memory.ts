import { HEAP_START } from "../../sbpf/machine.ts";
import type { Memory, Word } from "../../sbpf/memory.ts";
import { SyscallFailure } from "../errors.ts";
import { byteCost, MEMORY_COST, type Syscall, type SyscallContext } from "./context.ts";

function charge({ invocation }: SyscallContext, size: Word): void {
  invocation.consume(Math.max(MEMORY_COST, byteCost(size)));
}

function move(memory: Memory, destination: Word, source: Word, size: Word): number {
  const to = memory.locate(destination, size, true);
  const from = memory.locate(source, size, false);
  memory.arena.bytes.copyWithin(to, from, from + Number(size));
  return 0;
}

function distance(a: Word, b: Word): number {
  return Math.abs(typeof a === "number" && typeof b === "number" ? a - b : Number(BigInt(a) - BigInt(b)));
}

export const MEMORY_SYSCALLS: Record<string, Syscall> = {
  sol_memcpy_(context, destination, source, size) {
    charge(context, size);
    if (distance(destination, source) < size) throw new SyscallFailure("Overlapping copy");
    return move(context.memory, destination, source, size);
  },

  sol_memmove_(context, destination, source, size) {
    charge(context, size);
    return move(context.memory, destination, source, size);
  },

  sol_memset_(context, destination, value, size) {
    charge(context, size);
    const at = context.memory.locate(destination, size, true);
    context.memory.arena.bytes.fill(typeof value === "number" ? value : Number(value & 255n), at, at + Number(size));
    return 0;
  },

  sol_memcmp_(context, left, right, size, result) {
    charge(context, size);
    const { memory } = context;
    const { bytes, view } = memory.arena;
    const a = memory.locate(left, size, false);
    const b = memory.locate(right, size, false);
    let difference = 0;
    for (let i = 0, end = Number(size); i < end && difference === 0; i++) difference = bytes[a + i] - bytes[b + i];
    view.setInt32(memory.locate(result, 4, true, 4), difference, true);
    return 0;
  },

  sol_alloc_free_(context, size, addressToFree) {
    const start = context.memory.checksAlignment ? (context.heapUsed + 7) & ~7 : context.heapUsed;
    if (addressToFree !== 0 || start + Number(size) > context.invocation.setup.heapSize) return 0;
    context.heapUsed = start + Number(size);
    return HEAP_START + start;
  },
};
