export interface Mend {
  readonly offset: number;
  /** What replaces the one character at `offset`. */
  readonly text: string;
}

const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/;
const INVISIBLE = /[\u00ad\u200b\u2060\ufeff]/;
const DASH = /[\u2013\u2212]/;

const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRING = String.raw`"(?:[^"\\]|\\[^])*"`;
const LITERALS = {
  rust: String.raw`\b[bc]?r(?<hashes>#*)"[^]*?"\k<hashes>|${STRING}|'(?:[^'\\]|\\.[^']*)'`,
  script: String.raw`${STRING}|'(?:[^'\\\n]|\\.)*'|\x60(?:[^\x60\\]|\\[^])*\x60|(?<=[(,=:]\s*)/(?:[^/\\\n]|\\.)+/`,
};
// A curled quote that opens a string is closed by the next quote of its kind, however that one is drawn.
const CURLED = {
  rust: String.raw`[“”](?:[^“”"\\\n]|\\.)*[“”"]|[‘’](?:[^‘’'\\\n]|\\.)[‘’']|[‘’]`,
  script: String.raw`[“”](?:[^“”"\\\n]|\\.)*[“”"]|[‘’](?:[^‘’'\\\n]|\\.)*[‘’']`,
};

/**
 * Finds what web pages and word processors do to code: curled quotes, odd spaces, invisible characters and dashes.
 * Inside comments and proper strings they may be meant, so there they stay.
 */
export function findMends(source: string, language: "rust" | "script"): Mend[] {
  const pattern = `${COMMENT}|${LITERALS[language]}|(?<curled>${CURLED[language]})|(?<odd>[^\\0-\\x7f])`;
  const mends: Mend[] = [];
  for (const { index, groups } of source.matchAll(new RegExp(pattern, "g"))) {
    const { curled, odd } = groups ?? {};
    const suspects = curled ? new Set([0, curled.length - 1]) : odd ? [0] : [];
    for (const at of suspects) {
      const text = plainForm(source[index + at]);
      if (text !== undefined) mends.push({ offset: index + at, text });
    }
  }
  return mends;
}

function plainForm(character: string): string | undefined {
  if ("“”".includes(character)) return '"';
  if ("‘’".includes(character)) return "'";
  if (ODD_SPACE.test(character)) return " ";
  if (DASH.test(character)) return "-";
  return INVISIBLE.test(character) ? "" : undefined;
}
