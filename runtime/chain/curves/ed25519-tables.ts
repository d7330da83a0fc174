/**
 * Ed25519's equation from tables of multiples, over WebAssembly. It is several times as fast as the curve library, and
 * as fast as libsodium's WebAssembly build, whose loading would cost a short test more than it saves.
 */
import { ed25519 } from "@noble/curves/ed25519.js";
import { canCompile } from "../../sbpf/translator/wasm.ts";
import { addressAt } from "../base58.ts";
import { decodeEdwardsPoint, type EdwardsPoint, type Equation, solveWithBigInts } from "../signatures.ts";
import type { Address } from "../types.ts";
import { ELEMENT_SIZE, type Element, Field, PRIME } from "./field-25519.ts";

/** Four adjacent elements: the extended coordinates, where x = X/Z, y = Y/Z and xy = T/Z. */
type Point = Element;
const [X, Y, Z, T, POINT_SIZE] = [0, 1, 2, 3, 4].map((index) => index * ELEMENT_SIZE);

/** Of a point: a row for each hexadecimal digit of a scalar, with what the digits 1 to 15 are worth there. */
type Table = Point;
const ROWS = 64;
const ROW_LENGTH = 15;
const entry = (table: Table, row: number, digit: number): Point => table + (row * ROW_LENGTH + digit - 1) * POINT_SIZE;

/** A table takes 300 KB. */
export const MAX_TABLES = 32;

class Tables {
  private readonly field = new Field();
  private readonly scratch = Array.from({ length: 8 }, () => this.field.allocate(1));
  private readonly twiceD = this.field.allocate(1);
  private readonly zero = this.field.allocate(4);
  private readonly sum = this.field.allocate(4);
  private readonly base = this.allocateTable();
  /** Of each key's negative, oldest first. */
  private readonly keys = new Map<Address, Table>();

  constructor() {
    this.field.write(this.twiceD, 2n * ed25519.Point.CURVE().d);
    this.write(this.zero, ed25519.Point.ZERO);
    this.fill(this.base, ed25519.Point.BASE);
  }

  readonly solve: Equation = (response, challenge, publicKey) => {
    const { field, sum } = this;
    const key = this.tableOf(publicKey);
    if (key === null) return null;
    this.add(sum, this.zero, this.zero);
    this.addMultiple(this.base, response);
    this.addMultiple(key, challenge);
    field.invert(sum + Z, sum + Z);
    field.multiply(sum + X, sum + X, sum + Z);
    field.multiply(sum + Y, sum + Y, sum + Z);
    return field.read(sum + Y) | ((field.read(sum + X) & 1n) << 255n);
  };

  private tableOf(publicKey: Uint8Array): Table | null {
    const address = addressAt(publicKey);
    const known = this.keys.get(address);
    if (known !== undefined) return known;
    const point = decodeEdwardsPoint(publicKey);
    if (!point) return null;
    const table = this.keys.size < MAX_TABLES ? this.allocateTable() : this.takeOldestTable();
    this.fill(table, point.negate());
    this.keys.set(address, table);
    return table;
  }

  private allocateTable(): Table {
    return this.field.allocate(4 * ROWS * ROW_LENGTH);
  }

  private takeOldestTable(): Table {
    const [[address, table]] = this.keys;
    this.keys.delete(address);
    return table;
  }

  /** Each entry is the one before it plus the first of that one's row, and 16 in one row is 1 in the next. */
  private fill(table: Table, point: EdwardsPoint): void {
    this.write(table, point);
    for (let i = 0; i < ROWS * ROW_LENGTH - 1; i++) {
      const previous = table + i * POINT_SIZE;
      this.add(previous + POINT_SIZE, previous, entry(table, Math.floor(i / ROW_LENGTH), 1));
    }
  }

  private write(target: Point, point: EdwardsPoint): void {
    const { x, y } = point.toAffine();
    for (const [i, value] of [x, y, 1n, (x * y) % PRIME].entries()) this.field.write(target + i * ELEMENT_SIZE, value);
  }

  private addMultiple(table: Table, scalar: bigint): void {
    const digits = scalar.toString(16);
    for (let row = 0; row < digits.length; row++) {
      const digit = Number.parseInt(digits[digits.length - 1 - row], 16);
      if (digit > 0) this.add(this.sum, this.sum, entry(table, row, digit));
    }
  }

  /** The formula of RFC 8032, section 5.1.4, by its letters. It holds for any two points, equal or of small order. */
  private add(result: Point, p: Point, q: Point): void {
    const { add, subtract, multiply } = this.field;
    const [a, b, c, d, e, f, g, h] = this.scratch;
    subtract(e, p + Y, p + X);
    subtract(f, q + Y, q + X);
    multiply(a, e, f);
    add(e, p + Y, p + X);
    add(f, q + Y, q + X);
    multiply(b, e, f);
    multiply(c, p + T, q + T);
    multiply(c, c, this.twiceD);
    multiply(d, p + Z, q + Z);
    add(d, d, d);
    subtract(e, b, a);
    subtract(f, d, c);
    add(g, d, c);
    add(h, b, a);
    multiply(result + X, e, f);
    multiply(result + Y, g, h);
    multiply(result + Z, f, g);
    multiply(result + T, e, h);
  }
}

/** Made on first use, and shared by all chains, since it holds nothing but multiples of public keys. */
let solve: Equation | undefined;

export const solveWithTables: Equation = (response, challenge, publicKey) => {
  solve ??= canCompile() ? new Tables().solve : solveWithBigInts;
  return solve(response, challenge, publicKey);
};
