/** Patterns. A reference that a pattern looks through implicitly becomes a `deref` node, and changes how names bind. */
import type { Expr, Pattern } from "../../resolve/body.ts";
import { isVisibleFrom } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { displayType } from "../display.ts";
import { declaredFieldType } from "../items.ts";
import { arrayType, ERROR, referenceType, type Ty, tupleType, U8, valueType } from "../ty.ts";
import type { TypedExpr, TypedPattern } from "../typed-tree.ts";
import { isUnknown, shallow } from "../unify.ts";
import { plural, quotedList } from "../wording.ts";
import { matchFields } from "./aggregates.ts";
import type { Checker } from "./checker.ts";
import { checkExpr } from "./expr.ts";
import { sortOf } from "./operators.ts";
import { type Constructor, checkPath, resolveConstructor } from "./paths.ts";

type BindingMode = "shared" | "mutable" | undefined;
type PatternOf<Kind extends Pattern["kind"]> = Extract<Pattern, { kind: Kind }>;

export function checkPattern(c: Checker, pattern: Pattern, ty: Ty, mode: BindingMode = undefined): TypedPattern {
  const { span } = pattern;
  switch (pattern.kind) {
    case "error":
      return failed(c, [], span);
    case "wildcard":
      return { kind: "wildcard", ty, span };
    case "binding":
      return checkBinding(c, pattern, ty, mode);
    case "or":
      return {
        kind: "or",
        ty,
        span,
        alternatives: pattern.alternatives.map((each) => checkPattern(c, each, ty, mode)),
      };
    case "reference": {
      const pointee = c.variable(span);
      expectType(c, ty, referenceType(pointee, pattern.isMutable), span, pointee);
      return { kind: "deref", ty, span, pointee: checkPattern(c, pattern.pointee, pointee) };
    }
    case "literal":
      return checkValue(c, checkExpr(c, pattern.value, undefined), ty, mode);
    case "path":
      return checkValue(c, checkPath(c, pattern.path), ty, mode);
    case "range":
      return throughReferences(c, ty, mode, span, (inner) => checkRange(c, pattern, inner));
    case "tuple":
      return throughReferences(c, ty, mode, span, (inner, innerMode) => checkTuple(c, pattern, inner, innerMode));
    case "tupleStruct":
      return throughReferences(c, ty, mode, span, (inner, innerMode) => checkTupleStruct(c, pattern, inner, innerMode));
    case "struct":
      return throughReferences(c, ty, mode, span, (inner, innerMode) => checkStruct(c, pattern, inner, innerMode));
    case "slice":
      return throughReferences(c, ty, mode, span, (inner, innerMode) => checkSlice(c, pattern, inner, innerMode));
  }
}

/** On a mismatch the pattern's unknown `parts` become errors, so that its variables cause no more of them. */
function expectType(c: Checker, scrutinee: Ty, patternType: Ty, span: Span, ...parts: readonly Ty[]): void {
  const matches = c.table.unify(c.resolve(scrutinee), patternType);
  if (!matches) c.mismatch(scrutinee, patternType, span);
  if (!matches || shallow(scrutinee).kind === "error") for (const part of parts) c.table.unify(part, ERROR);
}

/** Declares the variables of a pattern whose fault has been reported. */
function failed(c: Checker, parts: readonly Pattern[], span: Span): TypedPattern {
  c.reported(span);
  for (const part of parts) checkPattern(c, part, ERROR);
  return { kind: "wildcard", ty: ERROR, span };
}

function referenceDepth(ty: Ty): number {
  const top = shallow(ty);
  return top.kind === "reference" ? 1 + referenceDepth(top.args[0]) : 0;
}

function throughReferences(
  c: Checker,
  scrutinee: Ty,
  mode: BindingMode,
  span: Span,
  check: (ty: Ty, mode: BindingMode) => TypedPattern,
  referencesToKeep = 0,
): TypedPattern {
  const ty = c.resolve(scrutinee);
  if (ty.kind !== "reference" || referenceDepth(ty) <= referencesToKeep) return check(ty, mode);
  const innerMode = ty.head && mode !== "shared" ? "mutable" : "shared";
  return {
    kind: "deref",
    ty,
    span,
    pointee: throughReferences(c, ty.args[0], innerMode, span, check, referencesToKeep),
  };
}

function checkBinding(c: Checker, pattern: PatternOf<"binding">, ty: Ty, mode: BindingMode): TypedPattern {
  const { local, span } = pattern;
  const byReference = pattern.byReference ?? (local.isMutable ? undefined : mode);
  const localType = byReference ? referenceType(ty, byReference === "mutable") : ty;
  const earlier = c.locals.get(local);
  if (earlier) c.requireEqual(earlier, localType, span);
  else c.locals.set(local, localType);
  const subpattern = pattern.subpattern && checkPattern(c, pattern.subpattern, ty, mode);
  return { kind: "binding", ty, span, local, byReference, subpattern };
}

/** A literal, a constant, or a struct or variant without fields. */
function checkValue(c: Checker, value: TypedExpr, scrutinee: Ty, mode: BindingMode): TypedPattern {
  const { span } = value;
  const check = (ty: Ty): TypedPattern => {
    const pointee = value.ty.kind === "reference" ? value.ty.args[0] : undefined;
    if (value.kind === "bytes" && pointee?.kind === "array")
      return byteStringPattern(c, value.value, value.ty, ty, span);
    expectType(c, ty, value.ty, span, ...value.ty.args);
    if (value.kind === "adt") return { kind: "fields", ty, span, variant: value.variant, fields: [] };
    return { kind: "constant", ty, span, value };
  };
  if (value.kind === "function") {
    const code = value.ty.kind === "function" && value.ty.head.kind === "variant" ? "E0532" : "E0533";
    c.error(code, "expected a constant or a variant without fields", span, {
      help: "match its fields too, as in `Name(..)`",
    });
  } else if (value.kind === "constParam" || value.kind === "static" || value.kind === "local") {
    c.error("E0158", "only constants that are known here can be patterns", span);
  } else if (value.kind !== "error") {
    return throughReferences(c, scrutinee, mode, span, check, referenceDepth(value.ty));
  }
  return failed(c, [], span);
}

function byteStringPattern(c: Checker, bytes: Uint8Array, literalType: Ty, ty: Ty, span: Span): TypedPattern {
  const pointee = ty.kind === "reference" ? shallow(ty.args[0]) : undefined;
  if (pointee?.kind === "slice") expectType(c, pointee.args[0], U8, span);
  else expectType(c, ty, literalType, span);
  const prefix = [...bytes].map(
    (byte): TypedPattern => ({
      kind: "constant",
      ty: U8,
      span,
      value: { kind: "integer", ty: U8, span, value: BigInt(byte) },
    }),
  );
  return {
    kind: "deref",
    ty,
    span,
    pointee: { kind: "slice", ty: pointee ?? literalType.args[0], span, prefix, rest: undefined, suffix: [] },
  };
}

function checkRange(c: Checker, pattern: PatternOf<"range">, ty: Ty): TypedPattern {
  const { span, isInclusive } = pattern;
  const checkEnd = (end: Expr | undefined): TypedExpr | undefined => {
    const value = end && checkExpr(c, end, ty);
    if (!value) return undefined;
    if (!["integer", "float", "char"].includes(sortOf(value.ty))) {
      c.errorAbout(value.ty, "E0029", "only numbers and `char` can be matched by a range", span);
    } else if (!["integer", "float", "const"].includes(value.kind)) {
      c.error("E0080", "the ends of a range pattern must be constants", value.span);
    } else expectType(c, ty, value.ty, value.span);
    return value;
  };
  return { kind: "range", ty, span, start: checkEnd(pattern.start), end: checkEnd(pattern.end), isInclusive };
}

type Positional = PatternOf<"tuple" | "tupleStruct">;

function positionalFields(
  c: Checker,
  { elements, rest }: Positional,
  types: readonly Ty[],
  mode: BindingMode,
): { index: number; pattern: TypedPattern }[] {
  return elements.map((element, position) => {
    const index = rest !== undefined && position >= rest ? position + types.length - elements.length : position;
    return { index, pattern: checkPattern(c, element, types[index], mode) };
  });
}

function checkTuple(c: Checker, pattern: PatternOf<"tuple">, scrutinee: Ty, mode: BindingMode): TypedPattern {
  const { span, elements } = pattern;
  const ty = pattern.rest === undefined ? scrutinee : c.known(scrutinee, span);
  const fits =
    ty.kind === "tuple" &&
    (pattern.rest === undefined ? ty.args.length === elements.length : ty.args.length >= elements.length);
  const types = fits ? ty.args : elements.map((element) => c.variable(element.span));
  if (!fits) expectType(c, ty, tupleType(types), span, ...types);
  return { kind: "fields", ty, span, variant: undefined, fields: positionalFields(c, pattern, types, mode) };
}

function fieldTypes(c: Checker, { variant, ty }: Constructor, scrutinee: Ty, span: Span): Ty[] {
  expectType(c, scrutinee, ty, span, ...ty.args);
  return variant.fields.map((field) => c.instantiate(declaredFieldType(c.cx, field), ty.args, span));
}

function checkTupleStruct(c: Checker, pattern: PatternOf<"tupleStruct">, ty: Ty, mode: BindingMode): TypedPattern {
  const { span, elements } = pattern;
  const found = resolveConstructor(c, pattern.path);
  if (!found) return failed(c, elements, span);
  const { variant } = found;
  const count = variant.fields.length;
  if (variant.shape !== "tuple") {
    c.error(
      variant.shape === "record" ? "E0769" : "E0532",
      `\`${variant.name}\` is not a tuple struct or tuple variant`,
      span,
    );
  } else if (pattern.rest === undefined ? elements.length !== count : elements.length > count) {
    c.error(
      "E0023",
      `this pattern has ${plural(elements.length, "field")}, but \`${variant.name}\` has ${count}`,
      span,
    );
  } else if (variant.fields.some((field) => !isVisibleFrom(field.visibility, c.module))) {
    c.error("E0532", `\`${variant.name}\` cannot be matched here, as it has private fields`, span);
  } else {
    return {
      kind: "fields",
      ty,
      span,
      variant,
      fields: positionalFields(c, pattern, fieldTypes(c, found, ty, span), mode),
    };
  }
  return failed(c, elements, span);
}

function checkStruct(c: Checker, pattern: PatternOf<"struct">, ty: Ty, mode: BindingMode): TypedPattern {
  const { span } = pattern;
  const found = resolveConstructor(c, pattern.path);
  if (!found)
    return failed(
      c,
      pattern.fields.map(({ value }) => value),
      span,
    );
  const { variant } = found;
  const types = fieldTypes(c, found, ty, span);
  const matched = matchFields(c, found, pattern.fields, {
    unknown: variant.shape === "tuple" ? "E0769" : "E0026",
    repeated: "E0025",
  });
  const fields = pattern.fields.flatMap(({ value }, position) => {
    const index = matched[position]?.index;
    const checked = checkPattern(c, value, index === undefined ? ERROR : types[index], mode);
    return index === undefined ? [] : [{ index, pattern: checked }];
  });
  const omitted = variant.fields.filter((field) => !matched.includes(field)).map((field) => field.name);
  if (!pattern.hasRest && omitted.length > 0 && !matched.includes(undefined) && variant.adt.adtKind !== "union") {
    c.error("E0027", `this pattern does not mention ${quotedList(omitted)}`, span, {
      help: "end it with `..` to ignore the rest",
    });
  }
  return { kind: "fields", ty, span, variant, fields };
}

function checkSlice(c: Checker, pattern: PatternOf<"slice">, scrutinee: Ty, mode: BindingMode): TypedPattern {
  const { span, prefix, rest, suffix } = pattern;
  const parts = [...prefix, ...(rest ? [rest] : []), ...suffix];
  const count = BigInt(prefix.length + suffix.length);
  if (isUnknown(scrutinee) && !rest) c.table.unify(scrutinee, arrayType(c.variable(span), valueType(count)));
  const ty = c.known(scrutinee, span);
  if (ty.kind !== "array" && ty.kind !== "slice") {
    const help = ty.kind === "adt" && ty.head.name === "Vec" ? "match on `.as_slice()`" : undefined;
    c.errorAbout(ty, "E0529", `expected an array or slice, found \`${displayType(ty)}\``, span, { help });
    return failed(c, parts, span);
  }
  const [element] = ty.args;
  let restType: Ty = ty;
  if (ty.kind === "array") {
    if (!rest) c.table.unify(ty.args[1], valueType(count));
    const length = shallow(ty.args[1]);
    if (length.kind !== "value") {
      c.errorAbout(length, "E0730", "cannot match on an array whose length is not fixed", span);
      return failed(c, parts, span);
    }
    if (rest ? length.head < count : length.head !== count) {
      c.error(
        rest ? "E0528" : "E0527",
        `this pattern needs ${plural(Number(count), "element")}, but the array has ${length.head}`,
        span,
      );
      return failed(c, parts, span);
    }
    restType = arrayType(element, valueType(length.head - count));
  }
  const checkElements = (elements: readonly Pattern[]): TypedPattern[] =>
    elements.map((each) => checkPattern(c, each, element, mode));
  return {
    kind: "slice",
    ty,
    span,
    prefix: checkElements(prefix),
    rest: rest && checkPattern(c, rest, restType, mode),
    suffix: checkElements(suffix),
  };
}
