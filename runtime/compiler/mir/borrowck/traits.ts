/** Carries regions through traits: from a bound to the impl that proves it, and back out of its associated types. */
import { CrateCache } from "../../resolve/crate-cache.ts";
import type { BodyOwner, Def, FunctionDef, TraitDef, TypeAliasDef, VariantDef } from "../../resolve/defs.ts";
import type { Path, TypeRef } from "../../resolve/type-ref.ts";
import type { TypeContext } from "../../types/context.ts";
import { declaringTrait, findAssociatedType, identityArgs, ownGenerics, traitPaths } from "../../types/generics.ts";
import { implTraitRef } from "../../types/items.ts";
import { lowerTraitRef, upcastTraitRef } from "../../types/lower-bounds.ts";
import { lowerType } from "../../types/lower-type.ts";
import { getOrCreate } from "../../types/memo.ts";
import { type TraitRef, traitRef } from "../../types/predicate.ts";
import { normalizeIn } from "../../types/queries.ts";
import { select } from "../../types/select.ts";
import { newSink, Solver } from "../../types/solver.ts";
import { adtType, flagsOf, HAS_ERROR, HAS_PARAM, projectionType, substitute, type Ty } from "../../types/ty.ts";
import type { Closure } from "../../types/typed-tree.ts";
import { Instantiation, type RegionSignature } from "./instantiation.ts";
import { type Annotated, hasRegions, type RegionType, regionsOf, Subtyping } from "./region-types.ts";
import { type Cause, type Region, type RegionGraph, STATIC } from "./regions.ts";
import { type Arguments, argumentTemplates, fieldTemplate, scopeOf, templateOf } from "./templates.ts";

/** What a closure's body requires of the regions in its captures, parameters and result, numbered in that order. */
export type ClosureSummary = readonly (readonly [from: number, to: number | "static"])[];

/** `ty`, which mentions a type parameter, must outlive `region`. */
export interface TypeBound {
  readonly ty: Ty;
  readonly region: Region;
  readonly cause: Cause;
}

interface WrittenBound {
  readonly path: Path & { kind: "resolved" };
  readonly bound: TraitRef;
  readonly templates: Arguments;
}

const NESTING_LIMIT = 24;
/** Bounds the work for one body. Beyond it constraints are left out, which can only hide errors. */
const IMPL_BUDGET = 20_000;

const writtenBounds = new CrateCache<Path, WrittenBound | false>();

function writtenBound(cx: TypeContext, owner: Def, subject: TypeRef, path: Path): WrittenBound | false {
  return getOrCreate(writtenBounds.in(owner.crate), path, () => {
    const scope = scopeOf(cx, owner);
    const bound = lowerTraitRef(scope, path, lowerType(scope, subject));
    if (!bound || path.kind !== "resolved") return false;
    return {
      path,
      bound,
      templates: argumentTemplates(scope, bound.trait, path.args, bound.args, [templateOf(cx, owner, subject)]),
    };
  });
}

function isCallable(trait: Def): boolean {
  return trait.attributes.lang?.startsWith("fn") ?? false;
}

export class TraitRelations extends Subtyping {
  readonly typeBounds: TypeBound[] = [];
  private readonly implsBySelf = new Map<Annotated, Map<TraitDef, Instantiation | false>>();
  private nesting = 0;
  private budget = IMPL_BUDGET;

  constructor(
    cx: TypeContext,
    graph: RegionGraph,
    readonly owner: BodyOwner,
    private readonly summaries: ReadonlyMap<Closure, ClosureSummary>,
  ) {
    super(cx, graph);
  }

  concrete(ty: Ty, args: readonly Ty[]): Ty {
    return normalizeIn(this.cx, this.owner, substitute(ty, args));
  }

  typeOutlives(type: RegionType, ty: Ty | undefined, region: Region): void {
    this.outlives(type, region);
    if (ty && ty.flags & HAS_PARAM) this.typeBounds.push({ ty, region, cause: this.graph.cause });
  }

  /** The type of a field of `whole`, whose type without regions is `ty`. */
  field(whole: RegionType, ty: Ty, variant: VariantDef, index: number): RegionType {
    const { adt } = variant;
    const use = new Instantiation(this, adt, ty.args).bind(
      adt.generics.lifetimes,
      whole?.regions ?? [],
      whole?.args ?? [],
      ty.args.length,
    );
    return use.type(fieldTemplate(this.cx, variant.fields[index]));
  }

  /** A use of a function or constructor, with all that its bounds require. */
  signature(def: FunctionDef | VariantDef, args: readonly Ty[]): RegionSignature {
    if (def.kind === "variant") {
      const ty = adtType(def.adt, args);
      const result = this.fresh(ty);
      return { parameters: def.fields.map(({ index }) => this.field(result, ty, def, index)), result };
    }
    const use = new Instantiation(this, def, args);
    const signature = use.functionSignature(def);
    const { container } = def;
    if (container?.kind === "impl") this.applyBounds(use, container);
    if (container?.kind === "trait" && !isCallable(container)) {
      const types = identityArgs(container).map((_, index) => use.param(index));
      const regions = container.generics.lifetimes.map((lifetime) => use.region(lifetime));
      if (types.length + regions.length > 1) this.findImpl(container, args.slice(0, types.length), regions, types);
    }
    this.applyBounds(use, def);
    return signature;
  }

  /** A call of a closure. Its signature gets new regions each time, as if it were generic over all of them. */
  closureSignature(closure: Closure, type: RegionType): RegionSignature {
    const parameters = closure.parameterTypes.map((ty) => this.fresh(ty));
    const result = this.fresh(closure.returnType);
    this.applySummary(closure, [type, ...parameters, result]);
    return { parameters, result };
  }

  /** `types` may stop after the closure's own. */
  applySummary(closure: Closure, types: readonly RegionType[]): void {
    const regions = types.flatMap((type) => regionsOf(type));
    for (const [from, to] of this.summaries.get(closure) ?? []) {
      const target = to === "static" ? STATIC : regions[to];
      if (from < regions.length && target !== undefined) this.graph.outlives(regions[from], target);
    }
  }

  /** Passes a tuple of arguments to a closure or function item, and gives its result. */
  private call(ty: Ty, callee: RegionType, inputs: RegionType): RegionType {
    if (ty.kind === "reference") return this.call(ty.args[0], callee?.args[0], inputs);
    if (ty.kind !== "closure" && ty.kind !== "function") return undefined;
    const { parameters, result } =
      ty.kind === "closure" ? this.closureSignature(ty.head, callee) : this.signature(ty.head, ty.args);
    for (const [index, parameter] of parameters.entries()) this.relate(inputs?.args[index], parameter);
    return result;
  }

  private applyBounds(use: Instantiation, def: Def): void {
    if (this.nesting > NESTING_LIMIT) return;
    this.nesting++;
    use.applyOutlives(def);
    for (const { subject, bounds } of ownGenerics(def).predicates) {
      for (const path of traitPaths(bounds)) {
        const written = writtenBound(this.cx, def, subject, path);
        if (written) this.applyBound(use, def, written);
      }
    }
    this.nesting--;
  }

  private applyBound(use: Instantiation, owner: Def, { path, bound, templates }: WrittenBound): void {
    const { trait } = bound;
    const bindings = (path.args?.bindings ?? []).filter((binding) => binding.type);
    if (bindings.length === 0 && templates.args.length + templates.lifetimes.length === 1) return;
    const erased = bound.args.map((ty) => this.concrete(ty, use.args));
    if (isCallable(trait)) {
      const callee = use.type(templates.args[0]);
      const output = (): RegionType => bindings[0]?.type && use.written(bindings[0].type, owner);
      const { parameters, result } = use.signature([() => use.type(templates.args[1])], output, false);
      this.relate(this.call(erased[0], callee, parameters[0]), result);
      return;
    }
    const { regions, args } = use.arguments(templates);
    if (bindings.length === 0 && args.some(Boolean)) this.findImpl(trait, erased, regions, args);
    for (const { name, type } of bindings) {
      const def = findAssociatedType(trait, name);
      if (!def || def.generics.params.length > 0) continue;
      const isOwn = declaringTrait(def) === trait;
      const upcast = isOwn ? erased : upcastTraitRef(this.cx, traitRef(trait, erased), declaringTrait(def)).args;
      const types = isOwn ? args : [args[0], ...upcast.slice(1).map((ty) => this.fresh(ty))];
      use.match(
        templateOf(this.cx, owner, type as TypeRef),
        this.project(def, upcast, isOwn ? regions : [], types, []),
      );
    }
  }

  private findImpl(
    trait: TraitDef,
    erased: readonly Ty[],
    regions: readonly Region[],
    types: readonly RegionType[],
  ): Instantiation | false {
    const find = (): Instantiation | false => {
      if (this.budget-- <= 0 || flagsOf(erased) & HAS_ERROR) return false;
      const source = select(Solver.inside(this.cx, this.owner), traitRef(trait, erased), newSink({ span: trait.span }));
      if (typeof source === "string" || source.kind !== "impl") return false;
      const { impl } = source;
      const header =
        impl.trait && implTraitRef(this.cx, impl) && writtenBound(this.cx, impl, impl.selfType, impl.trait);
      if (!header) return false;
      const use = new Instantiation(this, impl, source.args);
      for (const [index, template] of header.templates.args.entries()) use.match(template, types[index]);
      for (const [index, lifetime] of header.templates.lifetimes.entries()) use.matchLifetime(lifetime, regions[index]);
      use.setSelf(types[0]);
      this.applyBounds(use, impl);
      return use;
    };
    const [self] = types;
    if (!self || types.length + regions.length > 1) return find();
    return getOrCreate(
      getOrCreate(this.implsBySelf, self, () => new Map()),
      trait,
      find,
    );
  }

  /** The value of an associated type. `erased` and `types` hold the trait's arguments, then its own. */
  project(
    def: TypeAliasDef,
    erased: readonly Ty[],
    regions: readonly Region[],
    types: readonly RegionType[],
    ownRegions: readonly Region[],
  ): RegionType {
    const value = normalizeIn(this.cx, this.owner, projectionType(def, erased));
    if (!hasRegions(this.cx, value) || this.nesting > NESTING_LIMIT) return undefined;
    const trait = declaringTrait(def);
    if (isCallable(trait)) return this.call(erased[0], types[0], types[1]);
    const count = trait.generics.params.length;
    const impl = this.findImpl(trait, erased.slice(0, count), regions, types.slice(0, count));
    const item = impl && impl.def.kind === "impl" ? impl.def.items.find((each) => each.name === def.name) : undefined;
    if (!impl || item?.kind !== "typeAlias" || !item.type || erased.length > count) return this.fresh(value);
    for (const [index, lifetime] of item.generics.lifetimes.entries())
      impl.lifetimes.set(lifetime, ownRegions[index] ?? this.graph.fresh());
    this.nesting++;
    const type = impl.written(item.type, item);
    this.nesting--;
    return type;
  }
}
