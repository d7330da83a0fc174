/** Maranget's usefulness algorithm: in one walk, the values that no arm matches and the arms that no value reaches. */
import type { Ty } from "../../types/ty.ts";
import {
  ANYTHING_ELSE,
  type Constructor,
  isUninhabited,
  type MatchContext,
  splitConstructors,
} from "./constructors.ts";
import { type Shape, WILDCARD } from "./pattern-shapes.ts";

interface Row {
  readonly arm: number;
  readonly shapes: readonly Shape[];
  /** Whether matching the shapes may still not choose the arm. */
  readonly mayFail: boolean;
  /** False where the same question is asked of it, more generally, under another constructor. */
  readonly isRelevant: boolean;
}

export interface Coverage {
  /** Examples of what is not matched, as patterns. */
  readonly missing: readonly string[];
  readonly reachedArms: ReadonlySet<number>;
  /** True if the search gave up, and the rest says nothing. */
  readonly isTooComplex: boolean;
}

/** One unmatched value for each column. */
type Witness = readonly string[];

const WITNESS_LIMIT = 64;
/** The problem is NP-hard, so some patterns would take for ever. */
const STEP_LIMIT = 300_000;

function expandHead(row: Row): Row[] {
  const [head, ...rest] = row.shapes;
  if (head.kind === "opaque") return [{ ...row, shapes: [WILDCARD, ...rest], mayFail: true }];
  if (head.kind !== "or") return [row];
  return head.alternatives.flatMap((alternative) => expandHead({ ...row, shapes: [alternative, ...rest] }));
}

function specialize(rows: readonly Row[], ctor: Constructor, areWildcardsRelevant: boolean): Row[] {
  const wildcards = new Array<Shape>(ctor.arity).fill(WILDCARD);
  return rows.flatMap((row) => {
    const isWildcard = row.shapes[0].kind === "wildcard";
    const fields = isWildcard ? wildcards : ctor.open(row.shapes[0]);
    const isRelevant = row.isRelevant && (areWildcardsRelevant || !isWildcard);
    return fields ? { ...row, shapes: [...fields, ...row.shapes.slice(1)], isRelevant } : [];
  });
}

function applyConstructor(ctor: Constructor, witness: Witness): Witness {
  return [ctor.spell(witness.slice(0, ctor.arity)), ...witness.slice(ctor.arity)];
}

class Search {
  readonly reachedArms = new Set<number>();
  steps = 0;

  constructor(private readonly context: MatchContext) {}

  /** `knownType` is the first column's, for when no pattern there says. */
  run(given: readonly Row[], width: number, mayWantWitnesses: boolean, knownType?: Ty): Witness[] {
    if (++this.steps > STEP_LIMIT) return [];
    // Nothing gets past a row that matches everything.
    const catchAll = given.findIndex(
      ({ mayFail, shapes }) => !mayFail && shapes.every(({ kind }) => kind === "wildcard"),
    );
    const all = catchAll < 0 ? given : given.slice(0, catchAll + 1);
    const wantsWitnesses = mayWantWitnesses && catchAll < 0;
    if (!wantsWitnesses && !all.some((row) => row.isRelevant && !this.reachedArms.has(row.arm))) return [];
    if (width === 0) {
      for (const row of all) {
        this.reachedArms.add(row.arm);
        if (!row.mayFail) return [];
      }
      return wantsWitnesses ? [[]] : [];
    }
    const rows = all.flatMap(expandHead);
    const heads = rows.map((row) => row.shapes[0]).filter((shape) => "ty" in shape);
    const ty = heads[0]?.ty ?? knownType;
    const present: Constructor[] = [];
    const absent: Constructor[] = [];
    for (const ctor of ty ? splitConstructors(this.context, ty, heads) : [ANYTHING_ELSE]) {
      (heads.some((head) => ctor.open(head)) ? present : absent).push(ctor);
    }
    const missing = absent.filter((ctor) => !ctor.isImpossible);
    const witnesses: Witness[] = [];
    if (absent.length > 0) {
      const rests = this.run(specialize(rows, ANYTHING_ELSE, true), width - 1, wantsWitnesses && missing.length > 0);
      for (const rest of rests) {
        for (const ctor of missing) witnesses.push([ctor.spell(new Array(ctor.arity).fill("_")), ...rest]);
      }
    }
    const isComplete = missing.length === 0;
    for (const ctor of present) {
      const wanted = wantsWitnesses && isComplete;
      const found = this.run(specialize(rows, ctor, isComplete), width - 1 + ctor.arity, wanted);
      if (found.length > 0 && !ctor.isImpossible)
        witnesses.push(...found.map((witness) => applyConstructor(ctor, witness)));
    }
    return witnesses.slice(0, WITNESS_LIMIT);
  }
}

export function analyzeCoverage(
  context: MatchContext,
  ty: Ty,
  arms: readonly { shape: Shape; hasGuard: boolean }[],
): Coverage {
  const search = new Search(context);
  const rows = arms.map(({ shape, hasGuard }, arm) => ({ arm, shapes: [shape], mayFail: hasGuard, isRelevant: true }));
  const witnesses = search.run(rows, 1, !isUninhabited(context, ty), ty);
  return {
    missing: witnesses.map(([pattern]) => pattern),
    reachedArms: search.reachedArms,
    isTooComplex: search.steps > STEP_LIMIT,
  };
}
