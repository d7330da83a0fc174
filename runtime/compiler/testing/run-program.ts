import { Machine } from "../../sbpf/machine.ts";
import { type BareSyscall, type BareVm, runBare } from "../../sbpf/testing/run-bare.ts";

export interface ProgramRun {
  /** Each logged message, with a newline after it. */
  readonly output: string;
  /** `failed` is a result other than zero. */
  readonly status: "succeeded" | "failed" | "panicked" | "faulted";
  /** The result, the place of the panic, or the fault. Empty after success. */
  readonly detail: string;
  /** The instruction that panicked or faulted. */
  readonly pc: number | undefined;
  readonly computeUnits: number;
  /** The input region as the program left it, unless it panicked. */
  readonly input: Uint8Array;
}

export interface RunOptions {
  readonly input?: Uint8Array;
  readonly budget?: number;
}

const DEFAULT_BUDGET = 500_000_000;
/** The most that a transaction can ask for. */
const HEAP_SIZE = 256 * 1024;
const SYSCALL_BASE_COST = 100;

class Panic {
  constructor(
    readonly detail: string,
    readonly pc: number,
  ) {}
}

const machine = new Machine();
const decoder = new TextDecoder();

/** Runs an ELF file with the log and memory syscalls, at their real prices, and no chain. */
export function runProgram(elf: Uint8Array, { input, budget = DEFAULT_BUDGET }: RunOptions = {}): ProgramRun {
  let output = "";
  const text = (vm: BareVm, address: bigint, length: bigint): string =>
    decoder.decode(vm.memory.read(Number(address), Number(length)));
  const syscalls: Record<string, BareSyscall> = {
    ...MEMORY_SYSCALLS,
    sol_log_(vm, address, length) {
      vm.consume(Math.max(SYSCALL_BASE_COST, Number(length)));
      output += `${text(vm, address, length)}\n`;
    },
    sol_log_64_(vm, ...words) {
      vm.consume(SYSCALL_BASE_COST);
      output += `${words.map((word) => `0x${word.toString(16)}`).join(", ")}\n`;
    },
    sol_panic_(vm, file, length, line, column) {
      throw new Panic(`${text(vm, file, length)}:${line}:${column}`, vm.pc);
    },
    abort(vm) {
      throw new Panic("abort", vm.pc);
    },
  };
  try {
    const run = runBare(elf, { syscalls, input, budget, heapSize: HEAP_SIZE, machine });
    const common = { output, computeUnits: run.instructions, input: run.input };
    if (run.fault) return { ...common, status: "faulted", detail: run.fault, pc: run.pc };
    if (run.result !== 0n) return { ...common, status: "failed", detail: `${run.result}`, pc: undefined };
    return { ...common, status: "succeeded", detail: "", pc: undefined };
  } catch (error) {
    if (!(error instanceof Panic)) throw error;
    return { output, status: "panicked", detail: error.detail, pc: error.pc, computeUnits: 0, input: new Uint8Array() };
  }
}

function chargeForBytes(vm: BareVm, length: bigint): number {
  vm.consume(Math.max(10, Math.floor(Number(length) / 250)));
  return Number(length);
}

const move: BareSyscall = (vm, to, from, size) => {
  const length = chargeForBytes(vm, size);
  vm.memory.write(Number(to), length).set(vm.memory.read(Number(from), length));
};

const MEMORY_SYSCALLS: Record<string, BareSyscall> = {
  sol_memcpy_: move,
  sol_memmove_: move,
  sol_memset_(vm, to, byte, size) {
    vm.memory.write(Number(to), chargeForBytes(vm, size)).fill(Number(byte & 0xffn));
  },
  sol_memcmp_(vm, first, second, size, result) {
    const length = chargeForBytes(vm, size);
    const left = vm.memory.read(Number(first), length);
    const right = vm.memory.read(Number(second), length);
    const at = left.findIndex((byte, i) => byte !== right[i]);
    const bytes = vm.memory.write(Number(result), 4);
    new DataView(bytes.buffer, bytes.byteOffset).setInt32(0, at < 0 ? 0 : left[at] - right[at], true);
  },
};
