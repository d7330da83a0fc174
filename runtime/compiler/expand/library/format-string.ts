/** The grammar of format strings. Offsets count UTF-16 units of the string's value. */

export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** An argument, by position or by name. */
export interface Reference extends Extent {
  readonly key: number | string;
}

export interface Placeholder extends Extent {
  readonly value: Reference;
  readonly fill: string | undefined;
  readonly align: string | undefined;
  readonly sign: string | undefined;
  readonly isAlternate: boolean;
  readonly isZeroPadded: boolean;
  readonly width: number | Reference | undefined;
  readonly precision: number | Reference | undefined;
  /** What ends the placeholder, such as `?`, `x` or nothing. */
  readonly notation: string;
}

export interface FormatSyntaxError extends Extent {
  readonly message: string;
  readonly note?: string;
}

export type FormatPiece = string | Placeholder;

const NAME = String.raw`(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*`;
const COUNT = String.raw`\d+\$|${NAME}\$|\d+`;
const INSIDE = new RegExp(
  String.raw`\{\s*(?<value>\d+|${NAME})?\s*(?::(?:(?<fill>[^])?(?<align>[<^>]))?(?<sign>[+-])?(?<alternate>#)?` +
    String.raw`(?<zero>0(?!\$))?(?<width>${COUNT})?(?:\.(?<precision>\*|${COUNT}))?(?<notation>[xX]?\?|${NAME})?)?\s*`,
  "duy",
);
const BRACES = /\{\{|\}\}|[{}]/g;

/** Text and placeholders in order, with no two pieces of text side by side. */
export function parseFormatString(text: string): FormatPiece[] | FormatSyntaxError {
  const pieces: FormatPiece[] = [];
  const positions = { next: 0 };
  let pending = "";
  let at = 0;
  for (;;) {
    BRACES.lastIndex = at;
    const brace = BRACES.exec(text);
    pending += text.slice(at, brace?.index);
    if (brace?.[0].length === 2) {
      pending += brace[0][0];
      at = brace.index + 2;
      continue;
    }
    if (pending) pieces.push(pending);
    pending = "";
    if (!brace) return pieces;
    if (brace[0] === "}") {
      return { message: "unmatched `}` found", note: escapeAdvice("}"), start: brace.index, end: brace.index + 1 };
    }
    const placeholder = parsePlaceholder(text, brace.index, positions);
    if ("message" in placeholder) return placeholder;
    pieces.push(placeholder);
    at = placeholder.end;
  }
}

const escapeAdvice = (brace: string): string => `to print \`${brace}\`, write \`${brace}${brace}\``;

function parsePlaceholder(text: string, start: number, positions: { next: number }): Placeholder | FormatSyntaxError {
  INSIDE.lastIndex = start;
  const match = INSIDE.exec(text);
  const close = start + (match?.[0].length ?? 1);
  if (!match?.groups || text[close] !== "}") return unclosed(text, close, match?.groups?.value);
  const { groups } = match;
  const end = close + 1;
  const reference = (group: string): Reference => {
    const key = groups[group].replace(/^r#|\$$/g, "");
    const [from, to] = match.indices?.groups?.[group] ?? [start, end];
    return { key: /^\d/.test(key) ? Number(key) : key, start: from, end: to };
  };
  const implicit = (): Reference => ({ key: positions.next++, start, end });
  const count = (group: string): number | Reference | undefined => {
    const written: string | undefined = groups[group];
    if (written === undefined) return undefined;
    if (written === "*") return implicit();
    return written.endsWith("$") ? reference(group) : Number(written);
  };
  // `.*` takes its argument before the value does.
  const precision = count("precision");
  const value = groups.value === undefined ? implicit() : reference("value");
  const width = count("width");
  const tooLarge = [width, precision].find((amount) => typeof amount === "number" && amount > 0xffff);
  if (tooLarge) return { message: `integer \`${tooLarge}\` does not fit into the type \`u16\``, start, end };
  const { fill, align, sign, notation = "" } = groups;
  const [isAlternate, isZeroPadded] = [Boolean(groups.alternate), Boolean(groups.zero)];
  return { start, end, value, fill, align, sign, isAlternate, isZeroPadded, width, precision, notation };
}

function unclosed(text: string, at: number, name: string | undefined): FormatSyntaxError {
  const where = { start: at, end: at + 1 };
  if (at >= text.length)
    return { message: "expected `}` but string was terminated", note: escapeAdvice("{"), ...where };
  if (name && text[at] === ".") {
    return { message: "field access isn't supported", note: "write `{}` and pass the field as an argument", ...where };
  }
  return { message: `expected \`}\`, found \`${text[at]}\``, note: escapeAdvice("{"), ...where };
}
