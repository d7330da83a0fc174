/** One source text. Offsets into it count UTF-16 code units, as the editor's do. */
export class SourceFile {
  private lineStarts: number[] | undefined;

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
