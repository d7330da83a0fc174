import type * as ast from "../syntax/ast.ts";
import { parseExpr } from "../syntax/parser/expressions.ts";
import type { Parser } from "../syntax/parser/parser.ts";
import { parsePath } from "../syntax/parser/paths.ts";
import { parsePattern } from "../syntax/parser/patterns.ts";
import { parseType } from "../syntax/parser/types.ts";
import type { Delimiter, Group, Tokens, TokenTree } from "../syntax/token.ts";
import type { TokenReader } from "./macro-api.ts";

export class ParserReader implements TokenReader {
  constructor(private readonly parser: Parser) {}

  get atEnd(): boolean {
    return this.parser.atEnd || this.parser.hasFailed;
  }

  get hasFailed(): boolean {
    return this.parser.hasFailed;
  }

  peek(ahead = 0): TokenTree {
    return this.parser.peek(ahead);
  }

  next(): TokenTree {
    return this.parser.next();
  }

  eat(text: string): boolean {
    return this.parser.eat(text);
  }

  expect(text: string): boolean {
    return this.parser.expect(text);
  }

  expectEnd(): boolean {
    return this.parser.expectEnd();
  }

  name(): ast.Ident | undefined {
    const { parser } = this;
    return parser.token.kind === "ident" || parser.expected("identifier") ? parser.takeName() : undefined;
  }

  group(delimiter: Delimiter): Group | undefined {
    const isPresent = this.parser.at(delimiter);
    const group = this.parser.group(delimiter);
    return isPresent ? group : undefined;
  }

  expr(): ast.Expr {
    return parseExpr(this.parser);
  }

  type(): ast.Type {
    return parseType(this.parser);
  }

  pattern(): ast.Pattern {
    return parsePattern(this.parser);
  }

  path(): ast.Path {
    return parsePath(this.parser, "type");
  }

  rest(): Tokens {
    const { trees, position } = this.parser;
    this.parser.seek(trees.length);
    return trees.slice(position);
  }
}
