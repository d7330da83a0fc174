/** The functions that `core/src/intrinsics.rs` declares, where each is described. */
import type { Value } from "../ir/builder-api.ts";
import { hasMarker, needsDrop } from "../mir/type-properties.ts";
import type { Span } from "../syntax/span.ts";
import { isCopy } from "../types/queries.ts";
import type { FunctionTy, Ty } from "../types/ty.ts";
import type { Expansion } from "./calls.ts";
import { describeSizeChange, SIZE_CHANGE } from "./check-layouts.ts";
import { textData } from "./data.ts";
import { dropValue } from "./drop-glue.ts";
import type { Emitter } from "./emitter.ts";
import { readDiscriminant } from "./enums.ts";
import {
  divide,
  type Integer,
  type IntegerKind,
  integerKind,
  type OverflowingOperator,
  overflowing,
  shift,
  swapBytes,
  wrapping,
} from "./integers.ts";
import type { Layout } from "./layout-types.ts";
import { typeId, typeName } from "./names.ts";
import { emitAbort, locationOf } from "./panics.ts";
import { alignOfValue, fieldSite, pointeeSite, sizeOfValue } from "./projections.ts";
import { addressOf, clear, copyValue, isInRegisters, read, type Site, siteIn, withSlot, write } from "./site.ts";

interface Use {
  readonly e: Emitter;
  readonly callee: FunctionTy;
  readonly args: readonly Site[];
  readonly destination: Site;
  readonly span: Span;
}

type Intrinsic = (use: Use) => void;

/** An intrinsic whose arguments and result all have scalars. `layout` is that of the first generic argument. */
function onValues(compute: (e: Emitter, args: Value[][], layout: () => Layout) => readonly Value[]): Intrinsic {
  return ({ e, callee, args, destination }) =>
    write(
      e,
      destination,
      compute(
        e,
        args.map((arg) => read(e, arg)),
        () => e.layout(callee.args[0]),
      ),
    );
}

function onTypes(compute: (e: Emitter, ...types: Ty[]) => number | bigint | boolean): Intrinsic {
  return ({ e, callee, destination }) => write(e, destination, [e.ir.constant(BigInt(compute(e, ...callee.args)))]);
}

function onIntegers(compute: (e: Emitter, kind: IntegerKind, a: Integer, b: Integer) => Integer): Intrinsic {
  return onValues((e, [a, b], layout) => compute(e, integerKind(layout()), a, b));
}

function wrappingShift(operator: "<<" | ">>"): Intrinsic {
  return onIntegers((e, kind, value, [amount]) =>
    shift(e, operator, kind, value, e.ir.binary("and", amount, e.ir.constant(kind.width * 8 - 1))),
  );
}

function overflowingOperation(operator: OverflowingOperator): Intrinsic {
  return ({ e, args: [a, b], destination }) => {
    const { wrapped, overflows } = overflowing(e, operator, integerKind(a.layout), read(e, a), read(e, b));
    write(e, fieldSite(e, destination, 0), wrapped);
    write(e, fieldSite(e, destination, 1), [overflows]);
  };
}

function copyElements(operation: "copy" | "move"): Intrinsic {
  return onValues((e, [[source], [destination], [count]], layout) => {
    if (layout().size > 0) e.ir[operation](destination, source, e.scale(count, layout().size));
    return [];
  });
}

function isBytewiseEq(ty: Ty): boolean {
  if (ty.kind === "array") return isBytewiseEq(ty.args[0]);
  if (ty.kind === "adt") return hasMarker(ty.head, "bytewise_eq");
  return ty.kind === "integer" || ty.kind === "bool" || ty.kind === "char";
}

function reinterpret({ storage, offset }: Site, layout: Layout): Site {
  return siteIn(storage, layout, offset);
}

function transmute({ e, args: [source], destination }: Use): void {
  const [from, to] = [source.layout, destination.layout];
  const isSameShape =
    from.scalars?.length === to.scalars?.length &&
    from.scalars?.every(
      ({ offset, width }, index) => to.scalars?.[index].offset === offset && to.scalars[index].width === width,
    );
  if (to.isUninhabited) {
    e.unreachable();
  } else if (isSameShape) {
    write(e, destination, read(e, source));
  } else if (!isInRegisters(source) && to.size <= from.size) {
    copyValue(e, destination, reinterpret(source, to));
  } else if (!isInRegisters(destination) && from.size <= to.size) {
    copyValue(e, reinterpret(destination, from), source);
  } else {
    withSlot(e, from.size > to.size ? from : to, (slot) => {
      copyValue(e, reinterpret(slot, from), source);
      copyValue(e, destination, reinterpret(slot, to));
    });
  }
}

function checkedTransmute(use: Use): void {
  const notes = describeSizeChange(use.e.cx, use.callee.args);
  if (notes) use.e.lowering.error(use.callee, "E0512", SIZE_CHANGE, use.span, { notes });
  transmute(use);
}

function zeroed({ e, destination }: Use): void {
  const zero = e.ir.constant(0);
  if (destination.layout.scalars) write(e, destination, [zero, zero]);
  else e.ir.fill(addressOf(e, destination), zero, e.ir.constant(destination.layout.size));
}

const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  size_of: onTypes((e, ty) => e.layout(ty).size),
  align_of: onTypes((e, ty) => e.layout(ty).align),
  size_of_val: onValues((e, [[, metadata]], layout) => [sizeOfValue(e, layout(), metadata)]),
  align_of_val: onValues((e, [[, metadata]], layout) => [alignOfValue(e, layout(), metadata)]),
  needs_drop: onTypes((e, ty) => needsDrop(e.cx, ty)),
  is_copy: onTypes((e, ty) => isCopy(e.cx, undefined, ty)),
  is_same_type: onTypes((_, a, b) => a === b),
  is_bytewise_eq: onTypes((_, a, b) => a === b && isBytewiseEq(a)),
  type_name: ({ e, callee, destination }) => {
    const name = textData(typeName(callee.args[0]));
    write(e, destination, [e.addressOf(name), e.ir.constant(name.bytes.length)]);
  },
  type_id: onTypes((_, ty) => typeId(ty)),
  discriminant_value: ({ e, args, destination }) =>
    write(e, destination, [readDiscriminant(e, pointeeSite(e, args[0]))]),

  transmute: checkedTransmute,
  transmute_unchecked: transmute,
  forget: () => {},
  uninit: ({ e, destination }) => clear(e, destination),
  zeroed,
  black_box: ({ e, args, destination }) => copyValue(e, destination, args[0]),

  drop_in_place: ({ e, args }) => dropValue(e, pointeeSite(e, args[0])),
  read: ({ e, args, destination }) => copyValue(e, destination, pointeeSite(e, args[0])),
  write: ({ e, args }) => copyValue(e, pointeeSite(e, args[0]), args[1]),
  offset: onValues((e, [[address], [count]], layout) => [e.ir.binary("add", address, e.scale(count, layout().size))]),
  copy: copyElements("move"),
  copy_nonoverlapping: copyElements("copy"),
  write_bytes: onValues((e, [[destination], [byte], [count]], layout) => {
    if (layout().size > 0) e.ir.fill(destination, byte, e.scale(count, layout().size));
    return [];
  }),
  bytes_equal: onValues((e, [[left], [right], [size]]) => [e.ir.bytesEqual(left, right, size)]),
  compare_bytes: onValues((e, [[left], [right], [size]]) => [e.ir.zeroExtend(e.ir.compareBytes(left, right, size), 4)]),
  make_pointer: onValues((_, args) => args.flat()),
  pointer_metadata: onValues((e, [[, metadata]]) => [metadata ?? e.ir.constant(0)]),

  wrapping_add: onIntegers((e, kind, a, b) => wrapping(e, "+", kind, a, b)),
  wrapping_sub: onIntegers((e, kind, a, b) => wrapping(e, "-", kind, a, b)),
  wrapping_mul: onIntegers((e, kind, a, b) => wrapping(e, "*", kind, a, b)),
  wrapping_shl: wrappingShift("<<"),
  wrapping_shr: wrappingShift(">>"),
  overflowing_add: overflowingOperation("+"),
  overflowing_sub: overflowingOperation("-"),
  overflowing_mul: overflowingOperation("*"),
  unchecked_div: onIntegers((e, kind, a, b) => divide(e, "/", kind, a, b)),
  unchecked_rem: onIntegers((e, kind, a, b) => divide(e, "%", kind, a, b)),
  swap_bytes: onIntegers(swapBytes),

  caller_location: ({ e, destination, span }) => write(e, destination, [locationOf(e, span)]),
  unreachable: ({ e }) => e.unreachable(),
  abort: ({ e }) => emitAbort(e),
};

export function intrinsic(callee: FunctionTy): Expansion {
  const expand = INTRINSICS[callee.head.name];
  if (!expand) throw new Error(`there is no intrinsic \`${callee.head.name}\``);
  return (e, args, destination, span) => expand({ e, callee, args: args.map(({ site }) => site), destination, span });
}
