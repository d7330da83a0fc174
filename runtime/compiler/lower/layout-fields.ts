/** Places the fields of one struct or variant. */
import type { Repr } from "../resolve/defs.ts";
import { alignUp, type FieldLayout, type Layout, MAX_SCALARS, type Niche, type Scalar } from "./layout-types.ts";

/** Descending alignment leaves no holes; ascending leaves the fewest after a tag. */
export type FieldOrder = "declared" | "descending" | "ascending" | "descendingButLast";

export interface PlacedFields {
  readonly fields: readonly FieldLayout[];
  /** Where the last field ends, before any padding. */
  readonly end: number;
  readonly align: number;
}

export function placeFields(layouts: readonly Layout[], order: FieldOrder, start = 0, repr: Repr = {}): PlacedFields {
  const alignOf = (index: number): number => Math.min(layouts[index].align, repr.packed ?? Number.POSITIVE_INFINITY);
  const indices = layouts.map((_, index) => index);
  if (order !== "declared" && indices.length > 1) {
    const last = order === "descendingButLast" ? indices.splice(-1) : [];
    const sign = order === "ascending" ? 1 : -1;
    indices.sort((a, b) => sign * (alignOf(a) - alignOf(b))).push(...last);
  }
  const fields = new Array<FieldLayout>(layouts.length);
  let end = start;
  let align = repr.align ?? 1;
  for (const index of indices) {
    const layout = layouts[index];
    const fieldAlign = alignOf(index);
    const offset = alignUp(end, fieldAlign);
    fields[index] = { offset, layout };
    end = offset + layout.size;
    align = Math.max(align, fieldAlign);
  }
  return { fields, end, align };
}

export function shiftFields(fields: readonly FieldLayout[], by: number): FieldLayout[] {
  return fields.map(({ offset, layout }) => ({ offset: offset + by, layout }));
}

/** The scalars that cover all the fields. Where variants put two at one offset, the wider serves both. */
export function scalarsOf(fields: readonly FieldLayout[], tag?: Scalar): Scalar[] | undefined {
  const scalars: Scalar[] = tag ? [{ offset: tag.offset, width: tag.width }] : [];
  for (const field of fields) {
    if (!field.layout.scalars) return undefined;
    for (const { offset: inner, width } of field.layout.scalars) {
      const offset = field.offset + inner;
      const shared = scalars.findIndex((other) => other.offset === offset);
      if (shared < 0) scalars.push({ offset, width });
      else if (scalars[shared].width < width) scalars[shared] = { offset, width };
    }
    if (scalars.length > MAX_SCALARS) return undefined;
  }
  scalars.sort((a, b) => a.offset - b.offset);
  const overlaps = scalars.some(
    ({ offset }, index) => index > 0 && scalars[index - 1].offset + scalars[index - 1].width > offset,
  );
  return overlaps ? undefined : scalars;
}

export function largestNiche(fields: readonly FieldLayout[]): Niche | undefined {
  let best: Niche | undefined;
  for (const { offset, layout } of fields) {
    const { niche } = layout;
    if (niche && (!best || niche.count > best.count)) best = { ...niche, offset: offset + niche.offset };
  }
  return best;
}

export function hasUninhabited(layouts: readonly Layout[]): boolean {
  return layouts.some((layout) => layout.isUninhabited);
}
