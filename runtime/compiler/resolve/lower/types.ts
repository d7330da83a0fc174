import type * as ast from "../../syntax/ast.ts";
import { parseType } from "../../syntax/parser/types.ts";
import { type Span, subSpan } from "../../syntax/span.ts";
import type { Scope } from "../scope.ts";
import type {
  AssociatedBinding,
  Bound,
  ConstRef,
  GenericArgs,
  Lifetime,
  LifetimeParam,
  PathTarget,
  TypeRef,
} from "../type-ref.ts";
import { lowerNestedConst } from "./bodies.ts";
import { checkBinderUse, checkBounds, checkImplBounds, checkObjectBounds } from "./check-bounds.ts";
import { enterBinder } from "./generics.ts";
import { elidedLifetime, lowerCallable, lowerLifetime } from "./lifetimes.ts";
import { lookupName } from "./names.ts";
import { lowerExpansion, nested } from "./nesting.ts";
import { loneName, lowerPath, resolvedPath } from "./paths.ts";

export function pathTo(target: PathTarget, span: Span): TypeRef {
  return { kind: "path", path: resolvedPath(target, span), span };
}

export function lowerType(type: ast.Type, scope: Scope): TypeRef {
  return nested(type, scope, lowerTypeForm);
}

function lowerTypeForm(type: ast.Type, scope: Scope): TypeRef {
  const { span } = type;
  switch (type.kind) {
    case "path":
      return lowerPathType(type.path, span, scope);
    case "reference": {
      const lifetime = type.lifetime
        ? lowerLifetime(type.lifetime, scope)
        : elidedLifetime(subSpan(span, span.start, span.start + 1), scope);
      return { kind: "reference", lifetime, isMutable: type.isMutable, pointee: lowerType(type.pointee, scope), span };
    }
    case "pointer":
      return { kind: "pointer", isMutable: type.isMutable, pointee: lowerType(type.pointee, scope), span };
    case "tuple":
      return { kind: "tuple", elements: type.elements.map((element) => lowerType(element, scope)), span };
    case "array":
      return {
        kind: "array",
        element: lowerType(type.element, scope),
        length: lowerConstRef(type.length, scope),
        span,
      };
    case "slice":
      return { kind: "slice", element: lowerType(type.element, scope), span };
    case "functionPointer": {
      const { ribs } = scope;
      const binder = enterBinder(type.binder, scope);
      checkBinderUse("E0581", type.binder, type.parameters, type.returnType, scope);
      const { parameters, returnType } = lowerCallable(type.parameters, type.returnType, span, scope);
      scope.ribs = ribs;
      return { kind: "functionPointer", binder, parameters, returnType, isUnsafe: type.isUnsafe, span };
    }
    case "dyn":
      if (!type.hasKeyword && !allowsBareTrait(span, scope)) return { kind: "error", span };
      checkObjectBounds(type.bounds, scope);
      return { kind: "dyn", bounds: lowerBounds(type.bounds, scope), span };
    case "impl":
      return lowerImplType(type.bounds, span, scope);
    case "macro":
      return lowerExpansion(type.call, scope, parseType, lowerType);
    default:
      return { kind: type.kind, span };
  }
}

function lowerPathType(written: ast.Path, span: Span, scope: Scope): TypeRef {
  const path = lowerPath(written, "type", scope);
  if (path.kind === "error") return { kind: "error", span };
  if (path.kind !== "resolved" || path.target.kind !== "trait") return { kind: "path", path, span };
  if (!allowsBareTrait(span, scope)) return { kind: "error", span };
  return { kind: "dyn", bounds: [{ kind: "trait", path, isMaybe: false, binder: [] }], span };
}

export function allowsBareTrait(span: Span, scope: Scope): boolean {
  if (scope.crate.edition < 2021) return true;
  scope.error("E0782", "expected a type, found a trait", span, {
    help: "write `dyn Trait` for a trait object, or `impl Trait` for some one type that implements it",
    fixes: [{ title: "Add `dyn`", edits: [{ span: subSpan(span, span.start, span.start), text: "dyn " }] }],
  });
  return false;
}

function lowerImplType(bounds: readonly ast.Bound[], span: Span, scope: Scope): TypeRef {
  const { implTrait } = scope;
  checkImplBounds(bounds, scope);
  if (implTrait === "opaque") return { kind: "opaque", bounds: lowerBounds(bounds, scope), span };
  if (implTrait)
    return pathTo(
      implTrait(() => lowerBounds(bounds, scope), span),
      span,
    );
  const isAlias = scope.owner.kind === "typeAlias";
  scope.error(
    isAlias ? "E0658" : "E0562",
    "`impl Trait` is only allowed in a function's parameters and return type",
    span,
  );
  return { kind: "error", span };
}

export function lowerBounds(
  bounds: readonly ast.Bound[],
  scope: Scope,
  outerBinder: readonly LifetimeParam[] = [],
): Bound[] {
  const lowered: Bound[] = [];
  if (!scope.crate.isLibrary) checkBounds(bounds, outerBinder, scope);
  for (const bound of bounds) {
    if (bound.kind === "lifetime") lowered.push({ kind: "lifetime", lifetime: lowerLifetime(bound.lifetime, scope) });
    else if (bound.kind === "trait") {
      const { ribs } = scope;
      const binder = bound.binder.length > 0 ? [...outerBinder, ...enterBinder(bound.binder, scope)] : outerBinder;
      lowered.push({ kind: "trait", path: lowerPath(bound.path, "trait", scope), isMaybe: bound.isMaybe, binder });
      scope.ribs = ribs;
    }
  }
  return lowered;
}

export function lowerGenericArgs(written: ast.GenericArgs | undefined, scope: Scope): GenericArgs | undefined {
  if (!written) return undefined;
  if (written.isParenthesized) return lowerParenthesizedArgs(written, scope);
  const lifetimes: Lifetime[] = [];
  const args: GenericArgs["args"][number][] = [];
  const bindings: AssociatedBinding[] = [];
  for (const arg of written.args) {
    if (arg.kind === "lifetime") {
      if (args.length > 0) scope.error("E0747", "lifetime arguments must come before the others", arg.lifetime.span);
      lifetimes.push(lowerLifetime(arg.lifetime, scope));
    } else if (arg.kind === "binding") {
      const { name, span } = arg.name;
      bindings.push({
        name,
        span,
        args: lowerGenericArgs(arg.name.args, scope),
        type: arg.type && lowerType(arg.type, scope),
        bounds: lowerBounds(arg.bounds, scope),
      });
    } else {
      const value = arg.kind === "const" ? arg.value : asConstant(arg.type, scope);
      if (value) args.push({ kind: "const", value: lowerConstRef(value, scope), span: value.span });
      else if (arg.kind === "type") args.push(lowerType(arg.type, scope));
    }
  }
  return { span: written.span, lifetimes, args, bindings };
}

/** A lone name among generic arguments is a constant if it is no type. */
function asConstant(type: ast.Type, scope: Scope): ast.Expr | undefined {
  const name = type.kind === "path" ? loneName(type.path) : undefined;
  if (type.kind !== "path" || !name || lookupName(name, "type", scope) || !lookupName(name, "value", scope))
    return undefined;
  return { kind: "path", path: type.path, span: type.span };
}

function lowerParenthesizedArgs({ span, args: [inputs, output] }: ast.GenericArgs, scope: Scope): GenericArgs {
  const elements = inputs.kind === "type" && inputs.type.kind === "tuple" ? inputs.type.elements : [];
  const { parameters, returnType } = lowerCallable(
    elements,
    output.kind === "binding" ? output.type : undefined,
    span,
    scope,
  );
  const bindings = [{ name: "Output", span: returnType.span, args: undefined, type: returnType, bounds: [] }];
  return { span, lifetimes: [], args: [{ kind: "tuple", elements: parameters, span }], bindings };
}

export function lowerConstRef(value: ast.Expr, scope: Scope): ConstRef {
  if (value.kind === "underscore") return { kind: "infer" };
  if (value.kind === "literal" && value.literal.kind === "integer" && !value.literal.suffix) {
    return { kind: "literal", value: value.literal.value };
  }
  const only = value.kind === "block" && value.block.statements.length === 1 ? value.block.statements[0] : undefined;
  const inner = only?.kind === "expression" && !only.hasSemicolon ? only.value : value;
  const name = inner.kind === "path" ? loneName(inner.path) : undefined;
  const param = name && lookupName(name, "value", scope)?.target;
  if (name && param?.kind === "constParam") {
    scope.crate.names?.record(name.span, param);
    return { kind: "param", param };
  }
  return { kind: "expression", def: lowerNestedConst(value, scope) };
}
