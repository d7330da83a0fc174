/** Finds where a piece of source text ends. Each function returns the offset after it, or -1 if it never does. */

const STRING_REST = /[^"\\]*(?:\\.[^"\\]*)*"/sy;
const CHARACTER = /'(?:\\.[^'\n]*|[^\\\n])'/uy;
const COMMENT_MARK = /\/\*|\*\//g;
const BRACE_OR_QUOTE = /[{}"']|\/[/*]/g;

/** The end of a match of a sticky pattern at `start`, or of a global pattern's next match. */
export function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function lineEnd(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}

export function blockCommentEnd(text: string, start: number): number {
  let at = start + 2;
  let depth = 1;
  while (depth > 0 && at >= 0) {
    at = matchEnd(COMMENT_MARK, text, at);
    depth += text[at - 1] === "*" ? 1 : -1;
  }
  return at;
}

export function stringEnd(text: string, quote: number): number {
  return matchEnd(STRING_REST, text, quote + 1);
}

export function rawStringEnd(text: string, quote: number, hashes: number): number {
  const close = text.indexOf(`"${"#".repeat(hashes)}`, quote + 1);
  return close < 0 ? -1 : close + 1 + hashes;
}

export function characterEnd(text: string, quote: number): number {
  return matchEnd(CHARACTER, text, quote);
}

/** Skips a `{ ... }` group without making its tokens. */
export function braceGroupEnd(text: string, open: number): number {
  let at = open + 1;
  let depth = 1;
  while (depth > 0 && at >= 0) {
    at = matchEnd(BRACE_OR_QUOTE, text, at);
    const last = at < 0 ? 0 : text.charCodeAt(at - 1);
    if (last === 123) depth++;
    else if (last === 125) depth--;
    else if (last === 47) at = lineEnd(text, at);
    else if (last === 42) at = blockCommentEnd(text, at - 2);
    else if (last === 39) at = Math.max(at, characterEnd(text, at - 1));
    else if (last === 34) at = anyStringEnd(text, at - 1);
  }
  return at;
}

function anyStringEnd(text: string, quote: number): number {
  let prefix = quote - 1;
  while (text[prefix] === "#") prefix--;
  return text[prefix] === "r" ? rawStringEnd(text, quote, quote - 1 - prefix) : stringEnd(text, quote);
}
