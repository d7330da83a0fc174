/** Characters that web pages and word processors put in place of ASCII, and that then get pasted into source. */

export interface Confusable {
  readonly name: string;
  readonly replacement: string;
}

const CONFUSABLES: Readonly<Record<string, readonly [name: string, replacement: string]>> = {
  "\u00a0": ["a non-breaking space", " "],
  "\u202f": ["a narrow non-breaking space", " "],
  "\u3000": ["an ideographic space", " "],
  "\u00ad": ["a soft hyphen", ""],
  "\u200b": ["a zero-width space", ""],
  "\u200c": ["a zero-width non-joiner", ""],
  "\u200d": ["a zero-width joiner", ""],
  "\u2060": ["a word joiner", ""],
  "\ufeff": ["a byte order mark", ""],
  "\u201c": ["a curly opening quote", '"'],
  "\u201d": ["a curly closing quote", '"'],
  "\u2018": ["a curly opening apostrophe", "'"],
  "\u2019": ["a curly apostrophe", "'"],
  "\u2010": ["a typographic hyphen", "-"],
  "\u2011": ["a non-breaking hyphen", "-"],
  "\u2013": ["an en dash", "-"],
  "\u2014": ["an em dash", "-"],
  "\u2212": ["a mathematical minus sign", "-"],
  "\u00d7": ["a multiplication sign", "*"],
  "\u037e": ["a Greek question mark", ";"],
  "\u2026": ["an ellipsis", ".."],
  "\u2192": ["an arrow", "->"],
  "\u21d2": ["a double arrow", "=>"],
  "\u2260": ["a not-equal sign", "!="],
  "\u2264": ["a less-or-equal sign", "<="],
  "\u2265": ["a greater-or-equal sign", ">="],
};

export function confusableOf(character: string): Confusable | undefined {
  const known = CONFUSABLES[character];
  if (known) return { name: known[0], replacement: known[1] };
  const code = character.charCodeAt(0);
  if (code >= 0x2000 && code <= 0x200a) return { name: "a typographic space", replacement: " " };
  if (code >= 0xff01 && code <= 0xff5e) {
    return { name: "a full-width character", replacement: String.fromCharCode(code - 0xfee0) };
  }
  return undefined;
}
