/**
 * The cursor that the grammar's functions share. Each bracketed group gets a parser of its own.
 *
 * Invariant: parsing never throws. After a mistake `hasFailed` silences further reports until the grammar reaches a
 * statement, item or list element where it can start afresh, and a mistake inside a group never leaks out of it.
 */
import type { Edition } from "../../api.ts";
import type { DiagnosticDetails, Diagnostics } from "../../diagnostics.ts";
import type * as ast from "../ast.ts";
import { isPathKeyword, isReserved } from "../keywords.ts";
import { isContiguous, type Span, subSpan } from "../span.ts";
import {
  CLOSING_DELIMITERS,
  type Delimiter,
  Group,
  identifierName,
  makeGroup,
  makeToken,
  type ParsedFragment,
  type Tokens,
  type TokenTree,
  trimmed,
} from "../token.ts";

/** Bounds the depth of syntax trees, so that no pass overflows the stack. */
export const MAX_NESTING = 400;

export interface ParseSession {
  readonly diagnostics: Diagnostics;
  readonly edition: Edition;
}

/** What the user wrote is parsed at once, for its errors. Libraries and macros make much that is never looked at. */
export function isDeferrable(group: Group): boolean {
  return group.file.isLibrary || group.expansion !== undefined;
}

export class Parser {
  position = 0;
  token: TokenTree;
  hasFailed = false;
  private readonly end: TokenTree;

  /** `whole` is the group that holds `trees`, or else the place to blame when they end too soon. */
  constructor(
    readonly session: ParseSession,
    public trees: Tokens,
    private readonly whole: Span | Group,
    public depth = 0,
  ) {
    this.end = makeToken("end", "", whole);
    this.token = trees[0] ?? this.end;
  }

  get atEnd(): boolean {
    return this.token === this.end;
  }

  get previous(): TokenTree {
    return this.position > 0 ? this.trees[this.position - 1] : this.token;
  }

  peek(ahead: number): TokenTree {
    const index = this.position + ahead;
    return index < this.trees.length ? this.trees[index] : this.end;
  }

  seek(position: number): void {
    this.position = position;
    this.token = position < this.trees.length ? this.trees[position] : this.end;
  }

  next(): TokenTree {
    const { token, trees } = this;
    if (token !== this.end) this.token = ++this.position < trees.length ? trees[this.position] : this.end;
    return token;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  eat(text: string): boolean {
    if (this.token.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): boolean {
    return this.eat(text) || this.expected(`\`${text}\``);
  }

  /** Whether the next token is punctuation that starts with `mark`, as `>>` starts with `>`. */
  atPrefix(mark: string): boolean {
    return this.token.kind === "punct" && this.token.text[0] === mark;
  }

  /** Takes `mark` off the front of the next token. Positions before it keep their meaning. */
  eatPrefix(mark: string): boolean {
    if (!this.atPrefix(mark)) return false;
    const { token } = this;
    if (token.text.length > 1) {
      const middle = Math.min(token.start + 1, token.end);
      const head = makeToken("punct", mark, subSpan(token, token.start, middle));
      const tail = makeToken("punct", token.text.slice(1), subSpan(token, middle, token.end));
      this.trees = this.trees.toSpliced(this.position, 1, head, tail);
    }
    this.next();
    return true;
  }

  /** The parsed syntax that comes next, if a macro put any there. */
  get fragment(): ParsedFragment | undefined {
    return this.token.kind === "fragment" ? this.token.parsed : undefined;
  }

  isName(token: TokenTree): boolean {
    return token.kind === "ident" && !isReserved(token.text, token.expansion?.crate.edition ?? this.session.edition);
  }

  isPathSegment(token: TokenTree): boolean {
    return this.isName(token) || isPathKeyword(token.text);
  }

  /** Takes the next token, whatever it is, as a name. */
  takeName(): ast.Ident {
    const token = this.next();
    return { name: identifierName(token), span: token };
  }

  /** A missing name is reported, and is empty. */
  name(): ast.Ident {
    if (this.isName(this.token)) return this.takeName();
    const isKeyword = this.token.kind === "ident" && !isPathKeyword(this.token.text) && !this.at("_");
    const help = isKeyword ? `to use a keyword as a name, write \`r#${this.token.text}\`` : undefined;
    this.expected("identifier", { help });
    return { name: "", span: subSpan(this.previous, this.previous.end, this.previous.end) };
  }

  /** A missing group is reported, and is empty. */
  group(delimiter: Delimiter): Group {
    if (this.at(delimiter)) return this.next() as Group;
    this.expected(`\`${delimiter}\``);
    return makeGroup(delimiter, [], this.previous);
  }

  inside(group: Group): Parser {
    return new Parser(this.session, group.trees, group, this.depth);
  }

  /** Parses the rest as a comma-separated list. */
  list<T>(parseElement: (parser: Parser) => T): T[] {
    const elements: T[] = [];
    while (!this.atEnd) {
      elements.push(parseElement(this));
      this.listSeparator();
    }
    return trimmed(elements);
  }

  /** Takes the comma after an element, and recovers there if the element was wrong. */
  listSeparator(): void {
    if (!this.atEnd && !this.at(",")) {
      if (!this.hasFailed && this.startsLine() && this.token.kind !== "punct") {
        this.missing(",");
        return;
      }
      this.expected(`\`,\` or ${this.describe(this.end)}`);
      while (!this.atEnd && !this.at(",")) this.next();
    }
    this.next();
    this.hasFailed = false;
  }

  expectEnd(): boolean {
    return this.atEnd || this.expected(this.describe(this.end));
  }

  /** Goes one level deeper, or reports that it cannot. The caller restores `depth`. */
  descend(): boolean {
    if (++this.depth <= MAX_NESTING) return true;
    this.fail(`this is nested more than ${MAX_NESTING} levels deep`, this.token);
    this.seek(this.trees.length);
    return false;
  }

  /** The span of the tokens taken since `from`. */
  span(from: number, role: ast.NodeSpan["role"] = "other"): ast.NodeSpan {
    const { trees, position: to } = this;
    const first = from < trees.length ? trees[from] : this.previous;
    const last = to > from ? trees[to - 1] : first;
    const isJoined = isContiguous(first, last);
    const { file, start, end, expansion } = isJoined || first.expansion ? first : last;
    return { file, start, end: isJoined ? last.end : end, expansion, trees, from, to, role };
  }

  /** Whether a line break comes before the next token. */
  startsLine(): boolean {
    const { previous, token } = this;
    if (this.atEnd || !isContiguous(previous, token)) return false;
    return token.file.text.slice(previous.end, token.start).includes("\n");
  }

  /** Reports a mistake that parsing can simply carry on from. */
  report(message: string, span: Span, details?: DiagnosticDetails, code?: string): void {
    if (!this.hasFailed) this.session.diagnostics.error(code, message, span, details);
  }

  fail(message: string, span: Span, details?: DiagnosticDetails, code?: string): false {
    this.report(message, span, details, code);
    this.hasFailed = true;
    return false;
  }

  expected(what: string, details?: DiagnosticDetails): false {
    const { whole } = this;
    const isClosingDelimiter = this.atEnd && whole instanceof Group;
    const span = isClosingDelimiter ? subSpan(whole, Math.max(whole.start, whole.end - 1), whole.end) : this.token;
    return this.fail(`expected ${what}, found ${this.describe(this.token)}`, span, details);
  }

  /** Reports punctuation left off the end of the previous token, and carries on as if it were there. */
  missing(mark: string): void {
    const gap = subSpan(this.previous, this.previous.end, this.previous.end);
    this.report(`expected \`${mark}\`, found ${this.describe(this.token)}`, gap, {
      help: `add \`${mark}\` here`,
      fixes: [{ title: `Add \`${mark}\``, edits: [{ span: gap, text: mark }] }],
    });
  }

  semicolon(): void {
    if (this.eat(";")) return;
    if (this.atEnd || this.startsLine()) this.missing(";");
    else this.expected("`;`");
  }

  describe(token: TokenTree): string {
    if (token.kind === "end") {
      return this.whole instanceof Group ? `\`${CLOSING_DELIMITERS[this.whole.text]}\`` : "the end of the input";
    }
    if (token.kind === "fragment") return `a macro's \`${token.parsed.kind}\` fragment`;
    if (token.kind === "doc") return "a doc comment";
    return `${token.kind === "ident" && !this.isName(token) ? "keyword " : ""}\`${token.text}\``;
  }
}
