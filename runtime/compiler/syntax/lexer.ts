/**
 * Source text to token trees.
 *
 * Invariant: lexing always gives balanced trees, whatever it had to report.
 * Invariant: in a library file, a `{ ... }` group is only skipped over, and is lexed when its contents are asked for.
 */
import type { Diagnostics } from "../diagnostics.ts";
import { confusableOf } from "./confusables.ts";
import { blockCommentEnd, braceGroupEnd, characterEnd, lineEnd, matchEnd, rawStringEnd, stringEnd } from "./scan.ts";
import type { SourceFile, Span } from "./span.ts";
import {
  CLOSING_DELIMITERS,
  type Delimiter,
  Group,
  type TokenKind,
  type Tokens,
  type TokenTree,
  trimmed,
} from "./token.ts";

const MAX_GROUP_DEPTH = 200;

const IDENTIFIER = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const ASCII_WORD = /\w*/y;
const NUMBER = /0[xob]\w*|\d[\d_]*(?:\.(?![.A-Za-z_])(?:\d[\d_]*)?)?(?:[eE][+-]?[\d_]+)?\w*/y;
const PUNCTUATION = /<<=|>>=|\.\.[.=]?|::|[-=]>|&&|\|\||<<|>>|[-+*/%^&|=!<>]=?|[.,;:@#$?~]/y;
const RAW_STRING_START = /#*"/y;
const MISQUOTED_STRING = /'[^'\n,;<>()&]{2,}'(?!\w)|''/y;
const CURLY_STRING = /[\u201c\u201d][^\u201c\u201d"\n]*[\u201c\u201d"]/y;
const PREAMBLE = /\ufeff?(?:#!(?!\s*\[).*)?/y;
const OTHER_WHITESPACE = /[\u0085\u200e\u200f\u2028\u2029]/;

export function lex(file: SourceFile, diagnostics: Diagnostics): Tokens {
  return new Lexer(file, diagnostics).run(matchEnd(PREAMBLE, file.text, 0), file.text.length);
}

export function lexRange({ file, start, end }: Span, diagnostics: Diagnostics): Tokens {
  return new Lexer(file, diagnostics).run(start, end);
}

interface OpenGroup {
  readonly delimiter: Delimiter;
  readonly start: number;
  readonly siblings: TokenTree[];
}

class Lexer {
  private readonly text: string;
  private trees: TokenTree[] = [];
  private readonly open: OpenGroup[] = [];
  /** A brace whose partner is indented differently: the likeliest place of a missing or extra one. */
  private suspectBrace: number | undefined = undefined;
  /** After one mistake in the text's structure, the rest are its echoes. */
  private hasLostStructure = false;
  /** A pasted page repeats one wrong character many times, so each is reported once, with one fix for all. */
  private confusableEdits: Map<string, { span: Span; text: string }[]> | undefined = undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly diagnostics: Diagnostics,
  ) {
    this.text = file.text;
  }

  run(start: number, end: number): Tokens {
    const { text } = this;
    let at = start;
    while (at < end) {
      const code = text.charCodeAt(at);
      if (code === 32 || (code >= 9 && code <= 13)) at++;
      else if ((code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95) at = this.word(at);
      else if (code === 44 || code === 59) at = this.push("punct", at, at + 1);
      else if (code === 40 || code === 91 || code === 123) at = this.openGroup(at);
      else if (code === 41 || code === 93 || code === 125) at = this.closeGroup(at);
      else if (code >= 48 && code <= 57) at = this.number(at);
      else if (code === 34) at = this.quoted(at, stringEnd(text, at), "E0765");
      else if (code === 39) at = this.apostrophe(at);
      else if (code === 47 && (text[at + 1] === "/" || text[at + 1] === "*")) at = this.comment(at);
      else at = this.punctuation(at);
    }
    const unclosed = this.open.at(-1);
    if (unclosed) this.reportDelimiter("this file contains an unclosed delimiter", this.endOfFile(), unclosed);
    while (this.open.length > 0) this.finishGroup(end);
    return this.trees;
  }

  private push(kind: TokenKind, start: number, end: number, text = this.text.slice(start, end)): number {
    this.trees.push({ kind, text, file: this.file, start, end, expansion: undefined });
    return end;
  }

  private span(start: number, end: number): Span {
    return { file: this.file, start, end, expansion: undefined };
  }

  private endOfFile(): Span {
    const end = this.text.trimEnd().length;
    return this.span(end, end);
  }

  private word(start: number): number {
    const { text } = this;
    let end = matchEnd(ASCII_WORD, text, start);
    const next = text.charCodeAt(end);
    if (next > 127) end = matchEnd(IDENTIFIER, text, start);
    else if (end - start <= 2 && (next === 34 || next === 35 || next === 39)) {
      const prefixedEnd = this.prefixed(start, end);
      if (prefixedEnd >= 0) return prefixedEnd;
    }
    return this.push("ident", start, end);
  }

  /** Lexes `b'x'`, `b"x"`, `c"x"`, a raw string or a raw identifier. Returns -1 if the word is no such prefix. */
  private prefixed(start: number, end: number): number {
    const { text } = this;
    const prefix = text.slice(start, end);
    if (prefix === "b" && text[end] === "'") return this.quoted(start, characterEnd(text, end), "E0763");
    if ((prefix === "b" || prefix === "c") && text[end] === '"')
      return this.quoted(start, stringEnd(text, end), "E0766");
    if (prefix !== "r" && prefix !== "br" && prefix !== "cr") return -1;
    const quote = matchEnd(RAW_STRING_START, text, end) - 1;
    if (quote >= 0) return this.quoted(start, rawStringEnd(text, quote, quote - end), "E0748");
    const nameEnd = prefix === "r" && text[end] === "#" ? matchEnd(IDENTIFIER, text, end + 1) : -1;
    return nameEnd < 0 ? -1 : this.push("ident", start, nameEnd);
  }

  private quoted(start: number, end: number, code: string): number {
    if (end >= 0) return this.push("literal", start, matchEnd(ASCII_WORD, this.text, end));
    const stop = lineEnd(this.text, start);
    if (!this.hasLostStructure) {
      const hasCurlyEnd = this.text.slice(start, stop).includes("\u201d");
      this.diagnostics.error(code, "this literal is never closed", this.span(start, stop), {
        help: hasCurlyEnd ? 'it ends with a curly quote (\u201d); Rust needs a straight one (")' : undefined,
      });
    }
    this.hasLostStructure = true;
    return this.push("literal", start, stop, '""');
  }

  private number(start: number): number {
    // In `pair.0.1` the digits are two field names, not a float.
    const isField = this.trees.at(-1)?.text === ".";
    return this.push("literal", start, matchEnd(isField ? ASCII_WORD : NUMBER, this.text, start));
  }

  private apostrophe(start: number): number {
    const { text } = this;
    const literalEnd = characterEnd(text, start);
    if (literalEnd >= 0) return this.push("literal", start, literalEnd);
    const misquotedEnd = matchEnd(MISQUOTED_STRING, text, start);
    if (misquotedEnd >= 0) return this.push("literal", start, misquotedEnd);
    const nameEnd = matchEnd(IDENTIFIER, text, text.startsWith("r#", start + 1) ? start + 3 : start + 1);
    return nameEnd >= 0 ? this.push("lifetime", start, nameEnd) : this.quoted(start, -1, "E0762");
  }

  private comment(start: number): number {
    const { text } = this;
    const opener = text[start + 1];
    const end = opener === "/" ? lineEnd(text, start) : blockCommentEnd(text, start);
    if (end < 0) {
      this.diagnostics.error("E0758", "this block comment is never closed", this.span(start, start + 2));
      this.hasLostStructure = true;
      return text.length;
    }
    const isOuterDoc = text[start + 2] === opener && text[start + 3] !== opener && text[start + 3] !== "/";
    return isOuterDoc || text[start + 2] === "!" ? this.push("doc", start, end) : end;
  }

  private punctuation(start: number): number {
    const end = matchEnd(PUNCTUATION, this.text, start);
    if (end >= 0) return this.push("punct", start, end);
    const nameEnd = matchEnd(IDENTIFIER, this.text, start);
    return nameEnd >= 0 ? this.push("ident", start, nameEnd) : this.unknown(start);
  }

  private unknown(start: number): number {
    const point = this.text.codePointAt(start) as number;
    const character = String.fromCodePoint(point);
    const end = start + character.length;
    if (OTHER_WHITESPACE.test(character)) return end;
    const message = `unknown start of token: ${point > 32 && point < 127 ? character : `\\u{${point.toString(16)}}`}`;
    const confusable = confusableOf(character);
    if (!confusable) {
      const help = character === "`" ? "backticks are Markdown; paste only the code between them" : undefined;
      this.diagnostics.error(undefined, message, this.span(start, end), { help });
      return end + (/^`*/.exec(this.text.slice(end, end + 2)) as RegExpExecArray)[0].length;
    }
    const { name, replacement } = confusable;
    this.confusableEdits ??= new Map();
    let edits = this.confusableEdits.get(replacement);
    if (!edits) {
      edits = [];
      this.confusableEdits.set(replacement, edits);
      const plain = replacement === " " ? "a plain space" : `\`${replacement}\``;
      this.diagnostics.error(undefined, message, this.span(start, end), {
        label: `this is ${name}`,
        help: `it often comes with text pasted from a web page; ${replacement ? `write ${plain}` : "delete it"}`,
        fixes: [{ title: replacement ? `Replace each with ${plain}` : "Delete each invisible character", edits }],
      });
    }
    edits.push({ span: this.span(start, end), text: replacement });
    const curlyEnd = matchEnd(CURLY_STRING, this.text, start);
    if (curlyEnd < 0) return end;
    edits.push({ span: this.span(curlyEnd - 1, curlyEnd), text: '"' });
    return this.push("literal", start, curlyEnd, `"${this.text.slice(end, curlyEnd - 1)}"`);
  }

  private openGroup(start: number): number {
    const { file, diagnostics } = this;
    const delimiter = this.text[start] as Delimiter;
    const end = delimiter === "{" && file.isLibrary ? braceGroupEnd(this.text, start) : -1;
    if (end >= 0) {
      const contents = (): Tokens => new Lexer(file, diagnostics).run(start + 1, end - 1);
      this.trees.push(new Group(delimiter, file, start, end, undefined, contents));
      return end;
    }
    if (this.open.length >= MAX_GROUP_DEPTH) {
      diagnostics.error(undefined, `brackets nest more than ${MAX_GROUP_DEPTH} deep`, this.span(start, start + 1));
      this.hasLostStructure = true;
      return this.text.length;
    }
    this.open.push({ delimiter, start, siblings: this.trees });
    this.trees = [];
    return start + 1;
  }

  private closeGroup(at: number): number {
    const closer = this.text[at];
    const innermost = this.open.at(-1);
    const partner = this.open.findLastIndex((group) => CLOSING_DELIMITERS[group.delimiter] === closer);
    if (!innermost || partner < 0) {
      this.reportDelimiter(`unexpected closing delimiter: \`${closer}\``, this.span(at, at + 1), undefined);
      return at + 1;
    }
    if (partner < this.open.length - 1) {
      this.reportDelimiter(
        `mismatched closing delimiter: \`${closer}\``,
        this.span(innermost.start, at + 1),
        innermost,
      );
      while (this.open.length > partner + 1) this.finishGroup(at);
    } else if (closer === "}") this.noteIndentation(innermost.start, at);
    this.finishGroup(at + 1);
    return at + 1;
  }

  private finishGroup(end: number): void {
    const { delimiter, start, siblings } = this.open.pop() as OpenGroup;
    siblings.push(new Group(delimiter, this.file, start, end, undefined, trimmed(this.trees)));
    this.trees = siblings;
  }

  private noteIndentation(open: number, close: number): void {
    if (this.suspectBrace === undefined && this.indentation(open) !== this.indentation(close)) this.suspectBrace = open;
  }

  private indentation(offset: number): number {
    const lineStart = this.text.lastIndexOf("\n", offset) + 1;
    let at = lineStart;
    while (this.text[at] === " " || this.text[at] === "\t") at++;
    return at - lineStart;
  }

  private reportDelimiter(message: string, span: Span, unclosed: OpenGroup | undefined): void {
    if (this.hasLostStructure) return;
    this.hasLostStructure = true;
    const secondary = [];
    if (unclosed)
      secondary.push({ span: this.span(unclosed.start, unclosed.start + 1), message: "unclosed delimiter" });
    if (this.suspectBrace !== undefined && (unclosed ? unclosed.delimiter === "{" : this.text[span.start] === "}")) {
      const suspect = this.span(this.suspectBrace, this.suspectBrace + 1);
      secondary.push({ span: suspect, message: "the `}` that closes this one is indented differently" });
    }
    this.diagnostics.error(undefined, message, span, { secondary });
  }
}
