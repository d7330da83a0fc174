/** The 128-bit operations that are short enough to emit in place. The rest are routines in `core/src/rt`. */
import type { Value } from "../ir/builder-api.ts";
import type { ComparisonOperator } from "../resolve/body.ts";
import type { Emitter } from "./emitter.ts";
import { callRoutine } from "./instances.ts";
import { conditionFor, type Integer } from "./integers.ts";

export function addWide({ ir }: Emitter, a: Integer, b: Integer): Integer {
  const low = ir.binary("add", a[0], b[0]);
  return [low, ir.binary("add", ir.binary("add", a[1], b[1]), ir.compare("ult", low, a[0]))];
}

export function subWide({ ir }: Emitter, a: Integer, b: Integer): Integer {
  return [ir.binary("sub", a[0], b[0]), ir.binary("sub", ir.binary("sub", a[1], b[1]), ir.compare("ult", a[0], b[0]))];
}

export function compareWide(
  e: Emitter,
  operator: ComparisonOperator,
  isSigned: boolean,
  a: Integer,
  b: Integer,
): Value {
  const { ir } = e;
  if (operator === "==" || operator === "!=") {
    const difference = ir.binary("or", ir.binary("xor", a[0], b[0]), ir.binary("xor", a[1], b[1]));
    return ir.compare(conditionFor(operator, false), difference, ir.constant(0));
  }
  return e.choose(
    ir.compare("eq", a[1], b[1]),
    () => ir.compare(conditionFor(operator, false), a[0], b[0]),
    () => ir.compare(conditionFor(operator, isSigned), a[1], b[1]),
  );
}

export function mulWideOverflows(e: Emitter, isSigned: boolean, a: Integer, b: Integer): Value {
  const { ir } = e;
  if (isSigned) return callRoutine(e, "i128_mul_overflows", [...a, ...b])[0];
  // Most products are of two widened `u64`s, and those always fit.
  return e.choose(
    ir.binary("or", a[1], b[1]),
    () => callRoutine(e, "u128_mul_overflows", [...a, ...b])[0],
    () => ir.constant(0),
  );
}

export function shiftWide(e: Emitter, operation: "shl" | "lshr" | "ashr", value: Integer, amount: Value): Integer {
  const { ir } = e;
  const known = ir.constantOf(amount);
  if (known === undefined) return callRoutine(e, `${operation}128`, [...value, amount]);
  const by = Number(known & 127n);
  if (by === 0) return value;
  const [low, high] = value;
  const shifted = (op: typeof operation, half: Value, count: number): Value => ir.binary(op, half, ir.constant(count));
  if (operation === "shl") {
    if (by >= 64) return [ir.constant(0), shifted("shl", low, by - 64)];
    return [shifted("shl", low, by), ir.binary("or", shifted("shl", high, by), shifted("lshr", low, 64 - by))];
  }
  if (by >= 64)
    return [shifted(operation, high, by - 64), operation === "ashr" ? shifted("ashr", high, 63) : ir.constant(0)];
  return [ir.binary("or", shifted("lshr", low, by), shifted("shl", high, 64 - by)), shifted(operation, high, by)];
}
