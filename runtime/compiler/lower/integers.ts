/** Integer operations that never panic. Each integer is one value, or two if it has 128 bits. */
import type { Condition, Value, Width } from "../ir/builder-api.ts";
import type { ComparisonOperator } from "../resolve/body.ts";
import type { Emitter } from "./emitter.ts";
import { callRoutine } from "./instances.ts";
import type { Layout } from "./layout-types.ts";
import { addWide, compareWide, mulWideOverflows, shiftWide, subWide } from "./wide-integers.ts";

export interface IntegerKind {
  /** In bytes. */
  readonly width: Width | 16;
  readonly isSigned: boolean;
}

export type Integer = readonly Value[];
export type OverflowingOperator = "+" | "-" | "*";

/** `bool`, `char` and addresses count as unsigned integers. */
export function integerKind({ ty, size }: Layout): IntegerKind {
  return { width: size as Width, isSigned: ty.kind === "integer" && ty.head.isSigned };
}

export function integerConstant(e: Emitter, { width }: IntegerKind, value: bigint): Value[] {
  const bits = BigInt.asUintN(width * 8, value);
  return width === 16 ? [e.ir.constant(BigInt.asUintN(64, bits)), e.ir.constant(bits >> 64n)] : [e.ir.constant(bits)];
}

/** The number that a narrow integer stands for, on all 64 bits. */
export function widen(e: Emitter, { width, isSigned }: IntegerKind, value: Value): Value {
  return isSigned && width < 8 ? e.ir.signExtend(value, width as Width) : value;
}

export function truncate(e: Emitter, { width }: IntegerKind, value: Value): Value {
  return width < 8 ? e.ir.zeroExtend(value, width as Width) : value;
}

export function convertInteger(e: Emitter, from: IntegerKind, to: IntegerKind, value: Integer): Integer {
  if (from.width === to.width) return value;
  if (to.width < from.width) return [truncate(e, to, value[0])];
  const low = widen(e, from, value[0]);
  if (to.width === 16) return [low, from.isSigned ? e.ir.binary("ashr", low, e.ir.constant(63)) : e.ir.constant(0)];
  return [from.isSigned ? truncate(e, to, low) : low];
}

const ORDERINGS = { "<": "lt", "<=": "le", ">": "gt", ">=": "ge" } as const;

export function conditionFor(operator: ComparisonOperator, isSigned: boolean): Condition {
  if (operator === "==" || operator === "!=") return operator === "==" ? "eq" : "ne";
  return `${isSigned ? "s" : "u"}${ORDERINGS[operator]}`;
}

export function compareIntegers(
  e: Emitter,
  operator: ComparisonOperator,
  kind: IntegerKind,
  a: Integer,
  b: Integer,
): Value {
  if (kind.width === 16) return compareWide(e, operator, kind.isSigned, a, b);
  const condition = conditionFor(operator, kind.isSigned);
  if (condition === "eq" || condition === "ne") return e.ir.compare(condition, a[0], b[0]);
  return e.ir.compare(condition, widen(e, kind, a[0]), widen(e, kind, b[0]));
}

const OPERATIONS = { "+": "add", "-": "sub", "*": "mul" } as const;

export function wrapping(
  e: Emitter,
  operator: OverflowingOperator,
  kind: IntegerKind,
  a: Integer,
  b: Integer,
): Integer {
  if (kind.width < 16) return [truncate(e, kind, e.ir.binary(OPERATIONS[operator], a[0], b[0]))];
  if (operator === "*") return callRoutine(e, "mul128", [...a, ...b]);
  return operator === "+" ? addWide(e, a, b) : subWide(e, a, b);
}

export interface Overflowing {
  readonly wrapped: Integer;
  /** The same if there is no overflow, and sometimes cheaper. */
  readonly exact: Integer;
  readonly overflows: Value;
}

function overflowingNarrow(
  e: Emitter,
  operator: OverflowingOperator,
  kind: IntegerKind,
  a: Value,
  b: Value,
): Overflowing {
  const { ir } = e;
  const full = ir.binary(OPERATIONS[operator], widen(e, kind, a), widen(e, kind, b));
  const wrapped = [truncate(e, kind, full)];
  if (kind.isSigned) return { wrapped, exact: wrapped, overflows: ir.compare("ne", widen(e, kind, full), full) };
  const overflows =
    operator === "-" ? ir.compare("ult", a, b) : ir.compare("ugt", full, ir.constant(2 ** (kind.width * 8) - 1));
  return { wrapped, exact: [full], overflows };
}

function mulOverflows(e: Emitter, kind: IntegerKind, [a]: Integer, [b]: Integer, [product]: Integer): Value {
  const { ir } = e;
  if (kind.isSigned) return callRoutine(e, "i64_mul_overflows", [a, b])[0];
  const [factor, other] = ir.constantOf(a) === undefined ? [ir.constantOf(b), a] : [ir.constantOf(a), b];
  if (factor !== undefined)
    return factor === 0n ? ir.constant(0) : ir.compare("ugt", other, ir.constant((2n ** 64n - 1n) / factor));
  // Division costs no more than any other instruction.
  return e.choose(
    a,
    () => ir.compare("ne", ir.binary("udiv", product, a), b),
    () => ir.constant(0),
  );
}

export function overflowing(
  e: Emitter,
  operator: OverflowingOperator,
  kind: IntegerKind,
  a: Integer,
  b: Integer,
): Overflowing {
  if (kind.width < 8) return overflowingNarrow(e, operator, kind, a[0], b[0]);
  const wrapped = wrapping(e, operator, kind, a, b);
  let overflows: Value;
  if (operator === "*") {
    overflows = kind.width === 16 ? mulWideOverflows(e, kind.isSigned, a, b) : mulOverflows(e, kind, a, b, wrapped);
  } else if (!kind.isSigned) {
    overflows = operator === "+" ? compareIntegers(e, "<", kind, wrapped, a) : compareIntegers(e, "<", kind, a, b);
  } else {
    // Adding a negative number, or subtracting a positive one, must make the result smaller.
    const zero = integerConstant(e, kind, 0n);
    const shouldShrink = compareIntegers(e, operator === "+" ? "<" : ">", kind, b, zero);
    overflows = e.choose(
      shouldShrink,
      () => compareIntegers(e, ">=", kind, wrapped, a),
      () => compareIntegers(e, "<", kind, wrapped, a),
    );
  }
  return { wrapped, exact: wrapped, overflows };
}

/** The divisor must not be zero. */
export function divide(e: Emitter, operator: "/" | "%", kind: IntegerKind, a: Integer, b: Integer): Integer {
  const name = operator === "/" ? "div" : "rem";
  if (kind.width === 16) return callRoutine(e, `${kind.isSigned ? "s" : "u"}${name}128`, [...a, ...b]);
  if (!kind.isSigned) return [e.ir.binary(`u${name}`, a[0], b[0])];
  return [truncate(e, kind, callRoutine(e, `s${name}`, [widen(e, kind, a[0]), widen(e, kind, b[0])])[0])];
}

/** The amount must be less than the number of bits. */
export function shift(e: Emitter, operator: "<<" | ">>", kind: IntegerKind, value: Integer, amount: Value): Integer {
  const right = kind.isSigned ? "ashr" : "lshr";
  const operation = operator === "<<" ? "shl" : right;
  if (kind.width === 16) return shiftWide(e, operation, value, amount);
  if (operation === "lshr") return [e.ir.binary(operation, value[0], amount)];
  return [
    truncate(e, kind, e.ir.binary(operation, operation === "ashr" ? widen(e, kind, value[0]) : value[0], amount)),
  ];
}

export function swapBytes(e: Emitter, { width }: IntegerKind, value: Integer): Integer {
  if (width === 1) return value;
  return width === 16 ? [e.ir.byteSwap(value[1], 8), e.ir.byteSwap(value[0], 8)] : [e.ir.byteSwap(value[0], width)];
}
