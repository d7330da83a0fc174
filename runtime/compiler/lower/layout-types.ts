import type { Width } from "../ir/builder-api.ts";
import type { Ty } from "../types/ty.ts";

/** Bytes of a value that fit a register. */
export interface Scalar {
  readonly offset: number;
  readonly width: Width;
}

/** `count` values of a scalar, from `start` on, that the type never uses. */
export interface Niche extends Scalar {
  readonly start: bigint;
  readonly count: bigint;
}

export interface FieldLayout {
  /** For a `dyn` tail, before it is aligned at run time. */
  readonly offset: number;
  readonly layout: Layout;
}

export interface VariantLayout {
  readonly fields: readonly FieldLayout[];
  readonly isUninhabited: boolean;
  /** The tag's bits for this variant. Absent if there is no tag, or if this variant's own fields fill it. */
  readonly tagValue: bigint | undefined;
}

export interface Tag extends Scalar {
  /** The variant in whose niche the tag lies. Without one, the tag holds the discriminant. */
  readonly untaggedVariant: number | undefined;
  readonly isSigned: boolean;
}

/** What a pointer to a type carries beside the address. */
export type Metadata = "none" | "length" | "vtable";

export interface Layout {
  readonly ty: Ty;
  /** For an unsized type, the size and alignment of the part that is known. */
  readonly size: number;
  readonly align: number;
  readonly metadata: Metadata;
  readonly isUninhabited: boolean;
  /** All that the value holds, by offset, if that fits two registers. Otherwise it lives in memory. */
  readonly scalars: readonly Scalar[] | undefined;
  readonly niche: Niche | undefined;
  /** One for each variant of an enum; one in all for a struct, union, tuple or closure. */
  readonly variants: readonly VariantLayout[];
  readonly tag: Tag | undefined;
}

export const MAX_SCALARS = 2;

export function alignUp(offset: number, align: number): number {
  return Math.ceil(offset / align) * align;
}
