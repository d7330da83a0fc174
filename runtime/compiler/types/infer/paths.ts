/** Paths in expressions and patterns. */
import { type AdtDef, isVisibleFrom, type VariantDef } from "../../resolve/defs.ts";
import type { GenericArgs, Path } from "../../resolve/type-ref.ts";
import type { Span } from "../../syntax/span.ts";
import { displayType } from "../display.ts";
import type { ValueItem } from "../impl-index.ts";
import { constParamType, declaredType } from "../items.ts";
import { lowerGenericArgs, lowerType, lowerTypePath, markUsed } from "../lower-type.ts";
import { type AdtTy, adtType, ERROR, NO_ARGS, paramType, type Ty } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { describeDef } from "../wording.ts";
import { construct, functionItem } from "./build.ts";
import type { Checker } from "./checker.ts";
import { lookUpAssociated } from "./lookup.ts";
import { reportAmbiguous, reportMissingAssociated } from "./lookup-errors.ts";

export interface Constructor {
  readonly variant: VariantDef;
  readonly ty: AdtTy;
}

type RelativePath = Extract<Path, { kind: "relative" }>;

/** An item's arguments: those of its container, then the written or inferred ones. */
export function itemArgs(
  c: Checker,
  item: ValueItem,
  containerArgs: readonly Ty[],
  written: GenericArgs | undefined,
  span: Span,
): readonly Ty[] {
  const lowered = lowerGenericArgs(c.scope, item, written, containerArgs, true, span);
  const args = lowered.map((arg) => c.normalize(arg, { span }));
  c.demandPredicatesOf(item, args, span);
  return args;
}

function itemValue(c: Checker, item: ValueItem, args: readonly Ty[], span: Span): TypedExpr {
  if (item.kind === "function") return functionItem(item, args, span);
  return { kind: "const", ty: c.instantiate(declaredType(c.cx, item), args, span), span, def: item, args };
}

function baseType(c: Checker, { base, name, nameSpan }: RelativePath): Ty {
  const ty = base.kind === "path" ? lowerTypePath(c.scope, base.path, true) : lowerType(c.scope, base);
  const self = c.resolve(c.normalize(ty, { span: base.span }));
  c.noteMember("path", self, name, nameSpan);
  return self;
}

function enumVariant(c: Checker, self: Ty, path: RelativePath): Constructor | undefined {
  if (self.kind !== "adt" || self.head.adtKind !== "enum") return undefined;
  const variant = self.head.variants.find((each) => each.name === path.name);
  if (variant) c.demandPredicatesOf(self.head, self.args, path.span);
  return variant && { variant, ty: self };
}

function instantiateAdt(c: Checker, adt: AdtDef, written: GenericArgs | undefined, span: Span): AdtTy {
  const args = lowerGenericArgs(c.scope, adt, written, NO_ARGS, true, span).map((arg) => c.normalize(arg, { span }));
  c.demandPredicatesOf(adt, args, span);
  return adtType(adt, args);
}

/** The struct or variant that a path before `{` or in a pattern names. A failure is reported. */
export function resolveConstructor(c: Checker, path: Path): Constructor | undefined {
  const { span } = path;
  if (path.kind === "resolved" && path.target.kind === "variant") {
    return { variant: path.target, ty: instantiateAdt(c, path.target.adt, path.args ?? path.parentArgs, span) };
  }
  if (path.kind === "relative") {
    const self = baseType(c, path);
    const variant = enumVariant(c, self, path);
    if (variant) return variant;
    if (
      self.kind === "error" ||
      (self.kind === "adt" && self.head.adtKind === "enum" && /^[A-Z]/.test(path.name) && !namesAssociatedType(c, path))
    ) {
      reportMissingAssociated(c, self, path.name, path.nameSpan);
      return undefined;
    }
  }
  const ty = c.resolve(c.normalize(lowerTypePath(c.scope, path, true), { span }));
  if (ty.kind === "adt" && ty.head.adtKind !== "enum") {
    c.demandPredicatesOf(ty.head, ty.args, span);
    return { variant: ty.head.variants[0], ty };
  }
  c.errorAbout(ty, "E0071", `expected a struct, union or variant, found \`${displayType(ty)}\``, span);
  return undefined;
}

function namesAssociatedType({ owner }: Checker, path: RelativePath): boolean {
  const siblings = "container" in owner ? owner.container?.items : undefined;
  return siblings?.some((item) => item.kind === "typeAlias" && item.name === path.name) === true;
}

function constructorValue(c: Checker, found: Constructor | undefined, span: Span): TypedExpr {
  if (!found) return c.reported(span);
  const { variant, ty } = found;
  if (variant.shape === "unit") return construct(variant, [], ty, span);
  if (variant.shape === "record") {
    const code = ty.head.adtKind === "enum" ? "E0533" : "E0423";
    return c.error(code, `\`${variant.name}\` has named fields`, span, { help: `write \`${variant.name} { … }\`` });
  }
  if (variant.fields.some((field) => !isVisibleFrom(field.visibility, c.module))) {
    return c.error("E0423", `\`${variant.name}\` cannot be constructed here, as it has private fields`, span);
  }
  return functionItem(variant, ty.args, span);
}

function checkRelativePath(c: Checker, path: RelativePath): TypedExpr {
  const { name, nameSpan, span } = path;
  const self = baseType(c, path);
  if (self.kind === "error") return c.reported(span);
  const variant = enumVariant(c, self, path);
  if (variant) return constructorValue(c, variant, span);
  const found = lookUpAssociated(c, self, name, span);
  if (found.kind === "ambiguous") return reportAmbiguous(c, found.items, nameSpan);
  if (found.kind === "missing") return reportMissingAssociated(c, self, name, nameSpan);
  return itemValue(c, found.item, itemArgs(c, found.item, found.containerArgs, path.args, span), span);
}

export function checkPath(c: Checker, path: Path): TypedExpr {
  if (path.kind === "error") return c.reported(path.span);
  if (path.kind === "relative") return checkRelativePath(c, path);
  const { target, span } = path;
  switch (target.kind) {
    case "local":
      return { kind: "local", ty: c.locals.get(target) ?? ERROR, span, local: target };
    case "function":
    case "const": {
      let containerArgs = NO_ARGS;
      if (target.container) {
        const self = path.selfType ? c.lowerType(path.selfType) : c.variable(span);
        containerArgs = lowerGenericArgs(c.scope, target.container, path.parentArgs, [self], !path.selfType, span);
      }
      return itemValue(c, target, itemArgs(c, target, containerArgs, path.args, span), span);
    }
    case "static":
      markUsed(c.scope, target);
      return { kind: "static", ty: c.normalize(declaredType(c.cx, target), { span }), span, def: target };
    case "constParam":
      return { kind: "constParam", ty: constParamType(c.cx, target), span, value: paramType(target) };
    case "variant":
    case "adt":
    case "selfType":
      return constructorValue(c, resolveConstructor(c, path), span);
    case "typeParam":
    case "primitive":
      return c.error("E0423", `expected a value, found the type \`${target.name}\``, span);
    default:
      return c.error("E0423", `expected a value, found ${describeDef(target)}`, span);
  }
}
