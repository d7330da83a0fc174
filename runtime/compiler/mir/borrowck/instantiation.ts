/** One use of a generic item: the regions and types that its parameters stand for there. */
import type { AdtDef, Def, FunctionDef, ImplDef } from "../../resolve/defs.ts";
import type { LifetimeParam, TypeRef } from "../../resolve/type-ref.ts";
import { genericParent, ownGenerics } from "../../types/generics.ts";
import { getOrCreate } from "../../types/memo.ts";
import { adtType, HAS_PARAM, type Ty } from "../../types/ty.ts";
import { annotate, annotated, type RegionType } from "./region-types.ts";
import { type Region, STATIC, UNKNOWN } from "./regions.ts";
import {
  type Arguments,
  type LifetimeRef,
  lifetimeBounds,
  lifetimesIn,
  type Template,
  templateOf,
} from "./templates.ts";
import type { TraitRelations } from "./traits.ts";
import { INVARIANT } from "./variance.ts";

export interface RegionSignature {
  readonly parameters: readonly RegionType[];
  readonly result: RegionType;
}

/** The parser accepts `use<…>` but keeps nothing of it, so what such a type captures is not known. */
function hasPreciseCaptures({ span }: TypeRef): boolean {
  return /\buse\s*</.test(span.file.text.slice(span.start, span.end));
}

/** Whether an `impl Trait` that `def` returns may hold on to every lifetime in scope, named in its bounds or not. */
function capturesAllLifetimes(def: Def): boolean {
  const parent = genericParent(def);
  return (
    def.crate.edition >= 2024 || parent?.kind === "trait" || (parent?.kind === "impl" && parent.trait !== undefined)
  );
}

export class Instantiation {
  readonly lifetimes = new Map<LifetimeParam, Region>();
  /** By parameter index. What is not bound gets fresh regions when it is first needed. */
  readonly types = new Map<number, RegionType>();
  /** Makes the region of a lifetime parameter that is not bound, or of an elided one. */
  create: (param?: LifetimeParam) => Region = () => this.relations.graph.fresh();
  /** Set while a function's own signature is read, where an opaque type is one that it defines. */
  defineOpaque: ((template: Template & { kind: "opaque" }) => RegionType) | undefined = undefined;
  /** Set where the arguments without regions are not known, so that associated types cannot be worked out. */
  isShallow = false;
  /** Set for the types written in a body, where an object's lifetime is inferred and has no default. */
  isInBody = false;
  private self: { type: RegionType } | undefined = undefined;
  /** The lifetimes that the parameters read so far mention. */
  private mentioned: Region[] | undefined = undefined;
  /** What an elided lifetime means, in a result. */
  private elidedOutput: Region | undefined = undefined;
  private inputs: readonly RegionType[] = [];

  constructor(
    readonly relations: TraitRelations,
    readonly def: Def,
    /** The generic arguments, without regions. */
    readonly args: readonly Ty[],
  ) {}

  bind(
    params: readonly LifetimeParam[],
    regions: readonly Region[],
    types: readonly RegionType[],
    count = types.length,
  ): this {
    for (const [index, param] of params.entries()) this.lifetimes.set(param, regions[index] ?? UNKNOWN);
    for (let index = 0; index < count; index++) this.types.set(index, types[index]);
    return this;
  }

  region(lifetime: LifetimeRef, enclosing = UNKNOWN): Region {
    if (lifetime === "unknown") return UNKNOWN;
    if (lifetime === "enclosing" || lifetime === "default") {
      if (this.isInBody) return this.create();
      return lifetime === "default" ? STATIC : enclosing;
    }
    let region = STATIC;
    if (lifetime === "elided") region = this.elidedOutput ?? this.create();
    else if (lifetime !== "static") region = getOrCreate(this.lifetimes, lifetime, () => this.create(lifetime));
    this.mentioned?.push(region);
    return region;
  }

  param(index: number): RegionType {
    if (!this.types.has(index)) this.types.set(index, this.args[index] && this.relations.fresh(this.args[index]));
    return this.types.get(index);
  }

  written(ref: TypeRef, owner = this.def): RegionType {
    return this.type(templateOf(this.relations.cx, owner, ref));
  }

  type(template: Template, enclosing?: Region): RegionType {
    const { relations } = this;
    switch (template.kind) {
      case "erased":
        return this.erased(template.ty);
      case "self":
        return this.selfType(template.owner);
      case "apply": {
        const regions = template.lifetimes.map((lifetime) => this.region(lifetime, enclosing));
        return annotated(
          template.ty,
          regions,
          template.args.map((arg) => this.type(arg, regions[0])),
        );
      }
      case "alias": {
        const { def, types } = template;
        const { regions, args } = this.arguments(template);
        const inner = new Instantiation(
          relations,
          def,
          types.map((ty) => this.concrete(ty)),
        );
        inner.isShallow = this.isShallow;
        return def.type && inner.bind(def.generics.lifetimes, regions, args).written(def.type);
      }
      case "projection": {
        if (this.isShallow) return undefined;
        const { regions, args } = this.arguments(template);
        const own = template.ownLifetimes.map((lifetime) => this.region(lifetime));
        return relations.project(
          template.ty.head,
          template.ty.args.map((ty) => this.concrete(ty)),
          regions,
          args,
          own,
        );
      }
      case "opaque":
        return this.defineOpaque ? this.defineOpaque(template) : this.opaque(template);
    }
  }

  arguments({ lifetimes, args }: Arguments): { regions: Region[]; args: RegionType[] } {
    return { regions: lifetimes.map((lifetime) => this.region(lifetime)), args: args.map((arg) => this.type(arg)) };
  }

  concrete(ty: Ty): Ty {
    return this.isShallow ? ty : this.relations.concrete(ty, this.args);
  }

  private erased(ty: Ty): RegionType {
    const { relations } = this;
    if (ty.kind === "param") return this.param(ty.head.index);
    if (ty.kind === "projection" && ty.flags & HAS_PARAM) return relations.fresh(this.concrete(ty));
    return annotate(
      relations.cx,
      ty,
      () => relations.graph.fresh(),
      (part) => this.erased(part),
    );
  }

  setSelf(type: RegionType): void {
    this.self = { type };
  }

  /** `Self` is read once, so that what its impl elides is the same throughout, and is no mention of a lifetime. */
  selfType(owner: ImplDef | AdtDef): RegionType {
    if (!this.self) {
      const [mentioned, elidedOutput] = [this.mentioned, this.elidedOutput];
      [this.mentioned, this.elidedOutput] = [undefined, undefined];
      const type =
        owner.kind === "impl"
          ? this.written(owner.selfType, owner)
          : annotated(
              adtType(owner, this.args),
              owner.generics.lifetimes.map((each) => this.region(each)),
              this.args.map((_, index) => this.param(index)),
            );
      this.self = { type };
      [this.mentioned, this.elidedOutput] = [mentioned, elidedOutput];
    }
    return this.self.type;
  }

  /** The regions that an opaque type's bounds name, or undefined if it may hold on to others as well. */
  namedCaptures({ ref }: Template & { kind: "opaque" }): Region[] | undefined {
    if (hasPreciseCaptures(ref) || capturesAllLifetimes(this.def)) return undefined;
    return lifetimesIn(ref.bounds).map((lifetime) => this.region(lifetime));
  }

  private opaque(template: Template & { kind: "opaque" }): RegionType {
    const { relations } = this;
    const region = relations.graph.fresh();
    const [bound] = lifetimeBounds(template.ref.bounds);
    if (bound) {
      relations.graph.outlives(this.region(bound), region);
    } else if (!hasPreciseCaptures(template.ref)) {
      const named = this.namedCaptures(template);
      for (const captured of named ?? []) relations.graph.outlives(captured, region);
      for (const type of [...this.args.map((_, index) => this.param(index)), ...(named ? [] : this.inputs)])
        relations.outlives(type, region);
    }
    return annotated(template.ty, [region], []);
  }

  /** Reads parameters and a result, applying the rules for elided lifetimes. */
  signature(parameters: readonly (() => RegionType)[], result: () => RegionType, hasSelf: boolean): RegionSignature {
    const mentioned: Region[] = [];
    let ofSelf: Region | undefined;
    this.mentioned = mentioned;
    this.inputs = parameters.map((parameter, index) => {
      const type = parameter();
      if (hasSelf && index === 0) [ofSelf] = mentioned;
      return type;
    });
    this.mentioned = undefined;
    this.elidedOutput = ofSelf ?? (new Set(mentioned).size === 1 ? mentioned[0] : UNKNOWN);
    const signature = { parameters: this.inputs, result: result() };
    this.elidedOutput = undefined;
    return signature;
  }

  functionSignature(def: FunctionDef): RegionSignature {
    return this.signature(
      def.parameters.map((ref) => () => this.written(ref)),
      () => this.written(def.returnType),
      def.hasSelf,
    );
  }

  /** Binds what is still unbound in a template to the corresponding parts of a type, and equates the rest. */
  match(template: Template, type: RegionType): void {
    if (template.kind === "erased" && template.ty.kind === "param" && !this.types.has(template.ty.head.index)) {
      this.types.set(template.ty.head.index, type);
    } else if (template.kind === "apply" && type) {
      for (const [index, lifetime] of template.lifetimes.entries()) this.matchLifetime(lifetime, type.regions[index]);
      for (const [index, arg] of template.args.entries()) this.match(arg, type.args[index]);
    } else if (type) {
      this.relations.relate(this.type(template), type, INVARIANT);
    }
  }

  matchLifetime(lifetime: LifetimeRef, region: Region | undefined): void {
    // An impl for `dyn Trait` in the libraries may be meant for any lifetime.
    if (region === undefined || lifetime === "elided" || lifetime === "default" || lifetime === "enclosing") return;
    if (typeof lifetime !== "string" && !this.lifetimes.has(lifetime)) this.lifetimes.set(lifetime, region);
    else this.relations.relateRegions(this.region(lifetime), region, INVARIANT);
  }

  /** The item and those that it inherits generics from, outermost first. */
  scopes(): Def[] {
    const scopes: Def[] = [];
    for (let def: Def | undefined = this.def; def; def = genericParent(def)) scopes.unshift(def);
    return scopes;
  }

  /** Adds the constraints of the form `'a: 'b` and `T: 'a` that an item declares. */
  applyOutlives(def: Def): void {
    const { lifetimes, predicates } = ownGenerics(def);
    for (const param of lifetimes) {
      for (const { target } of param.outlives) {
        if (target !== "error" && target !== "elided")
          this.relations.graph.outlives(this.region(param), this.region(target));
      }
    }
    for (const { subject, bounds } of predicates) {
      for (const bound of lifetimeBounds(bounds)) {
        const template = templateOf(this.relations.cx, def, subject);
        const ty = template.kind === "erased" ? this.concrete(template.ty) : undefined;
        this.relations.typeOutlives(this.type(template), ty, this.region(bound));
      }
    }
  }
}
