/** The built-in operators and `as`, with the checks and messages that rustc gives them. */
import type { Value } from "../ir/builder-api.ts";
import type { BinaryOperator } from "../resolve/body.ts";
import { functionAddress } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { readDiscriminant } from "./enums.ts";
import { convertFloat, floatOperation, floatToInteger, integerToFloat, negateFloat } from "./floats.ts";
import {
  compareIntegers,
  convertInteger,
  divide,
  type Integer,
  type IntegerKind,
  integerConstant,
  integerKind,
  overflowing,
  shift,
  wrapping,
} from "./integers.ts";
import type { Layout } from "./layout-types.ts";
import { panicIf } from "./panics.ts";
import { read, type Site } from "./site.ts";

const VERBS = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "calculate the remainder",
  "<<": "shift left",
  ">>": "shift right",
} as const;
const BITWISE = { "&": "and", "|": "or", "^": "xor" } as const;

function panicOnOverflow(e: Emitter, overflows: Value, operator: keyof typeof VERBS): void {
  panicIf(e, overflows, `attempt to ${VERBS[operator]} with overflow`);
}

function equals(e: Emitter, kind: IntegerKind, value: Integer, constant: bigint): Value {
  return compareIntegers(e, "==", kind, value, integerConstant(e, kind, constant));
}

function minimum({ width }: IntegerKind): bigint {
  return -(1n << BigInt(width * 8 - 1));
}

function checkedDivide(e: Emitter, operator: "/" | "%", kind: IntegerKind, a: Integer, b: Integer): Integer {
  const isZero = equals(e, kind, b, 0n);
  panicIf(
    e,
    isZero,
    operator === "/" ? "attempt to divide by zero" : "attempt to calculate the remainder with a divisor of zero",
  );
  if (e.ir.constantOf(isZero) === 1n) return a;
  if (kind.isSigned)
    e.when(equals(e, kind, b, -1n), () => panicOnOverflow(e, equals(e, kind, a, minimum(kind)), operator));
  return divide(e, operator, kind, a, b);
}

export function binaryOperation(e: Emitter, operator: BinaryOperator, left: Site, right: Site): Integer {
  const [a, b] = [read(e, left), read(e, right)];
  const { ty } = left.layout;
  if (ty.kind === "float") return [floatOperation(e, operator, ty.head, a[0], b[0])];
  const kind = integerKind(left.layout);
  switch (operator) {
    case "+":
    case "-":
    case "*": {
      const { exact, overflows } = overflowing(e, operator, kind, a, b);
      panicOnOverflow(e, overflows, operator);
      return exact;
    }
    case "/":
    case "%":
      return checkedDivide(e, operator, kind, a, b);
    case "&":
    case "|":
    case "^":
      return a.map((half, index) => e.ir.binary(BITWISE[operator], half, b[index]));
    case "<<":
    case ">>": {
      // As an unsigned number, a negative amount is too large.
      const amountKind = { ...integerKind(right.layout), isSigned: false };
      const isTooLarge = compareIntegers(
        e,
        ">=",
        amountKind,
        b,
        integerConstant(e, amountKind, BigInt(kind.width * 8)),
      );
      panicOnOverflow(e, isTooLarge, operator);
      return e.ir.constantOf(isTooLarge) === 1n ? a : shift(e, operator, kind, a, b[0]);
    }
    default:
      return [compareIntegers(e, operator, kind, a, b)];
  }
}

export function unaryOperation(e: Emitter, operator: "-" | "!", operand: Site): Integer {
  const value = read(e, operand);
  const { ty } = operand.layout;
  if (ty.kind === "float") return [negateFloat(e, ty.head, value[0])];
  if (ty.kind === "bool") return [e.ir.compare("eq", value[0], e.ir.constant(0))];
  const kind = integerKind(operand.layout);
  if (operator === "!")
    return integerConstant(e, kind, -1n).map((ones, index) => e.ir.binary("xor", value[index], ones));
  panicIf(e, equals(e, kind, value, minimum(kind)), "attempt to negate with overflow");
  return wrapping(e, "-", kind, integerConstant(e, kind, 0n), value);
}

/** What a value that is no float counts as in a cast. */
function asInteger(e: Emitter, operand: Site): { kind: IntegerKind; value: Integer } {
  const { ty, tag } = operand.layout;
  switch (ty.kind) {
    case "adt":
      return { kind: { width: 8, isSigned: tag?.isSigned ?? true }, value: [readDiscriminant(e, operand)] };
    case "function":
      return { kind: { width: 8, isSigned: false }, value: [e.addressOf(functionAddress(e.lowering, ty))] };
    default:
      return { kind: integerKind(operand.layout), value: read(e, operand) };
  }
}

/** A wide pointer that becomes a thin one gives more values than the target has scalars. */
export function cast(e: Emitter, operand: Site, target: Layout): Integer {
  const from = operand.layout.ty;
  const to = target.ty;
  if (from.kind === "pointer" || from.kind === "reference") {
    if (to.kind !== "integer") return read(e, operand);
  } else if (from.kind === "float") {
    const [bits] = read(e, operand);
    return to.kind === "float"
      ? [convertFloat(e, from.head, to.head, bits)]
      : floatToInteger(e, from.head, integerKind(target), bits);
  }
  const { kind, value } = asInteger(e, operand);
  return to.kind === "float"
    ? [integerToFloat(e, kind, to.head, value)]
    : convertInteger(e, kind, integerKind(target), value);
}
