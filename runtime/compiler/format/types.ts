/** Paths, types, bounds and generics. */
import type * as ast from "../syntax/ast.ts";
import { printNode } from "../syntax/print.ts";
import { tokensOf } from "../syntax/token.ts";
import { layoutExpr } from "./expressions.ts";
import { type Element, layoutList } from "./lists.ts";
import { layoutMacroCall } from "./macros.ts";
import { assignment, concat, joinAll, type Layout, MAX_WIDTH, type Shape } from "./shape.ts";
import { extentOf, type Source } from "./source.ts";

/** As written, so with any `r#`. */
export function nameOf({ span }: ast.Ident): string {
  return span.file.text.slice(span.start, span.end);
}

/** Redundant parentheses around a type or pattern leave no node, only a wider span. */
export function isParenthesized(node: ast.Type | ast.Pattern | ast.Bound): boolean {
  const tokens = tokensOf(node);
  if (tokens.length !== 1 || tokens[0].kind !== "group" || tokens[0].text !== "(") return false;
  return node.kind !== "tuple" || (tokens[0].trees.length === 1 && tokens[0].trees[0].text === "(");
}

export function layoutPath(path: ast.Path, shape: Shape, source: Source, isType = false): Layout {
  const { qualifier, segments } = path;
  let text: Layout = path.isGlobal ? "::" : "";
  if (qualifier) {
    const trait = qualifier.trait && concat(" as ", layoutPath(qualifier.trait, shape, source, true));
    text = concat("<", layoutType(qualifier.type, shape.skip(1), source), qualifier.trait ? trait : "", ">::");
  }
  for (const [index, segment] of segments.entries()) {
    if (text === undefined) return undefined;
    const before = index > 0 ? `${text}::` : text;
    text = concat(before, layoutSegment(segment, shape.after(before), source, isType));
  }
  return text;
}

export function layoutSegment(segment: ast.PathSegment, shape: Shape, source: Source, isType: boolean): Layout {
  const name = nameOf(segment);
  const { args } = segment;
  if (!args || args.args.length === 0) return shape.fit(name);
  const [inputs, output] = args.args;
  if (args.isParenthesized && inputs.kind === "type" && inputs.type.kind === "tuple" && output.kind === "binding") {
    const list = joinAll(
      inputs.type.elements.map((element) => layoutType(element, shape, source)),
      ", ",
    );
    const result =
      output.type && tokensOf(args).length > 1 ? concat(" -> ", layoutType(output.type, shape, source)) : "";
    return concat(name, "(", list, ")", result);
  }
  const elements = args.args.map((arg) => genericArgElement(arg, args.args.length === 1, source));
  return layoutList(
    { head: isType ? name : `${name}::`, brackets: "<>", range: args.span, elements, maxWidth: MAX_WIDTH },
    shape,
    source,
  );
}

function genericArgElement(arg: ast.GenericArg, isAlone: boolean, source: Source): Element {
  if (arg.kind === "type") return typeElement(arg.type, isAlone, source);
  const { start, end } = (arg.kind === "lifetime" ? arg.lifetime : arg.kind === "const" ? arg.value : arg.name).span;
  return { start, end, layout: (shape) => layoutGenericArg(arg, shape, source) };
}

function layoutGenericArg(arg: ast.GenericArg, shape: Shape, source: Source): Layout {
  if (arg.kind === "lifetime") return nameOf(arg.lifetime);
  if (arg.kind === "const") return layoutExpr(arg.value, shape, source);
  if (arg.kind === "type") return layoutType(arg.type, shape, source);
  const head = concat(layoutSegment(arg.name, shape, source, true), arg.type ? " = " : ": ");
  if (head === undefined) return undefined;
  return concat(
    head,
    arg.type ? layoutType(arg.type, shape.after(head), source) : layoutBounds(arg.bounds, shape.after(head), source),
  );
}

function typeElement(type: ast.Type, isAlone: boolean, source: Source): Element {
  const layout = (shape: Shape): Layout => layoutType(type, shape, source);
  const pointee = type.kind === "reference" ? type.pointee : type;
  return { ...extentOf(type), layout, runOn: isAlone && pointee.kind === "tuple" ? layout : undefined };
}

export function layoutType(type: ast.Type, shape: Shape, source: Source): Layout {
  return source.remember(type, shape, () => layoutTypeForm(type, shape, source));
}

function layoutTypeForm(type: ast.Type, shape: Shape, source: Source): Layout {
  const prefixed = (prefix: string, pointee: ast.Type): Layout =>
    concat(prefix, layoutType(pointee, shape.after(prefix), source));
  if (isParenthesized(type)) return shape.fit(printNode(type));
  switch (type.kind) {
    case "path":
      return layoutPath(type.path, shape, source, true);
    case "reference":
      return prefixed(
        `&${type.lifetime ? `${nameOf(type.lifetime)} ` : ""}${type.isMutable ? "mut " : ""}`,
        type.pointee,
      );
    case "pointer":
      return prefixed(type.isMutable ? "*mut " : "*const ", type.pointee);
    case "tuple": {
      const isSingle = type.elements.length === 1;
      const elements = type.elements.map((element) => typeElement(element, isSingle, source));
      return layoutList(
        { head: "", brackets: "()", range: type.span, elements, trailingComma: isSingle || undefined },
        shape,
        source,
      );
    }
    case "slice":
      return concat(prefixed("[", type.element), "]");
    case "array": {
      const left = concat(prefixed("[", type.element), ";");
      return concat(
        assignment(left, shape.reserve(1), (room) => layoutExpr(type.length, room, source)),
        "]",
      );
    }
    case "dyn":
    case "impl": {
      const keyword = type.kind === "impl" || type.hasKeyword ? `${type.kind} ` : "";
      return concat(keyword, layoutBounds(type.bounds, shape.after(keyword), source));
    }
    case "macro":
      return layoutMacroCall(type.call, shape, source);
    default:
      return shape.fit(source.verbatim(type.span, shape.indent));
  }
}

export function layoutBinder(binder: readonly ast.GenericParam[]): string {
  return binder.length > 0 ? `for<${binder.map(printNode).join(", ")}> ` : "";
}

export function layoutBounds(bounds: readonly ast.Bound[], shape: Shape, source: Source): Layout {
  const parts = bounds.map((bound) => {
    if (bound.kind !== "trait") return printNode(bound);
    const prefix = layoutBinder(bound.binder) + (bound.isMaybe ? "?" : "");
    const text = concat(prefix, layoutPath(bound.path, shape.after(prefix), source, true));
    return source.text[bound.span.start - 1] === "(" && source.text[bound.span.end] === ")" && bounds.length > 1
      ? concat("(", text, ")")
      : text;
  });
  return shape.fitOnLine(joinAll(parts, " + ")) ?? joinAll(parts, `${shape.nested.newline}+ `);
}

/** `head<params>`. */
export function layoutGenericParams(head: string, { params }: ast.Generics, shape: Shape, source: Source): Layout {
  if (params.length === 0) return head;
  const elements = params.map((param) => ({
    ...extentOf(param),
    layout: (room: Shape) => layoutGenericParam(param, room, source),
  }));
  const range = { start: elements[0].start - 1, end: elements[elements.length - 1].end + 1 };
  return layoutList({ head, brackets: "<>", range, elements, maxWidth: MAX_WIDTH }, shape, source);
}

function layoutGenericParam(param: ast.GenericParam, shape: Shape, source: Source): Layout {
  if (param.attributes.length > 0) return source.verbatim(extentOf(param), shape.indent);
  const name = nameOf(param.name);
  const declaration = param.type
    ? concat(`const ${name}: `, layoutType(param.type, shape, source))
    : concat(name, param.bounds.length > 0 ? concat(": ", layoutBounds(param.bounds, shape, source)) : "");
  return concat(declaration, param.default ? concat(" = ", layoutGenericArg(param.default, shape, source)) : "");
}

/** `where` and its predicates, one to a line, or nothing. The last has a comma unless a `;` is to follow. */
export function layoutWhereClause(generics: ast.Generics, shape: Shape, source: Source, endsInComma = true): Layout {
  if (generics.predicates.length === 0) return "";
  const room = shape.nested.reserve(1);
  const predicates = generics.predicates.map((predicate) => {
    const subject =
      predicate.kind === "lifetime"
        ? nameOf(predicate.subject)
        : concat(layoutBinder(predicate.binder), layoutType(predicate.subject, room, source));
    return assignment(concat(subject, ":"), room, (rest) => layoutBounds(predicate.bounds, rest, source))?.trimEnd();
  });
  return concat(shape.newline, "where", room.newline, joinAll(predicates, `,${room.newline}`), endsInComma ? "," : "");
}
