/** Tuples, arrays, struct literals and ranges. */
import type { Expr, Named } from "../../resolve/body.ts";
import { type FieldDef, isVisibleFrom } from "../../resolve/defs.ts";
import { declaredFieldType } from "../items.ts";
import { lowerConst } from "../lower-type.ts";
import { traitRef } from "../predicate.ts";
import { adtType, arrayType, BOOL, NO_ARGS, type Ty, tupleType, USIZE, valueType } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { quotedList } from "../wording.ts";
import { construct } from "./build.ts";
import { checkInput, expectedInputs } from "./calls.ts";
import type { Checker } from "./checker.ts";
import { coerce, coercionTarget, tryCoerce } from "./coerce.ts";
import { checkCoerced, checkExpr, type ExprOf } from "./expr.ts";
import { Merger } from "./merger.ts";
import { type Constructor, resolveConstructor } from "./paths.ts";
import { similarName } from "./suggestions.ts";

/** Coerces to the expected type where that works, leaving any error to whoever expected it. */
function checkHoping(c: Checker, expr: Expr, expected: Ty | undefined): TypedExpr {
  const value = checkExpr(c, expr, expected);
  const target = coercionTarget(c, expected) ?? (c.isNever(value.ty) ? c.variable(expr.span) : undefined);
  return (target && tryCoerce(c, value, target)) ?? value;
}

export function checkTuple(c: Checker, expr: ExprOf<"tuple">, expected: Ty | undefined): TypedExpr {
  const hoped = expected && c.resolve(expected);
  const fields = hoped?.kind === "tuple" ? hoped.args : NO_ARGS;
  const elements = expr.elements.map((element, index) => checkHoping(c, element, fields[index]));
  return { kind: "tuple", ty: tupleType(elements.map(({ ty }) => ty)), span: expr.span, elements };
}

function expectedElement(c: Checker, expected: Ty | undefined): Ty | undefined {
  const hoped = expected && c.resolve(expected);
  return hoped?.kind === "array" || hoped?.kind === "slice" ? hoped.args[0] : undefined;
}

export function checkArray(c: Checker, expr: ExprOf<"array">, expected: Ty | undefined): TypedExpr {
  const { span } = expr;
  const merger = new Merger(c, expectedElement(c, expected), "an array's elements");
  const elements = new Array<TypedExpr>(expr.elements.length);
  for (const [index, element] of expr.elements.entries()) {
    merger.add(checkExpr(c, element, merger.expected), (value) => {
      elements[index] = value;
    });
  }
  const element = elements.length > 0 ? merger.finish() : c.variable(span);
  return { kind: "array", ty: arrayType(element, valueType(BigInt(elements.length))), span, elements };
}

export function checkRepeat(c: Checker, expr: ExprOf<"repeat">, expected: Ty | undefined): TypedExpr {
  const { span } = expr;
  const element = checkHoping(c, expr.element, expectedElement(c, expected));
  const length = c.normalize(lowerConst(c.scope, expr.length, USIZE, span), { span });
  const isConstant = element.kind === "const" || (element.kind === "block" && element.flavor === "const");
  if (!isConstant && !(length.kind === "value" && length.head <= 1n)) {
    c.demand(traitRef(c.cx.langTrait("copy"), [element.ty]), { span: element.span });
  }
  return { kind: "repeat", ty: arrayType(element.ty, length), span, element };
}

interface FieldErrorCodes {
  readonly unknown: string;
  readonly repeated: string;
}

/** The field that each written name means; undefined, with an error, for one that is unknown or repeated. */
export function matchFields(
  c: Checker,
  { variant, ty }: Constructor,
  written: readonly Named<unknown>[],
  codes: FieldErrorCodes,
): (FieldDef | undefined)[] {
  const seen = new Set<FieldDef>();
  return written.map(({ name, nameSpan }) => {
    c.noteMember("record", ty, name, nameSpan, variant);
    const field = variant.fields.find((each) => each.name === name);
    if (!field) {
      const unused = variant.fields
        .map((each) => each.name)
        .filter((each) => !written.some((other) => other.name === each));
      c.error(
        codes.unknown,
        `\`${variant.name}\` has no field named \`${name}\``,
        nameSpan,
        similarName(name, nameSpan, unused),
      );
    } else if (seen.has(field)) {
      c.error(codes.repeated, `field \`${name}\` is given more than once`, nameSpan);
      return undefined;
    } else {
      seen.add(field);
      if (!isVisibleFrom(field.visibility, c.module))
        c.error("E0451", `field \`${name}\` of \`${variant.name}\` is private`, nameSpan);
    }
    return field;
  });
}

export function checkStruct(c: Checker, expr: ExprOf<"struct">, expected: Ty | undefined): TypedExpr {
  const { span, path } = expr;
  const found = resolveConstructor(c, path);
  if (!found) {
    const failed = c.reported(span);
    for (const { value } of expr.fields) checkCoerced(c, value, failed.ty);
    return failed;
  }
  const { variant, ty } = found;
  const { adtKind } = ty.head;
  const types = variant.fields.map((field) => c.instantiate(declaredFieldType(c.cx, field), ty.args, span));
  const hoped = expectedInputs(c, types, ty, expected);
  const matched = matchFields(c, found, expr.fields, {
    unknown: adtKind === "enum" ? "E0559" : "E0560",
    repeated: "E0062",
  });
  const fields = expr.fields.flatMap(({ value }, position) => {
    const index = matched[position]?.index;
    if (index !== undefined) return [{ index, value: checkInput(c, value, types[index], hoped[index]) }];
    checkExpr(c, value, undefined);
    return [];
  });

  const omitted = variant.fields.filter((field) => !matched.includes(field));
  const base = expr.base && coerce(c, checkExpr(c, expr.base, ty), ty);
  if (
    (variant.attributes.isNonExhaustive || (adtKind === "struct" && ty.head.attributes.isNonExhaustive)) &&
    ty.head.crate !== c.owner.crate
  ) {
    c.error("E0639", `\`${variant.name}\` is non-exhaustive, so only its own crate can build it`, span);
  } else if (adtKind === "union") {
    if (fields.length !== 1) c.error("E0784", "a union is built from exactly one field", path.span);
  } else if (base) {
    const hidden = omitted.find((field) => !isVisibleFrom(field.visibility, c.module));
    if (adtKind === "enum") c.error("E0436", "`..` only works with structs", base.span);
    else if (hidden) c.error("E0451", `field \`${hidden.name}\` of \`${variant.name}\` is private`, base.span);
  } else if (omitted.length > 0 && !matched.includes(undefined)) {
    const names = quotedList(omitted.map((field) => field.name));
    c.error(
      "E0063",
      `missing ${omitted.length > 1 ? "fields" : "field"} ${names} in initializer of \`${variant.name}\``,
      path.span,
    );
  }
  return { kind: "adt", ty, span, variant, fields, base };
}

function rangeLangItem({ start, end, isInclusive }: ExprOf<"range">): string {
  if (!end) return start ? "range_from" : "range_full";
  return `${start ? "range" : "range_to"}${isInclusive ? "_inclusive" : ""}`;
}

export function checkRange(c: Checker, expr: ExprOf<"range">, expected: Ty | undefined): TypedExpr {
  const { span } = expr;
  const adt = c.cx.langAdt(rangeLangItem(expr));
  const bound = c.variable(span);
  const ty = adtType(adt, expr.start || expr.end ? [bound] : NO_ARGS);
  const [hoped] = expectedInputs(c, [bound], ty, expected);
  const values = [expr.start, expr.end].flatMap((end) => (end ? [checkInput(c, end, bound, hoped)] : []));
  if (expr.start && expr.isInclusive) values.push({ kind: "integer", ty: BOOL, span, value: 0n });
  return construct(adt.variants[0], values, ty, span);
}
