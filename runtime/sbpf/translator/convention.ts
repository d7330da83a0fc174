import { Header } from "../arena.ts";
import { FRAME_POINTER } from "../opcodes.ts";
import { Type, W, WasmWriter } from "./wasm.ts";

/** A translated function takes r0 to r10, the meter and the call depth, and returns r0 to r5 and the meter. */
export const Local = { remaining: 11, depth: 12, frame: 13, region: 14, offset: 15, gapBit: 16, wide: 17 } as const;
const RETURNED_REGISTERS = 6;

const registers = (count: number): number[] => new Array(count).fill(Type.i64);
const STATE = [...registers(FRAME_POINTER + 1), Type.i32, Type.i32];
const RESULTS = [...registers(RETURNED_REGISTERS), Type.i32];

export const SIGNATURES = {
  function: [STATE, RESULTS],
  /** With a pc. */
  handOver: [[...STATE, Type.i32], RESULTS],
  /** r1 to r5, the meter and a pc; gives r0 and the meter. */
  syscall: [
    [...registers(5), Type.i32, Type.i32],
    [Type.i64, Type.i32],
  ],
  unary: [[Type.i64], [Type.i64]],
  host: [[Type.i32], []],
};

export type Signature = keyof typeof SIGNATURES;

/** What translated code asks of the host, with the machine's state in the arena's header. */
export interface Host {
  /** Interprets the rest of the current function, from a pc whose block has been paid for. */
  resume(pc: number): void;
  /** Carries out the `call` or `callx` at a pc. */
  call(pc: number): void;
  syscall(pc: number): void;
  growStack(size: number): void;
}

export const IMPORTS: (keyof Host)[] = ["resume", "call", "syscall", "growStack"];

/** The functions that every module starts with, after its imports. */
export const Helper = { growStack: 3, resume: 4, call: 5, syscall: 6, swapBytes: 7, enter: 8 } as const;
export const FIRST_FUNCTION = 9;

export function pushRegisters(out: WasmWriter, from: number, to: number): WasmWriter {
  for (let register = from; register <= to; register++) out.get(register);
  return out;
}

export const pushState = (out: WasmWriter) => pushRegisters(out, 0, Local.depth);
export const pushResults = (out: WasmWriter) => pushRegisters(out, 0, RETURNED_REGISTERS - 1).get(Local.remaining);

export function popResults(out: WasmWriter): WasmWriter {
  out.set(Local.remaining);
  for (let register = RETURNED_REGISTERS - 1; register >= 0; register--) out.set(register);
  return out;
}

const save = (out: WasmWriter, local: number, opcode: number, at: number) => out.i32(0).get(local).access(opcode, at);
const load = (out: WasmWriter, opcode: number, at: number) => out.i32(0).access(opcode, at);

function loadRegisters(out: WasmWriter, count: number): WasmWriter {
  for (let register = 0; register < count; register++) load(out, W.i64Load, register * 8);
  return load(out, W.i32Load, Header.remainingUnits);
}

function handOver(host: keyof Host): WasmWriter {
  const out = new WasmWriter().op(0);
  for (let register = 0; register <= FRAME_POINTER; register++) save(out, register, W.i64Store, register * 8);
  save(out, Local.remaining, W.i32Store, Header.remainingUnits);
  save(out, Local.depth, W.i32Store, Header.callDepth);
  out.get(STATE.length).with(W.call, IMPORTS.indexOf(host));
  return loadRegisters(out, RETURNED_REGISTERS).op(W.end);
}

function syscall(): WasmWriter {
  const out = new WasmWriter().op(0);
  for (let local = 0; local < 5; local++) save(out, local, W.i64Store, (local + 1) * 8);
  save(out, 5, W.i32Store, Header.remainingUnits).get(6).with(W.call, IMPORTS.indexOf("syscall"));
  return loadRegisters(out, 1).op(W.end);
}

/** Swaps neighbouring bytes, then pairs, then halves. */
function swapBytes(): WasmWriter {
  const out = new WasmWriter().op(0);
  for (const [shift, mask] of [
    [8, 0x00ff00ff],
    [16, 0x0000ffff],
  ]) {
    out.get(0).i64(mask, mask).op(W.i64And).i64(shift).op(W.i64Shl);
    out.get(0).i64(shift).op(W.i64ShrU).i64(mask, mask).op(W.i64And).op(W.i64Or).set(0);
  }
  return out.get(0).i64(32).op(W.i64Rotl).op(W.end);
}

/** Runs the function with the given place in the table, from and to the state in the header. */
function enter(): WasmWriter {
  const out = new WasmWriter().bytes([2, 1, Type.i32, 1, Type.i64]);
  load(loadRegisters(out, FRAME_POINTER + 1), W.i32Load, Header.callDepth);
  out.get(0).with(W.callIndirect, typeIndex("function")).op(0);
  save(out.set(1), 1, W.i32Store, Header.remainingUnits);
  for (let register = RETURNED_REGISTERS - 1; register >= 0; register--) save(out.set(2), 2, W.i64Store, register * 8);
  return out.op(W.end);
}

export const typeIndex = (signature: Signature) => Object.keys(SIGNATURES).indexOf(signature);

/** In the order of `Helper`. */
export function helperFunctions(): [Signature, WasmWriter][] {
  return [
    ["handOver", handOver("resume")],
    ["handOver", handOver("call")],
    ["syscall", syscall()],
    ["unary", swapBytes()],
    ["host", enter()],
  ];
}
