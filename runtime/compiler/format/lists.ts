/** Bracketed, comma-separated lists: on one line, with the last element running on, filled, or one to a line. */
import { fill, firstLine, isMultiline, type Layout, lineCount, type Shape, TAB } from "./shape.ts";
import { inside, type Range, type Source } from "./source.ts";

/** The widest that the arguments of a call, or the elements of an array, may be on one line. */
const CALL_WIDTH = 60;
const SHORT_ELEMENT_WIDTH = 10;

export interface Element extends Range {
  layout(shape: Shape): Layout;
  /** How it is laid out when it is last, and runs on from the line that the list starts on. Absent if it cannot. */
  readonly runOn?: ((shape: Shape) => Layout) | undefined;
  /** A call inside a call gets no more room than any other arguments would. */
  readonly isCall?: boolean;
  /** A name or literal, which can share a line with its like. */
  readonly isSimple?: boolean;
}

export interface List {
  /** What comes before the opening bracket. */
  readonly head: string;
  readonly brackets: "()" | "[]" | "<>";
  /** Where the brackets are, for the comments between them. */
  readonly range: Range;
  readonly elements: readonly Element[];
  readonly maxWidth?: number;
  /** By default there is one only after a last element that is on a line of its own. */
  readonly trailingComma?: boolean | undefined;
  /** The place of a format string, which gets a line of its own between the other arguments. */
  readonly formatIndex?: number | undefined;
}

export function layoutList(list: List, shape: Shape, source: Source): Layout {
  const { head, brackets, range, elements, maxWidth = CALL_WIDTH, trailingComma } = list;
  const [open, close] = brackets;
  const hasComments = source.commentsAround(elements, inside(range)).length > 0;
  if (elements.length === 0 && !hasComments) return head + brackets;
  const room = shape.after(head + open).reserve(close.length);
  const nested = shape.nested.reserve(",".length);
  const onOneLine = (texts: readonly string[]): string =>
    `${head}${open}${texts.join(", ")}${trailingComma ? "," : ""}${close}`;

  const leading = elements.slice(0, -1).map((element) => element.layout(nested));
  if (!leading.every((text) => text !== undefined)) return undefined;
  const last = elements.at(-1);
  const runOn = last && !hasComments ? runOnLast(last, leading, room, nested, maxWidth) : undefined;
  if (runOn !== undefined) return onOneLine([...leading, runOn]);

  const lastText = last ? last.layout(nested) : "";
  if (lastText === undefined) return undefined;
  const texts = last ? [...leading, lastText] : [];
  if (!hasComments && (texts.length === 1 ? room : room.limit(maxWidth)).fitOnLine(texts.join(", ")))
    return onOneLine(texts);

  const pieces = texts.map((text, index) => (index < texts.length - 1 || trailingComma !== false ? `${text},` : text));
  const rows = elements.map(({ start, end }, index) => ({ start, end, text: pieces[index] }));
  const packed = hasComments ? undefined : pack(list, texts, pieces, nested);
  const body = packed === undefined ? source.lines(rows, inside(range), nested, "arguments") : nested.newline + packed;
  return `${head}${open}${body}${shape.newline}${close}`;
}

function runOnLast(last: Element, leading: readonly string[], room: Shape, nested: Shape, maxWidth: number): Layout {
  const before = leading.map((text) => `${text}, `).join("");
  const isAlone = leading.length === 0;
  const text = last.runOn?.(isAlone && !last.isCall ? room : room.limit(maxWidth).skip(before.length));
  if (text === undefined || !room.limit(maxWidth).fitOnLine(before + firstLine(text))) return undefined;
  if (!isAlone || lineCount(text) !== 2) return text;
  const ownLine = last.layout(nested);
  return ownLine !== undefined && !isMultiline(ownLine) ? undefined : text;
}

function pack(
  { elements, formatIndex }: List,
  texts: readonly string[],
  pieces: readonly string[],
  nested: Shape,
): Layout {
  if (!elements.every(({ isSimple }) => isSimple)) return undefined;
  if (formatIndex === undefined || formatIndex >= elements.length) {
    return texts.every((text) => text.length <= SHORT_ELEMENT_WIDTH) ? fill(pieces, nested) : undefined;
  }
  const lines = [pieces.slice(0, formatIndex), [pieces[formatIndex]], pieces.slice(formatIndex + 1)].map((group) =>
    group.join(" "),
  );
  return nested.fitOnLine(lines[0]) !== undefined && nested.fitOnLine(lines[2]) !== undefined
    ? lines.filter(Boolean).join(nested.newline)
    : undefined;
}

/** A head this short leaves its one argument more room on its own line than the next would. */
export function isShortHead(head: string): boolean {
  return head.length < TAB;
}
