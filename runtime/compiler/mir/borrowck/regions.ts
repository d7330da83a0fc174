/**
 * Regions, and the graph of which must outlive which.
 *
 * Invariant: every constraint here is one that rustc has too. Where too little is known of a type, a constraint is left
 * out, so the borrow checker may miss an error but never invents one.
 */
import type { Span } from "../../syntax/span.ts";

export type Region = number;

export const STATIC: Region = 0;
/** Stands for a lifetime that is not known. No constraint on it is kept. */
export const UNKNOWN: Region = 1;
/** Some time after the function returns. Every lifetime in its signature outlives this. */
export const CALLER: Region = 2;

/** Why a constraint exists. */
export interface Cause {
  readonly kind: "return" | "argument" | "assignment" | "annotation" | "other";
  readonly span: Span;
}

export interface Edge {
  readonly from: Region;
  readonly to: Region;
  readonly cause: Cause;
}

export class RegionGraph {
  private edges: Edge[][] = [[], [], []];

  /** `cause` applies to the constraints that are added next. */
  constructor(public cause: Cause) {}

  fresh(): Region {
    return this.edges.push([]) - 1;
  }

  outlives(from: Region, to: Region): void {
    if (from === to || from === STATIC || from === UNKNOWN || to === UNKNOWN) return;
    this.edges[from].push({ from, to, cause: this.cause });
  }

  /** A copy, for asking what follows from the constraints so far. */
  snapshot(): RegionGraph {
    const copy = new RegionGraph(this.cause);
    copy.edges = this.edges.map((edges) => [...edges]);
    return copy;
  }

  /** Every region that `start` must outlive, nearest first, with the last edge on a shortest route to it. */
  reach(start: Region): Map<Region, Edge | undefined> {
    const reached = new Map<Region, Edge | undefined>([[start, undefined]]);
    for (const region of reached.keys()) {
      for (const edge of this.edges[region] ?? []) if (!reached.has(edge.to)) reached.set(edge.to, edge);
    }
    return reached;
  }
}

/** The cause that best explains why the start of `reached` must outlive `target`. */
export function blame(reached: ReadonlyMap<Region, Edge | undefined>, target: Region): Cause | undefined {
  const causes: Cause[] = [];
  for (let edge = reached.get(target); edge; edge = reached.get(edge.from)) causes.push(edge.cause);
  return causes.find(({ kind }) => kind === "return") ?? causes.find(({ kind }) => kind !== "other") ?? causes[0];
}
