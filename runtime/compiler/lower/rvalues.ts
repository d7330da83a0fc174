/** Lowers assignments. */
import type { Rvalue, RvalueOf } from "../mir/mir.ts";
import type { Place } from "../mir/place.ts";
import type { ClosureTy, FunctionTy } from "../types/ty.ts";
import { emitCall } from "./abi.ts";
import { callValue, functionAddress } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { writeVariant } from "./enums.ts";
import type { Frame } from "./frame.ts";
import { closureInstance } from "./instances.ts";
import { arrayLength } from "./layout.ts";
import { binaryOperation, cast, unaryOperation } from "./operators.ts";
import { elementAt, fieldSite, lengthOf } from "./projections.ts";
import { addressOf, clear, copyValue, memorySite, pointerTo, read, type Site, write } from "./site.ts";
import { unsize } from "./vtables.ts";

/** Up to this many elements are written one by one rather than in a loop. */
const UNROLL_LIMIT = 8;

export function buildVariant(e: Emitter, destination: Site, variant: number, fields: readonly Site[]): void {
  const { variants } = destination.layout;
  if (variants[variant].isUninhabited) {
    e.unreachable();
    return;
  }
  if (variants.length > 1) clear(e, destination);
  for (const [index, field] of fields.entries()) copyValue(e, fieldSite(e, destination, index, variant), field);
  writeVariant(e, destination, variant);
}

function lowerAggregate(
  frame: Frame,
  destination: Site,
  { variant, operands, unionField }: RvalueOf<"aggregate">,
): void {
  const { e } = frame;
  const fields = operands.map((operand) => frame.operand(operand));
  if (unionField !== undefined) {
    clear(e, destination);
    copyValue(e, fieldSite(e, destination, unionField), fields[0]);
  } else if (destination.layout.ty.kind === "array") {
    for (const [index, element] of fields.entries()) copyValue(e, elementAt(e, destination, index), element);
  } else {
    buildVariant(e, destination, variant?.index ?? 0, fields);
  }
}

/** Whether a value is known to be all zero bits, as far as they are defined. */
function isZero(e: Emitter, site: Site): boolean {
  const { storage, layout } = site;
  if (storage.kind === "data")
    return storage.data.relocations.length === 0 && storage.data.bytes.every((byte) => byte === 0);
  return (
    storage.kind === "values" &&
    layout.size > 0 &&
    storage.values.every((value) => value === undefined || e.ir.constantOf(value) === 0n)
  );
}

function lowerRepeat(e: Emitter, destination: Site, element: Site): void {
  const { ir } = e;
  const { size, ty } = destination.layout;
  if (size === 0) return;
  const length = arrayLength(ty);
  const isByte = element.layout.size === 1 && element.layout.scalars?.length === 1;
  if (isByte || isZero(e, element)) {
    ir.fill(addressOf(e, destination), isByte ? read(e, element)[0] : ir.constant(0), ir.constant(size));
  } else if (length <= UNROLL_LIMIT) {
    for (let index = 0; index < length; index++) copyValue(e, elementAt(e, destination, index), element);
  } else {
    e.forEachElement(addressOf(e, destination), ir.constant(length), element.layout.size, (address) =>
      copyValue(e, memorySite(element.layout, address), element),
    );
  }
}

function lowerCoercion(e: Emitter, destination: Site, { coercion }: RvalueOf<"coerce">, operand: Site): void {
  if (coercion === "unsize") unsize(e, destination, operand);
  else if (coercion === "identity") copyValue(e, destination, operand);
  else write(e, destination, [e.addressOf(functionAddress(e.lowering, operand.layout.ty as FunctionTy | ClosureTy))]);
}

export function lowerAssignment(frame: Frame, place: Place, value: Rvalue): void {
  const { e } = frame;
  const destination = frame.place(place);
  switch (value.kind) {
    case "use":
      if (value.operand.kind !== "zeroSized") copyValue(e, destination, frame.operand(value.operand));
      break;
    case "borrow":
      write(e, destination, pointerTo(e, frame.place(value.place)));
      break;
    case "aggregate":
      lowerAggregate(frame, destination, value);
      break;
    case "repeat":
      lowerRepeat(e, destination, frame.operand(value.operand));
      break;
    case "unary":
      write(e, destination, unaryOperation(e, value.operator, frame.operand(value.operand)));
      break;
    case "binary":
      write(e, destination, binaryOperation(e, value.operator, frame.operand(value.left), frame.operand(value.right)));
      break;
    case "cast": {
      const operand = frame.operand(value.operand);
      if (operand.layout === destination.layout) copyValue(e, destination, operand);
      else write(e, destination, cast(e, operand, destination.layout));
      break;
    }
    case "coerce":
      lowerCoercion(e, destination, value, frame.operand(value.operand));
      break;
    case "length":
      write(e, destination, [lengthOf(e, frame.place(value.place))]);
      break;
    case "call":
      callValue(
        e,
        frame.operand(value.callee),
        value.args.map((arg) => frame.argument(arg)),
        destination,
        value.nameSpan,
      );
      break;
    case "closureCall": {
      const callee = closureInstance(e.lowering, frame.concrete(value.closure) as ClosureTy);
      emitCall(
        e,
        callee,
        value.args.map((arg) => frame.argument(arg)),
        destination,
      );
      break;
    }
  }
}
