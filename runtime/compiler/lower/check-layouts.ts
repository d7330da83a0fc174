/** The checks of a body that need layouts. They skip what depends on generic parameters. */
import { bodiesOf } from "../mir/bodies.ts";
import type { RvalueOf } from "../mir/mir.ts";
import type { Place } from "../mir/place.ts";
import type { BodyOwner } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { TypeContext } from "../types/context.ts";
import { displayType } from "../types/display.ts";
import { HAS_ALIAS, HAS_OPAQUE, HAS_PARAM, type Ty } from "../types/ty.ts";
import { layoutOf } from "./layout.ts";

function isConcrete(ty: Ty): boolean {
  return !(ty.flags & (HAS_PARAM | HAS_ALIAS | HAS_OPAQUE));
}

/** The least alignment that a packed struct on the way to a place allows it. */
function packingOf({ base, step }: Place): number {
  if (!base || step?.kind === "deref") return Number.POSITIVE_INFINITY;
  return Math.min(packingOf(base), (base.ty.kind === "adt" && base.ty.head.repr.packed) || Number.POSITIVE_INFINITY);
}

function checkAlignment(cx: TypeContext, { borrow, place }: RvalueOf<"borrow">, span: Span): void {
  const packing = packingOf(place);
  if (!Number.isFinite(packing) || borrow.startsWith("raw") || !isConcrete(place.ty)) return;
  if (layoutOf(cx, place.ty).align <= packing) return;
  cx.diagnostics.error("E0793", "reference to field of packed struct is unaligned", span, {
    help: "copy the field into a variable first, or wrap it in braces, as in `{ value.field }`",
  });
}

/** The note for E0512, if a transmutation changes the size. */
export function describeSizeChange(cx: TypeContext, types: readonly Ty[]): string[] | undefined {
  const sizes = types.map((ty) => layoutOf(cx, ty).size);
  return sizes[0] === sizes[1]
    ? undefined
    : types.map((ty, index) => `\`${displayType(ty)}\` has ${sizes[index] * 8} bits`);
}

export const SIZE_CHANGE = "cannot transmute between types of different sizes";

function checkTransmute(cx: TypeContext, { callee: { ty }, nameSpan }: RvalueOf<"call">): void {
  if (ty.kind !== "function" || ty.head.name !== "transmute" || !ty.head.crate.isLibrary || !isConcrete(ty)) return;
  const notes = describeSizeChange(cx, ty.args);
  if (notes && ty.args[0].kind === "function")
    cx.diagnostics.error("E0591", "can't transmute zero-sized type", nameSpan, { notes });
  else if (notes) cx.diagnostics.error("E0512", SIZE_CHANGE, nameSpan, { notes });
}

export function checkLayouts(cx: TypeContext, owner: BodyOwner): void {
  // What a derive writes for a packed struct is sound here, where no access needs alignment.
  if (owner.span.expansion) return;
  for (const statement of bodiesOf(cx, owner).flatMap((body) => body.blocks.flatMap((block) => block.statements))) {
    if (statement.kind !== "assign") continue;
    if (statement.value.kind === "borrow") checkAlignment(cx, statement.value, statement.span);
    else if (statement.value.kind === "call") checkTransmute(cx, statement.value);
  }
}
