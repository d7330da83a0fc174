import { UserError } from "../project/user-error.ts";

export interface Word {
  /** Literal text, and the names of variables to put between it. */
  readonly parts: readonly (string | { readonly variable: string })[];
  readonly start: number;
  readonly end: number;
  /** `&&` or `;`, unquoted. */
  readonly isSeparator: boolean;
}

const WORD = /&&|;|(?:'[^']*'?|"(?:\\.|[^"\\])*"?|\\.?|&(?!&)|[^\s'"\\;&])+/gs;
const PIECE = /'([^']*)('?)|"((?:\\.|[^"\\])*)("?)|(?:\\.?|[^'"\\])+/gs;
const EXPANSION = /\\(.?)|\$(\w+)|\$\{(\w+)\}|[^\\$]+|\$/gs;

/** Splits a line as a POSIX shell would, for quotes, backslashes, `$NAME`, `&&` and `;`. */
export function splitWords(line: string, { isPartial = false } = {}): Word[] {
  return [...line.matchAll(WORD)].map(({ 0: text, index }) => {
    if (!isPartial && /^([|<]|>+|\|\||&)$/.test(text)) {
      throw new UserError(`\`${text}\` is not supported: this terminal has no pipes, redirection or background jobs.`);
    }
    const parts = [...text.matchAll(PIECE)].flatMap(([piece, single, singleEnd, double, doubleEnd]) => {
      if (!isPartial && (singleEnd === "" || doubleEnd === ""))
        throw new UserError(`The quote in ${piece} is not closed.`);
      return single ?? expansions(double ?? piece);
    });
    return { parts, start: index, end: index + text.length, isSeparator: text === "&&" || text === ";" };
  });
}

function expansions(text: string): Word["parts"] {
  return [...text.matchAll(EXPANSION)].map(([literal, escaped, bare, braced]) =>
    (bare ?? braced) ? { variable: bare ?? braced } : (escaped ?? literal),
  );
}
