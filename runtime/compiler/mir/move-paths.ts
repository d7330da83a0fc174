/** Move paths: the places whose initialisation is tracked, each a local or a part of one that it owns. */
import type { VariantDef } from "../resolve/defs.ts";
import type { Place, Step } from "./place.ts";
import { isBox, knownLength } from "./type-properties.ts";

export interface MovePath {
  readonly place: Place;
  readonly parent: MovePath | undefined;
  readonly children: MovePath[];
  /** Paths are numbered in preorder, so this one and those below it are `start` up to `end`. */
  start: number;
  end: number;
}

export function variantOf({ step }: Place): VariantDef | undefined {
  return step?.kind === "field" ? step.variant : undefined;
}

function isUnion({ ty }: Place): boolean {
  return ty.kind === "adt" && ty.head.adtKind === "union";
}

/** Whether `base` owns the part that `step` selects, and knows statically which part that is. */
function isOwnedPart(base: Place, step: Step): boolean {
  if (step.kind === "deref") return isBox(base.ty);
  return step.kind === "field" || (step.kind !== "index" && knownLength(base.ty) !== undefined);
}

/** Whether a value can be moved out of a place, as far as its path says. */
export function isOwned(place: Place): boolean {
  return !place.base || (isOwnedPart(place.base, place.step as Step) && isOwned(place.base));
}

export function elementOf(array: Place, index: number): Place {
  return array.project({ kind: "element", index, isFromEnd: false }, array.ty.args[0]);
}

/** The places that change state when an owned place does: a subarray's elements, or a union for any of its fields. */
export function unitsOf(place: Place): readonly Place[] {
  const { base, step } = place;
  if (!base) return [place];
  const union = base.path().find(isUnion);
  if (union) return [union];
  if (step?.kind !== "subslice") return [place];
  const length = (knownLength(base.ty) as number) - step.prefix - step.suffix;
  return Array.from({ length }, (_, index) => elementOf(base, step.prefix + index));
}

export class MovePaths {
  readonly all: MovePath[] = [];
  private readonly byPlace = new Map<Place, MovePath>();

  get(place: Place): MovePath | undefined {
    return this.byPlace.get(place);
  }

  /** The path of the place's longest tracked prefix. */
  nearest(place: Place): MovePath | undefined {
    return this.byPlace.get(place) ?? (place.base && this.nearest(place.base));
  }

  add(place: Place): MovePath {
    let path = this.byPlace.get(place);
    if (!path) {
      const parent = place.base && this.add(place.base);
      path = { place, parent, children: [], start: 0, end: 0 };
      parent?.children.push(path);
      this.byPlace.set(place, path);
      this.all.push(path);
    }
    return path;
  }

  /** Numbers the paths, after which none may be added. */
  seal(): void {
    let next = 0;
    const number = (path: MovePath): void => {
      path.start = next++;
      path.children.forEach(number);
      path.end = next;
    };
    for (const path of this.all) if (!path.parent) number(path);
  }
}
