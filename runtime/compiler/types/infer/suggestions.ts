/** Help for the commonest type errors. */
import type { DiagnosticDetails } from "../../diagnostics.ts";
import { closestName, didYouMean } from "../../resolve/errors/suggestions.ts";
import type { Span } from "../../syntax/span.ts";
import { displayType } from "../display.ts";
import type { Ty } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { resolveType } from "../unify.ts";
import type { Checker } from "./checker.ts";

function rewrite(help: string, span: Span, before: string, after: string): DiagnosticDetails {
  if (span.expansion || span.file.isLibrary) return { help };
  const text = `${before}${span.file.text.slice(span.start, span.end)}${after}`;
  return { help, fixes: [{ title: help, edits: [{ span, text }] }] };
}

function langName(ty: Ty): string | undefined {
  return ty.kind === "adt" ? ty.head.attributes.lang : undefined;
}

export function mismatchAdvice(c: Checker, expr: TypedExpr, expected: Ty): DiagnosticDetails | undefined {
  if (expr.kind === "block" && expr.tail) return mismatchAdvice(c, expr.tail, expected);
  const found = resolveType(expr.ty);
  const fits = (a: Ty, b: Ty): boolean => c.table.probe(() => c.table.unify(a, b));
  const { span } = expr;
  const postfix = (help: string, text: string): DiagnosticDetails =>
    ["binary", "cast", "unary", "borrow"].includes(expr.kind)
      ? rewrite(help, span, "(", `)${text}`)
      : rewrite(help, span, "", text);

  if (expr.kind === "block") {
    const last = expr.statements.at(-1);
    if (last?.kind === "expression" && fits(last.value.ty, expected))
      return { help: "remove the last `;` to give the block that value" };
    return langName(expected) === "result" ? { help: "end the block with `Ok(())`" } : undefined;
  }
  const isStringForStr =
    expected.kind === "reference" && expected.args[0].kind === "str" && langName(found) === "string";
  if (expected.kind === "reference" && (isStringForStr || fits(expected.args[0], found))) {
    return rewrite("borrow it", span, expected.head ? "&mut " : "&", "");
  }
  if (found.kind === "reference" && found.args[0].kind === "str" && langName(expected) === "string") {
    return postfix("convert it with `.to_string()`", ".to_string()");
  }
  if (found.kind === "reference" && fits(found.args[0], expected))
    return { help: "dereference it with `*`, or clone it" };
  if (expected.kind === "integer" && found.kind === "integer") {
    return { help: `convert it with \`${displayType(expected)}::try_from(…)\`, or with \`as\` if it cannot overflow` };
  }
  if (langName(found) === "result" && fits(found.args[0], expected))
    return postfix("use `?` to pass the error on", "?");
  if (langName(expected) === "result" && fits(expected.args[0], found))
    return rewrite("wrap it in `Ok`", span, "Ok(", ")");
  if (langName(expected) === "option" && fits(expected.args[0], found))
    return rewrite("wrap it in `Some`", span, "Some(", ")");
  return undefined;
}

export function similarName(name: string, span: Span, candidates: Iterable<string>): DiagnosticDetails | undefined {
  return didYouMean(span, closestName(name, candidates));
}
