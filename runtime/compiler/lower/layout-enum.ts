/** Lays out enums: with a tag of their own, or with the tag hidden in values that the largest variant never uses. */
import type { Width } from "../ir/builder-api.ts";
import type { AdtTy, IntegerTy } from "../types/ty.ts";
import { PRIMITIVE_TYPES } from "../types/ty.ts";
import {
  hasUninhabited,
  largestNiche,
  type PlacedFields,
  placeFields,
  scalarsOf,
  shiftFields,
} from "./layout-fields.ts";
import { alignUp, type FieldLayout, type Layout, type Niche, type Tag } from "./layout-types.ts";

interface Shape {
  readonly ty: AdtTy;
  /** The fields' layouts, for each variant. */
  readonly variants: readonly (readonly Layout[])[];
  /** The variants that take up room: all but those that are both empty and impossible. */
  readonly present: readonly number[];
}

interface Arrangement {
  readonly fields: readonly (readonly FieldLayout[])[];
  readonly tagValues: readonly (bigint | undefined)[];
  readonly tag: Tag | undefined;
  readonly niche: Niche | undefined;
  readonly end: number;
  readonly align: number;
}

function finish({ ty, variants }: Shape, { fields, tagValues, tag, niche, end, align: natural }: Arrangement): Layout {
  const align = Math.max(natural, ty.head.repr.align ?? 1);
  return {
    ty,
    size: alignUp(end, align),
    align,
    metadata: "none",
    isUninhabited: variants.every(hasUninhabited),
    scalars: scalarsOf(fields.flat(), tag),
    niche,
    variants: variants.map((layouts, index) => ({
      fields: fields[index],
      isUninhabited: hasUninhabited(layouts),
      tagValue: tagValues[index],
    })),
    tag,
  };
}

function largest(values: readonly number[], floor: number): number {
  return values.reduce((a, b) => Math.max(a, b), floor);
}

function withoutTag({ variants, present }: Shape): Arrangement {
  const placed = variants.map((layouts) => placeFields(layouts, "descending"));
  const only: PlacedFields = placed[present[0]] ?? { fields: [], end: 0, align: 1 };
  const fields = placed.map((variant) => variant.fields);
  return { fields, tagValues: [], tag: undefined, niche: largestNiche(only.fields), end: only.end, align: only.align };
}

function tagFor({ ty }: Shape, min: bigint, max: bigint): Tag {
  const { repr } = ty.head;
  const declared = repr.integer === undefined ? undefined : (PRIMITIVE_TYPES.get(repr.integer) as IntegerTy).head;
  const isSigned = min < 0n;
  const fits = (width: number): boolean =>
    [min, max].every((value) => (isSigned ? BigInt.asIntN : BigInt.asUintN)(width * 8, value) === value);
  const width = declared ? Math.min(declared.bits / 8, 8) : ((repr.c ? [4] : [1, 2, 4]).find(fits) ?? 8);
  return { offset: 0, width: width as Width, isSigned, untaggedVariant: undefined };
}

/** The larger of the runs of unused tag values above the last discriminant and below the first. */
function tagNiche({ width }: Tag, min: bigint, max: bigint): Niche | undefined {
  const bits = width * 8;
  const start = BigInt.asUintN(bits, max) + 1n;
  const above = (min < 0n && max >= 0n ? BigInt.asUintN(bits, min) : 1n << BigInt(bits)) - start;
  if (min > 0n && min >= above) return { offset: 0, width, start: 0n, count: min };
  return above > 0n ? { offset: 0, width, start, count: above } : undefined;
}

function withTag(shape: Shape, discriminants: readonly bigint[]): Arrangement {
  const { ty, variants, present } = shape;
  const { repr } = ty.head;
  const values = present.map((index) => discriminants[index]).sort((a, b) => Number(a - b));
  const [min, max] = [values[0], values[values.length - 1]];
  const tag = tagFor(shape, min, max);
  const align = largest(
    variants.flat().map((layout) => layout.align),
    tag.width,
  );
  const isDeclared = repr.c === true || repr.integer !== undefined;
  // If each variant holds at most one scalar, putting them all at one offset makes the enum a pair.
  const scalarCount = (layouts: readonly Layout[]): number =>
    layouts.reduce((count, layout) => count + (layout.scalars?.length ?? 2), 0);
  const isPair = !isDeclared && variants.every((layouts) => scalarCount(layouts) <= 1);
  const placed = variants.map((layouts) => {
    const isAligned = repr.c || (isPair && scalarCount(layouts) > 0);
    return placeFields(layouts, isDeclared ? "declared" : "ascending", isAligned ? align : tag.width);
  });
  return {
    fields: placed.map((variant) => variant.fields),
    tagValues: discriminants.map((value) => BigInt.asUintN(tag.width * 8, value)),
    tag,
    niche: tagNiche(tag, min, max),
    end: largest(
      placed.map((variant) => variant.end),
      tag.width,
    ),
    align,
  };
}

function inNiche({ variants, present }: Shape): Arrangement | undefined {
  const placed = variants.map((layouts) => placeFields(layouts, "descending"));
  const untaggedVariant = present.reduce((a, b) => (placed[b].end > placed[a].end ? b : a));
  const niche = largestNiche(placed[untaggedVariant].fields);
  const others = present.filter((index) => index !== untaggedVariant);
  if (!niche || niche.count < others.length) return undefined;
  const align = largest(
    placed.map((variant) => variant.align),
    1,
  );
  const end = alignUp(placed[untaggedVariant].end, align);
  const fields = placed.map((variant) => variant.fields);
  const tagValues: bigint[] = [];
  let start = niche.start;
  for (const index of others) {
    tagValues[index] = start++;
    if (placed[index].end <= niche.offset) continue;
    const offset = alignUp(niche.offset + niche.width, placed[index].align);
    if (offset + placed[index].end > end) return undefined;
    fields[index] = shiftFields(fields[index], offset);
  }
  const count = niche.count - BigInt(others.length);
  const tag = { offset: niche.offset, width: niche.width, isSigned: false, untaggedVariant };
  return { fields, tagValues, tag, niche: count > 0n ? { ...niche, start, count } : undefined, end, align };
}

export function enumLayout(ty: AdtTy, variants: Shape["variants"], discriminants: readonly bigint[]): Layout {
  const isDeclared = ty.head.repr.c === true || ty.head.repr.integer !== undefined;
  const isAbsent = (layouts: readonly Layout[]): boolean =>
    !isDeclared && hasUninhabited(layouts) && layouts.every((layout) => layout.size === 0);
  const present = variants.flatMap((layouts, index) => (isAbsent(layouts) ? [] : index));
  const shape = { ty, variants, present };
  if (present.length < (isDeclared ? 1 : 2)) return finish(shape, withoutTag(shape));
  const tagged = finish(shape, withTag(shape, discriminants));
  const hidden = isDeclared ? undefined : inNiche(shape);
  if (!hidden) return tagged;
  const compact = finish(shape, hidden);
  return compact.size < tagged.size || (compact.size === tagged.size && compact.scalars && !tagged.scalars)
    ? compact
    : tagged;
}
