import type { Crate } from "../resolve/defs.ts";

/** One source text. Offsets into it count UTF-16 code units, as the editor's do. */
export class SourceFile {
  private lineStarts: number[] | undefined = undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly isLibrary: boolean,
  ) {}

  /** The 1-based line and column of an offset. */
  position(offset: number): { line: number; column: number } {
    const starts = this.starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  /** The offset of a 1-based line and column. */
  offset(line: number, column: number): number {
    return Math.min((this.starts()[line - 1] ?? this.text.length) + column - 1, this.text.length);
  }

  /** The text of a 1-based line, without its line ending. */
  lineText(line: number): string {
    const starts = this.starts();
    return this.text.slice(starts[line - 1], starts[line] ?? this.text.length).replace(/\r?\n$/, "");
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) {
        this.lineStarts.push(at + 1);
      }
    }
    return this.lineStarts;
  }
}

/** One use of a macro. */
export interface Expansion {
  readonly macroName: string;
  readonly callSite: Span;
  /** The crate that defines the macro, which is what `$crate` names. */
  readonly crate: Crate;
  readonly hygiene: Hygiene | undefined;
}

/** Two variables or labels are the same only if they agree in name and in hygiene, which is compared by identity. */
export interface Hygiene {
  /** The `macro_rules!` whose use made this. */
  readonly definition: object;
  /** The hygiene that the name has inside that definition. */
  readonly outer: Hygiene | undefined;
}

export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  /** Set on text that a macro's definition supplied, and not on text passed to the macro. */
  readonly expansion: Expansion | undefined;
}

/** The outermost macro call that produced `span`, or `span` itself. */
export function outermostCallSite(span: Span): Span {
  let site = span;
  while (site.expansion) site = site.expansion.callSite;
  return site;
}

/** Where to point the user: `span` if they wrote it, else the nearest macro call that they wrote. */
export function userFacingSpan(span: Span): Span {
  let site = span;
  while (site.file.isLibrary && site.expansion) site = site.expansion.callSite;
  return site.file.isLibrary ? span : site;
}

/** From the start of `first` to the end of `last`. Where the two come from different texts, the one a macro supplied. */
export function joinSpans(first: Span, last: Span): Span {
  if (isContiguous(first, last)) {
    return { file: first.file, start: first.start, end: last.end, expansion: first.expansion };
  }
  return first.expansion ? first : last;
}

export function isContiguous(first: Span, last: Span): boolean {
  return first.expansion === last.expansion && first.file === last.file && first.start <= last.end;
}

export function subSpan(span: Span, start: number, end: number): Span {
  return { file: span.file, start, end, expansion: span.expansion };
}
