/** The text being formatted, for what the syntax tree leaves out: comments and blank lines. */
import type * as ast from "../syntax/ast.ts";
import { blockCommentEnd, lineEnd } from "../syntax/scan.ts";
import type { Tokens } from "../syntax/token.ts";
import { type Layout, MAX_WIDTH, type Shape } from "./shape.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** One of the things that are laid out one to a line. */
export interface Row extends Range {
  readonly text: string;
}

/** Comments after neighbouring `fields` or `arguments` start in one column, and `arguments` have no blank lines. */
export type RowStyle = "statements" | "fields" | "arguments";

/** A node with its outer attributes. */
export function extentOf(node: ast.Node | ast.Attributed): Range {
  const first = "attributes" in node ? node.attributes[0] : undefined;
  return { start: Math.min(first?.span.start ?? node.span.start, node.span.start), end: node.span.end };
}

export function inside({ start, end }: Range): Range {
  return { start: start + 1, end: end - 1 };
}

export class Source {
  readonly comments: Range[] = [];
  /** Inside a macro's arguments nothing is added or removed, as its rules may care. */
  isInMacro = false;
  /** Set while trying to keep a method chain on its caller's line. */
  needsOneLineChain = false;
  private readonly multilineLiterals: Range[] = [];
  /** Each node is tried in several places; without this the tries would multiply with depth. */
  private readonly layouts = new Map<object, Map<string, Layout>>();

  constructor(
    readonly text: string,
    tokens: Tokens,
  ) {
    this.scan(tokens, { start: 0, end: text.length });
  }

  private scan(trees: Tokens, range: Range): void {
    let at = range.start;
    for (const tree of [...trees, undefined]) {
      for (const stop = tree?.start ?? range.end; at < stop; at++) {
        if (this.text[at] !== "/" || !"/*".includes(this.text[at + 1])) continue;
        const end = this.text[at + 1] === "/" ? lineEnd(this.text, at) : blockCommentEnd(this.text, at);
        this.comments.push({ start: at, end });
        at = end - 1;
      }
      if (tree?.kind === "group") this.scan(tree.trees, inside(tree));
      else if (tree?.kind === "literal" && tree.text.includes("\n")) this.multilineLiterals.push(tree);
      at = tree?.end ?? at;
    }
  }

  slice({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  commentsIn({ start, end }: Range): Range[] {
    let low = 0;
    for (let high = this.comments.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.comments[middle].start < start) low = middle + 1;
      else high = middle;
    }
    let stop = low;
    while (stop < this.comments.length && this.comments[stop].start < end) stop++;
    return this.comments.slice(low, stop);
  }

  hasComment(range: Range): boolean {
    return this.commentsIn(range).length > 0;
  }

  /** The comments within `range` that are not inside any of `parts`, which are in order. */
  commentsAround(parts: readonly Range[], range: Range): Range[] {
    const starts = [range.start, ...parts.map(({ end }) => end)];
    return starts.flatMap((start, index) => this.commentsIn({ start, end: parts[index]?.start ?? range.end }));
  }

  remember(node: object, shape: Shape, compute: () => Layout): Layout {
    const known = this.layouts.get(node) ?? new Map<string, Layout>();
    this.layouts.set(node, known);
    const key = `${shape.indent} ${shape.column} ${shape.width} ${this.isInMacro} ${this.needsOneLineChain}`;
    if (!known.has(key)) known.set(key, compute());
    return known.get(key);
  }

  withFlag<T>(flag: "isInMacro" | "needsOneLineChain", value: boolean, compute: () => T): T {
    const before = this[flag];
    this[flag] = value;
    const result = compute();
    this[flag] = before;
    return result;
  }

  /** The text as written, moved sideways as a whole to a line indented by `indent`. */
  verbatim(range: Range, indent: number): string {
    const lineStart = this.text.lastIndexOf("\n", range.start) + 1;
    const indentationOf = (line: string): number => (/^[ \t]*/.exec(line)?.[0] ?? "").replaceAll("\t", "    ").length;
    const shift = indent - indentationOf(this.text.slice(lineStart, range.start));
    let offset = range.start;
    const lines = this.slice(range)
      .split("\n")
      .map((line, index) => {
        const isInLiteral = this.multilineLiterals.some(({ start, end }) => start < offset && offset < end);
        offset += line.length + 1;
        if (index === 0 || isInLiteral) return line;
        return line.trim() && " ".repeat(Math.max(0, indentationOf(line) + shift)) + line.trimStart();
      });
    return lines.join("\n").trimEnd();
  }

  /** `layout`, unless it failed or dropped a comment. */
  orVerbatim(layout: Layout, range: Range, indent: number): string {
    let at = 0;
    const keepsComments = (text: string): boolean =>
      this.commentsIn(range).every((comment) => {
        at = text.indexOf(this.slice(comment).split("\n")[0].trimEnd(), at) + 1;
        return at > 0;
      });
    return layout !== undefined && keepsComments(layout) ? layout : this.verbatim(range, indent);
  }

  /**
   * Puts each row on a line that starts with a line break, among the comments and single blank lines that `range`
   * has between them.
   */
  lines(rows: readonly Row[], range: Range, shape: Shape, style: RowStyle = "statements"): string {
    const comments = this.commentsAround(rows, range).map((comment) => ({
      ...comment,
      text: this.verbatim(comment, shape.indent),
      isComment: true,
    }));
    const entries = [...rows.map((row) => ({ ...row, isComment: false })), ...comments].sort(
      (a, b) => a.start - b.start,
    );
    const lines: { text: string; comment: string; isCode: boolean; followsBlank: boolean }[] = [];
    let end = range.start;
    for (const { text, isComment, start, end: entryEnd } of entries) {
      const gap = this.text.slice(end, start);
      const last = lines.at(-1);
      if (isComment && last && !gap.includes("\n")) last.comment += ` ${text}`;
      else
        lines.push({
          text,
          comment: "",
          isCode: !isComment,
          followsBlank: last !== undefined && style !== "arguments" && /\n\s*\n/.test(gap),
        });
      end = entryEnd;
    }
    const canAlign = (index: number): boolean => {
      const line = lines[index];
      return (
        style !== "statements" &&
        line?.isCode &&
        line.comment !== "" &&
        !line.text.includes("\n") &&
        shape.indent + line.text.length + line.comment.length <= MAX_WIDTH
      );
    };
    let column = 0;
    const rendered = lines.map(({ text, comment, followsBlank }, index) => {
      if (!canAlign(index)) column = 0;
      else if (column === 0 || followsBlank) {
        column = text.length;
        for (let next = index + 1; canAlign(next) && !lines[next].followsBlank; next++)
          column = Math.max(column, lines[next].text.length);
      }
      const padded = shape.indent + column + comment.length > MAX_WIDTH ? text : text.padEnd(column);
      return `${followsBlank ? "\n" : ""}${shape.newline}${padded}${comment}`;
    });
    return rendered.join("");
  }

  /** Rows between a pair of braces that are at `range`. */
  braced(rows: readonly Row[], range: Range, shape: Shape, style: RowStyle = "statements"): string {
    const contents = this.lines(rows, inside(range), shape.nested, style);
    return contents ? `{${contents}${shape.newline}}` : "{}";
  }
}
