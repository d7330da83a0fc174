/**
 * Most keystrokes fall inside one function's body, which nothing else in a crate depends on. Such an edit is checked
 * against the last whole analysis.
 */

import { explainRetiredSpellings } from "../anchor/retired.ts";
import type { BuildRequest, Problem } from "../api.ts";
import type { Diagnostic } from "../diagnostics.ts";
import type { Analysis } from "../driver/analyze.ts";
import { toProblems } from "../driver/report.ts";
import { checkLayouts } from "../lower/check-layouts.ts";
import { checkMir } from "../mir/check.ts";
import type { FunctionDef } from "../resolve/defs.ts";
import { type EditedBody, lowerEditedBody } from "../resolve/edited-body.ts";
import { SourceFile, type Span, userFacingSpan } from "../syntax/span.ts";
import { typedBody } from "../types/check-body.ts";
import { TypeContext } from "../types/context.ts";
import { signatureOf } from "../types/items.ts";
import { HAS_OPAQUE } from "../types/ty.ts";

/** The warnings that checking a body gives afresh. Others, such as the security lints, need the whole crate. */
const BODY_LINT = /^(?:unused_(?!imports)|unreachable_|non_snake_case|overflowing_)/;

export interface BodyEdit extends EditedBody {
  readonly base: Analysis;
  /** Holds the types of the edited body alone. */
  readonly cx: TypeContext;
  /** The old text of the function, with its signature. */
  readonly oldSpan: Span;
  readonly oldBody: Span;
  /** Where a span of the old text is now. */
  shift(span: Span): Span;
}

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.file.path === outer.file.path && outer.start <= inner.start && inner.end <= outer.end;
}

/** Undefined unless `files` differ from those of `base` only inside one body. The body is type-checked. */
export function asBodyEdit(base: Analysis, files: BuildRequest["files"]): BodyEdit | undefined {
  const before = base.request.files;
  const changed = Object.keys(files).filter((path) => files[path] !== before[path]);
  const [path] = changed;
  if (changed.length !== 1 || !Object.hasOwn(before, path) || Object.keys(files).length !== Object.keys(before).length)
    return undefined;
  const file = new SourceFile(path, files[path], false);
  const change = changedPart(new SourceFile(path, before[path], false), file.text);
  const original = functionAround(change, base);
  const oldBody = original?.syntax?.kind === "function" ? original.syntax.body?.span : undefined;
  if (!original?.syntax || !oldBody) return undefined;

  const growth = file.text.length - before[path].length;
  const move = (offset: number): number => (offset >= change.end ? offset + growth : offset);
  const shift = (span: Span): Span =>
    span.file.path === path && !span.file.isLibrary
      ? { file, start: move(span.start), end: move(span.end), expansion: span.expansion }
      : span;
  const edited = lowerEditedBody(original, shift(oldBody));
  if (!edited) return undefined;
  const cx = new TypeContext(base.cx.crates, edited.diagnostics, base.cx.later);
  const frontErrors = edited.diagnostics.all.slice();
  typedBody(cx, edited.def);
  const echoes = edited.hasSyntaxErrors || frontErrors.some(({ code }) => !code);
  if (echoes) edited.diagnostics.all.length = frontErrors.length;
  return { ...edited, base, cx, oldSpan: original.syntax.span, oldBody, shift };
}

/** The part of the old file that is not a common prefix or suffix. */
function changedPart(file: SourceFile, after: string): Span {
  const { text } = file;
  const shorter = Math.min(text.length, after.length);
  let start = 0;
  while (start < shorter && text.charCodeAt(start) === after.charCodeAt(start)) start++;
  let kept = 0;
  while (
    kept < shorter - start &&
    text.charCodeAt(text.length - 1 - kept) === after.charCodeAt(after.length - 1 - kept)
  )
    kept++;
  return { file, start, end: text.length - kept, expansion: undefined };
}

function functionAround(change: Span, { cx }: Analysis): FunctionDef | undefined {
  const crates = cx.crates.filter((crate) => !crate.isLibrary);
  if (crates.some((crate) => crate.hasSyntaxErrors)) return undefined;
  const items = crates.flatMap((crate) => crate.items);
  const holders = items.flatMap((def) => {
    const span = def.kind === "function" && def.syntax?.kind === "function" ? def.syntax.body?.span : undefined;
    return span && !span.expansion && isWithin(change, { ...span, start: span.start + 1, end: span.end - 1 })
      ? { def: def as FunctionDef, span }
      : [];
  });
  if (holders.length !== 1) return undefined;
  const [{ def, span }] = holders;
  // Callers see the value of a `const fn` and the type behind an `impl Trait`, and everyone sees a nested impl.
  const isSeenFromOutside =
    def.isConst ||
    signatureOf(cx, def).result.flags & HAS_OPAQUE ||
    items.some((item) => isWithin(userFacingSpan(item.span), span));
  return isSeenFromOutside ? undefined : def;
}

/** The edited body's problems, and the old ones from everywhere else. */
export function problemsAfter(edit: BodyEdit): Problem[] {
  const { base, cx, def, diagnostics } = edit;
  const old = explainRetiredSpellings(base.cx.diagnostics.all, base.crate);
  const kept = edit.hasSyntaxErrors
    ? []
    : old.filter((each) => stillHolds(each, edit)).map((each) => shifted(each, edit));
  const isError = ({ severity }: Diagnostic): boolean => severity === "error";
  if (diagnostics.errorCount === 0 && !kept.some(isError)) {
    checkMir(cx, def);
    checkLayouts(cx, def);
  }
  const all = [...kept, ...explainRetiredSpellings(diagnostics.all, base.crate)];
  return toProblems(all.some(isError) ? all.filter(isError) : all);
}

function stillHolds({ severity, code = "", span: written }: Diagnostic, { def, oldSpan, oldBody }: BodyEdit): boolean {
  const span = userFacingSpan(written);
  if (!isWithin(span, oldSpan) || isWithin(span, def.span)) return true;
  if (severity === "warning") return !BODY_LINT.test(code);
  // A body that ends without its value is blamed at the return type.
  return !isWithin(span, oldBody) && code !== "E0308";
}

function shifted(diagnostic: Diagnostic, { shift }: BodyEdit): Diagnostic {
  const { span, secondary, fixes } = diagnostic;
  return {
    ...diagnostic,
    span: shift(userFacingSpan(span)),
    secondary: secondary?.map((label) => ({ ...label, span: shift(userFacingSpan(label.span)) })),
    fixes: fixes?.map((fix) => ({ ...fix, edits: fix.edits.map((each) => ({ ...each, span: shift(each.span) })) })),
  };
}
