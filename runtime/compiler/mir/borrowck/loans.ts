/** Follows each loan for as long as its region is live, looking for an access that it forbids. */
import type { Span } from "../../syntax/span.ts";
import type { TypeContext } from "../../types/context.ts";
import type { RvalueOf } from "../mir.ts";
import { type Place, type Step, sameStep } from "../place.ts";
import { hasDropImpl, isBox } from "../type-properties.ts";
import type { Boundary } from "./boundary.ts";
import type { Holder, Liveness } from "./liveness.ts";
import type { Point, Points } from "./points.ts";
import { blame, type Cause, type Region, type RegionGraph } from "./regions.ts";

export interface Loan {
  readonly point: number;
  readonly borrow: RvalueOf<"borrow">;
  readonly span: Span;
  readonly region: Region;
  readonly isMutable: boolean;
  /** Where a two-phase borrow becomes mutable. */
  readonly activation: number | undefined;
}

/** Why a loan is still needed at a conflict. */
export type Need =
  | { readonly kind: "use"; readonly span: Span; readonly holder: Holder; readonly isDrop: boolean }
  | { readonly kind: "outlives"; readonly region: Region; readonly cause: Cause | undefined };

export interface Conflict {
  readonly loan: Loan;
  readonly point: number;
  /** For the activation of another loan, its borrow as a mutable one. */
  readonly access: Point;
  readonly need: Need | undefined;
}

/** Nothing that the body does to its own places can invalidate what lies behind a shared reference or a raw pointer. */
function needsLoan(place: Place): boolean {
  return place
    .path()
    .every(
      ({ base, step }) =>
        step?.kind !== "deref" || isBox((base as Place).ty) || (base?.ty.kind === "reference" && base.ty.head),
    );
}

/** The call that is the only use of a two-phase borrow. */
function activationOf(points: Points, point: number): number | undefined {
  const { place, value } = points.assignmentAt(point) ?? {};
  if (!place || place.base || place.local.variable || value?.kind !== "borrow" || value.borrow !== "twoPhase")
    return undefined;
  const uses = points.byLocal[place.local.index].filter((each) => each > points.completionOf(point) + 1);
  if (uses.length !== 1 || points.all[uses[0]].action !== "move" || !points.assignmentAt(uses[0])) return undefined;
  return points.completionOf(uses[0]);
}

export function gatherLoans(points: Points, regions: ReadonlyMap<object, Region>): Loan[] {
  return points.all.flatMap(({ action, span }, point) => {
    const borrow = points.assignmentAt(point)?.value;
    const region = borrow && regions.get(borrow);
    if (borrow?.kind !== "borrow" || action !== borrow.borrow || region === undefined || !needsLoan(borrow.place))
      return [];
    return { point, borrow, span, region, isMutable: action !== "shared", activation: activationOf(points, point) };
  });
}

function mayOverlap(base: Place, a: Step, b: Step): boolean {
  if (a.kind === "field" || b.kind === "field") return base.ty.kind === "adt" && base.ty.head.adtKind === "union";
  if (a.kind === "element" && b.kind === "element") return false;
  const [element, subslice] = a.kind === "element" ? [a, b] : [b, a];
  if (element.kind !== "element" || subslice.kind !== "subslice") return true;
  const length = base.ty.args[1]?.kind === "value" ? Number(base.ty.args[1].head) : Number.POSITIVE_INFINITY;
  return element.isFromEnd
    ? element.index > subslice.suffix
    : element.index >= subslice.prefix && element.index < length - subslice.suffix;
}

/** Whether an access reaches any of the borrowed place. */
function touches(cx: TypeContext, borrowed: Place, { action, place }: Point): boolean {
  const [own, other] = [borrowed.path(), (place as Place).path()];
  for (let depth = 1; depth < Math.min(own.length, other.length); depth++) {
    const [a, b] = [own[depth].step as Step, other[depth].step as Step];
    if (!sameStep(a, b) && !mayOverlap(own[depth - 1], a, b)) return false;
  }
  if (action === "inspect" && place?.ty.kind === "array") return false;
  if (action === "inspect") return own.length <= other.length || own[other.length].step?.kind === "field";
  if (action !== "assign" && action !== "dead" && action !== "drop") return true;
  // Overwriting or dropping a reference does nothing to its target, unless a destructor can reach that.
  for (const { base, step } of own.slice(other.length)) {
    const { ty } = base as Place;
    if (action === "drop" && ty.kind === "adt" && hasDropImpl(cx, ty.head)) return true;
    if (step?.kind === "deref" && !isBox(ty)) return false;
  }
  return true;
}

function isRead({ action }: Point): boolean {
  return action === "copy" || action === "shared" || action === "rawConst" || action === "inspect";
}

export class LoanChecker {
  private readonly activations = new Map<number, Loan[]>();
  private readonly reservations = new Set<number>();

  constructor(
    private readonly cx: TypeContext,
    private readonly points: Points,
    private readonly graph: RegionGraph,
    private readonly liveness: Liveness,
    private readonly boundary: Boundary,
    loans: readonly Loan[],
  ) {
    for (const loan of loans) {
      if (loan.activation === undefined) continue;
      this.reservations.add(loan.point);
      this.activations.set(loan.activation, [...(this.activations.get(loan.activation) ?? []), loan]);
    }
  }

  /** The accesses at `point` that the loan forbids. */
  private forbidden(loan: Loan, point: number): Point | undefined {
    const { place } = loan.borrow;
    const access = this.points.all[point];
    if (access.action === "return")
      return place.local.role !== "captured" &&
        touches(this.cx, place, { ...access, action: "dead", place: place.local.place })
        ? access
        : undefined;
    const activated = this.activations
      .get(point)
      ?.find((other) => other !== loan && this.reaches(place, this.points.all[other.point]));
    if (activated) return this.points.all[activated.point];
    if (access.action === "live" || !this.reaches(place, access)) return undefined;
    const isReserved = loan.activation !== undefined && point > loan.point && point < loan.activation;
    if (this.reservations.has(point)) return loan.isMutable ? access : undefined;
    return isRead(access) && (!loan.isMutable || isReserved) ? undefined : access;
  }

  private reaches(borrowed: Place, access: Point): boolean {
    return access.place?.local === borrowed.local && touches(this.cx, borrowed, access);
  }

  conflictsOf(loan: Loan): Conflict[] {
    const { points } = this;
    const reached = this.graph.reach(loan.region);
    const universal = [...reached.keys()].find((region) => this.boundary.universals.has(region));
    const holders =
      universal === undefined
        ? [...new Set([...reached.keys()].flatMap((region) => this.liveness.holdersOf(region)))]
        : [];
    const holderAt = (point: number): Holder | undefined => holders.find((holder) => holder.points().has(point));
    const conflicts: Conflict[] = [];
    // The loan begins once the reference has been stored.
    const queue = new Set([points.completionOf(loan.point) + 2]);
    for (const point of queue) {
      if (universal === undefined && !holderAt(point)) continue;
      const access = this.forbidden(loan, point);
      if (access) {
        const need: Need | undefined =
          universal === undefined
            ? this.laterUse(holders, point)
            : { kind: "outlives", region: universal, cause: blame(reached, universal) };
        conflicts.push({ loan, point, access, need });
      }
      const { action, place } = points.all[point];
      const isKilled = (action === "assign" || action === "dead") && place?.isPrefixOf(loan.borrow.place);
      if (!isKilled) for (const next of points.successors(point)) queue.add(next);
    }
    return conflicts;
  }

  private laterUse(holders: readonly Holder[], from: number): Need | undefined {
    const live = holders.filter((holder) => holder.points().has(from));
    const queue = new Set([from]);
    for (const point of queue) {
      const holder = live.find(({ uses }) => uses.includes(point));
      const { span, action } = this.points.all[point];
      if (holder) return { kind: "use", span, holder, isDrop: action === "drop" };
      for (const next of this.points.successors(point)) queue.add(next);
    }
    return undefined;
  }
}
