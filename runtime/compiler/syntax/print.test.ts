import { expect, test } from "vitest";
import { Diagnostics } from "../diagnostics.ts";
import { lex } from "./lexer.ts";
import { printTokens } from "./print.ts";
import { SourceFile } from "./span.ts";

test.each([
  ["a+b  ( c , d ) { e } {f} [ g ] x . y", "a+b(c, d) { e } {f} [g] x.y"],
  ["x\n  .foo()\n  .bar(\n1,\n2,\n)", "x.foo().bar(1, 2,)"],
  ["& 'a  Vec< u8 >", "& 'a Vec< u8 >"],
])("prints %j as `stringify!` does", (source, printed) => {
  expect(printTokens(lex(new SourceFile("", source, false), new Diagnostics()))).toBe(printed);
});
