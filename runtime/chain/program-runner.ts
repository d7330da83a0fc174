import { InvalidProgram, VmFault } from "../sbpf/errors.ts";
import type { Executable } from "../sbpf/executable.ts";
import { loadExecutable } from "../sbpf/loader.ts";
import { INPUT_START, Machine, type MachineOptions } from "../sbpf/machine.ts";
import type { Word } from "../sbpf/memory.ts";
import type { Vm } from "../sbpf/vm.ts";
import { DEPRECATED_LOADER, UPGRADEABLE_LOADER } from "./addresses.ts";
import { encodeBase64 } from "./bytes.ts";
import { errorOfStatus, InstructionFailure } from "./errors.ts";
import type { Frame, Invocation } from "./invocation.ts";
import { PROGRAM_DATA_HEADER_SIZE, programDataAddressOf } from "./loader-state.ts";
import { layOutInput, readInput, writeInput } from "./program-input.ts";
import type { SyscallContext } from "./syscalls/context.ts";
import { SYSCALLS } from "./syscalls/table.ts";
import type { Account, AccountSource } from "./types.ts";

const HEAP_PAGE_SIZE = 32 * 1024;
const HEAP_PAGE_COST = 8;

/** Account data never changes in place, so the array itself identifies the program in it. Null if that is invalid. */
const loadedPrograms = new WeakMap<Uint8Array, Executable | null>();

/** Throws `InvalidProgram` for a file that could not run. */
export function loadProgramFile(file: Uint8Array): Executable {
  return loadExecutable(file, { isSyscall: (hash) => SYSCALLS.has(hash) });
}

function programOf(account: Account, source: AccountSource): Executable | null {
  const isUpgradeable = account.owner === UPGRADEABLE_LOADER;
  const programData = isUpgradeable ? programDataAddressOf(account) : null;
  const data = isUpgradeable ? programData && source(programData)?.data : account.data;
  if (!data) return null;
  let program = loadedPrograms.get(data);
  if (program === undefined) {
    const file = data.subarray(isUpgradeable ? PROGRAM_DATA_HEADER_SIZE : 0);
    try {
      program = loadProgramFile(file);
    } catch (error) {
      if (!(error instanceof InvalidProgram)) throw error;
      program = null;
    }
    loadedPrograms.set(data, program);
  }
  return program;
}

/** Runs the instructions of sBPF programs, on a machine that it makes when first needed. */
export class ProgramRunner {
  private machine: Machine | undefined;

  constructor(private readonly options?: MachineOptions) {}

  readonly run = (invocation: Invocation, frame: Frame): void => {
    const { address, before, owner } = frame.program;
    const { source, heapSize, observer } = invocation.setup;
    const wasRedeployed = invocation.redeployed.includes(address);
    if (!before?.executable && !wasRedeployed) throw invocation.refuse("UnsupportedProgramId", "Program is not cached");
    const program = before && !wasRedeployed ? programOf(before, source) : null;
    if (!program) throw invocation.refuse("UnsupportedProgramId", "Program is not deployed");

    const layout = layOutInput(frame, owner !== DEPRECATED_LOADER);
    const available = invocation.remaining;
    payForHeap(invocation);
    const budget = invocation.remaining;
    let context: SyscallContext;
    const currentData = (index: number) => {
      const { data, capacity } = layout.accounts[index];
      const { memory, input } = context;
      return memory.arena.bytes.slice(
        input + data,
        input + data + Math.min(Number(memory.wordAt(input + data - 8)), capacity),
      );
    };

    this.machine ??= new Machine(this.options);
    this.machine.run({
      executable: program,
      syscalls: (vm, hash) => dispatch(context, vm, hash),
      budget,
      heapSize,
      inputSize: layout.size,
      checksAlignment: layout.isAligned,
      tracer: observer?.trace(program, currentData),
      prepare(vm, input) {
        context = { invocation, frame, memory: vm.memory, layout, input, heapUsed: 0 };
        writeInput(frame, layout, vm.memory, input);
        vm.setRegister(2, INPUT_START + layout.instructionData);
      },
      finish(vm, outcome, input) {
        invocation.remaining = vm.remaining;
        invocation.log(`Program ${address} consumed ${budget - vm.remaining} of ${available} compute units`);
        const { data } = invocation.returnData;
        if (data.length > 0) invocation.log(`Program return: ${address} ${encodeBase64(data)}`);
        if ("error" in outcome) {
          if (outcome.error instanceof VmFault) invocation.remaining = 0;
          throw outcome.error;
        }
        if (outcome.result !== 0) throw new InstructionFailure(errorOfStatus(outcome.result));
        readInput(layout, vm.memory, input);
      },
    });
  };
}

function payForHeap(invocation: Invocation): void {
  const cost = (Math.ceil(invocation.setup.heapSize / HEAP_PAGE_SIZE) - 1) * HEAP_PAGE_COST;
  if (cost > invocation.remaining) {
    invocation.remaining = 0;
    throw invocation.refuse("ProgramEnvironmentSetupFailure", "Failed to create SBF VM: Computational budget exceeded");
  }
  invocation.remaining -= cost;
}

/** The machine keeps the meter while a program runs, and lends it to the invocation for each syscall. */
function dispatch(context: SyscallContext, vm: Vm, hash: number): Word | undefined {
  const syscall = SYSCALLS.get(hash);
  if (!syscall) return undefined;
  context.invocation.remaining = vm.remaining;
  try {
    return syscall(context, vm.register(1), vm.register(2), vm.register(3), vm.register(4), vm.register(5));
  } finally {
    vm.remaining = context.invocation.remaining;
  }
}
