import { Access, Alu, Class, FRAME_POINTER, Operand } from "../../sbpf/opcodes.ts";
import type { Node } from "../ir/graph.ts";
import { ALL_REGISTERS, type Emitter, isImmediate } from "./machine.ts";

/** A register, or if negative an offset in the frame. */
export type Location = number;

export interface Move {
  readonly to: Location;
  /** A node is materialised. */
  from: Location | Node;
}

/**
 * Emits moves as if all happened at once. `preserved` are the registers that hold something else of value.
 * `scratch` gives one of two spare words of the frame, and is asked only if some move involves the frame.
 */
export function emitParallelMove(
  out: Emitter,
  moves: readonly Move[],
  preserved: number,
  scratch: (index: 0 | 1) => Location,
): void {
  let settled = preserved;
  let pending: Move[] = [];
  for (const move of moves) {
    if (move.from !== move.to) pending.push(move);
    else settled |= maskOf(move.to);
  }
  const freeRegister = (): number => {
    const free = pending.reduce((mask, move) => mask & ~maskOf(move.from), ALL_REGISTERS & ~settled);
    return free === 0 ? -1 : 31 - Math.clz32(free);
  };
  const transfer = (to: Location, from: Location | Node): void => {
    if (typeof from === "number" && from >= 0) {
      if (to >= 0) out.move(to, from);
      else out.store(FRAME_POINTER, to, 8, from);
    } else if (to >= 0) {
      if (typeof from === "number") out.load(to, FRAME_POINTER, from, 8);
      else out.materialise(to, from);
    } else if (typeof from !== "number" && isImmediate(from)) {
      if (from.op !== "undefined") out.withImmediate(Class.st | Access[8], FRAME_POINTER, to, from);
    } else {
      const free = freeRegister();
      if (free < 0) transfer(scratch(0), 0);
      transfer(Math.max(free, 0), from);
      transfer(to, Math.max(free, 0));
      if (free < 0) transfer(0, scratch(0));
    }
  };
  const isReady = (move: Move): boolean => !pending.some((other) => other.from === move.to);

  while (pending.length > 0) {
    // Stores go first, while registers are still free to carry them.
    const ready = pending.find((move) => move.to < 0 && isReady(move)) ?? pending.find(isReady);
    if (ready) {
      transfer(ready.to, ready.from);
      settled |= maskOf(ready.to);
      pending.splice(pending.indexOf(ready), 1);
      continue;
    }
    // Only cycles are left.
    const { to, from } = pending[0] as { to: Location; from: Location };
    const free = freeRegister();
    if (free < 0 && to >= 0 && from >= 0) {
      swap(out, to, from);
      for (const move of pending) if (move.from === to) move.from = from;
      pending.shift();
      settled |= maskOf(to);
      for (const move of pending) if (move.from === move.to) settled |= maskOf(move.to);
      pending = pending.filter((move) => move.from !== move.to);
    } else {
      const spare = free >= 0 ? free : scratch(1);
      transfer(spare, from);
      pending[0].from = spare;
    }
  }
}

function swap(out: Emitter, a: number, b: number): void {
  const xor = Class.alu64 | Alu.xor | Operand.reg;
  out.emit(xor, a, b, 0, 0);
  out.emit(xor, b, a, 0, 0);
  out.emit(xor, a, b, 0, 0);
}

function maskOf(location: Location | Node): number {
  return typeof location === "number" && location >= 0 ? 1 << location : 0;
}
