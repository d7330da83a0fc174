import type { Arena } from "./arena.ts";
import { DECODED_WORDS, decode, Operation } from "./decoder.ts";
import type { Executable } from "./executable.ts";
import { interpret } from "./interpreter.ts";
import type { Host } from "./translator/convention.ts";
import { argumentAt, operationAt } from "./translator/flow-graph.ts";
import { translate } from "./translator/translate.ts";
import { canCompile } from "./translator/wasm.ts";
import type { Vm } from "./vm.ts";

/** About as many instructions as can be interpreted in the time that a first translation takes. */
export const DEFAULT_TRANSLATE_AFTER = 500_000;

/** Decoding depends on nothing but the executable, so machines share it. */
const decoded = new WeakMap<Executable, Int32Array>();

/**
 * Runs one program's functions on one machine. They are interpreted until that has cost enough; then those that have
 * run so far are translated to WebAssembly, and later again if the interpreter is kept busy with others.
 */
export class Engine {
  readonly code: Int32Array;
  /** Instructions interpreted since the last translation. */
  heat = 0;
  private readonly hasRun: Uint8Array;
  private readonly entries: number[] = [];
  private translated: { slots: Int32Array; enter(slot: number): void; functions: number } | null = null;
  private running!: Vm;

  constructor(
    readonly executable: Executable,
    private readonly arena: Arena,
    private translateAfter: number,
  ) {
    this.code = decoded.get(executable) ?? decode(executable);
    decoded.set(executable, this.code);
    this.hasRun = new Uint8Array(this.code.length / DECODED_WORDS);
  }

  /** Runs the function at `pc` to its exit. */
  run(vm: Vm, pc: number): void {
    if (!this.hasRun[pc]) {
      this.hasRun[pc] = 1;
      this.entries.push(pc);
    }
    if (this.heat >= this.translateAfter && !vm.tracer) this.translate();
    const slot = vm.tracer ? -1 : (this.translated?.slots[pc] ?? -1);
    if (slot < 0) {
      interpret(vm, pc);
      return;
    }
    const outer = this.running;
    this.running = vm;
    try {
      this.translated?.enter(slot);
    } finally {
      this.running = outer;
    }
  }

  private translate(): void {
    this.heat = 0;
    if (this.translated?.functions === this.entries.length) return;
    if (!canCompile()) {
      this.translateAfter = Number.POSITIVE_INFINITY;
      return;
    }
    const { bytes, slots, refunds } = translate(this.executable, this.code, this.entries);
    const host = { ...this.host(refunds), memory: this.arena.memory };
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host });
    this.translated = { slots, enter: exports.enter as (slot: number) => void, functions: this.entries.length };
    this.translateAfter *= 2;
  }

  private host(refunds: Int32Array): Host {
    const { code } = this;
    return {
      resume: (pc) => {
        this.running.remaining += refunds[pc];
        interpret(this.running, pc);
      },
      call: (pc) => {
        if (operationAt(code, pc) === Operation.call) this.running.call(pc, argumentAt(code, pc));
        else this.running.callAddress(pc, code[pc * DECODED_WORDS] >> 16);
      },
      syscall: (pc) => this.running.syscall(pc, argumentAt(code, pc)),
      growStack: (size) => this.running.memory.growStack(size),
    };
  }
}
