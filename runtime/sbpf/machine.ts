import { Arena, Header } from "./arena.ts";
import { DEFAULT_TRANSLATE_AFTER, Engine } from "./engine.ts";
import { type Executable, REGION_SIZE, Region } from "./executable.ts";
import { hasDynamicFrames } from "./instruction-set.ts";
import { Memory, STACK_SIZE, type Word } from "./memory.ts";
import { FRAME_POINTER, MAX_CALL_DEPTH, STACK_FRAME_SIZE } from "./opcodes.ts";
import { type SyscallHandler, type Tracer, Vm } from "./vm.ts";

export const INPUT_START = Region.input * REGION_SIZE;
export const HEAP_START = Region.heap * REGION_SIZE;

/** Between transactions, an arena that has grown past this starts again, so that old programs do not pile up. */
const ARENA_LIMIT = 16 * 1024 * 1024;
const HEADER_WORDS = Header.size >> 2;

export interface Run<T> {
  executable: Executable;
  syscalls: SyscallHandler;
  /** Compute units, below 2^31. */
  budget: number;
  heapSize: number;
  inputSize: number;
  checksAlignment: boolean;
  tracer?: Tracer | null;
  /** Fills the input, which is zeroed and starts at the given arena offset, and sets any register but r1. */
  prepare(vm: Vm, input: number): void;
  /** Reads the outcome while memory is still mapped. `error` is whatever a fault or a syscall threw. */
  finish(vm: Vm, outcome: { result: Word } | { error: unknown }, input: number): T;
}

export interface MachineOptions {
  /** How many of a program's instructions are interpreted before it is translated to WebAssembly. */
  translateAfter?: number;
}

/** The memory of one level of nested invocation, reused from run to run. */
interface Level {
  start: number;
  capacity: number;
  savedRegisters: Int32Array;
  /** The state of the run that this one interrupts. */
  outerHeader: Int32Array;
}

/** Runs programs, one inside another if a syscall asks. It keeps nothing between runs but caches. */
export class Machine {
  private readonly arena = new Arena();
  private readonly engines = new WeakMap<Executable, Engine>();
  private images = new WeakMap<Executable, number>();
  private levels: Level[] = [];
  private depth = 0;

  constructor(private readonly options: MachineOptions = {}) {}

  run<T>(run: Run<T>): T {
    if (this.depth === 0 && this.arena.used > ARENA_LIMIT) {
      this.arena.releaseAll();
      this.images = new WeakMap();
      this.levels = [];
    }
    const image = this.imageOf(run.executable);
    const level = this.levelFor(STACK_SIZE + run.heapSize + run.inputSize);
    const { words } = this.arena;
    for (let i = 0; i < HEADER_WORDS; i++) {
      level.outerHeader[i] = words[i];
      words[i] = 0;
    }
    this.depth++;
    try {
      return this.runAt(run, level, image);
    } finally {
      this.depth--;
      this.arena.words.set(level.outerHeader);
    }
  }

  private runAt<T>(run: Run<T>, level: Level, image: number): T {
    const { executable, heapSize, inputSize } = run;
    const { version, readOnlyData } = executable;
    const heap = level.start + STACK_SIZE;
    const input = heap + heapSize;
    this.arena.bytes.fill(0, heap, input + inputSize);
    const memory = new Memory(this.arena, version, run.checksAlignment);
    memory.map(version === 3 ? Region.readOnly : Region.program, image, readOnlyData.length, false);
    memory.map(Region.stack, level.start, 0, true);
    memory.map(Region.heap, heap, heapSize, true);
    memory.map(Region.input, input, inputSize, true);
    const firstFrameEnd = hasDynamicFrames(version) ? STACK_SIZE : STACK_FRAME_SIZE;
    memory.growStack(firstFrameEnd);

    const engine = this.engineOf(executable);
    const { savedRegisters } = level;
    const vm = new Vm({ engine, memory, syscalls: run.syscalls, savedRegisters, tracer: run.tracer ?? null });
    vm.remaining = run.budget;
    vm.setRegister(1, INPUT_START);
    vm.setRegister(FRAME_POINTER, Region.stack * REGION_SIZE + firstFrameEnd);
    run.prepare(vm, input);
    try {
      engine.run(vm, executable.entryPc);
    } catch (error) {
      return run.finish(vm, { error }, input);
    }
    return run.finish(vm, { result: vm.register(0) }, input);
  }

  private engineOf(executable: Executable): Engine {
    let engine = this.engines.get(executable);
    if (!engine) {
      engine = new Engine(executable, this.arena, this.options.translateAfter ?? DEFAULT_TRANSLATE_AFTER);
      this.engines.set(executable, engine);
    }
    return engine;
  }

  /** Where the program's read-only data is in the arena. */
  private imageOf(executable: Executable): number {
    let start = this.images.get(executable);
    if (start === undefined) {
      start = this.arena.allocate(executable.readOnlyData.length);
      this.arena.bytes.set(executable.readOnlyData, start);
      this.images.set(executable, start);
    }
    return start;
  }

  private levelFor(size: number): Level {
    this.levels[this.depth] ??= {
      start: 0,
      capacity: 0,
      savedRegisters: new Int32Array(MAX_CALL_DEPTH * 10),
      outerHeader: new Int32Array(HEADER_WORDS),
    };
    const level = this.levels[this.depth];
    if (level.capacity < size) {
      level.capacity = Math.ceil(size * 1.5);
      level.start = this.arena.allocate(level.capacity);
    }
    return level;
  }
}
