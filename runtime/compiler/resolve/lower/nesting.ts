import type * as ast from "../../syntax/ast.ts";
import { MAX_NESTING, type Parser } from "../../syntax/parser/parser.ts";
import type { Span } from "../../syntax/span.ts";
import { expandCall } from "../macro-calls.ts";
import type { Scope } from "../scope.ts";

/** Lowers a node one level deeper. Macros can build trees that are deeper or larger than any the parser accepts. */
export function nested<Node extends ast.Node, Result>(
  node: Node,
  scope: Scope,
  lower: (node: Node, scope: Scope) => Result,
): Result | { readonly kind: "error"; readonly span: Span } {
  const { span } = node;
  const { budget } = scope.crate;
  if (scope.nesting >= MAX_NESTING)
    budget.exhaust(`this is nested more than ${MAX_NESTING} levels deep`, span, undefined);
  if (scope.nesting >= MAX_NESTING || !budget.spend(1, span)) return { kind: "error", span };
  scope.nesting++;
  const result = lower(node, scope);
  scope.nesting--;
  return result;
}

/** Expands a macro call and lowers what it gives. */
export function lowerExpansion<Node, Result>(
  call: ast.MacroCall,
  scope: Scope,
  parse: (p: Parser) => Node,
  lower: (node: Node, scope: Scope) => Result,
): Result | { readonly kind: "error"; readonly span: Span } {
  const node = expandCall(call, scope, parse);
  if (!node) return { kind: "error", span: call.span };
  scope.depth++;
  const result = lower(node, scope);
  scope.depth--;
  return result;
}
