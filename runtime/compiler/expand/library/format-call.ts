/** Reads the input of a formatting macro, and checks its format string against its arguments. */
import type * as ast from "../../syntax/ast.ts";
import { stringValue } from "../../syntax/attributes.ts";
import { type Span, subSpan } from "../../syntax/span.ts";
import type { Tokens } from "../../syntax/token.ts";
import type { MacroContext } from "../macro-api.ts";
import { type Extent, type FormatPiece, type Placeholder, parseFormatString, type Reference } from "./format-string.ts";

export interface FormatCall {
  readonly pieces: readonly FormatPiece[];
  readonly args: readonly ast.Expr[];
  /** The index in `args` that a reference means; nothing if it names a variable. */
  indexOf(reference: Reference): number | undefined;
  spanOf(extent: Extent): Span;
}

export const NOTATIONS: Readonly<Record<string, string>> = {
  "": "display",
  "?": "debug",
  "x?": "debug",
  "X?": "debug",
  b: "binary",
  o: "octal",
  x: "lower_hex",
  X: "upper_hex",
  e: "lower_exp",
  E: "upper_exp",
  p: "pointer",
};

export function referencesOf({ width, precision, value }: Placeholder): Reference[] {
  return [width, precision, value].filter((part) => typeof part === "object");
}

export function readFormatCall(exprs: readonly ast.Expr[], context: MacroContext): FormatCall | undefined {
  const { diagnostics } = context;
  if (exprs.length === 0) {
    diagnostics.error(undefined, "requires at least a format string argument", context.callSite);
    return undefined;
  }
  if (exprs.some((expr) => expr.kind === "error")) return undefined;
  const literal = context.expandEagerly(exprs[0]);
  const text = stringValue(literal);
  if (text === undefined) {
    if (literal.kind !== "error") reportNotLiteral(exprs, context);
    return undefined;
  }
  const spanOf = spanMapper(literal.span, text);
  const pieces = parseFormatString(text);
  if (!Array.isArray(pieces)) {
    const notes = pieces.note ? [pieces.note] : [];
    diagnostics.error(undefined, `invalid format string: ${pieces.message}`, spanOf(pieces), { notes });
    return undefined;
  }
  const errorsBefore = diagnostics.errorCount;
  const { args, names } = splitNames(exprs.slice(1), context);
  const indexOf = ({ key }: Reference): number | undefined => (typeof key === "number" ? key : names.get(key));
  const call = { pieces, args, indexOf, spanOf };
  if (diagnostics.errorCount === errorsBefore) checkReferences(call, new Set(names.values()), context);
  return diagnostics.errorCount === errorsBefore ? call : undefined;
}

export function parseFormatCall(input: Tokens, context: MacroContext): FormatCall | undefined {
  return readFormatCall(context.parseExprList(input), context);
}

function reportNotLiteral(exprs: readonly ast.Expr[], { diagnostics }: MacroContext): void {
  const { span } = exprs[0];
  const text = `"${exprs.map(() => "{}").join(" ")}", `;
  diagnostics.error(undefined, "format argument must be a string literal", span, {
    help: `put \`${text.trim()}\` in front of it`,
    fixes: [{ title: "Add a format string", edits: [{ span: subSpan(span, span.start, span.start), text }] }],
  });
}

function splitNames(
  exprs: readonly ast.Expr[],
  context: MacroContext,
): { args: ast.Expr[]; names: Map<string, number> } {
  const names = new Map<string, number>();
  const args = exprs.map((expr, index) => {
    const isAssignment = expr.kind === "binary" && expr.operator === "=";
    if (!isAssignment || expr.left.kind !== "path" || expr.left.path.segments.length !== 1) {
      if (names.size > 0)
        context.diagnostics.error(undefined, "positional arguments cannot follow named arguments", expr.span);
      return expr;
    }
    const { name } = expr.left.path.segments[0];
    if (names.has(name)) context.diagnostics.error(undefined, `duplicate argument named \`${name}\``, expr.span);
    names.set(name, index);
    return expr.right;
  });
  return { args, names };
}

function checkReferences(call: FormatCall, named: ReadonlySet<number>, { diagnostics }: MacroContext): void {
  const placeholders = call.pieces.filter((piece) => typeof piece !== "string");
  for (const placeholder of placeholders) {
    if (Object.hasOwn(NOTATIONS, placeholder.notation)) continue;
    diagnostics.error(undefined, `unknown format trait \`${placeholder.notation}\``, call.spanOf(placeholder), {
      notes: ["a placeholder may end in `?`, `x`, `X`, `b`, `o`, `e`, `E`, `p` or nothing"],
    });
  }
  const references = placeholders.flatMap(referencesOf);
  const used = new Set(references.map(call.indexOf));
  const count = call.args.length;
  const missing = references.find(({ key }) => typeof key === "number" && key >= count);
  if (missing) {
    const given =
      count === 0 ? "no arguments were given" : count === 1 ? "there is 1 argument" : `there are ${count} arguments`;
    const wanted = references.filter(({ key }) => typeof key === "number").length;
    const isImplicit = placeholders.some(({ start }) => start === missing.start);
    const message = isImplicit
      ? `${wanted} positional argument${wanted === 1 ? "" : "s"} in format string, but ${given}`
      : `invalid reference to positional argument ${missing.key} (${given})`;
    diagnostics.error(undefined, message, call.spanOf(missing));
    return;
  }
  const unused = call.args.filter((_, index) => !used.has(index));
  if (unused.length === 0) return;
  const label = named.has(call.args.indexOf(unused[0])) ? "named argument never used" : "argument never used";
  diagnostics.error(undefined, unused.length === 1 ? label : "multiple unused formatting arguments", unused[0].span, {
    label,
    secondary: unused.slice(1).map(({ span }) => ({ span, message: "argument never used" })),
    help: "add a `{}` to the format string for each argument",
  });
}

const SOURCE_CHARACTER = /\\\r?\n\s*|\\u\{[^}]*\}|\\x..|\\.|\r\n|./gs;

/** Maps offsets in a literal's value to its source. A literal that a macro made has none, and stands for itself. */
function spanMapper(literal: Span, value: string): (extent: Extent) => Span {
  return ({ start, end }) => {
    const source = literal.file.text.slice(literal.start, literal.end);
    const opening = /^(?:r#*)?"/.exec(source)?.[0];
    if (!opening) return literal;
    const content = source.slice(opening.length, source.lastIndexOf('"'));
    const base = literal.start + opening.length;
    if (content === value) return subSpan(literal, base + start, base + end);
    const offsets: number[] = [];
    for (const { 0: written, index } of content.matchAll(SOURCE_CHARACTER)) {
      if (/^\\\r?\n/.test(written)) continue;
      const isSurrogatePair = written.startsWith("\\u") && Number.parseInt(written.slice(3), 16) > 0xffff;
      offsets.push(...(isSurrogatePair ? [index, index] : [index]));
    }
    if (offsets.length !== value.length) return literal;
    return subSpan(literal, base + (offsets[start] ?? content.length), base + (offsets[end] ?? content.length));
  };
}
