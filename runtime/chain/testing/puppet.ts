import type { SbpfVersion } from "../../sbpf/executable.ts";
import { HEAP_START } from "../../sbpf/machine.ts";
import { assemble } from "../../sbpf/testing/assembler.ts";
import { ByteWriter } from "../bytes.ts";
import { SYSCALL_NAMES } from "../syscalls/table.ts";

const NAMES = [...SYSCALL_NAMES.values()];
const STEP_SIZE = 48;
type Value = number | bigint;

/**
 * A program that does what its instruction data says. The data is a block to copy to the heap, then steps of six
 * words: a syscall's number and its arguments, whose result is logged; or -1 and the value to exit with.
 */
export function puppetProgram(version: SbpfVersion): Uint8Array {
  const dispatch = NAMES.map((name, i) => `jne r7, ${i}, not${i}; syscall ${name}; ja report; not${i}:`);
  const source = `
    mov64 r6, r2; ldxdw r8, [r6]; add64 r6, 8
    lddw r1, ${HEAP_START}; mov64 r2, r6; mov64 r3, r8; syscall sol_memcpy_; add64 r6, r8
    next:
    ldxdw r7, [r6]; ldxdw r1, [r6+8]; ldxdw r2, [r6+16]; ldxdw r3, [r6+24]; ldxdw r4, [r6+32]; ldxdw r5, [r6+40]
    add64 r6, ${STEP_SIZE}
    ${dispatch.join("\n")}
    mov64 r0, r1; exit
    report: jeq r0, 0, next; mov64 r1, r0; syscall sol_log_64_; ja next`;
  return assemble(source, { version });
}

/** Builds the instruction data for the puppet. */
export class PuppetScript {
  private readonly heap: number[] = [];
  private readonly steps = new ByteWriter();

  /** Puts bytes on the heap, and gives their address. */
  place(bytes: ArrayLike<number>): number {
    while (this.heap.length % 16 !== 0) this.heap.push(0);
    const address = HEAP_START + this.heap.length;
    for (let i = 0; i < bytes.length; i++) this.heap.push(bytes[i]);
    return address;
  }

  words(...values: Value[]): number {
    return this.place(values.reduce((writer, value) => writer.u64(value), new ByteWriter()).finish());
  }

  /** An array of pointer and length pairs. */
  slices(items: Uint8Array[]): number {
    return this.words(...items.flatMap((item) => [this.place(item), item.length]));
  }

  call(name: string, ...values: Value[]): void {
    this.steps.u64(NAMES.indexOf(name));
    for (let i = 0; i < 5; i++) this.steps.u64(values[i] ?? 0);
  }

  write(address: number, bytes: Uint8Array): void {
    this.call("sol_memcpy_", address, this.place(bytes), bytes.length);
  }

  /** Logs memory. */
  show(address: number, size: number): void {
    this.call("sol_log_data", this.words(address, size), 1);
  }

  finish(status: Value = 0): Buffer {
    const exit = new ByteWriter().u64(-1).u64(status).finish(STEP_SIZE);
    return Buffer.concat([new ByteWriter().u64(this.heap.length).bytes(this.heap).finish(), this.steps.finish(), exit]);
  }
}
