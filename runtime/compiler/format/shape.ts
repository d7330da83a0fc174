/**
 * The room that a piece of code has.
 *
 * Invariant: a layout's first line has no indentation, since it continues a line; its other lines have all of theirs.
 * Invariant: a layout that cannot be made to fit is undefined, and the statement around it is then left as written.
 */

export const MAX_WIDTH = 100;
export const TAB = 4;

export type Layout = string | undefined;

export class Shape {
  constructor(
    /** Of the line that the code starts on. */
    readonly indent: number,
    readonly column: number,
    readonly width: number,
  ) {}

  /** A fresh line. */
  static line(indent: number): Shape {
    return new Shape(indent, indent, MAX_WIDTH - indent);
  }

  /** The columns kept free for what follows on the last line. */
  get reserved(): number {
    return Math.max(0, MAX_WIDTH - this.column - this.width);
  }

  get nested(): Shape {
    return Shape.line(this.indent + TAB);
  }

  get newline(): string {
    return `\n${" ".repeat(this.indent)}`;
  }

  skip(columns: number): Shape {
    return new Shape(this.indent, this.column + columns, this.width - columns);
  }

  reserve(columns: number): Shape {
    return new Shape(this.indent, this.column, this.width - columns);
  }

  limit(width: number): Shape {
    return new Shape(this.indent, this.column, Math.min(width, this.width));
  }

  /** What is left after `text`, which starts where this does. */
  after(text: string): Shape {
    if (!isMultiline(text)) return this.skip(text.length);
    const column = lastLine(text).length;
    return new Shape(this.indent, column, MAX_WIDTH - column - this.reserved);
  }

  fit(text: Layout): Layout {
    if (text === undefined || firstLine(text).length > this.width) return undefined;
    if (!isMultiline(text)) return text;
    const isTooWide = (line: string): boolean => line.length > MAX_WIDTH && !/\/[/*]/.test(line);
    return text.split("\n").slice(1).some(isTooWide) || lastLine(text).length > this.column + this.width
      ? undefined
      : text;
  }

  fitOnLine(text: Layout): Layout {
    return text !== undefined && !isMultiline(text) && text.length <= this.width ? text : undefined;
  }
}

export function isMultiline(text: string): boolean {
  return text.includes("\n");
}

export function lineCount(text: string): number {
  return text.split("\n").length;
}

export function firstLine(text: string): string {
  const end = text.indexOf("\n");
  return end < 0 ? text : text.slice(0, end);
}

export function lastLine(text: string): string {
  return text.slice(text.lastIndexOf("\n") + 1);
}

/** Whether the last line only closes brackets, so that more can follow on it. */
export function endsInClosers(text: string): boolean {
  return text.endsWith('"#') || /^[\s()\]}?>]*$/.test(lastLine(text));
}

export function concat(...parts: readonly Layout[]): Layout {
  return parts.includes(undefined) ? undefined : parts.join("");
}

export function joinAll(parts: readonly Layout[], separator: string): Layout {
  return parts.includes(undefined) ? undefined : parts.join(separator);
}

/** Whether code reads better starting on a line of its own than continuing the current one. */
export function prefersNextLine(sameLine: string, nextLine: string): boolean {
  const opener = /[({[]$/.exec(firstLine(sameLine))?.[0];
  const savesOpener = opener !== undefined && !firstLine(nextLine).endsWith(opener);
  return !isMultiline(nextLine) || lineCount(sameLine) > lineCount(nextLine) + 1 || savesOpener;
}

/** `left`, such as `let x =`, and then a value on the same line or the next. */
export function assignment(left: Layout, shape: Shape, value: (shape: Shape) => Layout): Layout {
  if (left === undefined) return undefined;
  const room = shape.after(`${left} `);
  const sameLine = room.width > 0 ? value(room) : undefined;
  if (room.fitOnLine(sameLine) !== undefined) return `${left} ${sameLine}`;
  const next = shape.nested.reserve(shape.reserved);
  const nextLine = sameLine === undefined ? value(next) : next.fit(value(next));
  const isBetter = nextLine !== undefined && (sameLine === undefined || prefersNextLine(sameLine, nextLine));
  return isBetter ? left + next.newline + nextLine : concat(left, " ", sameLine);
}

/** As many pieces on each line as fit. */
export function fill(pieces: readonly string[], shape: Shape): string {
  if (pieces.join(" ").replace(/,$/, "").length <= shape.width) return pieces.join(" ");
  const lines = [""];
  for (const piece of pieces) {
    const current = lines[lines.length - 1];
    if (current && current.length + 1 + piece.length > shape.width) lines.push(piece);
    else lines[lines.length - 1] = current ? `${current} ${piece}` : piece;
  }
  return lines.join(shape.newline);
}
