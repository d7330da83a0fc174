import { type Arena, Header } from "./arena.ts";
import type { Engine } from "./engine.ts";
import { VmFault } from "./errors.ts";
import { type Executable, REGION_SIZE, Region } from "./executable.ts";
import { hasDynamicFrames } from "./instruction-set.ts";
import { type Memory, toWord, type Word } from "./memory.ts";
import { FRAME_POINTER, INSTRUCTION_SIZE, MAX_CALL_DEPTH, STACK_FRAME_SIZE } from "./opcodes.ts";

const REMAINING = Header.remainingUnits >> 2;
const DEPTH = Header.callDepth >> 2;
const FIRST_SAVED_WORD = 6 * 2;
const SAVED_WORDS = (FRAME_POINTER + 1) * 2 - FIRST_SAVED_WORD;

/** Carries out the syscall with an unsigned hash and returns r0, or undefined if there is no such syscall. */
export type SyscallHandler = (vm: Vm, hash: number) => Word | undefined;

/** Watches a run, which is then always interpreted. */
export interface Tracer {
  /** Before the instruction at `vm.pc`, which has not been charged yet. */
  step(vm: Vm): void;
}

export interface VmSetup {
  engine: Engine;
  memory: Memory;
  syscalls: SyscallHandler;
  /** Room for the registers that every frame saves. */
  savedRegisters: Int32Array;
  tracer: Tracer | null;
}

/** How far `call` moves the frame pointer. */
export function frameStride({ version }: Executable): number {
  return hasDynamicFrames(version) ? 0 : version === 0 ? 2 * STACK_FRAME_SIZE : STACK_FRAME_SIZE;
}

/** One run of a program: what its instructions and its syscalls see. */
export class Vm {
  readonly arena: Arena;
  readonly engine: Engine;
  readonly memory: Memory;
  readonly tracer: Tracer | null;
  /** The instruction that last called out, paused, faulted or exited. */
  pc = 0;

  constructor(private readonly setup: VmSetup) {
    this.arena = setup.memory.arena;
    this.engine = setup.engine;
    this.memory = setup.memory;
    this.tracer = setup.tracer;
  }

  get remaining(): number {
    return this.arena.words[REMAINING];
  }

  set remaining(units: number) {
    this.arena.words[REMAINING] = units;
  }

  get callDepth(): number {
    return this.arena.words[DEPTH];
  }

  register(index: number): Word {
    const { words } = this.arena;
    return toWord(words[index * 2], words[index * 2 + 1]);
  }

  setRegister(index: number, value: Word): void {
    if (typeof value === "number") this.memory.setWordAt(index * 8, value);
    else this.arena.view.setBigUint64(index * 8, value, true);
  }

  call(pc: number, target: number): void {
    this.pc = pc;
    const depth = this.requireFrame();
    const { savedRegisters } = this.setup;
    const saved = depth * SAVED_WORDS;
    let { words } = this.arena;
    for (let i = 0; i < SAVED_WORDS; i++) savedRegisters[saved + i] = words[FIRST_SAVED_WORD + i];
    words[DEPTH] = depth + 1;
    words[FRAME_POINTER * 2] += frameStride(this.engine.executable);
    this.engine.run(this, target);
    ({ words } = this.arena);
    for (let i = 0; i < SAVED_WORDS; i++) words[FIRST_SAVED_WORD + i] = savedRegisters[saved + i];
    words[DEPTH] = depth;
  }

  callAddress(pc: number, register: number): void {
    this.pc = pc;
    this.requireFrame();
    const { text, textOffset } = this.engine.executable;
    const offset = Number(this.register(register)) - Region.program * REGION_SIZE - textOffset;
    if (offset < 0 || offset >= text.length) throw new VmFault("callx attempted to call outside of the text segment");
    this.call(pc, Math.floor(offset / INSTRUCTION_SIZE));
  }

  syscall(pc: number, hash: number): void {
    this.pc = pc;
    const result = this.setup.syscalls(this, hash >>> 0);
    if (result === undefined) throw new VmFault("unsupported BPF instruction");
    this.setRegister(0, result);
  }

  /** Before an instruction, when the meter is empty or a tracer is watching. */
  pause(pc: number, remaining: number): void {
    if (remaining <= 0) throw this.faultAt(pc, 0, new VmFault("exceeded CUs meter at BPF instruction"));
    this.pc = pc;
    this.remaining = remaining;
    this.tracer?.step(this);
  }

  /** The slow path of a load or store: the arena offset if the stack could grow to hold it, and a fault otherwise. */
  missedAccess(pc: number, remaining: number, high: number, low: number, size: number, write: boolean): number {
    const address = toWord(low, high);
    const at = this.memory.find(address, size, write);
    if (at < 0) throw this.faultAt(pc, remaining, new VmFault(this.memory.describeViolation(address, size, write)));
    return at;
  }

  faultAt(pc: number, remaining: number, fault: VmFault): VmFault {
    this.pc = pc;
    this.remaining = remaining;
    return fault;
  }

  private requireFrame(): number {
    const depth = this.callDepth;
    if (depth + 1 === MAX_CALL_DEPTH) throw new VmFault("exceeded max BPF to BPF call depth");
    return depth;
  }
}
