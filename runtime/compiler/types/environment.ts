import { CrateCache, CrateMap } from "../resolve/crate-cache.ts";
import type { Def, TraitDef } from "../resolve/defs.ts";
import type { TypeContext } from "./context.ts";
import { genericParent, identityArgs } from "./generics.ts";
import { getOrCreate, memoize } from "./memo.ts";
import {
  mapPredicate,
  type Predicate,
  type ProjectionPredicate,
  type TraitRef,
  traitRef,
  typesOf,
} from "./predicate.ts";
import { elaborate, ownPredicates } from "./predicates-of.ts";
import type { Selection } from "./select.ts";
import { Solver } from "./solver.ts";
import { flagsOf, HAS_ALIAS, HAS_PARAM, type Ty, tupleType, younger } from "./ty.ts";

/** What is assumed inside an item, and the answers already found under those assumptions. */
export class Environment {
  readonly traits: readonly TraitRef[];
  readonly projections: readonly ProjectionPredicate[];
  readonly normalForms = new CrateMap<Ty, Ty>();
  private readonly selections = new CrateCache<TraitDef, Map<Ty, Selection>>();

  constructor(
    assumptions: readonly Predicate[],
    /** Whether `impl Trait` gives way to the type behind it, as it does once checking is over. */
    readonly revealsOpaque = false,
  ) {
    this.traits = assumptions.filter((each) => each.kind === "trait");
    this.projections = assumptions.filter((each) => each.kind === "projection");
  }

  /** The environment whose caches hold the answer for types with these flags: assumptions only matter to parameters. */
  cacheFor(flags: number): Environment {
    return flags & HAS_PARAM || this.revealsOpaque ? this : EMPTY_ENVIRONMENT;
  }

  /** The table that holds, or will hold, the answer for this trait and `selectionKey`. */
  selectionsOf(trait: TraitDef, key: Ty): Map<Ty, Selection> {
    return getOrCreate(this.selections.in(younger(trait.crate, key.crate)), trait, () => new Map());
  }
}

export const EMPTY_ENVIRONMENT = new Environment([]);
export const MONOMORPHIC_ENVIRONMENT = new Environment([], true);

export function selectionKey({ args }: TraitRef): Ty {
  return args.length === 1 ? args[0] : tupleType(args);
}

/** Everything that the item and those around it assume, before elaboration. */
export function assumptionsOf(cx: TypeContext, def: Def): Predicate[] {
  const parent = genericParent(def);
  const assumed = [...(parent ? assumptionsOf(cx, parent) : []), ...ownPredicates(cx, def)];
  if (def.kind === "trait") assumed.push(traitRef(def, identityArgs(def)));
  return assumed;
}

export function environmentFrom(cx: TypeContext, owner: Def, assumptions: readonly Predicate[]): Environment {
  const generic = elaborate(cx, assumptions).filter((each) => flagsOf(typesOf(each)) & HAS_PARAM);
  const raw = new Environment(generic);
  if (!generic.some((each) => flagsOf(typesOf(each)) & HAS_ALIAS)) return raw;
  const solver = Solver.inside(cx, owner, raw);
  const normalize = (ty: Ty): Ty => solver.normalizeFully(ty, owner.span) ?? ty;
  return new Environment(generic.map((each) => mapPredicate(each, normalize)));
}

export const environmentOf = memoize(
  (cx, def: Def): Environment => {
    // A constant in a type cannot use generics, and may itself be part of its owner's predicates.
    if (def.kind === "anonymousConst") return EMPTY_ENVIRONMENT;
    const parent = genericParent(def);
    if (parent && ownPredicates(cx, def).length === 0) return environmentOf(cx, parent);
    return environmentFrom(cx, def, assumptionsOf(cx, def));
  },
  () => EMPTY_ENVIRONMENT,
);
