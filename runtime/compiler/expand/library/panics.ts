/** `panic!` and its kin. A message without placeholders goes straight to the lang item, bringing no `fmt` with it. */
import type * as ast from "../../syntax/ast.ts";
import { stringValue } from "../../syntax/attributes.ts";
import { stringLiteral } from "../../syntax/literal.ts";
import { printNode } from "../../syntax/print.ts";
import type { Tokens } from "../../syntax/token.ts";
import type { FunctionLikeMacro, MacroContext } from "../macro-api.ts";
import { argumentsOf, plainTextOf } from "./format-args.ts";
import { readFormatCall } from "./format-call.ts";

/** A macro that panics with `fallback` alone, or with `prefix` and the message that it is given. */
export function panicking(fallback: string, prefix = `${fallback}: `): FunctionLikeMacro["expand"] {
  return (input, context) =>
    input.length === 0 ? panicWithText(fallback, context) : panicWith(context.parseExprList(input), prefix, context);
}

export function expandAssert(input: Tokens, context: MacroContext): Tokens | undefined {
  const [condition, ...message] = context.parseExprList(input);
  if (!condition) {
    context.diagnostics.error(undefined, "macro requires a boolean expression as an argument", context.callSite);
    return undefined;
  }
  if (condition.kind === "error") return undefined;
  const failure =
    message.length > 0
      ? panicWith(message, "", context)
      : panicWithText(`assertion failed: ${printNode(condition)}`, context);
  return failure && context.quote`if !${condition} { ${failure} }`;
}

function panicWithText(text: string, { quote }: MacroContext): Tokens {
  return quote`$crate::panicking::panic(${stringLiteral(text)})`;
}

function panicWith(exprs: readonly ast.Expr[], prefix: string, context: MacroContext): Tokens | undefined {
  const { quote } = context;
  // Before 2021, a lone argument is the message itself rather than a format string.
  if (exprs.length === 1 && prefix === "" && Number(context.edition) < 2021 && !exprs[0].span.file.isLibrary) {
    const text = stringValue(exprs[0]);
    return text === undefined ? quote`$crate::panic!("{}", ${exprs[0]})` : panicWithText(text, context);
  }
  const call = readFormatCall(exprs, context);
  if (!call) return undefined;
  const text = plainTextOf(call);
  if (text !== undefined) return panicWithText(prefix + text, context);
  return quote`$crate::panicking::panic_fmt(${argumentsOf(call, context, prefix, "")})`;
}
