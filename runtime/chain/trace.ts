import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { DECODED_WORDS, Operation } from "../sbpf/decoder.ts";
import type { Executable } from "../sbpf/executable.ts";
import type { Tracer, Vm } from "../sbpf/vm.ts";
import type { Frame, Invocation, Observer } from "./invocation.ts";
import type { Address } from "./types.ts";

/** One instruction of the transaction, top-level or invoked. */
export interface TracedInstruction {
  programId: Address;
  /** The instruction that invoked it. */
  parent: number | null;
  /** The innermost sBPF instruction that was running when it was invoked. */
  caller: CodeLocation | null;
  /** See `codeHash`. Null for a built-in program. */
  codeHash: string | null;
  /** Including the instructions that it invoked. */
  computeUnits: number;
  /** Units that belong to no pc: a built-in program's cost, the heap's, and those forfeited by a fault. */
  overhead: number;
}

/** A place in the code: a pc, and the chain of calls that led to its function. */
export interface CodeLocation {
  frame: number;
  pc: number;
}

/** A node of the call tree. Every call along the same path shares one. */
export interface TracedFrame {
  instruction: number;
  /** The call, which may be in the invoking program. Null for a top-level instruction's entrypoint. */
  caller: CodeLocation | null;
  entryPc: number;
  /** For each pc that ran: its units, with those of its syscall but not of what it called, and how often it ran. */
  costs: [pc: number, units: number, hits: number][];
}

/** Where execution was: the latest step, and its place. Both are null before any sBPF instruction is running. */
export interface Moment {
  instruction: number;
  step: number | null;
  location: CodeLocation | null;
}

export interface Trace {
  instructions: TracedInstruction[];
  frames: TracedFrame[];
  /** One for each log line. */
  logMoments: Moment[];
  /** The innermost failure, with Agave's description of it. */
  failure: (Moment & { message: string }) | null;
  stepCount: number;
}

/** Identifies a program's code whatever padding its account adds, to match it with a build's line table. */
export function codeHash({ text }: Executable): string {
  return bytesToHex(sha256(text));
}

/** What a debugger can see before one step. */
export interface Pause {
  vm: Vm;
  invocation: Invocation;
  frame: Frame;
  moment: Moment;
  currentData(index: number): Uint8Array;
}

interface Node {
  index: number;
  instruction: number;
  caller: CodeLocation | null;
  entryPc: number;
  costs: Map<number, [number, number, number]>;
  callees: Map<string, Node>;
}

interface Running {
  index: number;
  remainingAtEntry: number;
  /** By call depth. */
  nodes: Node[];
  location: CodeLocation | null;
  cost: [number, number, number] | null;
  isInSyscall: boolean;
}

/** Records where every compute unit of a transaction goes, by the change in the meter between events. */
export class TraceRecorder implements Observer {
  /** The frame and the pc of each step, in pairs. */
  readonly steps: number[] = [];
  readonly executables: (Executable | undefined)[] = [];
  private readonly instructions: TracedInstruction[] = [];
  private readonly nodes: Node[] = [];
  private readonly logMoments: Moment[] = [];
  private readonly stack: Running[] = [];
  private failure: Trace["failure"] = null;
  private remaining = 0;
  private invocation!: Invocation;

  constructor(private readonly breakpoint?: { step: number; onPause(pause: Pause): void }) {}

  enter(invocation: Invocation, frame: Frame): void {
    this.invocation = invocation;
    this.settle(invocation.remaining);
    const parent = this.stack.at(-1)?.index ?? null;
    const caller = parent === null ? null : this.moment().location;
    const index =
      this.instructions.push({
        programId: frame.program.address,
        parent,
        caller,
        codeHash: null,
        computeUnits: 0,
        overhead: 0,
      }) - 1;
    this.stack.push({
      index,
      remainingAtEntry: invocation.remaining,
      nodes: [],
      location: null,
      cost: null,
      isInSyscall: false,
    });
  }

  trace(executable: Executable, currentData: (index: number) => Uint8Array): Tracer {
    const running = this.stack[this.stack.length - 1];
    this.instructions[running.index].codeHash = codeHash(executable);
    this.executables[running.index] = executable;
    return { step: (vm) => this.step(running, vm, currentData) };
  }

  exit(invocation: Invocation, failure: string | null): void {
    this.settle(invocation.remaining);
    if (failure !== null) this.failure ??= { ...this.moment(), message: failure };
    const { index, remainingAtEntry } = this.stack.pop() as Running;
    this.instructions[index].computeUnits = remainingAtEntry - invocation.remaining;
  }

  finish(): Trace {
    const frames = this.nodes.map(({ instruction, caller, entryPc, costs }) => ({
      instruction,
      caller,
      entryPc,
      costs: [...costs.values()],
    }));
    return {
      instructions: this.instructions,
      frames,
      logMoments: this.logMoments,
      failure: this.failure,
      stepCount: this.steps.length / 2,
    };
  }

  private step(running: Running, vm: Vm, currentData: Pause["currentData"]): void {
    this.settle(vm.remaining);
    const { pc, callDepth } = vm;
    if (callDepth === running.nodes.length) running.nodes.push(this.callee(running, pc));
    running.nodes.length = callDepth + 1;
    const node = running.nodes[callDepth];
    running.cost = node.costs.get(pc) ?? [pc, 0, 0];
    if (running.cost[2]++ === 0) node.costs.set(pc, running.cost);
    running.location = { frame: node.index, pc };
    running.isInSyscall = (vm.engine.code[pc * DECODED_WORDS] & 255) === Operation.syscall;
    if (this.steps.push(node.index, pc) / 2 - 1 !== this.breakpoint?.step) return;
    const { invocation } = this;
    this.breakpoint.onPause({
      vm,
      invocation,
      frame: invocation.stack[invocation.stack.length - 1],
      moment: this.moment(),
      currentData,
    });
  }

  private callee(running: Running, entryPc: number): Node {
    const caller = this.moment().location;
    const siblings = running.nodes.at(-1)?.callees;
    const key = `${caller?.pc}>${entryPc}`;
    const known = siblings?.get(key);
    if (known) return known;
    const node = {
      index: this.nodes.length,
      instruction: running.index,
      caller,
      entryPc,
      costs: new Map(),
      callees: new Map(),
    };
    this.nodes.push(node);
    siblings?.set(key, node);
    return node;
  }

  private moment(): Moment {
    const location = this.stack.findLast((running) => running.location)?.location ?? null;
    return {
      instruction: this.stack[this.stack.length - 1].index,
      step: location && this.steps.length / 2 - 1,
      location,
    };
  }

  /** Gives the units and the log lines since the last event to whatever was running. */
  private settle(remaining: number): void {
    const running = this.stack.at(-1);
    const spent = this.remaining - remaining;
    this.remaining = remaining;
    if (!running) return;
    const own = !running.cost ? 0 : running.isInSyscall ? spent : Math.min(spent, 1);
    if (running.cost) running.cost[1] += own;
    this.instructions[running.index].overhead += spent - own;
    while (this.logMoments.length < this.invocation.setup.logs.lines.length) this.logMoments.push(this.moment());
  }
}
