/** Constructors for the nodes that inference makes explicit. */
import type { Local } from "../../resolve/body.ts";
import type { AdtDef, FunctionDef, TraitDef, VariantDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { functionType, pointerType, referenceType, type Ty, UNIT } from "../ty.ts";
import type { Coercion, TypedExpr, TypedPattern } from "../typed-tree.ts";

export function unit(span: Span): TypedExpr {
  return { kind: "tuple", ty: UNIT, span, elements: [] };
}

export function deref(operand: TypedExpr, ty: Ty, span = operand.span): TypedExpr {
  return { kind: "deref", ty, span, operand };
}

export function autoref(operand: TypedExpr, isMutable: boolean): TypedExpr {
  const ty = referenceType(operand.ty, isMutable);
  return { kind: "borrow", ty, span: operand.span, isMutable, isImplicit: true, operand };
}

export function rawAutoref(operand: TypedExpr, isMutable: boolean): TypedExpr {
  const ty = pointerType(operand.ty, isMutable);
  return { kind: "borrow", ty, span: operand.span, isMutable, isImplicit: true, operand };
}

export function coerced(coercion: Coercion, operand: TypedExpr, ty: Ty): TypedExpr {
  return { kind: "coerce", ty, span: operand.span, coercion, operand };
}

export function functionItem(def: FunctionDef | VariantDef, args: readonly Ty[], span: Span): TypedExpr {
  return { kind: "function", ty: functionType(def, args), span };
}

export function call(callee: TypedExpr, args: TypedExpr[], ty: Ty, span: Span, nameSpan = span): TypedExpr {
  return { kind: "call", ty, span, callee, args, nameSpan };
}

/** The method of a trait that the compiler knows; without a name, its first. */
export function methodOf(trait: TraitDef, name?: string): FunctionDef {
  const method = trait.items.find((item) => item.kind === "function" && (name === undefined || item.name === name));
  if (method?.kind !== "function") throw new Error(`the trait \`${trait.name}\` lacks the method \`${name}\``);
  return method;
}

export function variantOf(adt: AdtDef, name: string): VariantDef {
  const variant = adt.variants.find((each) => each.name === name);
  if (!variant) throw new Error(`\`${adt.name}\` lacks the variant \`${name}\``);
  return variant;
}

export function construct(variant: VariantDef, values: readonly TypedExpr[], ty: Ty, span: Span): TypedExpr {
  return { kind: "adt", ty, span, variant, fields: values.map((value, index) => ({ index, value })), base: undefined };
}

/** A variable that no source names, with the pattern that binds it and an expression that reads it. */
export function hiddenVariable(name: string, ty: Ty, span: Span, isMutable = false): [TypedPattern, TypedExpr] {
  const local: Local = { kind: "local", name, span, isMutable };
  return [
    { kind: "binding", ty, span, local, byReference: undefined, subpattern: undefined },
    { kind: "local", ty, span, local },
  ];
}

export function variantPattern(variant: VariantDef, fields: readonly TypedPattern[], ty: Ty, span: Span): TypedPattern {
  return { kind: "fields", ty, span, variant, fields: fields.map((pattern, index) => ({ index, pattern })) };
}
