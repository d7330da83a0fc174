import type * as ast from "../../syntax/ast.ts";
import type { Span } from "../../syntax/span.ts";
import type { Crate, GenericParam } from "../defs.ts";
import type { GenericData, ItemData } from "../item-defs.ts";
import { newId } from "../module.ts";
import { type Rib, Scope } from "../scope.ts";
import type { Bound, ConstRef, Generics, Lifetime, LifetimeParam, TypeRef } from "../type-ref.ts";
import { checkParamDependencies } from "./check-bounds.ts";
import { lowerLifetime } from "./lifetimes.ts";
import { lowerBounds, lowerConstRef, lowerType, pathTo } from "./types.ts";

/** An item's parameters, before their bounds are lowered. */
export interface Declared {
  readonly params: readonly GenericParam[];
  readonly lifetimes: readonly (LifetimeParam & { readonly outlives: Lifetime[] })[];
  /** All that is in scope inside the item. */
  readonly ribs: Rib | undefined;
}

export class ParamData implements GenericParam {
  readonly id = newId();
  readonly kind: GenericParam["kind"];
  private lowered: { type?: TypeRef; defaultType?: TypeRef; defaultValue?: ConstRef } | undefined = undefined;

  constructor(
    readonly name: string,
    readonly span: Span,
    readonly owner: GenericData,
    readonly index: number,
    readonly isSynthetic: boolean,
    private readonly syntax: ast.GenericParam | undefined,
  ) {
    this.kind = syntax?.kind === "const" ? "constParam" : "typeParam";
  }

  get crate(): Crate {
    return this.owner.crate;
  }

  get type(): TypeRef | undefined {
    return this.lower().type;
  }

  get defaultType(): TypeRef | undefined {
    return this.lower().defaultType;
  }

  get defaultValue(): ConstRef | undefined {
    return this.lower().defaultValue;
  }

  lower(): NonNullable<ParamData["lowered"]> {
    if (!this.lowered) {
      const scope = scopeOf(this.owner, "forbidden");
      const { syntax, owner, span } = this;
      const { type, default: fallback } = syntax ?? {};
      const isSound = !syntax || checkParamDependencies(syntax, owner.syntax.generics.params, scope);
      const lowerIfSound = (written: ast.Type): TypeRef =>
        isSound ? lowerType(written, scope) : { kind: "error", span };
      this.lowered = {
        type: type && lowerIfSound(type),
        defaultType: fallback?.kind === "type" ? lowerIfSound(fallback.type) : undefined,
        defaultValue: fallback?.kind === "const" ? lowerConstRef(fallback.value, scope) : undefined,
      };
    }
    return this.lowered;
  }
}

export function scopeOf(owner: ItemData, elision: Scope["elision"]): Scope {
  const scope = new Scope(owner, "declared" in owner ? owner.declared.ribs : owner.container?.declared.ribs);
  scope.elision = elision;
  return scope;
}

export function inheritedParamCount(owner: GenericData): number {
  return ("container" in owner && owner.container?.declared.params.length) || 0;
}

export function declareGenerics(owner: GenericData): Declared {
  const written = owner.syntax.generics.params;
  const params: GenericParam[] =
    owner.kind === "trait" ? [new ParamData("Self", owner.span, owner, 0, false, undefined)] : [];
  const first = inheritedParamCount(owner);
  let ribs = "container" in owner ? owner.container?.declared.ribs : undefined;
  if (!owner.crate.isLibrary) checkParamNames(written, ribs, new Scope(owner, ribs));
  for (const param of written) {
    if (param.kind === "lifetime") continue;
    params.push(new ParamData(param.name.name, param.name.span, owner, first + params.length, false, param));
  }
  const lifetimes = declareLifetimes(written);
  if (owner.kind === "impl" || owner.kind === "adt") ribs = { kind: "selfType", owner, parent: ribs };
  if (params.length + lifetimes.length > 0) ribs = { kind: "generics", params, lifetimes, parent: ribs };
  return { params, lifetimes, ribs };
}

function declareLifetimes(params: readonly ast.GenericParam[]): Declared["lifetimes"] {
  return params
    .filter(({ kind }) => kind === "lifetime")
    .map(({ name }) => ({ name: name.name, span: name.span, outlives: [] }));
}

function checkParamNames(params: readonly ast.GenericParam[], outer: Rib | undefined, scope: Scope): void {
  for (const [index, { kind, name }] of params.entries()) {
    let inherited: { readonly span: Span } | undefined;
    for (let rib = outer; rib && !inherited; rib = rib.parent) {
      if (rib.kind === "generics")
        inherited = [...rib.params, ...rib.lifetimes].find((each) => each.name === name.name);
    }
    const first = inherited ?? params.slice(0, index).find((each) => each.name.name === name.name);
    if (first) {
      const code = inherited && kind === "lifetime" ? "E0496" : "E0403";
      scope.error(code, `the name \`${name.name}\` is already used for a generic parameter`, name.span, {
        secondary: [{ span: first.span, message: "first declared here" }],
      });
    } else if (name.name === "'static" || name.name === "'_") {
      scope.error(
        name.name === "'_" ? "E0637" : "E0262",
        `\`${name.name}\` cannot be declared as a parameter`,
        name.span,
      );
    } else if (kind === "lifetime" && index > 0 && params[index - 1].kind !== "lifetime") {
      scope.error(undefined, "lifetime parameters must come before type and const parameters", name.span);
    }
  }
}

/** Brings the lifetimes of a `for<...>` into scope. The caller restores `scope.ribs`. */
export function enterBinder(binder: readonly ast.GenericParam[], scope: Scope): readonly LifetimeParam[] {
  if (binder.length === 0) return [];
  const lifetimes = declareLifetimes(binder);
  scope.ribs = { kind: "generics", params: [], lifetimes, parent: scope.ribs };
  return lifetimes;
}

const NO_GENERICS: Generics = { params: [], lifetimes: [], predicates: [] };

export function lowerGenerics(owner: GenericData): Generics {
  const { params, lifetimes } = owner.declared;
  const { generics } = owner.syntax;
  const synthetic = owner.kind === "function" ? owner.signature.synthetic : [];
  if (params.length + lifetimes.length + generics.predicates.length + synthetic.length === 0) return NO_GENERICS;

  const scope = scopeOf(owner, "bound");
  const predicates: { subject: TypeRef; bounds: readonly Bound[] }[] = [];
  const boundParam = (param: GenericParam | undefined, bounds: readonly Bound[]): void => {
    if (param && bounds.length > 0) predicates.push({ subject: pathTo(param, param.span), bounds });
  };
  const boundLifetime = (name: ast.Ident, bounds: readonly ast.Bound[]): void => {
    const { target } = lowerLifetime(name, scope);
    const lowered = lowerBounds(bounds, scope).flatMap((bound) => (bound.kind === "lifetime" ? bound.lifetime : []));
    lifetimes.find((each) => each === target)?.outlives.push(...lowered);
  };

  if (owner.kind === "trait") boundParam(params[0], lowerBounds(owner.syntax.supertraits, scope));
  for (const { kind, name, bounds } of generics.params) {
    if (bounds.length === 0) continue;
    if (kind === "lifetime") boundLifetime(name, bounds);
    else
      boundParam(
        params.find((param) => param.name === name.name),
        lowerBounds(bounds, scope),
      );
  }
  for (const predicate of generics.predicates) {
    if (predicate.kind === "lifetime") boundLifetime(predicate.subject, predicate.bounds);
    else {
      const { ribs } = scope;
      const binder = enterBinder(predicate.binder, scope);
      predicates.push({
        subject: lowerType(predicate.subject, scope),
        bounds: lowerBounds(predicate.bounds, scope, binder),
      });
      scope.ribs = ribs;
    }
  }
  for (const { param, bounds } of synthetic) boundParam(param, bounds);
  return { params: [...params, ...synthetic.map(({ param }) => param)], lifetimes, predicates };
}
