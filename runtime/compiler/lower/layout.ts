/** Sizes, alignments and field offsets of concrete types. Nothing is aligned to more than 8 unless it asks to be. */
import type { Width } from "../ir/builder-api.ts";
import { hasMarker, isLangType } from "../mir/type-properties.ts";
import type { AdtDef, FieldDef, Repr } from "../resolve/defs.ts";
import type { TypeContext } from "../types/context.ts";
import { displayType } from "../types/display.ts";
import { declaredFieldType } from "../types/items.ts";
import { memoize } from "../types/memo.ts";
import { isSized, monomorphize } from "../types/queries.ts";
import { type AdtTy, HAS_PARAM, NO_ARGS, type Ty, U8 } from "../types/ty.ts";
import { enumLayout } from "./layout-enum.ts";
import { type FieldOrder, hasUninhabited, largestNiche, placeFields, scalarsOf } from "./layout-fields.ts";
import { alignUp, type Layout, type Metadata, type Niche, type Scalar } from "./layout-types.ts";

const NO_SCALARS: readonly Scalar[] = [];
const TWO_WORDS: readonly Scalar[] = [
  { offset: 0, width: 8 },
  { offset: 8, width: 8 },
];
const NOT_NULL: Niche = { offset: 0, width: 8, start: 0n, count: 1n };

function plain(ty: Ty, size: number, align: number, rest: Partial<Layout> = {}): Layout {
  const { metadata = "none", isUninhabited = false, scalars, niche, variants = [] } = rest;
  return { ty, size, align, metadata, isUninhabited, scalars, niche, variants, tag: undefined };
}

function primitive(ty: Ty, size: number, niche?: Niche): Layout {
  const scalars = size === 16 ? TWO_WORDS : [{ offset: 0, width: size as Width }];
  return plain(ty, size, Math.min(size, 8), { scalars, niche });
}

function fieldType(cx: TypeContext, ty: AdtTy, field: FieldDef): Ty {
  return monomorphize(cx, declaredFieldType(cx, field), ty.args);
}

/** The last field of a struct, then that field's last, and so on. It needs no layouts, so pointers may form cycles. */
function tailOf(cx: TypeContext, ty: Ty): Ty {
  const seen = new Set<Ty>();
  let tail = ty;
  while (tail.kind === "adt" && tail.head.adtKind === "struct" && !seen.has(tail)) {
    const last = tail.head.variants[0].fields.at(-1);
    if (!last) break;
    seen.add(tail);
    tail = fieldType(cx, tail, last);
  }
  return tail;
}

function metadataOf(cx: TypeContext, pointee: Ty): Metadata {
  const { kind } = pointee.kind === "adt" ? tailOf(cx, pointee) : pointee;
  if (kind === "dyn") return "vtable";
  return kind === "slice" || kind === "str" ? "length" : "none";
}

/** Whether some instance of a struct is unsized. Its last field then stays last in all, so that they can be coerced. */
const mayBeUnsized = memoize((cx, def: AdtDef): boolean => {
  const last = def.variants[0].fields.at(-1);
  if (!last) return false;
  const declared = declaredFieldType(cx, last);
  return declared.flags & HAS_PARAM
    ? !isSized(cx, def, declared)
    : metadataOf(cx, monomorphize(cx, declared, NO_ARGS)) !== "none";
});

function structLayout(ty: Ty, layouts: readonly Layout[], order: FieldOrder, repr?: Repr): Layout {
  const { fields, end, align } = placeFields(layouts, order, 0, repr);
  const metadata = layouts.at(-1)?.metadata ?? "none";
  const isUninhabited = hasUninhabited(layouts);
  const variants = [{ fields, isUninhabited, tagValue: undefined }];
  if (metadata !== "none") return plain(ty, end, align, { metadata, variants });
  return plain(ty, alignUp(end, align), align, {
    isUninhabited,
    scalars: scalarsOf(fields),
    niche: largestNiche(fields),
    variants,
  });
}

function unionLayout(ty: AdtTy, layouts: readonly Layout[]): Layout {
  const { repr } = ty.head;
  const align = Math.max(
    repr.align ?? 1,
    ...layouts.map((layout) => Math.min(layout.align, repr.packed ?? layout.align)),
  );
  const size = alignUp(Math.max(...layouts.map((layout) => layout.size)), align);
  const fields = layouts.map((layout) => ({ offset: 0, layout }));
  const filled = layouts.filter((layout) => layout.size > 0);
  // Any bytes are valid in a union, so it may travel in registers only if they cover all of it.
  const scalars = filled.length > 1 ? undefined : scalarsOf(fields);
  const isCovered = scalars?.reduce((sum, { width }) => sum + width, 0) === size;
  const variants = [{ fields, isUninhabited: false, tagValue: undefined }];
  return plain(ty, size, align, { scalars: isCovered ? scalars : undefined, variants });
}

export const discriminantsOf = memoize((cx, def: AdtDef): readonly bigint[] => {
  let next = 0n;
  return def.variants.map(({ discriminant }) => {
    if (discriminant) next = cx.later.evaluateInteger(cx, discriminant, NO_ARGS) ?? next;
    return next++;
  });
});

function adtLayout(cx: TypeContext, ty: AdtTy): Layout {
  const def = ty.head;
  const variants = def.variants.map(({ fields }) => fields.map((field) => layoutOf(cx, fieldType(cx, ty, field))));
  if (def.adtKind === "enum") return enumLayout(ty, variants, discriminantsOf(cx, def));
  if (def.adtKind === "union") return unionLayout(ty, variants[0]);
  let order: FieldOrder = "declared";
  if (!def.repr.c && variants[0].length > 1) order = mayBeUnsized(cx, def) ? "descendingButLast" : "descending";
  const layout = structLayout(ty, variants[0], order, def.repr);
  if (isLangType(ty, "unsafe_cell")) return { ...layout, niche: undefined };
  const isWideInteger = variants[0][0]?.ty.kind === "integer" && layout.size > 8;
  if (!hasMarker(def, "non_zero") || isWideInteger || !layout.scalars?.length) return layout;
  return { ...layout, niche: { ...layout.scalars[0], start: 0n, count: 1n } };
}

function arrayLayout(cx: TypeContext, ty: Ty): Layout {
  const element = layoutOf(cx, ty.args[0]);
  const length = arrayLength(ty);
  if (length === 0) return plain(ty, 0, element.align, { scalars: NO_SCALARS });
  const { isUninhabited, niche } = element;
  const scalars = element.size === 0 ? NO_SCALARS : undefined;
  return plain(ty, element.size * length, element.align, { isUninhabited, niche, scalars });
}

export function arrayLength(ty: Ty): number {
  return ty.args[1].kind === "value" ? Number(ty.args[1].head) : 0;
}

function computeLayout(cx: TypeContext, ty: Ty): Layout {
  const layoutsOf = (types: readonly Ty[]): Layout[] => types.map((field) => layoutOf(cx, field));
  switch (ty.kind) {
    case "integer":
      return primitive(ty, ty.head.bits / 8);
    case "float":
      return primitive(ty, ty.head / 8);
    case "bool":
      return primitive(ty, 1, { offset: 0, width: 1, start: 2n, count: 254n });
    case "char":
      return primitive(ty, 4, { offset: 0, width: 4, start: 0x110000n, count: (1n << 32n) - 0x110000n });
    case "reference":
    case "pointer":
      return primitive(
        ty,
        metadataOf(cx, ty.args[0]) === "none" ? 8 : 16,
        ty.kind === "reference" ? NOT_NULL : undefined,
      );
    case "functionPointer":
      return primitive(ty, 8, NOT_NULL);
    case "function":
    case "never":
    case "error":
      return plain(ty, 0, 1, { scalars: NO_SCALARS, isUninhabited: ty.kind === "never" });
    case "tuple":
      return structLayout(ty, layoutsOf(ty.args), "descending");
    case "closure": {
      const captures = cx.later.captureTypes(cx, ty.head).map((capture) => monomorphize(cx, capture, ty.args));
      return structLayout(ty, layoutsOf(captures), "descending");
    }
    case "adt":
      return adtLayout(cx, ty);
    case "array":
      return arrayLayout(cx, ty);
    case "slice":
    case "str":
      return plain(ty, 0, layoutOf(cx, ty.args[0] ?? U8).align, { metadata: "length" });
    case "dyn":
      return plain(ty, 0, 1, { metadata: "vtable" });
    default:
      throw new Error(`\`${displayType(ty)}\` is not concrete, so it has no layout`);
  }
}

export const layoutOf: (cx: TypeContext, ty: Ty) => Layout = memoize(computeLayout, (cx, ty) => {
  const span = ty.kind === "adt" ? ty.head.span : cx.crates[cx.crates.length - 1].root.span;
  cx.diagnostics.error("E0391", `the layout of \`${displayType(ty)}\` depends on itself`, span);
  return plain(ty, 0, 1, { scalars: NO_SCALARS });
});

/** The layout of an element of an array, slice or `str`. */
export function elementLayout(cx: TypeContext, ty: Ty): Layout {
  return layoutOf(cx, ty.args[0] ?? U8);
}
