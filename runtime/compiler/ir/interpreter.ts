/** Runs unoptimised IR. It evaluates constants, and is the oracle against which the optimiser is tested. */
import type { Span } from "../syntax/span.ts";
import { evaluate, holds } from "./arithmetic.ts";
import { graphOf } from "./builder.ts";
import type { IrData, IrFunction } from "./builder-api.ts";
import { type Block, inliningChain, type Node, type Region } from "./graph.ts";
import { Fault, InterpreterMemory, type Word } from "./interpreter-memory.ts";

/** Each gives nothing if the memory cannot be read. */
export interface MemoryReader {
  read(address: bigint, length: number): Uint8Array | undefined;
  readWord(address: bigint): bigint | undefined;
}

/** A `stack` lists the innermost frame first. */
export type Evaluation =
  | { readonly kind: "value"; readonly data: IrData }
  | {
      readonly kind: "panic";
      readonly callee: IrFunction;
      readonly args: readonly bigint[];
      readonly memory: MemoryReader;
      readonly stack: readonly Span[];
    }
  | { readonly kind: "fault"; readonly message: string; readonly stack: readonly Span[] };

const STEP_LIMIT = 20_000_000;
const DEPTH_LIMIT = 512;

/**
 * Runs `source`, whose one parameter is the address of its result. Those of its own slots that the result points at
 * become data too. Evaluation stops at a call of any function that `isPanic` picks, without building it.
 */
export function evaluateConstant(
  source: IrFunction,
  layout: { readonly size: number; readonly align: number },
  isPanic: (callee: IrFunction) => boolean,
): Evaluation {
  const interpreter = new Interpreter(isPanic);
  const memory = interpreter.memory;
  try {
    const result = memory.allocate(layout.size, layout.align);
    interpreter.call(source, [pointer(result)]);
    return { kind: "value", data: memory.freeze(result) as IrData };
  } catch (error) {
    const stack = interpreter.stack();
    if (error instanceof Fault) return { kind: "fault", message: error.message, stack };
    if (!(error instanceof Panic)) throw error;
    const reader: MemoryReader = {
      read: (address, length) => unlessFault(() => memory.read(address, length)),
      readWord: (address) => unlessFault(() => memory.load(address, 8).bits),
    };
    return { kind: "panic", callee: error.callee, args: error.args.map((arg) => arg.bits), memory: reader, stack };
  }
}

class Panic {
  constructor(
    readonly callee: IrFunction,
    readonly args: readonly Word[],
  ) {}
}

interface Frame {
  /** By node id. */
  readonly values: (Word | undefined)[];
  readonly slots: Map<Region, bigint>;
  current: Node | undefined;
  secondResult: Word | undefined;
}

const ZERO = integer(0n);

class Interpreter {
  readonly memory = new InterpreterMemory();
  private readonly frames: Frame[] = [];
  private steps = 0;

  constructor(private readonly isPanic: (callee: IrFunction) => boolean) {}

  stack(): Span[] {
    return this.frames
      .flatMap(({ current }) => (current?.origin ? [inliningChain(current.origin)[0].span] : []))
      .reverse();
  }

  call(callee: IrFunction, args: readonly Word[]): Word[] {
    if (this.isPanic(callee)) throw new Panic(callee, args);
    if (this.frames.length >= DEPTH_LIMIT) throw new Fault(`calls are nested more than ${DEPTH_LIMIT} deep`);
    const graph = graphOf(callee);
    const values = new Array<Word | undefined>(graph.nodeCount);
    const frame: Frame = { values, slots: new Map(), current: undefined, secondResult: undefined };
    for (const [index, parameter] of graph.parameters.entries()) values[parameter.id] = args[index];
    this.frames.push(frame);
    const results = this.run(frame, graph.blocks[0]);
    this.frames.pop();
    if (this.frames.length > 0) for (const address of frame.slots.values()) this.memory.free(address);
    return results;
  }

  private run(frame: Frame, entry: Block): Word[] {
    for (let block = entry; ; ) {
      for (const node of block.nodes) {
        frame.current = node;
        frame.values[node.id] = this.execute(frame, node);
      }
      const exit = block.exit;
      frame.current = exit;
      this.steps += block.nodes.length + 1;
      if (this.steps > STEP_LIMIT) throw new Fault("it takes too long to evaluate");
      if (exit.op === "unreachable") throw new Fault("unreachable code was entered");
      const args = exit.args.map((arg) => this.read(frame, arg));
      if (exit.op === "return") return args;
      const next = block.successors[exit.op === "jump" || holds(exit.condition, args[0].bits, args[1].bits) ? 0 : 1];
      const edge = next.predecessors.indexOf(block);
      const incoming = next.phis.map((phi) => this.read(frame, phi.args[edge]));
      for (let i = 0; i < incoming.length; i++) frame.values[next.phis[i].id] = incoming[i];
      block = next;
    }
  }

  private read(frame: Frame, node: Node): Word {
    frame.values[node.id] ??= this.floatingValue(frame, node);
    return frame.values[node.id] as Word;
  }

  private floatingValue(frame: Frame, node: Node): Word {
    if (node.op === "constant") return integer(node.value);
    if (node.op === "symbol") {
      return pointer(this.memory.addressOf(node.target as IrData | IrFunction) + BigInt(node.offset));
    }
    if (node.op !== "slot") return ZERO;
    const slot = node.region as Region;
    const address = frame.slots.get(slot) ?? this.memory.allocate(slot.size, 8);
    frame.slots.set(slot, address);
    return pointer(address + BigInt(node.offset));
  }

  private execute(frame: Frame, node: Node): Word | undefined {
    if (node.op === "live" || node.op === "dead" || node.op === "assume") return undefined;
    const memory = this.memory;
    const args = node.args.map((arg) => this.read(frame, arg));
    const [first, second = ZERO, third] = args;
    switch (node.op) {
      case "load":
        return memory.load(first.bits + BigInt(node.offset), node.width);
      case "store":
        memory.store(first.bits + BigInt(node.offset), node.width, second);
        return undefined;
      case "copy":
      case "move":
        memory.move(first.bits, second.bits, Number(third.bits));
        return undefined;
      case "fill":
        memory.fill(first.bits, Number(second.bits & 0xffn), Number(third.bits));
        return undefined;
      case "bytesEqual":
      case "compareBytes": {
        const left = memory.read(first.bits, Number(third.bits));
        const right = memory.read(second.bits, Number(third.bits));
        const at = left.findIndex((byte, i) => byte !== right[i]);
        if (node.op === "bytesEqual") return integer(at < 0 ? 1n : 0n);
        return integer(at < 0 ? 0n : BigInt.asUintN(64, BigInt(left[at] - right[at])));
      }
      case "call":
      case "callIndirect": {
        const callee = node.op === "call" ? (node.target as IrFunction) : memory.functionAt((args.pop() as Word).bits);
        const results = this.call(callee, args);
        frame.secondResult = results[1];
        return results[0];
      }
      case "second":
        return frame.secondResult;
      case "syscall":
        throw new Fault(`the syscall \`${node.target}\` cannot run at compile time`);
      default:
        if ((node.op === "udiv" || node.op === "urem") && second.bits === 0n) throw new Fault("division by zero");
        return { bits: evaluate(node, first.bits, second.bits), isPointer: givesPointer(node, first, second) };
    }
  }
}

function givesPointer(node: Node, left: Word, right: Word): boolean {
  if (node.op === "add" || node.op === "or") return left.isPointer !== right.isPointer;
  if (node.op === "sub") return left.isPointer && !right.isPointer;
  // A mask that aligns a pointer keeps it one; a mask that extracts its low bits does not.
  return node.op === "and" && left.isPointer && right.bits >> 32n === 0xffff_ffffn;
}

function integer(bits: bigint): Word {
  return { bits, isPointer: false };
}

function pointer(bits: bigint): Word {
  return { bits, isPointer: true };
}

function unlessFault<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}
