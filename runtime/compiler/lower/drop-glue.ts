/** Drop glue: for each type, a function that runs its `Drop` impl and then drops its parts. */
import type { IrFunction, Value } from "../ir/builder-api.ts";
import { isBox, needsDrop } from "../mir/type-properties.ts";
import { getOrCreate } from "../types/memo.ts";
import { dropMethod } from "../types/queries.ts";
import { functionType, isLasting, referenceType, type Ty, UNIT } from "../types/ty.ts";
import { defineFunction } from "./abi.ts";
import { calleeOf } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { forVariant } from "./enums.ts";
import { elementLayout, layoutOf } from "./layout.ts";
import type { Lowering } from "./lowering.ts";
import { fieldSites, lengthOf, pointeeSite, VTABLE } from "./projections.ts";
import { referenceTo } from "./shims.ts";
import { addressOf, inMemory, memorySite, pointerTo, type Site, valueSite } from "./site.ts";

function dropParts(e: Emitter, site: Site): void {
  const { ty, variants } = site.layout;
  const dropVariant = (variant: number): void => {
    for (const field of fieldSites(e, site, variant)) dropValue(e, field);
  };
  if (ty.kind === "array" || ty.kind === "slice") {
    const element = elementLayout(e.cx, ty);
    e.forEachElement(addressOf(e, site), lengthOf(e, site), element.size, (address) =>
      dropValue(e, memorySite(element, address)),
    );
  } else if (ty.kind === "adt" && ty.head.adtKind === "enum") {
    forVariant(
      e,
      site,
      (variant) => variants[variant].fields.some(({ layout }) => needsDrop(e.cx, layout.ty)),
      dropVariant,
    );
  } else if (ty.kind !== "adt" || ty.head.adtKind === "struct") {
    dropVariant(0);
  }
}

/** Takes a pointer to a value of a type that needs dropping. */
export function dropGlue(lowering: Lowering, ty: Ty): IrFunction {
  return getOrCreate(lowering.dropGlue, ty, () => {
    const { cx } = lowering;
    const parameters = [layoutOf(cx, referenceType(ty, true))];
    const shape = {
      name: "core::ptr::drop_in_place",
      span: cx.langItem("drop").span,
      parameters,
      result: layoutOf(cx, UNIT),
      isLasting: isLasting(ty),
    };
    const emitBody = (e: Emitter, [pointer]: Site[]): void => {
      const site = pointeeSite(e, pointer);
      const method = ty.kind === "adt" && dropMethod(e.cx, ty);
      if (method) {
        const { expand } = calleeOf(lowering, functionType(method.def, method.args));
        expand(e, [referenceTo(e, site, true)], valueSite(shape.result), shape.span);
      }
      dropParts(e, site);
    };
    return defineFunction(lowering, shape, emitBody, ["drop", ty]);
  });
}

export function dropValue(e: Emitter, site: Site): void {
  const { ty } = site.layout;
  if (!needsDrop(e.cx, ty)) return;
  if (isBox(ty)) {
    dropValue(e, pointeeSite(e, site));
  } else if (ty.kind === "dyn") {
    const glue = e.ir.load(site.metadata as Value, VTABLE.drop, 8);
    e.when(glue, () => e.ir.callIndirect(glue, [addressOf(e, site)], 0));
  } else {
    inMemory(e, site, (stored) => e.ir.call(dropGlue(e.lowering, ty), pointerTo(e, stored)));
  }
}
