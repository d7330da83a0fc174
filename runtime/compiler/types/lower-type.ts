/** Turns written types into `Ty`, without normalising. Bounds and associated types are in `lower-bounds.ts`. */
import { CrateMap } from "../resolve/crate-cache.ts";
import type { AnonymousConstDef, Def, GenericParam } from "../resolve/defs.ts";
import type { ConstRef, GenericArgs, Path, TypeRef } from "../resolve/type-ref.ts";
import type { Span } from "../syntax/span.ts";
import type { TypeContext } from "./context.ts";
import { identityArgs, ownGenerics } from "./generics.ts";
import { aliasedType, constParamType, implSelfType, opaqueDefOf } from "./items.ts";
import { lowerDynType, lowerRelativeType } from "./lower-bounds.ts";
import {
  adtType,
  arrayType,
  ERROR,
  functionPointerType,
  NEVER,
  NO_ARGS,
  opaqueType,
  PRIMITIVE_TYPES,
  paramType,
  pointerType,
  projectionType,
  referenceType,
  sliceType,
  substitute,
  type Ty,
  tupleType,
  USIZE,
  unevaluatedType,
  valueType,
} from "./ty.ts";
import { describeDef, plural } from "./wording.ts";

export interface TypeScope {
  readonly cx: TypeContext;
  /** The item whose generic parameters are in scope. */
  readonly owner: Def;
  /** Makes an inference variable. Only bodies have it. */
  readonly infer?: (span: Span) => Ty;
  /** Set in a function's return type. */
  readonly allowsOpaque?: boolean;
}

export function typeError(scope: TypeScope, code: string | undefined, message: string, span: Span, help?: string): Ty {
  scope.cx.diagnostics.error(code, message, span, { help });
  return ERROR;
}

export function lowerType(scope: TypeScope, ref: TypeRef): Ty {
  switch (ref.kind) {
    case "path":
      return lowerTypePath(scope, ref.path, false);
    case "reference":
      return referenceType(lowerType(scope, ref.pointee), ref.isMutable);
    case "pointer":
      return pointerType(lowerType(scope, ref.pointee), ref.isMutable);
    case "tuple":
      return tupleType(ref.elements.map((element) => lowerType(scope, element)));
    case "array":
      return arrayType(lowerType(scope, ref.element), lowerConst(scope, ref.length, USIZE, ref.span));
    case "slice":
      return sliceType(lowerType(scope, ref.element));
    case "functionPointer": {
      const parameters = ref.parameters.map((parameter) => lowerType(scope, parameter));
      return functionPointerType(parameters, lowerType(scope, ref.returnType), ref.isUnsafe);
    }
    case "dyn":
      return lowerDynType(scope, ref.bounds, ref.span);
    case "opaque":
      if (scope.allowsOpaque && scope.owner.kind === "function") {
        return opaqueType(opaqueDefOf(scope.owner, ref), identityArgs(scope.owner));
      }
      return typeError(scope, "E0562", "`impl Trait` is only allowed in a function's parameters and result", ref.span);
    case "never":
      return NEVER;
    case "infer":
      return placeholder(scope, ref.span);
    case "error":
      return ERROR;
  }
}

function placeholder(scope: TypeScope, span: Span): Ty {
  return scope.infer?.(span) ?? typeError(scope, "E0121", "`_` cannot stand for a type in an item's signature", span);
}

/** `inferOmitted` is for paths in expressions and patterns, where `Vec` means `Vec<_>`. */
export function lowerTypePath(scope: TypeScope, path: Path, inferOmitted: boolean): Ty {
  if (path.kind === "error") return ERROR;
  if (path.kind === "relative") return lowerRelativeType(scope, path);
  const { target, span } = path;
  switch (target.kind) {
    case "adt":
      return adtType(target, lowerGenericArgs(scope, target, path.args, NO_ARGS, inferOmitted, span));
    case "typeAlias": {
      if (target.container?.kind !== "trait") {
        const args = lowerGenericArgs(scope, target, path.args, NO_ARGS, inferOmitted, span);
        return substitute(aliasedType(scope.cx, target), args);
      }
      if (!path.selfType) {
        const help = `name the implementing type: \`<Type as ${target.container.name}>::${target.name}\``;
        return typeError(scope, "E0223", "ambiguous associated type", span, help);
      }
      const self = lowerType(scope, path.selfType);
      const traitArgs = lowerGenericArgs(scope, target.container, path.parentArgs, [self], false, span);
      return projectionType(target, lowerGenericArgs(scope, target, path.args, traitArgs, false, span));
    }
    case "trait":
      if (scope.owner.crate.edition >= 2021) {
        const help = `write \`dyn ${target.name}\` or \`impl ${target.name}\``;
        return typeError(scope, "E0782", "expected a type, found a trait", span, help);
      }
      return lowerDynType(scope, [{ kind: "trait", path, isMaybe: false, binder: [] }], span);
    case "typeParam":
      return withoutArgs(scope, path.args, paramType(target));
    case "primitive":
      return withoutArgs(scope, path.args, PRIMITIVE_TYPES.get(target.name) ?? ERROR);
    case "selfType": {
      const { owner } = target;
      const self = owner.kind === "impl" ? implSelfType(scope.cx, owner) : adtType(owner, identityArgs(owner));
      return withoutArgs(scope, path.args, self);
    }
    default:
      return typeError(scope, "E0573", `expected a type, found \`${target.name}\``, span);
  }
}

function withoutArgs(scope: TypeScope, args: GenericArgs | undefined, ty: Ty): Ty {
  return args?.args.length ? typeError(scope, "E0109", "this type takes no generic arguments", args.span) : ty;
}

export function markUsed({ cx, owner }: TypeScope, def: Def): void {
  if (!def.crate.isLibrary && def !== owner) cx.usedItems.add(def);
}

/** All of `def`'s arguments: `leading` (its container's, or a trait's `Self`), then its own. */
export function lowerGenericArgs(
  scope: TypeScope,
  def: Def,
  written: GenericArgs | undefined,
  leading: readonly Ty[],
  inferOmitted: boolean,
  span: Span,
): readonly Ty[] {
  markUsed(scope, def);
  const generics = ownGenerics(def);
  if (written) checkLifetimesAndBindings(scope, def, written);
  const given = written?.args ?? [];
  if (generics.params.length === 0 && given.length === 0) return leading;

  const params = generics.params.filter((param) => param.index >= leading.length);
  const nameable = params.filter((param) => !param.isSynthetic);
  const required = nameable.filter((param) => !param.defaultType && !param.defaultValue).length;
  const infersAll = inferOmitted && given.length === 0;
  if (given.length > nameable.length || (given.length < required && !infersAll)) {
    const count = plural(given.length < required ? required : nameable.length, "generic argument");
    typeError(scope, "E0107", `${describeDef(def)} takes ${count} but was given ${given.length}`, span);
    return [...leading, ...params.map(() => ERROR)];
  }

  const args = [...leading];
  for (const [position, param] of params.entries()) {
    if (position < given.length) args.push(lowerArgument(scope, param, given[position]));
    else if (infersAll || param.isSynthetic) args.push(placeholder(scope, span));
    else args.push(substitute(lowerDefault(scope.cx, param), args));
  }
  return args;
}

function checkLifetimesAndBindings(scope: TypeScope, def: Def, written: GenericArgs): void {
  const expected = ownGenerics(def).lifetimes.length;
  const given = written.lifetimes.length;
  if (
    given > 0 &&
    given !== expected &&
    def.kind !== "function" &&
    !def.attributes.markers?.includes("any_lifetimes")
  ) {
    const message = `${describeDef(def)} takes ${plural(expected, "lifetime argument")} but was given ${given}`;
    typeError(scope, "E0107", message, written.span);
  }
  if (def.kind !== "trait" && written.bindings.length > 0) {
    typeError(scope, "E0229", "an associated type can only be constrained in a trait bound", written.bindings[0].span);
  }
}

function lowerDefault(cx: TypeContext, param: GenericParam): Ty {
  const scope = { cx, owner: param.owner };
  if (param.defaultType) return lowerType(scope, param.defaultType);
  return param.defaultValue ? lowerConst(scope, param.defaultValue, constParamType(cx, param), param.span) : ERROR;
}

function lowerArgument(scope: TypeScope, param: GenericParam, argument: GenericArgs["args"][number]): Ty {
  if (param.kind === "typeParam") {
    if (argument.kind !== "const") return lowerType(scope, argument);
    return typeError(scope, "E0747", "expected a type, found a constant", argument.span);
  }
  if (argument.kind === "const")
    return lowerConst(scope, argument.value, constParamType(scope.cx, param), argument.span);
  if (argument.kind === "infer" || argument.kind === "error") return lowerType(scope, argument);
  return typeError(scope, "E0747", "expected a constant, found a type", argument.span);
}

/** An anonymous constant has no written type: it is the one that its position calls for. */
export const anonymousConstTypes = new CrateMap<AnonymousConstDef, Ty>();

export function lowerConst(scope: TypeScope, ref: ConstRef, type: Ty, span: Span): Ty {
  switch (ref.kind) {
    case "literal":
      return valueType(ref.value);
    case "param":
      return paramType(ref.param);
    case "infer":
      return placeholder(scope, span);
    case "expression": {
      let value = ref.def.body.value;
      if (value.kind === "block" && value.statements.length === 0 && value.tail) value = value.tail;
      if (value.kind === "path" && value.path.kind === "resolved" && value.path.target.kind === "constParam") {
        return paramType(value.path.target);
      }
      anonymousConstTypes.set(ref.def, type);
      // Beyond a bare parameter, a constant in a type may not depend on generics, so it needs no arguments.
      return unevaluatedType(ref.def, NO_ARGS);
    }
  }
}
