/** Which generic parameters an item has. Nothing here lowers a type, so it is safe to call while lowering one. */
import { CrateMap } from "../resolve/crate-cache.ts";
import type { Def, GenericParam, TraitDef, TypeAliasDef } from "../resolve/defs.ts";
import type { Bound, Generics, Path, TypeRef } from "../resolve/type-ref.ts";
import { getOrCreate } from "./memo.ts";
import { paramType, type Ty } from "./ty.ts";

/** The item whose generic parameters `def` inherits. */
export function genericParent(def: Def): Def | undefined {
  switch (def.kind) {
    case "function":
    case "const":
    case "typeAlias":
      return def.container;
    case "variant":
      return def.adt;
    case "anonymousConst":
      return def.owner;
    default:
      return undefined;
  }
}

const NO_GENERICS: Generics = { params: [], lifetimes: [], predicates: [] };

export function ownGenerics(def: Def): Generics {
  return "generics" in def ? def.generics : NO_GENERICS;
}

const identities = new CrateMap<Def, readonly Ty[]>();

/** The item's parameters as arguments: how it sees itself. */
export function identityArgs(def: Def): readonly Ty[] {
  return getOrCreate(identities, def, () => {
    const parent = genericParent(def);
    return [...(parent ? identityArgs(parent) : []), ...ownGenerics(def).params.map(paramType)];
  });
}

export function traitOfPath(path: Path | undefined): TraitDef | undefined {
  return path?.kind === "resolved" && path.target.kind === "trait" ? path.target : undefined;
}

export function paramOfTypeRef(ref: TypeRef): GenericParam | undefined {
  if (ref.kind !== "path" || ref.path.kind !== "resolved") return undefined;
  return ref.path.target.kind === "typeParam" ? ref.path.target : undefined;
}

/** The bounds written on `param` in `owner` and in the items around it. */
export function writtenBounds(owner: Def, param: GenericParam): Bound[] {
  const bounds: Bound[] = [];
  for (let def: Def | undefined = owner; def; def = genericParent(def)) {
    for (const predicate of ownGenerics(def).predicates) {
      if (paramOfTypeRef(predicate.subject) === param) bounds.push(...predicate.bounds);
    }
  }
  return bounds;
}

export function traitPaths(bounds: readonly Bound[]): Path[] {
  return bounds.flatMap((bound) => (bound.kind === "trait" && !bound.isMaybe ? [bound.path] : []));
}

export function supertraitPaths(trait: TraitDef): Path[] {
  return traitPaths(writtenBounds(trait, trait.generics.params[0]));
}

const ancestries = new CrateMap<TraitDef, ReadonlySet<TraitDef>>();

/** The trait, then its supertraits at any depth. */
export function traitAncestry(trait: TraitDef): ReadonlySet<TraitDef> {
  return getOrCreate(ancestries, trait, () => {
    const found = new Set([trait]);
    for (const member of found) {
      for (const path of supertraitPaths(member)) {
        const supertrait = traitOfPath(path);
        if (supertrait) found.add(supertrait);
      }
    }
    return found;
  });
}

/** Looks in the trait, then in its supertraits. */
export function associatedTypesNamed(trait: TraitDef, name: string): TypeAliasDef[] {
  const found: TypeAliasDef[] = [];
  for (const member of traitAncestry(trait)) {
    for (const item of member.items) if (item.kind === "typeAlias" && item.name === name) found.push(item);
  }
  return found;
}

export function findAssociatedType(trait: TraitDef, name: string): TypeAliasDef | undefined {
  return associatedTypesNamed(trait, name)[0];
}

/** The trait that declares an associated type of a projection. */
export function declaringTrait(alias: TypeAliasDef): TraitDef {
  return alias.container as TraitDef;
}
