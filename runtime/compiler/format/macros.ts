/** A macro call is laid out as a call or an array if its input reads as one, and is otherwise left as written. */
import { Diagnostics } from "../diagnostics.ts";
import type * as ast from "../syntax/ast.ts";
import { parseExpr } from "../syntax/parser/expressions.ts";
import { Parser } from "../syntax/parser/parser.ts";
import { printNode } from "../syntax/print.ts";
import type { Group } from "../syntax/token.ts";
import { exprElements, layoutRepeat } from "./expressions.ts";
import { layoutList } from "./lists.ts";
import { concat, isMultiline, type Layout, type Shape } from "./shape.ts";
import type { Source } from "./source.ts";

/** How many arguments come before the format string. */
const FORMAT_INDEXES: ReadonlyMap<string, number> = new Map(
  [
    "eprint eprintln format format_args print println panic unreachable debug error info warn",
    "assert debug_assert write writeln",
    "assert_eq assert_ne debug_assert_eq debug_assert_ne",
  ].flatMap((names, index) => names.split(" ").map((name) => [`${name}!`, index] as const)),
);

interface Arguments {
  readonly values: readonly ast.Expr[];
  readonly isRepeat: boolean;
}

const parsedInputs = new WeakMap<Group, Arguments | undefined>();

function parseArguments(input: Group): Arguments | undefined {
  const diagnostics = new Diagnostics();
  const p = new Parser({ diagnostics, edition: 2021 }, input.trees, input);
  const values = p.atEnd ? [] : [parseExpr(p)];
  const isRepeat = input.text === "[" && p.eat(";");
  if (!isRepeat) p.listSeparator();
  values.push(...p.list(parseExpr));
  return diagnostics.errorCount > 0 || (isRepeat && values.length !== 2) ? undefined : { values, isRepeat };
}

export function layoutMacroCall({ path, input }: ast.MacroCall, shape: Shape, source: Source): Layout {
  const head = `${printNode(path)}!`;
  if (input.text === "{") return `${head} ${source.verbatim(input, shape.indent)}`;
  if (!parsedInputs.has(input)) parsedInputs.set(input, parseArguments(input));
  const parsed = parsedInputs.get(input);
  const asWritten = head + source.verbatim(input, shape.indent);
  if (!parsed) return asWritten;
  const { values, isRepeat } = parsed;
  const isVector = head === "vec!" && input.text === "[" && !source.isInMacro;
  const layout = source.withFlag("isInMacro", !isVector, () => {
    if (isRepeat) return concat(head, layoutRepeat(values[0], values[1], shape.after(head), source));
    const trailingComma = isVector ? undefined : input.trees.at(-1)?.text === ",";
    const elements = exprElements(values, head, source);
    const brackets = input.text === "(" ? "()" : "[]";
    return layoutList(
      { head, brackets, range: input, elements, trailingComma, formatIndex: FORMAT_INDEXES.get(head) },
      shape,
      source,
    );
  });
  return layout ?? (isMultiline(asWritten) ? shape.fit(asWritten) : shape.fitOnLine(asWritten));
}
