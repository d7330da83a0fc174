import type * as ast from "../syntax/ast.ts";
import { printNode } from "../syntax/print.ts";
import { tokensOf } from "../syntax/token.ts";
import { layoutBlock } from "./blocks.ts";
import { layoutPattern } from "./patterns.ts";
import { concat, isMultiline, joinAll, type Layout, type Shape } from "./shape.ts";
import { extentOf, inside, type Source } from "./source.ts";
import { layoutGenericParams, layoutType, layoutWhereClause, nameOf } from "./types.ts";

export function layoutFunction(head: string, item: ast.FunctionItem, shape: Shape, source: Source): Layout {
  const { generics, body } = item;
  const signature = layoutSignature(head, item, shape, source);
  if (signature === undefined) return undefined;
  const clause = layoutWhereClause(generics, shape, source, body !== undefined);
  // `where` shares the line of a lone closing parenthesis.
  const where = /\n *\)$/.test(signature) ? clause?.replace(/^\s+/, " ") : clause;
  if (!body) return concat(signature, where, ";");
  const block = layoutBlock(body, shape, source);
  const openBlock = block === "{}" && (where || isMultiline(signature)) ? `{${shape.newline}}` : block;
  return concat(signature, where, where || shape.after(signature).width < 2 ? shape.newline : " ", openBlock);
}

function layoutSignature(head: string, item: ast.FunctionItem, shape: Shape, source: Source): Layout {
  const { generics, self, parameters, returnType, body } = item;
  const name = layoutGenericParams(head, generics, shape.reserve(4), source);
  const all = self ? [self, ...parameters] : parameters;
  const start = generics.params.at(-1)?.span.end ?? item.name.span.end;
  const range = tokensOf(item).find((tree) => tree.text === "(" && tree.start >= start);
  const texts = all.map((parameter) => layoutParameter(parameter, shape.nested.reserve(1), source));
  const list = joinAll(texts, ", ");
  const result = returnType ? concat(" -> ", layoutType(returnType, shape.skip(") -> ".length), source)) : "";
  if (name === undefined || list === undefined || result === undefined || !range) return undefined;

  const rows = all.map((parameter, index) => ({ ...extentOf(parameter), text: `${texts[index]},` }));
  const hasComments = source.commentsAround(rows, inside(range)).length > 0;
  const room = shape.reserve(!body ? 1 : generics.predicates.length > 0 ? 0 : 2);
  const oneLine = hasComments ? undefined : room.fitOnLine(`${name}(${list})${result}`);
  if (oneLine !== undefined) return oneLine;
  if (all.length === 0 && !hasComments)
    return isMultiline(name + result) ? `${name}()${result}` : `${name}(${shape.newline})${result}`;
  return `${name}(${source.lines(rows, inside(range), shape.nested, "arguments")}${shape.newline})${result}`;
}

function layoutParameter(parameter: ast.Parameter | ast.SelfParameter, shape: Shape, source: Source): Layout {
  const attributes = parameter.attributes
    .map((attribute) => printNode(attribute) + (attribute.comment === undefined ? " " : shape.newline))
    .join("");
  const binding = concat(
    attributes,
    "pattern" in parameter ? layoutPattern(parameter.pattern, shape, source) : layoutSelf(parameter),
  );
  if (binding === undefined || !parameter.type) return binding;
  return concat(binding, ": ", layoutType(parameter.type, shape.after(`${binding}: `), source));
}

function layoutSelf({ isReference, lifetime, isMutable }: ast.SelfParameter): string {
  return `${isReference ? "&" : ""}${lifetime ? `${nameOf(lifetime)} ` : ""}${isMutable ? "mut " : ""}self`;
}
