import type * as ast from "./ast.ts";

export function findAttribute(attributes: readonly ast.Attribute[], name: string): ast.Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}

/** The value of a string literal. */
export function stringValue(expr: ast.Expr | undefined): string | undefined {
  return expr?.kind === "literal" && expr.literal.kind === "string" ? expr.literal.value : undefined;
}

/** The text of each doc comment and `#[doc = "..."]`, untrimmed. */
export function docComments(attributes: readonly ast.Attribute[]): string[] {
  return attributes.flatMap(({ name, comment, value }) =>
    name === "doc" ? (comment ?? stringValue(value) ?? []) : [],
  );
}
