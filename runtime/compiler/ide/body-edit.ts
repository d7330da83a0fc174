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
import { type Span, userFacingSpan } from "../syntax/span.ts";
import { typedBody } from "../types/check-body.ts";
import { TypeContext } from "../types/context.ts";
import { signatureOf } from "../types/items.ts";
import { HAS_OPAQUE } from "../types/ty.ts";
import { isWithin, shifted, textChange } from "./text-change.ts";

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

/** Undefined unless `files` differ from those of `base` only inside one body. The body is type-checked. */
export function asBodyEdit(base: Analysis, files: BuildRequest["files"]): BodyEdit | undefined {
  const change = textChange(base.request.files, files);
  const original = change && functionAround(change.removed, base);
  const oldBody = original?.syntax?.kind === "function" ? original.syntax.body?.span : undefined;
  if (!change || !original?.syntax || !oldBody) return undefined;
  const { shift } = change;
  const edited = lowerEditedBody(original, shift(oldBody));
  if (!edited) return undefined;
  const cx = new TypeContext(base.cx.crates, edited.diagnostics, base.cx.later);
  const frontErrors = edited.diagnostics.all.slice();
  typedBody(cx, edited.def);
  const echoes = edited.hasSyntaxErrors || frontErrors.some(({ code }) => !code);
  if (echoes) edited.diagnostics.all.length = frontErrors.length;
  return { ...edited, base, cx, oldSpan: original.syntax.span, oldBody, shift };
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
    : old.filter((each) => stillHolds(each, edit)).map((each) => shifted(each, edit.shift));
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
