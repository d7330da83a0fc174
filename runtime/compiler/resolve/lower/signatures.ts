import type * as ast from "../../syntax/ast.ts";
import { subSpan } from "../../syntax/span.ts";
import type { GenericParam } from "../defs.ts";
import type { FunctionData, ImplData, ItemData, TypeAliasData } from "../item-defs.ts";
import type { Elision, Scope } from "../scope.ts";
import type { Bound, Path, TypeRef } from "../type-ref.ts";
import { inheritedParamCount, ParamData, scopeOf } from "./generics.ts";
import { elidedLifetime, lowerLifetime, lowerWithElision } from "./lifetimes.ts";
import { lowerPath } from "./paths.ts";
import { lowerBounds, lowerType, pathTo } from "./types.ts";

export interface Signature {
  readonly parameters: readonly TypeRef[];
  readonly returnType: TypeRef;
  /** One for each `impl Trait` among the parameters. */
  readonly synthetic: readonly { readonly param: GenericParam; readonly bounds: readonly Bound[] }[];
}

export function lowerSignature(def: FunctionData): Signature {
  const { self, parameters, returnType, name } = def.syntax;
  const scope = scopeOf(def, "free");
  const synthetic: { param: GenericParam; bounds: readonly Bound[] }[] = [];
  scope.implTrait = (lowerItsBounds, span) => {
    const index = inheritedParamCount(def) + def.declared.params.length + synthetic.length;
    const param = new ParamData(span.file.text.slice(span.start, span.end), span, def, index, true, undefined);
    const entry: (typeof synthetic)[number] = { param, bounds: [] };
    synthetic.push(entry);
    // Lifetimes inside the bounds are not the parameter's own, so the result cannot borrow from them.
    const { seenLifetimes } = scope;
    scope.seenLifetimes = undefined;
    entry.bounds = lowerItsBounds();
    scope.seenLifetimes = seenLifetimes;
    return param;
  };
  const inputs = parameters.map(
    ({ type }) =>
      () =>
        lowerType(type, scope),
  );
  if (self) inputs.unshift(() => lowerSelfType(self, def, scope));
  const lowerOutput = (): TypeRef => {
    scope.implTrait = "opaque";
    return returnType ? lowerType(returnType, scope) : { kind: "tuple", elements: [], span: name.span };
  };
  return { ...lowerWithElision(inputs, self !== undefined, lowerOutput, scope), synthetic };
}

function lowerSelfType(self: ast.SelfParameter, { container }: FunctionData, scope: Scope): TypeRef {
  const { span } = self;
  if (!container) {
    scope.error(undefined, "`self` can only be a parameter of a function in an `impl` or trait", span);
    return { kind: "error", span };
  }
  if (self.type) return lowerType(self.type, scope);
  const pointee = pathTo(
    container.kind === "trait" ? container.declared.params[0] : { kind: "selfType", owner: container },
    span,
  );
  if (!self.isReference) return pointee;
  const lifetime = self.lifetime
    ? lowerLifetime(self.lifetime, scope)
    : elidedLifetime(subSpan(span, span.start, span.start + 1), scope);
  return { kind: "reference", lifetime, isMutable: self.isMutable, pointee, span };
}

export function lowerItemType(owner: ItemData, type: ast.Type, elision: Elision): TypeRef {
  return lowerType(type, scopeOf(owner, elision));
}

export function lowerImplTrait(impl: ImplData, path: ast.Path): Path {
  return lowerPath(path, "trait", scopeOf(impl, "implHeader"));
}

export function lowerAliasBounds(alias: TypeAliasData): readonly Bound[] {
  return lowerBounds(alias.syntax.bounds, scopeOf(alias, "bound"));
}
