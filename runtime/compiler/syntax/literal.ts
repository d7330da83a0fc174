/** The values of literal tokens, and the text of literals for given values. */

export type Literal =
  | { readonly kind: "integer"; readonly value: bigint; readonly suffix: string | undefined }
  /** `text` has no underscores. `1f64` is a float. */
  | { readonly kind: "float"; readonly text: string; readonly suffix: string | undefined }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "char" | "byte"; readonly value: number }
  | { readonly kind: "string"; readonly value: string }
  /** A C string's bytes lack the final zero. */
  | { readonly kind: "byteString" | "cString"; readonly value: Uint8Array };

/** What is wrong with a literal, with rustc's code where it has one. */
export type LiteralReporter = (message: string, code?: string) => void;

const INTEGER_SUFFIX = /^[iu](8|16|32|64|128|size)$/;
const NUMBER = /^(?:(0x[\da-fA-F_]*|0[ob][\d_]*)|([\d_]+)(\.[\d_]*)?([eE][+-]?[\d_]*)?)(.*)$/s;
const SIMPLE_ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9, "0": 0, "\\": 92, "'": 39, '"': 34 };

/** Decodes the text of a literal token. A malformed one is reported, and still gets a value of the right kind. */
export function decodeLiteral(text: string, report: LiteralReporter): Literal {
  const first = text.charCodeAt(0);
  return first >= 48 && first <= 57 ? decodeNumber(text, report) : decodeQuoted(text, report);
}

function decodeNumber(text: string, report: LiteralReporter): Literal {
  const [, prefixed, whole, fraction = "", exponent = "", rest] = NUMBER.exec(text) as RegExpExecArray;
  const suffix = rest || undefined;
  const hasFloatSuffix = suffix === "f32" || suffix === "f64";
  if (!prefixed && (fraction || exponent || hasFloatSuffix)) {
    if (suffix && !hasFloatSuffix) report(`invalid suffix \`${suffix}\` for float literal`);
    const hasExponent = /\d/.test(exponent);
    if (exponent && !hasExponent) report("expected at least one digit in exponent");
    const digits = (whole + fraction + (hasExponent ? exponent : "")).replaceAll("_", "");
    return { kind: "float", text: digits, suffix: hasFloatSuffix ? suffix : undefined };
  }
  const digits = (prefixed ?? whole).replaceAll("_", "");
  let value = 0n;
  if (prefixed && digits.length === 2) report("no valid digits found for number", "E0768");
  else if (prefixed && /^0b.*[2-9]|^0o.*[89]/.test(digits)) {
    report(`invalid digit for a base ${digits[1] === "b" ? 2 : 8} literal`);
  } else value = BigInt(digits);
  if (value >> 128n) {
    report("integer literal is too large");
    value = 0n;
  }
  if (!suffix || INTEGER_SUFFIX.test(suffix)) return { kind: "integer", value, suffix };
  report(`invalid suffix \`${suffix}\` for number literal`);
  return { kind: "integer", value, suffix: undefined };
}

function decodeQuoted(text: string, report: LiteralReporter): Literal {
  const open = text.search(/["']/);
  const quote = text[open];
  const last = text.lastIndexOf(quote);
  const close = last > open ? last : text.length;
  if (/[^#]/.test(text.slice(close + 1))) report("a quoted literal cannot have a suffix");
  const content = text.slice(open + 1, close).replaceAll("\r\n", "\n");
  const isRaw = text[0] === "r" || (open > 1 && text[1] === "r");
  const encoding = text[0] === "b" ? "ascii" : text[0] === "c" ? "utf8" : "unicode";
  if (quote === '"' && encoding === "unicode" && (isRaw || !content.includes("\\"))) {
    return { kind: "string", value: content };
  }
  const units = decodeEscapes(content, isRaw, encoding, report);
  if (quote === "'") {
    if (units.length === 0) report("empty character literal");
    if (units.length > 1) report("a character literal holds exactly one character; a string needs double quotes");
    return { kind: encoding === "ascii" ? "byte" : "char", value: units[0] ?? 0 };
  }
  if (encoding === "unicode")
    return { kind: "string", value: units.map((unit) => String.fromCodePoint(unit)).join("") };
  if (encoding === "utf8" && units.includes(0)) report("a C string literal cannot contain a null character");
  return { kind: encoding === "ascii" ? "byteString" : "cString", value: Uint8Array.from(units) };
}

/** Code points for `unicode`, and bytes otherwise. */
function decodeEscapes(
  content: string,
  isRaw: boolean,
  encoding: "ascii" | "utf8" | "unicode",
  report: LiteralReporter,
): number[] {
  const units: number[] = [];
  const pushCharacter = (point: number): void => {
    if (point < 128 || encoding === "unicode") units.push(point);
    else if (encoding === "utf8") units.push(...new TextEncoder().encode(String.fromCodePoint(point)));
    else {
      report("non-ASCII character in a byte literal");
      units.push(0);
    }
  };
  const pieces = isRaw ? /./gsu : /\\x[\da-fA-F]{2}|\\u\{[\da-fA-F][\da-fA-F_]*\}|\\\n[ \t\r\n]*|\\.|./gsu;
  for (const [piece] of content.matchAll(pieces)) {
    if (isRaw || piece[0] !== "\\") pushCharacter(piece.codePointAt(0) as number);
    else if (piece[1] in SIMPLE_ESCAPES) units.push(SIMPLE_ESCAPES[piece[1]]);
    else if (piece[1] === "x" && piece.length > 2) {
      const byte = Number.parseInt(piece.slice(2), 16);
      if (byte > 127 && encoding === "unicode") report("out of range hex escape: the largest is `\\x7f`");
      units.push(byte);
    } else if (piece[1] === "u" && piece.length > 2) {
      const point = Number.parseInt(piece.slice(3, -1).replaceAll("_", ""), 16);
      const isValid = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
      if (encoding === "ascii") report("unicode escape in a byte literal");
      else if (!isValid) report("invalid unicode character escape");
      pushCharacter(isValid && encoding !== "ascii" ? point : 1);
    } else if (piece[1] !== "\n") {
      report(`unknown or incomplete character escape \`${piece}\``);
      units.push(1);
    }
  }
  return units;
}

/** The Rust source of a string literal. */
export function stringLiteral(value: string): string {
  return `"${value.replace(/["\\\r]/g, (character) => (character === "\r" ? "\\r" : `\\${character}`))}"`;
}

/** The Rust source of a byte string literal. */
export function byteStringLiteral(bytes: Iterable<number>): string {
  return `b"${Array.from(bytes, (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("")}"`;
}
