/** Lowers trait bounds, and the types that are made of them: `T::Item` and `dyn Trait`. */
import { CrateMap } from "../resolve/crate-cache.ts";
import type { Def, GenericParam, TraitDef, TypeAliasDef } from "../resolve/defs.ts";
import type { Bound, Path } from "../resolve/type-ref.ts";
import type { Span } from "../syntax/span.ts";
import type { TypeContext } from "./context.ts";
import { displayType } from "./display.ts";
import {
  associatedTypesNamed,
  declaringTrait,
  findAssociatedType,
  identityArgs,
  supertraitPaths,
  traitAncestry,
  traitOfPath,
  traitPaths,
  writtenBounds,
} from "./generics.ts";
import { implTraitRef } from "./items.ts";
import { lowerGenericArgs, lowerType, type TypeScope, typeError } from "./lower-type.ts";
import { getOrCreate } from "./memo.ts";
import { type Predicate, projectionPredicate, type TraitRef, traitRef } from "./predicate.ts";
import { elaborate } from "./predicates-of.ts";
import { type DynInfo, dynType, ERROR, HAS_ERROR, NEVER, projectionType, substituteAll, type Ty } from "./ty.ts";

export function lowerTraitRef(scope: TypeScope, path: Path, self: Ty): TraitRef | undefined {
  const trait = traitOfPath(path);
  if (!trait || path.kind !== "resolved") return undefined;
  return traitRef(trait, lowerGenericArgs(scope, trait, path.args, [self], false, path.span));
}

/** Follows supertraits from `from` up to `ancestor`, lowering only the bounds on the way. */
export function upcastTraitRef(cx: TypeContext, from: TraitRef, ancestor: TraitDef): TraitRef {
  const visited = new Set<TraitDef>();
  let current = from;
  while (current.trait !== ancestor) {
    const { trait, args } = current;
    visited.add(trait);
    const step = supertraitPaths(trait).find((path) => {
      const next = traitOfPath(path);
      return next && !visited.has(next) && traitAncestry(next).has(ancestor);
    });
    const next = step && lowerTraitRef({ cx, owner: trait }, step, identityArgs(trait)[0]);
    if (!next)
      return traitRef(
        ancestor,
        identityArgs(ancestor).map(() => ERROR),
      );
    current = traitRef(next.trait, substituteAll(next.args, args));
  }
  return current;
}

export function lowerBounds(scope: TypeScope, self: Ty, bounds: readonly Bound[]): Predicate[] {
  const predicates: Predicate[] = [];
  for (const path of traitPaths(bounds)) {
    const bound = lowerTraitRef(scope, path, self);
    if (!bound || path.kind !== "resolved") continue;
    predicates.push(bound);
    for (const { name, span, args, type, bounds: nested } of path.args?.bindings ?? []) {
      const def = findAssociatedType(bound.trait, name);
      if (!def) {
        typeError(scope, "E0220", `associated type \`${name}\` not found for \`${bound.trait.name}\``, span);
        continue;
      }
      const traitArgs = upcastTraitRef(scope.cx, bound, declaringTrait(def)).args;
      const alias = projectionType(def, lowerGenericArgs(scope, def, args, traitArgs, false, span));
      if (type) predicates.push(projectionPredicate(alias, lowerType(scope, type)));
      predicates.push(...lowerBounds(scope, alias, nested));
    }
  }
  return predicates;
}

type RelativePath = Extract<Path, { kind: "relative" }>;

/** `T::Name` and `Self::Name`, which are looked up in the bounds written on `T`. */
export function lowerRelativeType(scope: TypeScope, path: RelativePath): Ty {
  const self = lowerType(scope, path.base);
  if (self.flags & HAS_ERROR) return ERROR;
  const target = path.base.kind === "path" && path.base.path.kind === "resolved" ? path.base.path.target : undefined;
  let bounds: TraitRef[];
  if (target?.kind === "selfType" && target.owner.kind === "impl" && target.owner.trait) {
    const implemented = implTraitRef(scope.cx, target.owner);
    if (!implemented) return ERROR;
    bounds = [implemented];
  } else if (self.kind === "param") {
    bounds = boundsDefining(scope, self, self.head, path.name);
  } else {
    const help = `name the trait: \`<${displayType(self)} as Trait>::${path.name}\``;
    return typeError(scope, "E0223", "ambiguous associated type", path.span, help);
  }

  const found = new Set<Ty>();
  for (const bound of bounds) {
    for (const def of associatedTypesNamed(bound.trait, path.name)) {
      const { args } = upcastTraitRef(scope.cx, bound, declaringTrait(def));
      found.add(projectionType(def, lowerGenericArgs(scope, def, path.args, args, false, path.span)));
    }
  }
  const [first] = found;
  if (found.size === 1) return first;
  const subject = `associated type \`${path.name}\``;
  if (first) return typeError(scope, "E0221", `ambiguous ${subject} in bounds of \`${displayType(self)}\``, path.span);
  return typeError(scope, "E0220", `${subject} not found for \`${displayType(self)}\``, path.nameSpan);
}

const pathsBeingSearched = new WeakSet<Path>();

function boundsDefining(scope: TypeScope, self: Ty, param: GenericParam, name: string): TraitRef[] {
  const owner: Def = param.owner;
  if (owner.kind === "trait" && param.index === 0 && findAssociatedType(owner, name)) {
    return [traitRef(owner, identityArgs(owner))];
  }
  return traitPaths(writtenBounds(scope.owner, param)).flatMap((path) => {
    const trait = traitOfPath(path);
    // `T: Add<T::Output>` would otherwise lower itself for ever.
    if (!trait || !findAssociatedType(trait, name) || pathsBeingSearched.has(path)) return [];
    pathsBeingSearched.add(path);
    const bound = lowerTraitRef({ cx: scope.cx, owner: scope.owner }, path, self);
    pathsBeingSearched.delete(path);
    return bound ?? [];
  });
}

const ONLY_AUTO_TRAITS: DynInfo = { id: 0, trait: undefined, bindings: [] };
const dynInfos = new CrateMap<TraitDef, Map<string, DynInfo>>();

export function dynInfo(trait: TraitDef, bindings: readonly TypeAliasDef[]): DynInfo {
  const known = getOrCreate(dynInfos, trait, () => new Map());
  return getOrCreate(known, bindings.map((def) => def.id).join(), () => ({ id: trait.id, trait, bindings }));
}

export function lowerDynType(scope: TypeScope, bounds: readonly Bound[], span: Span): Ty {
  if (traitPaths(bounds).some((path) => !traitOfPath(path))) return ERROR;
  // The `Self` of these predicates is a stand-in that the type does not keep.
  const predicates = lowerBounds(scope, NEVER, bounds);
  const principals = predicates.filter((each): each is TraitRef => each.kind === "trait" && !each.trait.isAuto);
  if (predicates.length === 0) return typeError(scope, "E0224", "a `dyn` type needs at least one trait", span);
  if (principals.length === 0) return dynType(ONLY_AUTO_TRAITS, []);
  if (principals.length > 1) {
    return typeError(scope, "E0225", "a `dyn` type can have only one trait besides auto traits", span);
  }
  const [{ trait, args }] = principals;
  if (args.slice(1).includes(NEVER)) {
    return typeError(
      scope,
      "E0393",
      `\`dyn ${trait.name}\` must spell out the parameter that defaults to \`Self\``,
      span,
    );
  }
  const projections = predicates.filter((each) => each.kind === "projection");
  projections.sort((a, b) => a.alias.head.id - b.alias.head.id);

  const bindings = projections.map((each) => each.alias.head);
  const missing = unboundAssociatedTypes(scope.cx, principals[0]).find((def) => !bindings.includes(def));
  if (missing) {
    const message = `the associated type \`${missing.name}\` of \`${trait.name}\` must be specified`;
    return typeError(scope, "E0191", message, span, `write \`dyn ${trait.name}<${missing.name} = Type>\``);
  }
  return dynType(dynInfo(trait, bindings), [...args.slice(1), ...projections.map((each) => each.value)]);
}

/** The associated types that a `dyn` type of the trait has to spell out. */
export function unboundAssociatedTypes(cx: TypeContext, principal: TraitRef): TypeAliasDef[] {
  const declared = [...traitAncestry(principal.trait)]
    .flatMap((member) => member.items)
    .filter((item): item is TypeAliasDef => item.kind === "typeAlias" && item.generics.predicates.length === 0);
  if (declared.length === 0) return declared;
  const implied = elaborate(cx, [principal]);
  return declared.filter((def) => !implied.some((each) => each.kind === "projection" && each.alias.head === def));
}
