/**
 * Arithmetic modulo 2^255 - 19 in WebAssembly, whose 64-bit products JavaScript lacks. It serves only to check
 * signatures, so it need not take constant time.
 *
 * A number is ten signed 64-bit limbs, least significant first and 26 bits apart. Invariant: a product's limbs are
 * below 2^26 + 2^18 in size, and a factor is a sum or difference of at most four products. So no column of a
 * multiplication reaches 2^60.
 */
import { Section, startModule, Type, W, WasmWriter } from "../../sbpf/translator/wasm.ts";

export const PRIME = 2n ** 255n - 19n;
const LIMBS = 10;
const BITS = 26;
/** 2^260 modulo the prime. */
const OVERFLOW = 19 << 5;
const PAGE_SIZE = 65_536;
export const ELEMENT_SIZE = 8 * LIMBS;

/** Where a number lies in its field's memory. */
export type Element = number;
/** The result may be one of the operands. */
type Operation = (result: Element, left: Element, right: Element) => void;

export class Field {
  readonly add: Operation;
  readonly subtract: Operation;
  readonly multiply: Operation;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private used = 0;
  private readonly power = this.allocate(1);
  private readonly factor = this.allocate(1);

  constructor() {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(writeModule()), {
      host: { memory: this.memory },
    });
    this.add = exports.add as Operation;
    this.subtract = exports.subtract as Operation;
    this.multiply = exports.multiply as Operation;
  }

  /** The first of `count` adjacent elements, which are never freed. */
  allocate(count: number): Element {
    const first = this.used;
    this.used += count * ELEMENT_SIZE;
    const missing = this.used - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_SIZE));
    return first;
  }

  /** For a value from 0 to 2^260 - 1. It then counts as a product. */
  write(element: Element, value: bigint): void {
    const limbs = this.limbsOf(element);
    for (let i = 0; i < LIMBS; i++) limbs[i] = BigInt.asUintN(BITS, value >> BigInt(BITS * i));
  }

  /** Fully reduced. */
  read(element: Element): bigint {
    const value = this.limbsOf(element).reduceRight((high, limb) => (high << BigInt(BITS)) + limb, 0n) % PRIME;
    return value < 0n ? value + PRIME : value;
  }

  /** Raises to the power of the prime less two, which is 250 ones and then 01011 in binary. */
  invert(result: Element, value: Element): void {
    const { power, multiply } = this;
    this.raiseToOnes(value, 250);
    for (const bit of [0, 1, 0, 1]) {
      multiply(power, power, power);
      if (bit) multiply(power, power, value);
    }
    multiply(power, power, power);
    multiply(result, power, value);
  }

  /** Sets `power` to value^(2^count - 1). */
  private raiseToOnes(value: Element, count: number): void {
    const { power, factor, multiply } = this;
    if (count === 1) {
      this.limbsOf(power).set(this.limbsOf(value));
      return;
    }
    const step = count % 2 ? 1 : count / 2;
    this.raiseToOnes(value, count - step);
    multiply(factor, power, power);
    for (let i = 1; i < step; i++) multiply(factor, factor, factor);
    multiply(power, factor, count % 2 ? value : power);
  }

  private limbsOf(element: Element): BigInt64Array {
    return new BigInt64Array(this.memory.buffer, element, LIMBS);
  }
}

const Parameter = { result: 0, left: 1, right: 2 } as const;
/** The first of each run of locals. */
const Local = { left: 3, right: 3 + LIMBS, column: 3 + 2 * LIMBS } as const;
const COLUMNS = 2 * LIMBS - 1;

function writeModule(): Uint8Array<ArrayBuffer> {
  const functions = Object.entries({ add: limbwise(W.i64Add), subtract: limbwise(W.i64Sub), multiply: product() });
  return startModule()
    .section(Section.type, [[Type.i32, Type.i32, Type.i32]], (out, parameters) => out.functionType(parameters, []))
    .section(Section.import, ["memory"], (out, name) => out.name("host").name(name).bytes([2, 0, 1]))
    .section(Section.function, functions, (out) => out.unsigned(0))
    .section(Section.export, functions, (out, [name], index) => out.name(name).op(0).unsigned(index))
    .section(Section.code, functions, (out, [, body]) => out.sized(body))
    .finish();
}

const pushLimb = (out: WasmWriter, operand: number, limb: number) => out.get(operand).access(W.i64Load, 8 * limb);

function limbwise(opcode: number): WasmWriter {
  const out = new WasmWriter().unsigned(0);
  for (let i = 0; i < LIMBS; i++) {
    out.get(Parameter.result);
    pushLimb(out, Parameter.left, i);
    pushLimb(out, Parameter.right, i);
    out.op(opcode).access(W.i64Store, 8 * i);
  }
  return out.op(W.end);
}

function product(): WasmWriter {
  const out = new WasmWriter()
    .unsigned(1)
    .unsigned(2 * LIMBS + COLUMNS)
    .op(Type.i64);
  const column = (index: number) => Local.column + index;
  const pushLow = (index: number) =>
    out
      .get(column(index))
      .i64(2 ** BITS - 1)
      .op(W.i64And);
  const pushHigh = (index: number) => out.get(column(index)).i64(BITS).op(W.i64ShrS);
  /** Adds what is on the stack to a column. */
  const addTo = (index: number) => out.get(column(index)).op(W.i64Add).set(column(index));
  const foldInto = (index: number) => {
    out.i64(OVERFLOW).op(W.i64Mul);
    addTo(index);
  };

  for (let i = 0; i < LIMBS; i++) {
    pushLimb(out, Parameter.left, i).set(Local.left + i);
    pushLimb(out, Parameter.right, i).set(Local.right + i);
  }
  for (let index = 0; index < COLUMNS; index++) {
    for (let i = Math.max(0, index - LIMBS + 1); i <= Math.min(index, LIMBS - 1); i++) {
      out
        .get(Local.left + i)
        .get(Local.right + index - i)
        .op(W.i64Mul);
      addTo(index);
    }
  }
  // An upper column is folded in two halves, since the whole would overflow.
  for (let index = LIMBS; index < COLUMNS; index++) {
    pushLow(index);
    foldInto(index - LIMBS);
    pushHigh(index);
    foldInto(index - LIMBS + 1);
  }
  // The last carry wraps around to the first limb, which must then carry once more.
  for (let step = 0; step <= LIMBS; step++) {
    const index = step % LIMBS;
    pushHigh(index);
    if (index === LIMBS - 1) foldInto(0);
    else addTo(index + 1);
    pushLow(index).set(column(index));
  }
  for (let i = 0; i < LIMBS; i++)
    out
      .get(Parameter.result)
      .get(column(i))
      .access(W.i64Store, 8 * i);
  return out.op(W.end);
}
