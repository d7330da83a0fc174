/** How the text of a project differs from that of an earlier analysis. */
import type { BuildRequest } from "../api.ts";
import type { Diagnostic } from "../diagnostics.ts";
import { SourceFile, type Span, userFacingSpan } from "../syntax/span.ts";

type Files = BuildRequest["files"];

export interface TextChange {
  /** The part of the old file that is not a common prefix or suffix. */
  readonly removed: Span;
  /** What the new file has in its place. */
  readonly added: Span;
  /** Where a span of the old text is now. */
  shift(span: Span): Span;
}

/** Undefined unless the text of exactly one file has changed. */
export function textChange(before: Files, after: Files): TextChange | undefined {
  const changed = Object.keys(after).filter((path) => after[path] !== before[path]);
  const [path] = changed;
  if (changed.length !== 1 || !Object.hasOwn(before, path) || Object.keys(after).length !== Object.keys(before).length)
    return undefined;
  const file = new SourceFile(path, after[path], false);
  const removed = changedPart(new SourceFile(path, before[path], false), file.text);
  const growth = file.text.length - before[path].length;
  const move = (offset: number): number => (offset >= removed.end ? offset + growth : offset);
  return {
    removed,
    added: { ...removed, file, end: removed.end + growth },
    shift: (span) =>
      span.file.path === path && !span.file.isLibrary
        ? { file, start: move(span.start), end: move(span.end), expansion: span.expansion }
        : span,
  };
}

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

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.file.path === outer.file.path && outer.start <= inner.start && inner.end <= outer.end;
}

export function touches(a: Span, b: Span): boolean {
  return a.file.path === b.file.path && a.start <= b.end && b.start <= a.end;
}

export function shifted(diagnostic: Diagnostic, shift: TextChange["shift"]): Diagnostic {
  const { span, secondary, fixes } = diagnostic;
  return {
    ...diagnostic,
    span: shift(userFacingSpan(span)),
    secondary: secondary?.map((label) => ({ ...label, span: shift(userFacingSpan(label.span)) })),
    fixes: fixes?.map((fix) => ({ ...fix, edits: fix.edits.map((each) => ({ ...each, span: shift(each.span) })) })),
  };
}
