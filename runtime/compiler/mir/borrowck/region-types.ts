/** Types with a region in each place that has a lifetime. */
import { CrateMap } from "../../resolve/crate-cache.ts";
import type { TypeContext } from "../../types/context.ts";
import { getOrCreate } from "../../types/memo.ts";
import type { Ty } from "../../types/ty.ts";
import { closureInfo } from "../bodies.ts";
import type { Region, RegionGraph } from "./regions.ts";
import { argumentVariance, COVARIANT, compose, INVARIANT, lifetimeVariance, type Variance } from "./variance.ts";

/**
 * Only the kind and head of `ty` count. A `dyn` or opaque type has one region, which all that it hides outlives; a
 * closure's arguments are its captures; function types and types that stay generic have nothing.
 */
export interface Annotated {
  readonly ty: Ty;
  readonly regions: readonly Region[];
  readonly args: readonly RegionType[];
}

/** Undefined for a type without regions, which most are. */
export type RegionType = Annotated | undefined;

function regionCount(ty: Ty): number {
  if (ty.kind === "adt") return ty.head.generics.lifetimes.length;
  return ty.kind === "reference" || ty.kind === "dyn" || ty.kind === "opaque" ? 1 : 0;
}

const NO_PARTS: readonly Ty[] = [];

function partsOf(cx: TypeContext, ty: Ty): readonly Ty[] {
  switch (ty.kind) {
    case "adt":
    case "reference":
    case "pointer":
    case "tuple":
    case "array":
    case "slice":
      return ty.args;
    case "closure":
      return closureInfo(cx, ty.head).captures.map((capture) => capture.ty);
    default:
      return NO_PARTS;
  }
}

const regionful = new CrateMap<Ty, boolean>();

export function hasRegions(cx: TypeContext, ty: Ty): boolean {
  return getOrCreate(regionful, ty, () => regionCount(ty) > 0 || partsOf(cx, ty).some((part) => hasRegions(cx, part)));
}

export function annotated(ty: Ty, regions: readonly Region[], args: readonly RegionType[]): RegionType {
  return regions.length > 0 || args.some(Boolean) ? { ty, regions, args } : undefined;
}

/** Builds `ty` with `region()` in each of its own places, and `part` for each type inside it. */
export function annotate(cx: TypeContext, ty: Ty, region: () => Region, part: (ty: Ty) => RegionType): RegionType {
  return annotated(ty, Array.from({ length: regionCount(ty) }, region), partsOf(cx, ty).map(part));
}

export function regionsOf(type: RegionType, found: Region[] = []): Region[] {
  if (!type) return found;
  found.push(...type.regions);
  for (const arg of type.args) regionsOf(arg, found);
  return found;
}

function isSameConstructor(a: Ty, b: Ty): boolean {
  if (a.kind === "adt" || a.kind === "closure") return a.head === b.head;
  return a.kind === b.kind || (a.kind === "array" && b.kind === "slice");
}

/** Makes and relates the types of one body. */
export class Subtyping {
  constructor(
    readonly cx: TypeContext,
    readonly graph: RegionGraph,
  ) {}

  fresh(ty: Ty): RegionType {
    if (!hasRegions(this.cx, ty)) return undefined;
    return annotate(
      this.cx,
      ty,
      () => this.graph.fresh(),
      (part) => this.fresh(part),
    );
  }

  /** Requires all that is in `type` to outlive `region`. */
  outlives(type: RegionType, region: Region): void {
    for (const each of regionsOf(type)) this.graph.outlives(each, region);
  }

  relateRegions(from: Region, to: Region, variance: Variance): void {
    if (variance) this.graph.outlives(from, to);
    if (variance === INVARIANT) this.graph.outlives(to, from);
  }

  /** Requires that a value of type `from` can be used as a `to`, to which it may also be unsized. */
  relate(from: RegionType, to: RegionType, variance: Variance = COVARIANT): void {
    if (!from || !to || from === to || !variance) return;
    const { ty } = to;
    if (!isSameConstructor(from.ty, ty)) {
      if (ty.kind === "dyn" || ty.kind === "opaque") this.outlives(from, to.regions[0]);
      return;
    }
    for (const [index, region] of from.regions.entries()) {
      this.relateRegions(region, to.regions[index], compose(variance, lifetimeVariance(this.cx, ty, index)));
    }
    for (const [index, arg] of from.args.entries()) {
      // rustc may shorten an object's lifetime, even behind `&mut`, with a coercion that the typed tree does not show.
      const isObject = ty.kind === "reference" && to.args[index]?.ty.kind === "dyn";
      this.relate(arg, to.args[index], isObject ? COVARIANT : compose(variance, argumentVariance(this.cx, ty, index)));
    }
  }
}
