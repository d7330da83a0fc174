/** Written types with their lifetimes kept, which `Ty` leaves out. The borrow checker instantiates them with regions. */
import { CrateCache } from "../../resolve/crate-cache.ts";
import type { AdtDef, Def, FieldDef, ImplDef, TraitDef, TypeAliasDef } from "../../resolve/defs.ts";
import type { Bound, GenericArgs, Lifetime, LifetimeParam, Path, TypeRef } from "../../resolve/type-ref.ts";
import type { TypeContext } from "../../types/context.ts";
import { ownGenerics, traitAncestry, traitOfPath, writtenBounds } from "../../types/generics.ts";
import { lowerGenericArgs, lowerType, type TypeScope } from "../../types/lower-type.ts";
import { getOrCreate } from "../../types/memo.ts";
import { ERROR, NO_ARGS, type ProjectionTy, type Ty } from "../../types/ty.ts";

/** `enclosing` is the default of a `dyn` behind a reference, and `default` its `'static` default elsewhere. */
export type LifetimeRef = LifetimeParam | "static" | "elided" | "unknown" | "enclosing" | "default";

export interface Arguments {
  readonly lifetimes: readonly LifetimeRef[];
  readonly args: readonly Template[];
}

export type Template =
  /** Nothing is known beyond `ty`: each of its regions is unconstrained, and its parameters are substituted. */
  | { readonly kind: "erased"; readonly ty: Ty }
  | { readonly kind: "self"; readonly owner: ImplDef | AdtDef }
  /** A type constructor, which is `ty`'s. */
  | ({ readonly kind: "apply"; readonly ty: Ty } & Arguments)
  | ({ readonly kind: "alias"; readonly def: TypeAliasDef; readonly types: readonly Ty[] } & Arguments)
  /** The arguments are the trait's, then the associated type's own. */
  | ({
      readonly kind: "projection";
      readonly ty: ProjectionTy;
      readonly ownLifetimes: readonly LifetimeRef[];
    } & Arguments)
  | { readonly kind: "opaque"; readonly ty: Ty; readonly ref: TypeRef & { kind: "opaque" } };

function lifetimeRef({ target }: Lifetime): LifetimeRef {
  return target === "error" ? "unknown" : target;
}

export function scopeOf(cx: TypeContext, owner: Def): TypeScope {
  return { cx, owner, infer: () => ERROR, allowsOpaque: true };
}

function lifetimeArguments(def: Def, written: GenericArgs | undefined): LifetimeRef[] {
  const given = written?.lifetimes ?? [];
  const { lifetimes } = ownGenerics(def);
  if (given.length === lifetimes.length) return given.map(lifetimeRef);
  return lifetimes.map(() => (given.length === 0 ? "elided" : "unknown"));
}

/** `types` are all of `def`'s arguments, of which those in `leading` are not written between its angle brackets. */
export function argumentTemplates(
  scope: TypeScope,
  def: Def,
  written: GenericArgs | undefined,
  types: readonly Ty[],
  leading: readonly Template[] = [],
): Arguments {
  const lifetimes = lifetimeArguments(def, written);
  const args = types.map((ty, index): Template => {
    const ref = written?.args[index - leading.length];
    if (index < leading.length) return leading[index];
    return ref && ref.kind !== "const"
      ? convert(scope, ref, ty, lifetimes.length > 0 ? "unknown" : "default")
      : { kind: "erased", ty };
  });
  return { lifetimes, args };
}

function convertProjection(scope: TypeScope, path: Path, ty: ProjectionTy): Template {
  if (path.kind === "error") return { kind: "erased", ty };
  const trait = ty.head.container as Def;
  const self = [
    convert(scope, path.kind === "relative" ? path.base : (path.selfType as TypeRef), ty.args[0], "unknown"),
  ];
  const ofTrait = argumentTemplates(
    scope,
    trait,
    path.kind === "resolved" ? path.parentArgs : undefined,
    ty.args.slice(0, ownGenerics(trait).params.length),
    self,
  );
  const own = argumentTemplates(scope, ty.head, path.args, ty.args, ofTrait.args);
  const lifetimes = path.kind === "resolved" ? ofTrait.lifetimes : ofTrait.lifetimes.map((): LifetimeRef => "unknown");
  return { kind: "projection", ty, lifetimes, args: own.args, ownLifetimes: own.lifetimes };
}

function convertPath(scope: TypeScope, path: Path, ty: Ty): Template {
  const target = path.kind === "resolved" ? path.target : undefined;
  if (target?.kind === "selfType") return { kind: "self", owner: target.owner };
  if (path.kind === "resolved" && target?.kind === "typeAlias" && target.container?.kind !== "trait") {
    const types = lowerGenericArgs(scope, target, path.args, NO_ARGS, false, path.span);
    return { kind: "alias", def: target, types, ...argumentTemplates(scope, target, path.args, types) };
  }
  if (ty.kind === "projection") return convertProjection(scope, path, ty);
  if (path.kind !== "resolved" || ty.kind !== "adt") return { kind: "erased", ty };
  return { kind: "apply", ty, ...argumentTemplates(scope, ty.head, path.args, ty.args) };
}

export function lifetimeBounds(bounds: readonly Bound[]): LifetimeRef[] {
  return bounds.flatMap((bound) => (bound.kind === "lifetime" ? [lifetimeRef(bound.lifetime)] : []));
}

/** Whether a trait requires its implementers to outlive something, as `Any` does. */
export function hasOutlivesBound(trait: TraitDef): boolean {
  return [...traitAncestry(trait)].some(
    (each) => lifetimeBounds(writtenBounds(each, each.generics.params[0])).length > 0,
  );
}

function convert(scope: TypeScope, ref: TypeRef, ty: Ty, objectDefault: LifetimeRef): Template {
  const apply = (lifetimes: LifetimeRef[], refs: readonly TypeRef[], inner: LifetimeRef = "default"): Template => ({
    kind: "apply",
    ty,
    lifetimes,
    args: refs.map((arg, index) => convert(scope, arg, ty.args[index], inner)),
  });
  switch (ref.kind) {
    case "path":
      return convertPath(scope, ref.path, ty);
    case "reference":
      return apply([lifetimeRef(ref.lifetime)], [ref.pointee], "enclosing");
    case "pointer":
      return apply([], [ref.pointee], "unknown");
    case "tuple":
      return apply([], ref.elements);
    case "array":
    case "slice":
      return apply([], [ref.element]);
    case "dyn": {
      const trait = ty.kind === "dyn" ? ty.head.trait : undefined;
      const hasLifetimes = trait && (trait.generics.lifetimes.length > 0 || hasOutlivesBound(trait));
      return apply([lifetimeBounds(ref.bounds)[0] ?? (hasLifetimes ? "unknown" : objectDefault)], []);
    }
    case "opaque":
      return { kind: "opaque", ty, ref };
    default:
      return { kind: "erased", ty };
  }
}

const templates = new CrateCache<TypeRef, Template>();

/** `owner` is the item in which the type is written. */
export function templateOf(cx: TypeContext, owner: Def, ref: TypeRef): Template {
  return getOrCreate(templates.in(owner.crate), ref, () => {
    const scope = scopeOf(cx, owner);
    return convert(scope, ref, lowerType(scope, ref), "default");
  });
}

export function fieldTemplate(cx: TypeContext, field: FieldDef): Template {
  return templateOf(cx, field.variant.adt, field.type);
}

/** The lifetimes that are written anywhere in some bounds. */
export function lifetimesIn(bounds: readonly Bound[]): LifetimeRef[] {
  const inType = (ref: TypeRef | GenericArgs["args"][number] | undefined): LifetimeRef[] => {
    switch (ref?.kind) {
      case "reference":
        return [lifetimeRef(ref.lifetime), ...inType(ref.pointee)];
      case "tuple":
        return ref.elements.flatMap(inType);
      case "array":
      case "slice":
        return inType(ref.element);
      case "dyn":
      case "opaque":
        return lifetimesIn(ref.bounds);
      case "path":
        return inPath(ref.path);
      default:
        return [];
    }
  };
  const inPath = (path: Path): LifetimeRef[] => {
    const { lifetimes = [], args = [], bindings = [] } = (path.kind === "error" ? undefined : path.args) ?? {};
    const isElided =
      path.kind === "resolved" &&
      path.target.kind === "adt" &&
      path.target.generics.lifetimes.length > lifetimes.length;
    const own: LifetimeRef[] = isElided ? ["elided"] : lifetimes.map(lifetimeRef);
    return [...own, ...args.flatMap(inType), ...bindings.flatMap(({ type }) => inType(type))];
  };
  return bounds.flatMap((bound) => {
    if (bound.kind === "lifetime") return [lifetimeRef(bound.lifetime)];
    // What is elided in `Fn(&T) -> &U` belongs to that signature.
    const isCallable = traitOfPath(bound.path)?.attributes.lang?.startsWith("fn");
    return inPath(bound.path).filter(
      (each) => !(isCallable && each === "elided") && !bound.binder.some((own) => own === each),
    );
  });
}
