/** Turns diagnostics into what crosses the compiler's boundary: ranges for the editor, and text laid out as rustc's. */
import type { Problem, SourceRange } from "../api.ts";
import type { Diagnostic, Label } from "../diagnostics.ts";
import { type Span, userFacingSpan } from "../syntax/span.ts";

const BOLD = "1";
const RED = "1;31";
const YELLOW = "1;33";
const BLUE = "1;34";

function paint(colour: string, text: string): string {
  return `\x1b[${colour}m${text}\x1b[0m`;
}

export function rangeOf({ file, start, end }: Span): SourceRange {
  const { line, column } = file.position(start);
  const last = file.position(end);
  return { path: file.path, line, column, endLine: last.line, endColumn: last.column };
}

/** Source text must not reach a terminal as control codes, and a tab would put the underline out of step. */
function printable(text: string): string {
  return text.replaceAll("\t", "    ").replace(/\p{Cc}/gu, (code) => (code === "\n" ? code : "\ufffd"));
}

interface Mark extends Label {
  readonly isPrimary: boolean;
}

/** A longer line is shown around its first mark only. */
const EXCERPT_WIDTH = 200;

function excerpt(marks: readonly Mark[], gutterWidth: number, colour: string): string[] {
  const gutter = (text: string): string => paint(BLUE, `${text.padStart(gutterWidth)} |`);
  const lines = [gutter("")];
  let previous: number | undefined;
  for (const { span, message, isPrimary } of marks.toSorted((a, b) => a.span.start - b.span.start)) {
    const { line, column, endLine, endColumn } = rangeOf(span);
    const whole = span.file.lineText(line);
    const skipped = whole.length > EXCERPT_WIDTH ? Math.max(0, column - 1 - EXCERPT_WIDTH / 2) : 0;
    const text = whole.slice(skipped, skipped + EXCERPT_WIDTH);
    if (previous !== undefined && line > previous + 1) lines.push(paint(BLUE, "..."));
    if (line !== previous || skipped > 0) lines.push(`${gutter(`${line}`)} ${printable(text)}`);
    previous = line;
    const widthUpTo = (end: number): number => [...printable(text.slice(0, end - 1 - skipped))].length;
    const indent = widthUpTo(column);
    const length = Math.max(1, widthUpTo(endLine === line ? endColumn : whole.length + 1) - indent);
    const underline = `${(isPrimary ? "^" : "-").repeat(length)} ${printable(message)}`.trimEnd();
    lines.push(`${gutter("")} ${" ".repeat(indent)}${paint(isPrimary ? colour : BLUE, underline)}`);
  }
  return lines;
}

function render(diagnostic: Diagnostic, span: Span): string {
  const { severity, code, message, label = "", notes = [], help } = diagnostic;
  const colour = severity === "error" ? RED : YELLOW;
  const secondary = (diagnostic.secondary ?? [])
    .map((each) => ({ message: each.message, span: userFacingSpan(each.span), isPrimary: false }))
    .filter((each) => each.span.file === span.file);
  const marks = [{ span, message: label, isPrimary: true }, ...secondary];
  const gutterWidth = `${Math.max(...marks.map((mark) => rangeOf(mark.span).line))}`.length;
  const margin = " ".repeat(gutterWidth);
  const { path, line, column } = rangeOf(span);
  const footers = [...notes.map((note) => ["note", note]), ...(help ? [["help", help]] : [])];
  return [
    `${paint(colour, severity === "error" && code ? `error[${code}]` : severity)}${paint(BOLD, `: ${printable(message)}`)}`,
    `${margin}${paint(BLUE, "-->")} ${printable(path)}:${line}:${column}`,
    ...excerpt(marks, gutterWidth, colour),
    ...footers.map(([kind, text]) => `${margin} ${paint(BLUE, "=")} ${paint(BOLD, kind)}: ${printable(text)}`),
  ].join("\n");
}

/** Passes may meet one mistake twice, as when a macro repeats the user's code; it is reported once. */
export function toProblems(diagnostics: readonly Diagnostic[]): Problem[] {
  const seen = new Set<string>();
  return diagnostics.flatMap((diagnostic) => {
    const { severity, code, message, label, notes = [], help, fixes = [] } = diagnostic;
    const span = userFacingSpan(diagnostic.span);
    const key = `${span.file.path}:${span.start}:${severity === "error" && code ? code : message}`;
    if (seen.has(key)) return [];
    seen.add(key);
    return {
      severity,
      code,
      message: [message, label, ...notes, help && `help: ${help}`].filter(Boolean).join("\n"),
      range: rangeOf(span),
      rendered: render(diagnostic, span),
      fixes: fixes
        .filter(({ edits }) => edits.every((edit) => !edit.span.file.isLibrary && !edit.span.expansion))
        .map(({ title, edits }) => ({
          title,
          edits: edits.map((edit) => ({ range: rangeOf(edit.span), text: edit.text })),
        })),
    };
  });
}
