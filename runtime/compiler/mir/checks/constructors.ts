/** Splits a type's values into constructors, each of which every pattern in a column matches wholly or not at all. */
import { type Def, isVisibleFrom, type VariantDef } from "../../resolve/defs.ts";
import type { TypeContext } from "../../types/context.ts";
import type { Ty } from "../../types/ty.ts";
import { integerBounds } from "../pattern-values.ts";
import { fieldTypeIn, knownLength } from "../type-properties.ts";
import { type Shape, WILDCARD } from "./pattern-shapes.ts";

export interface Constructor {
  readonly arity: number;
  /** True if no value can have it, so that no pattern need cover it. */
  readonly isImpossible?: boolean;
  /** The fields of a shape that covers this constructor; undefined for one that does not. */
  open(shape: Shape): readonly Shape[] | undefined;
  spell(fields: readonly string[]): string;
}

export interface MatchContext {
  readonly cx: TypeContext;
  readonly owner: Def;
}

export const ANYTHING_ELSE: Constructor = { arity: 0, open: () => undefined, spell: () => "_" };

function isVariantImpossible(context: MatchContext, ty: Ty, variant: VariantDef): boolean {
  const { cx, owner } = context;
  return variant.fields.some(
    (field) =>
      isVisibleFrom(field.visibility, owner.module) && isUninhabited(context, fieldTypeIn(cx, owner, ty, field)),
  );
}

/** Whether the code that matches on a type can see that it has no values. */
export function isUninhabited(context: MatchContext, ty: Ty): boolean {
  switch (ty.kind) {
    case "never":
      return true;
    case "tuple":
      return ty.args.some((element) => isUninhabited(context, element));
    case "array":
      return Boolean(knownLength(ty)) && isUninhabited(context, ty.args[0]);
    case "adt":
      return (
        ty.head.adtKind !== "union" && ty.head.variants.every((variant) => isVariantImpossible(context, ty, variant))
      );
    default:
      return false;
  }
}

function spellFields(ty: Ty, variant: VariantDef | undefined, fields: readonly string[]): string {
  if (ty.kind === "reference") return `&${ty.head ? "mut " : ""}${fields[0]}`;
  if (!variant) return `(${fields.join(", ")}${fields.length === 1 ? "," : ""})`;
  const { adt } = variant;
  const isInPrelude = adt.attributes.lang === "option" || adt.attributes.lang === "result";
  let name = adt.name;
  if (adt.adtKind === "enum") name = isInPrelude ? variant.name : `${adt.name}::${variant.name}`;
  if (variant.shape !== "record") return variant.shape === "unit" ? name : `${name}(${fields.join(", ")})`;
  const shown = variant.fields.flatMap((field, index) =>
    fields[index] === "_" ? [] : `${field.name}: ${fields[index]}`,
  );
  return `${name} { ${[...shown, ...(shown.length < fields.length ? [".."] : [])].join(", ")} }`;
}

function fieldsConstructor(context: MatchContext, ty: Ty, variant: VariantDef | undefined): Constructor {
  const arity = variant ? variant.fields.length : ty.args.length;
  return {
    arity,
    get isImpossible() {
      return variant !== undefined && isVariantImpossible(context, ty, variant);
    },
    open: (shape) =>
      shape.kind === "fields" && shape.variant === variant
        ? Array.from({ length: arity }, (_, index) => shape.fields[index] ?? WILDCARD)
        : undefined,
    spell: (fields) => spellFields(ty, variant, fields),
  };
}

function spellInteger(ty: Ty, value: bigint): string {
  if (ty.kind === "bool") return String(value === 1n);
  if (ty.kind !== "integer")
    return value >= 0x20n && value < 0x7fn
      ? `'${String.fromCodePoint(Number(value))}'`
      : `'\\u{${value.toString(16)}}'`;
  const { min, max } = integerBounds(ty);
  if (value === max) return `${ty.head.name}::MAX`;
  return value === min && min < 0n ? `${ty.head.name}::MIN` : `${value}_${ty.head.name}`;
}

const SURROGATES = [0xd800n, 0xe000n];

function splitRanges(ty: Ty, shapes: readonly Shape[]): Constructor[] {
  const { min, max } = integerBounds(ty);
  const cuts = new Set([min, max + 1n, ...(ty.kind === "char" ? SURROGATES : []), ...(ty.kind === "bool" ? [1n] : [])]);
  for (const shape of shapes) if (shape.kind === "range") cuts.add(shape.low).add(shape.high + 1n);
  const sorted = [...cuts].filter((cut) => cut >= min && cut <= max + 1n).sort((a, b) => (a < b ? -1 : 1));
  return sorted.slice(0, -1).map((low, index) => {
    const high = sorted[index + 1] - 1n;
    return {
      arity: 0,
      isImpossible: ty.kind === "char" && low === SURROGATES[0],
      open: (shape) => (shape.kind === "range" && shape.low <= low && high <= shape.high ? [] : undefined),
      spell: () => (low === high ? spellInteger(ty, low) : `${spellInteger(ty, low)}..=${spellInteger(ty, high)}`),
    };
  });
}

/** `restAt` is set for the constructor that stands for this length and all greater ones. */
function sliceConstructor(arity: number, restAt?: number): Constructor {
  return {
    arity,
    open(shape) {
      if (shape.kind !== "slice") return undefined;
      const { prefix, suffix } = shape;
      if (!suffix) return restAt === undefined && prefix.length === arity ? prefix : undefined;
      const gap = arity - prefix.length - suffix.length;
      return gap < 0 ? undefined : [...prefix, ...new Array<Shape>(gap).fill(WILDCARD), ...suffix];
    },
    spell: (fields) => `[${(restAt === undefined ? fields : fields.toSpliced(restAt, 0, "..")).join(", ")}]`,
  };
}

function splitLengths(ty: Ty, shapes: readonly Shape[]): Constructor[] {
  let [prefix, suffix, longestFixed] = [0, 0, -1];
  for (const shape of shapes) {
    if (shape.kind !== "slice") continue;
    if (shape.suffix) [prefix, suffix] = [Math.max(prefix, shape.prefix.length), Math.max(suffix, shape.suffix.length)];
    else longestFixed = Math.max(longestFixed, shape.prefix.length);
  }
  const arity = Math.max(prefix + suffix, longestFixed + 1);
  const rest = sliceConstructor(arity, arity - suffix);
  if (ty.kind === "slice") return [...Array.from({ length: arity }, (_, length) => sliceConstructor(length)), rest];
  const length = knownLength(ty);
  return [length !== undefined && length <= arity ? sliceConstructor(length) : rest];
}

/** `shapes` are the column's patterns. */
export function splitConstructors(context: MatchContext, ty: Ty, shapes: readonly Shape[]): Constructor[] {
  switch (ty.kind) {
    case "adt": {
      const def = ty.head;
      const variants = def.variants.map((variant) => fieldsConstructor(context, ty, variant));
      const isOpen = def.adtKind === "enum" && def.attributes.isNonExhaustive && def.crate !== context.owner.crate;
      return isOpen ? [...variants, ANYTHING_ELSE] : variants;
    }
    case "tuple":
    case "reference":
      return [fieldsConstructor(context, ty, undefined)];
    case "array":
    case "slice":
      return splitLengths(ty, shapes);
    case "integer":
    case "bool":
    case "char":
      return splitRanges(ty, shapes);
    default:
      return [ANYTHING_ELSE];
  }
}
