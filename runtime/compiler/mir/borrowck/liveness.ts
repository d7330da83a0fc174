/** Where each region is live: where some value whose type mentions it may yet be used or dropped. */
import type { AdtDef } from "../../resolve/defs.ts";
import { declaredFieldType } from "../../types/items.ts";
import { getOrCreate } from "../../types/memo.ts";
import type { Body } from "../mir.ts";
import type { MirLocal, Place } from "../place.ts";
import { hasDropImpl, hasMarker, isBox, isLangType, needsDrop } from "../type-properties.ts";
import type { Constraints } from "./constraints.ts";
import { Instantiation } from "./instantiation.ts";
import type { Point, Points } from "./points.ts";
import { type RegionType, regionsOf } from "./region-types.ts";
import type { Region } from "./regions.ts";
import { fieldTemplate } from "./templates.ts";
import type { TraitRelations } from "./traits.ts";

/** A value that keeps regions alive. */
export interface Holder {
  readonly local: MirLocal;
  /** The points that need it. */
  readonly uses: readonly number[];
  /** The points on entry to which it is live, found when first asked for. */
  points(): ReadonlySet<number>;
}

/** The regions that dropping a value may look at. The libraries' containers only drop what they hold. */
function dropRegions(relations: TraitRelations, type: RegionType, enclosing: readonly AdtDef[]): Region[] {
  if (!type) return [];
  const { cx } = relations;
  const { ty, regions, args } = type;
  const ofArgs = (): Region[] => args.flatMap((arg) => dropRegions(relations, arg, enclosing));
  if (ty.kind === "reference" || ty.kind === "pointer" || isLangType(ty, "manually_drop")) return [];
  if (ty.kind !== "adt") return [...regions, ...ofArgs()];
  const def = ty.head;
  if (isBox(ty) || hasMarker(def, "owns_contents")) return ofArgs();
  if (hasDropImpl(cx, def)) return def.crate.isLibrary ? [...regions, ...ofArgs()] : regionsOf(type);
  if (enclosing.includes(def) || def.adtKind === "union") return [];
  const use = new Instantiation(relations, def, []).bind(def.generics.lifetimes, regions, args);
  use.isShallow = true;
  const fields = def.variants
    .flatMap((variant) => variant.fields)
    .filter((field) => needsDrop(cx, declaredFieldType(cx, field)));
  return fields.flatMap((field) => dropRegions(relations, use.type(fieldTemplate(cx, field)), [...enclosing, def]));
}

function isDefinition({ action, place }: Point): boolean {
  return action === "live" || action === "dead" || (action === "assign" && !place?.base);
}

export class Liveness {
  private readonly holders = new Map<Region, Holder[]>();

  constructor(
    private readonly points: Points,
    body: Body,
    constraints: Constraints,
    relations: TraitRelations,
  ) {
    for (const local of body.locals) {
      const type = local.role === "result" || local.role === "captured" ? undefined : constraints.typeOf(local.place);
      if (!type) continue;
      const touches = points.byLocal[local.index];
      const uses = touches.filter((point) => !isDefinition(points.all[point]) && points.all[point].action !== "drop");
      this.add(regionsOf(type), local, uses, () => this.liveBefore(local, uses));
      const drops = touches.filter((point) => points.all[point].action === "drop");
      for (const place of new Set(drops.map((point) => points.all[point].place as Place))) {
        const own = drops.filter((point) => points.all[point].place === place);
        this.add(dropRegions(relations, constraints.typeOf(place), []), local, own, () =>
          this.liveUntilDropped(place, own),
        );
      }
    }
    for (const [point, { action, place, statement }] of points.all.entries()) {
      if (!place || action === "assign" || action === "inspect" || statement?.kind !== "assign") continue;
      const regions = regionsOf(constraints.typeOf(place));
      const borrowed = constraints.loanRegions.get(statement.value);
      if (borrowed !== undefined) regions.push(borrowed);
      if (regions.length === 0) continue;
      // An operand is held from when it is read until the result has been stored.
      const end = points.completionOf(point) + 1;
      const held = (): Set<number> => new Set(Array.from({ length: end - point }, (_, index) => point + index + 1));
      this.add(regions, place.local, [end], held);
    }
  }

  holdersOf(region: Region): readonly Holder[] {
    return this.holders.get(region) ?? [];
  }

  private add(regions: readonly Region[], local: MirLocal, uses: readonly number[], compute: () => Set<number>): void {
    let live: Set<number> | undefined;
    const points = (): Set<number> => {
      live ??= compute();
      return live;
    };
    const holder = { local, uses, points };
    for (const region of regions) getOrCreate(this.holders, region, () => []).push(holder);
  }

  private liveBefore(local: MirLocal, uses: readonly number[]): Set<number> {
    const { points } = this;
    const live = new Set(uses);
    for (const point of live) {
      for (const earlier of points.predecessors(point)) {
        if (points.all[earlier].place?.local !== local || !isDefinition(points.all[earlier])) live.add(earlier);
      }
    }
    return live;
  }

  /** A drop keeps a place live only where it has not been moved from. */
  private liveUntilDropped(place: Place, drops: readonly number[]): Set<number> {
    const { points } = this;
    const { local } = place;
    const candidates = this.liveBefore(local, drops);
    const writes = points.byLocal[local.index].filter((point) => points.all[point].action === "assign");
    const starts = [...(local.role === "parameter" ? [0] : []), ...writes.map((point) => point + 1)];
    const live = new Set(starts.filter((point) => candidates.has(point)));
    for (const point of live) {
      const { action, place: touched } = points.all[point];
      if (action === "move" && touched?.isPrefixOf(place)) continue;
      for (const next of points.successors(point)) if (candidates.has(next)) live.add(next);
    }
    return live;
  }
}
