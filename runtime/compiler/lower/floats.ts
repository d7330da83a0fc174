/** Floats are bit patterns, and their arithmetic is done by routines in `core/src/rt`. */
import type { Value } from "../ir/builder-api.ts";
import type { BinaryOperator } from "../resolve/body.ts";
import type { Emitter } from "./emitter.ts";
import { callRoutine } from "./instances.ts";
import { type Integer, type IntegerKind, truncate, widen } from "./integers.ts";

export type FloatBits = 32 | 64;

/** The sign of `text - value`, exactly. Both are positive, and `value` is a multiple of 2^-150. */
function compareDecimal(text: string, value: number): number {
  const [, whole, fraction = "", exponent = "0"] = /^(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(
    text,
  ) as RegExpExecArray;
  const power = Number(exponent) - fraction.length;
  const left = (BigInt(whole + fraction) * 10n ** BigInt(Math.max(power, 0))) << 150n;
  const right = BigInt(value * 2 ** 150) * 10n ** BigInt(Math.max(-power, 0));
  return Math.sign(Number(left - right));
}

/** The bit pattern of a decimal literal. */
export function floatBits(text: string, bits: FloatBits): bigint {
  if (text.startsWith("-")) return floatBits(text.slice(1), bits) ^ (1n << BigInt(bits - 1));
  const view = new DataView(new ArrayBuffer(8));
  const value = Number(text);
  if (bits === 64) {
    view.setFloat64(0, value);
    return view.getBigUint64(0);
  }
  view.setFloat32(0, value);
  const nearest = view.getUint32(0);
  const rounded = view.getFloat32(0);
  // Rounding twice errs only when the double lands exactly between two floats. The text then breaks the tie.
  const step = Math.sign(value - rounded);
  view.setUint32(0, nearest + step);
  const isTie = step !== 0 && Number.isFinite(rounded) && value - rounded === view.getFloat32(0) - value;
  return BigInt(isTie && compareDecimal(text, value) === step ? nearest + step : nearest);
}

const ROUTINES: Partial<Record<BinaryOperator, string>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "%": "rem",
  "==": "eq",
  "!=": "eq",
  "<": "lt",
  "<=": "le",
  ">": "lt",
  ">=": "le",
};

export function floatOperation(e: Emitter, operator: BinaryOperator, bits: FloatBits, a: Value, b: Value): Value {
  const isSwapped = operator === ">" || operator === ">=";
  const [result] = callRoutine(e, `f${bits}_${ROUTINES[operator]}`, isSwapped ? [b, a] : [a, b]);
  return operator === "!=" ? e.ir.binary("xor", result, e.ir.constant(1)) : result;
}

export function negateFloat({ ir }: Emitter, bits: FloatBits, value: Value): Value {
  return ir.binary("xor", value, ir.constant(1n << BigInt(bits - 1)));
}

export function convertFloat(e: Emitter, from: FloatBits, to: FloatBits, value: Value): Value {
  return from === to ? value : callRoutine(e, `f${from}_to_f${to}`, [value])[0];
}

function routineType({ width, isSigned }: IntegerKind): string {
  return `${isSigned ? "i" : "u"}${width === 16 ? 128 : 64}`;
}

export function integerToFloat(e: Emitter, from: IntegerKind, to: FloatBits, value: Integer): Value {
  return callRoutine(e, `${routineType(from)}_to_f${to}`, from.width === 16 ? value : [widen(e, from, value[0])])[0];
}

/** Saturates, as `as` does. */
export function floatToInteger(e: Emitter, from: FloatBits, to: IntegerKind, value: Value): Integer {
  const { ir } = e;
  const converted = callRoutine(e, `f64_to_${routineType(to)}`, [convertFloat(e, from, 64, value)]);
  if (to.width >= 8) return converted;
  const [wide] = converted;
  const limit = 2 ** (to.width * 8 - (to.isSigned ? 1 : 0));
  const max = ir.constant(limit - 1);
  if (!to.isSigned)
    return [
      e.choose(
        ir.compare("ugt", wide, max),
        () => max,
        () => wide,
      ),
    ];
  const min = ir.constant(-limit);
  const atLeastMin = (): Value =>
    e.choose(
      ir.compare("slt", wide, min),
      () => min,
      () => wide,
    );
  return [
    truncate(
      e,
      to,
      e.choose(ir.compare("sgt", wide, max), () => max, atLeastMin),
    ),
  ];
}
