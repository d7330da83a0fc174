/** Writes the character tables of Tidepool's `core` from Node's own Unicode data: `npx tsx tools/unicode-tables.ts`. */
import { writeFileSync } from "node:fs";

const OUTPUT = new URL("../runtime/crates/core/src/char/tables.rs", import.meta.url);
const BYTES_PER_LINE = 27;

/** Code points past ASCII, which the library handles without a table. */
const CODES = Array.from({ length: 0x110000 - 0x80 }, (_, index) => index + 0x80).filter((code) => code >> 11 !== 0x1b);

const threeBytes = (code: number): number[] => [code >> 16, (code >> 8) & 0xff, code & 0xff];
const codesOf = (text: string): number[] => [...text].map((char) => char.codePointAt(0) ?? 0);
const upper = (code: number): number[] => codesOf(String.fromCodePoint(code).toUpperCase());
const lower = (code: number): number[] => codesOf(String.fromCodePoint(code).toLowerCase());

function boundaries(property: RegExp): number[] {
  let isInside = false;
  return CODES.flatMap((code) => {
    if (property.test(String.fromCodePoint(code)) === isInside) return [];
    isInside = !isInside;
    return threeBytes(code);
  });
}

function caseRuns(convert: (code: number) => number[]): number[] {
  const runs: { first: number; target: number; stride: number; span: number }[] = [];
  for (const code of CODES) {
    const [target = code, ...more] = convert(code);
    if (target === code || more.length > 0) continue;
    const run = runs.at(-1);
    const stride = run ? code - run.first - run.span : 0;
    const continues = run && target - code === run.target - run.first && code - run.first < 256;
    if (continues && (run.span === 0 ? stride <= 2 : stride === run.stride)) {
      run.stride = stride;
      run.span += stride;
    } else runs.push({ first: code, target, stride: 1, span: 0 });
  }
  return runs.flatMap(({ first, target, stride, span }) => [
    ...threeBytes(first),
    ...threeBytes(target),
    0,
    stride,
    span,
  ]);
}

function severalUppercase(): number[] {
  return CODES.filter((code) => upper(code).length > 1).flatMap((code) =>
    [code, ...upper(code), 0].slice(0, 4).flatMap((unit) => [unit >> 8, unit & 0xff]),
  );
}

function table(name: string, bytes: number[]): string {
  const lines = [];
  for (let start = 0; start < bytes.length; start += BYTES_PER_LINE) {
    const line = bytes.slice(start, start + BYTES_PER_LINE);
    lines.push(line.map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join(""));
  }
  return `pub static ${name}: &[u8] = b"\\\n    ${lines.join("\\\n    ")}";\n`;
}

const version = `${process.versions.unicode}.0`.split(".").slice(0, 3).join(", ");
writeFileSync(
  OUTPUT,
  `//! Unicode's data for characters past ASCII. Written by tools/unicode-tables.ts; numbers are big-endian.

pub const VERSION: (u8, u8, u8) = (${version});

// Three bytes for each place where a range starts or has ended.
${table("ALPHABETIC", boundaries(/\p{Alphabetic}/u))}
${table("NUMERIC", boundaries(/\p{N}/u))}
${table("LOWERCASE", boundaries(/\p{Lowercase}/u))}
${table("UPPERCASE", boundaries(/\p{Uppercase}/u))}
// For each run: its first character and what that becomes, in three bytes each, then its stride in two and its span.
${table("TO_LOWERCASE", caseRuns(lower))}
${table("TO_UPPERCASE", caseRuns(upper))}
// A character and the three that it becomes, of which the last may be zero, in two bytes each.
${table("TO_SEVERAL_UPPERCASE", severalUppercase())}`,
);
