/** Source edits, for the fixes that Anchor's diagnostics offer. */
import type { Fix } from "../diagnostics.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute } from "../syntax/attributes.ts";
import type { Span } from "../syntax/span.ts";

export type Edit = Fix["edits"][number];

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

/** From the start of `first` to the end of `last`. */
export function spanOver(first: Span, last: Span = first): Span {
  return { file: first.file, start: first.start, end: Math.max(first.start, last.end), expansion: first.expansion };
}

export function insertBefore({ file, start }: Span, text: string): Edit {
  return { span: { file, start, end: start, expansion: undefined }, text };
}

/** Adds a line above a field, at its indentation. */
export function insertLineAbove({ span }: ast.Field, line: string): Edit {
  const { line: number } = span.file.position(span.start);
  return insertBefore(span, `${line}\n${/^\s*/.exec(span.file.lineText(number))?.[0]}`);
}

export function addConstraint(field: ast.Field, constraint: string): Edit {
  const first = findAttribute(field.attributes, "account")?.args?.[0];
  return first ? insertBefore(first, `${constraint}, `) : insertLineAbove(field, `#[account(${constraint})]`);
}
