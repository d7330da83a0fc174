/** Finds the impls and associated items that could apply to a type, one crate at a time. */
import { CrateCache } from "../resolve/crate-cache.ts";
import type { ConstDef, Crate, FunctionDef, ImplDef, TraitDef } from "../resolve/defs.ts";
import type { TypeContext } from "./context.ts";
import { traitOfPath } from "./generics.ts";
import { implSelfType } from "./items.ts";
import { getOrCreate } from "./memo.ts";
import { F64, INTEGER_TYPES, type Ty } from "./ty.ts";

export type ValueItem = FunctionDef | ConstDef;

/** The outermost constructor of a type, or undefined where that could be anything. */
type HeadKey = object | string | undefined;

function headKey(ty: Ty): HeadKey {
  switch (ty.kind) {
    case "adt":
    case "integer":
      return ty.head;
    case "dyn":
      return ty.head.trait ?? ty.kind;
    case "param":
    case "projection":
    case "variable":
      return undefined;
    default:
      return ty.kind;
  }
}

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  getOrCreate(map, key, () => []).push(value);
}

/** A library must implement a trait under the trait's own name, which the libraries' check enforces. */
export function writtenTraitName({ syntax }: ImplDef): string | undefined {
  return syntax?.kind === "impl" ? syntax.trait?.segments.at(-1)?.name : undefined;
}

const NONE: readonly never[] = [];

/** Built in stages, so that the headers of a trait's impls are lowered only once the trait is asked about. */
class CrateIndex {
  /** A library's impls, by `writtenTraitName`, until a trait of that name is asked about. */
  private readonly unresolvedImpls = new Map<string, ImplDef[]>();
  private readonly implsByTrait = new Map<TraitDef, ImplDef[]>();
  private readonly implsByTraitAndHead = new Map<TraitDef, Map<HeadKey, ImplDef[]>>();
  private readonly inherentImpls = new Map<HeadKey, ImplDef[]>();
  private readonly inherentItems = new Map<HeadKey, Map<string, ValueItem[]>>();
  private readonly traitItems = new Map<string, ValueItem[]>();
  private indexedCount = 0;

  constructor(private readonly crate: Crate) {}

  /** Lowering a library's body can add items to its crate. */
  catchUp(cx: TypeContext): this {
    const { items } = this.crate;
    while (this.indexedCount < items.length) {
      const def = items[this.indexedCount++];
      if (def.kind === "impl") {
        const name = this.crate.isLibrary ? writtenTraitName(def) : undefined;
        if (name) append(this.unresolvedImpls, name, def);
        else this.addImpl(cx, def);
      }
      if (def.kind !== "trait") continue;
      for (const item of def.items) if (item.kind !== "typeAlias") append(this.traitItems, item.name, item);
    }
    return this;
  }

  private addImpl(cx: TypeContext, impl: ImplDef): void {
    const trait = traitOfPath(impl.trait);
    if (trait && !impl.isNegative) {
      append(this.implsByTrait, trait, impl);
      const byHead = this.implsByTraitAndHead.get(trait);
      if (byHead) append(byHead, headKey(implSelfType(cx, impl)), impl);
    } else if (!impl.trait) {
      const key = headKey(implSelfType(cx, impl));
      append(this.inherentImpls, key, impl);
      this.inherentItems.delete(key);
    }
  }

  private includeDerives(cx: TypeContext, self: Ty): void {
    if (self.kind !== "adt" || self.head.crate !== this.crate) return;
    self.head.expandDerives?.();
    this.catchUp(cx);
  }

  allImpls(cx: TypeContext, trait: TraitDef): readonly ImplDef[] {
    const unresolved = this.unresolvedImpls.get(trait.name);
    if (unresolved) {
      this.unresolvedImpls.delete(trait.name);
      for (const impl of unresolved) this.addImpl(cx, impl);
    }
    return this.implsByTrait.get(trait) ?? NONE;
  }

  /** `self` may be `{integer}` or `{float}`, but not wholly unknown. */
  collectImpls(cx: TypeContext, trait: TraitDef, self: Ty, found: ImplDef[]): void {
    this.includeDerives(cx, self);
    const impls = this.allImpls(cx, trait);
    if (impls.length === 0) return;
    const byHead = getOrCreate(this.implsByTraitAndHead, trait, () => {
      const groups = new Map<HeadKey, ImplDef[]>();
      for (const impl of impls) append(groups, headKey(implSelfType(cx, impl)), impl);
      return groups;
    });
    const possibleTypes = self.kind !== "variable" ? [self] : self.head.sort === "float" ? [F64] : INTEGER_TYPES;
    for (const key of possibleTypes.map(headKey)) if (key !== undefined) found.push(...(byHead.get(key) ?? NONE));
    found.push(...(byHead.get(undefined) ?? NONE));
  }

  inherentItemsOf(cx: TypeContext, self: Ty): ReadonlyMap<string, readonly ValueItem[]> | undefined {
    this.includeDerives(cx, self);
    const key = headKey(self);
    const impls = key === undefined ? undefined : this.inherentImpls.get(key);
    if (!impls) return undefined;
    return getOrCreate(this.inherentItems, key, () => {
      const byName = new Map<string, ValueItem[]>();
      for (const item of impls.flatMap((impl) => impl.items))
        if (item.kind !== "typeAlias") append(byName, item.name, item);
      return byName;
    });
  }

  traitItemsNamed(name: string): readonly ValueItem[] {
    return this.traitItems.get(name) ?? NONE;
  }
}

const indexes = new CrateCache<Crate, CrateIndex>();

export function indexOf(cx: TypeContext, crate: Crate): CrateIndex {
  return getOrCreate(indexes.in(crate), crate, () => new CrateIndex(crate)).catchUp(cx);
}

const closures = new CrateCache<Crate, readonly Crate[]>();

/** The crate and all that it depends on: the only impls that its code may be influenced by. */
export function visibleCrates(crate: Crate): readonly Crate[] {
  return getOrCreate(closures.in(crate), crate, () => [
    ...new Set([...crate.dependencies.flatMap(visibleCrates), crate]),
  ]);
}
