/** Trait objects: vtables, calls through them, and the coercions that make wide pointers. */
import type { IrData, IrFunction, Value } from "../ir/builder-api.ts";
import { needsDrop } from "../mir/type-properties.ts";
import type { TypeContext } from "../types/context.ts";
import { signatureOf } from "../types/items.ts";
import { getOrCreate } from "../types/memo.ts";
import { supertraitObjects, vtableMethods } from "../types/queries.ts";
import {
  type DynTy,
  type FunctionTy,
  functionType,
  pointerType,
  sameTypes,
  type Ty,
  tupleType,
  U8,
} from "../types/ty.ts";
import { defineFunction, emitCall, owned } from "./abi.ts";
import { calleeOf, type Expansion, functionAddress } from "./calls.ts";
import { DataWriter } from "./data.ts";
import { dropGlue } from "./drop-glue.ts";
import type { Emitter } from "./emitter.ts";
import { shapeOf } from "./instances.ts";
import { arrayLength, layoutOf } from "./layout.ts";
import type { Lowering } from "./lowering.ts";
import { fieldSite, fieldSites, pointeeSite, VTABLE } from "./projections.ts";
import { copyValue, pointerTo, read, type Site, valueSite, write } from "./site.ts";

/** A method that takes `self` by value gets it, from a trait object, by pointer. */
function vtableEntry(lowering: Lowering, method: FunctionTy): IrFunction {
  if (signatureOf(lowering.cx, method.head).parameters[0].kind !== "param") return functionAddress(lowering, method);
  return getOrCreate(lowering.vtableShims, method, () => {
    const shape = shapeOf(lowering, method.head, method.args);
    const parameters = [layoutOf(lowering.cx, pointerType(method.args[0], true)), ...shape.parameters.slice(1)];
    return defineFunction(lowering, { ...shape, parameters, inline: "hint" }, (e, [self, ...rest], destination) =>
      calleeOf(lowering, method).expand(e, [pointeeSite(e, self), ...rest].map(owned), destination, method.head.span),
    );
  });
}

/** Whether a vtable for `dyn` also serves for `target`, which holds if the methods of `target` come first in it. */
function servesFor(cx: TypeContext, dyn: DynTy, target: DynTy): boolean {
  const own = vtableMethods(cx, dyn, dyn);
  const isPrefix = vtableMethods(cx, target, dyn).every(
    ({ def, args }, index) => own[index].def === def && sameTypes(own[index].args, args),
  );
  return isPrefix && separateSupertraits(cx, target).length === 0;
}

/** The supertraits that need vtables of their own. */
function separateSupertraits(cx: TypeContext, dyn: DynTy): DynTy[] {
  return supertraitObjects(cx, dyn).filter((supertrait) => !servesFor(cx, dyn, supertrait));
}

function vtableFor(lowering: Lowering, ty: Ty, dyn: DynTy): IrData {
  return getOrCreate(lowering.vtables, tupleType([ty, dyn]), () => {
    const { cx } = lowering;
    const { size, align } = layoutOf(cx, ty);
    const entries = [
      ...vtableMethods(cx, dyn, ty).map(({ def, args }) => vtableEntry(lowering, functionType(def, args))),
      ...separateSupertraits(cx, dyn).map((supertrait) => vtableFor(lowering, ty, supertrait)),
    ];
    const writer = new DataWriter(VTABLE.methods + 8 * entries.length, 8);
    if (needsDrop(cx, ty)) writer.pointer(VTABLE.drop, dropGlue(lowering, ty));
    writer.integer(VTABLE.size, 8, size);
    writer.integer(VTABLE.align, 8, align);
    for (const [index, entry] of entries.entries()) writer.pointer(VTABLE.methods + 8 * index, entry);
    return writer.finish();
  });
}

export function virtualMethod({ cx }: Lowering, method: FunctionTy): Expansion {
  const dyn = method.args[0] as DynTy;
  const index = vtableMethods(cx, dyn, dyn).findIndex(
    ({ def, args }) => def === method.head && sameTypes(args, method.args),
  );
  if (index < 0) throw new Error(`\`${method.head.name}\` is not in its trait's vtable`);
  return (e, [{ site: self }, ...rest], destination) => {
    const [address, vtable] = self.metadata === undefined ? read(e, self) : pointerTo(e, self);
    const receiver = valueSite(e.layout(pointerType(U8, true)), [address]);
    emitCall(e, e.ir.load(vtable, VTABLE.methods + 8 * index, 8), [owned(receiver), ...rest], destination);
  };
}

/** Follows two instances of a struct down their last fields, to where they differ. */
function unsizedParts(cx: TypeContext, from: Ty, to: Ty): [Ty, Ty] {
  if (to.kind !== "adt") return [from, to];
  const [source, target] = [from, to].map((ty) => layoutOf(cx, ty).variants[0].fields.at(-1)?.layout.ty as Ty);
  return unsizedParts(cx, source, target);
}

/** The length or vtable that a pointer to `from`, a sized type, gains by becoming a pointer to `to`. */
export function unsizedMetadata(lowering: Lowering, from: Ty, to: Ty): number | IrData {
  const [source, target] = unsizedParts(lowering.cx, from, to);
  return target.kind === "dyn" ? vtableFor(lowering, source, target) : arrayLength(source);
}

function upcast(e: Emitter, from: Ty, to: Ty, vtable: Value): Value {
  const [source, target] = unsizedParts(e.cx, from, to);
  if (source.kind !== "dyn" || source === target) return vtable;
  const index = separateSupertraits(e.cx, source).indexOf(target as DynTy);
  if (index < 0) return vtable;
  return e.ir.load(vtable, VTABLE.methods + 8 * (vtableMethods(e.cx, source, source).length + index), 8);
}

/** Coerces a pointer, or a struct that holds one. */
export function unsize(e: Emitter, destination: Site, source: Site): void {
  const [from, to] = [source.layout.ty, destination.layout.ty];
  if (from === to) {
    copyValue(e, destination, source);
  } else if (from.kind === "adt") {
    for (const [index, field] of fieldSites(e, source).entries()) {
      if (field.layout.size > 0) unsize(e, fieldSite(e, destination, index), field);
    }
  } else {
    const [address, known] = read(e, source);
    if (known !== undefined) {
      write(e, destination, [address, upcast(e, from.args[0], to.args[0], known)]);
      return;
    }
    const metadata = unsizedMetadata(e.lowering, from.args[0], to.args[0]);
    write(e, destination, [address, typeof metadata === "number" ? e.ir.constant(metadata) : e.addressOf(metadata)]);
  }
}
