import { InvalidSyscallMemory, VmFault } from "../errors.ts";
import { loadExecutable } from "../loader.ts";
import { Machine } from "../machine.ts";
import type { Memory } from "../memory.ts";
import { syscallHash } from "../opcodes.ts";
import type { Vm } from "../vm.ts";

export interface BareVm {
  memory: Memory;
  /** The calling instruction. */
  pc: number;
  consume(units: number): void;
}

// biome-ignore lint/suspicious/noConfusingVoidType: most syscalls return nothing
export type BareSyscall = (vm: BareVm, a: bigint, b: bigint, c: bigint, d: bigint, e: bigint) => bigint | void;

export interface BareOptions {
  syscalls?: Record<string, BareSyscall>;
  input?: Uint8Array;
  budget?: number;
  heapSize?: number;
  machine?: Machine;
}

export interface BareResult {
  /** r0, or 0 after a fault. */
  result: bigint;
  /** Instructions run, plus whatever the syscalls consumed. */
  instructions: number;
  fault: string | null;
  /** The instruction that faulted. */
  pc: number;
  /** The input region as the program left it. */
  input: Uint8Array;
}

/** Loads, verifies and runs an ELF file with no chain around it. What a syscall throws propagates. */
export function runBare(elf: Uint8Array, options: BareOptions = {}): BareResult {
  const { input = new Uint8Array(), budget = 2 ** 31 - 1, heapSize = 32 * 1024, machine = new Machine() } = options;
  const syscalls = new Map(Object.entries(options.syscalls ?? {}).map(([name, run]) => [syscallHash(name), run]));
  return machine.run({
    executable: loadExecutable(elf, { isSyscall: (hash) => syscalls.has(hash) }),
    syscalls(vm, hash) {
      const [a, b, c, d, e] = [1, 2, 3, 4, 5].map((index) => BigInt(vm.register(index)));
      const syscall = syscalls.get(hash);
      return syscall && (syscall(bareView(vm), a, b, c, d, e) ?? 0);
    },
    budget,
    heapSize,
    inputSize: input.length,
    checksAlignment: true,
    prepare: (vm, at) => vm.arena.bytes.set(input, at),
    finish(vm, outcome, at) {
      const state = { instructions: budget - vm.remaining, input: vm.arena.bytes.slice(at, at + input.length) };
      if ("result" in outcome) return { ...state, result: BigInt(outcome.result), fault: null, pc: 0 };
      const { error } = outcome;
      if (!(error instanceof VmFault || error instanceof InvalidSyscallMemory)) throw error;
      return { ...state, result: 0n, fault: error.message, pc: vm.pc };
    },
  });
}

function bareView(vm: Vm): BareVm {
  return {
    memory: vm.memory,
    pc: vm.pc,
    consume(units) {
      vm.remaining = Math.max(0, vm.remaining - units);
    },
  };
}
