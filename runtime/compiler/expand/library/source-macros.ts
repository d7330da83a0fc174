/** Macros that give a literal: from their input, their place in the source, or the project. */
import type * as ast from "../../syntax/ast.ts";
import { stringValue } from "../../syntax/attributes.ts";
import { byteStringLiteral, stringLiteral } from "../../syntax/literal.ts";
import { printTokens } from "../../syntax/print.ts";
import { outermostCallSite, type SourceFile } from "../../syntax/span.ts";
import type { Tokens, TokenTree } from "../../syntax/token.ts";
import type { FunctionLikeMacro, MacroContext } from "../macro-api.ts";

type Expand = FunctionLikeMacro["expand"];

const text = (value: string, { quote }: MacroContext): Tokens => quote`${stringLiteral(value)}`;

function position({ callSite }: MacroContext): { line: number; column: number } {
  const { file, start } = outermostCallSite(callSite);
  return file.position(start);
}

export const line: Expand = (_, context) => context.quote`${`${position(context).line}u32`}`;
export const column: Expand = (_, context) => context.quote`${`${position(context).column}u32`}`;
export const file: Expand = (_, context) => text(outermostCallSite(context.callSite).file.path, context);
export const modulePath: Expand = (_, context) => text(context.modulePath.join("::"), context);
export const stringify: Expand = (input, context) => text(printTokens(input), context);
export const cfg: Expand = (input, context) => context.quote`${context.evaluateCfg(input)}`;

export const cfgSelect: Expand = (input, context) => {
  const reader = context.reader(input);
  while (!reader.atEnd) {
    const predicate: TokenTree[] = [];
    while (!reader.atEnd && reader.peek().text !== "=>") predicate.push(reader.next());
    reader.expect("=>");
    const arm = reader.peek().text === "{" ? reader.group("{")?.trees : context.quote`${reader.expr()}`;
    reader.eat(",");
    if (reader.hasFailed) return undefined;
    if (predicate[0]?.text === "_" || context.evaluateCfg(predicate)) return arm;
  }
  context.diagnostics.error(
    undefined,
    "none of the predicates in this `cfg_select` evaluated to true",
    context.callSite,
  );
  return undefined;
};

export const concat: Expand = (input, context) => {
  const parts = context.parseExprList(input).map((written) => {
    const expr = context.expandEagerly(written);
    const part = literalText(expr);
    if (part === undefined && expr.kind !== "error") {
      const notes = [
        "`concat!` joins strings, characters, numbers and booleans as they are written, and not constants",
      ];
      context.diagnostics.error(undefined, "expected a literal", written.span, { notes });
    }
    return part;
  });
  return parts.includes(undefined) ? undefined : text(parts.join(""), context);
};

function literalText(expr: ast.Expr): string | undefined {
  if (expr.kind === "unary" && expr.operator === "-" && expr.operand.kind === "literal") {
    const { kind } = expr.operand.literal;
    return kind === "integer" || kind === "float" ? `-${literalText(expr.operand)}` : undefined;
  }
  if (expr.kind !== "literal") return undefined;
  const { literal } = expr;
  switch (literal.kind) {
    case "string":
    case "integer":
    case "bool":
      return String(literal.value);
    case "float":
      return literal.text;
    case "char":
      return String.fromCodePoint(literal.value);
    default:
      return undefined;
  }
}

/** Between one and `most` arguments, which are all string literals. */
function stringArguments(input: Tokens, context: MacroContext, most = 1): string[] | undefined {
  const exprs = context.parseExprList(input).map((expr) => context.expandEagerly(expr));
  if (exprs.some((expr) => expr.kind === "error")) return undefined;
  if (exprs.length < 1 || exprs.length > most) {
    context.diagnostics.error(
      undefined,
      `this macro takes ${most === 1 ? "1 argument" : `1 or ${most} arguments`}`,
      context.callSite,
    );
    return undefined;
  }
  const wrong = exprs.find((expr) => stringValue(expr) === undefined);
  if (wrong) context.diagnostics.error(undefined, "argument must be a string literal", wrong.span);
  return wrong ? undefined : exprs.flatMap((expr) => stringValue(expr) ?? []);
}

export const compileError: Expand = (input, context) => {
  const [message] = stringArguments(input, context) ?? [];
  if (message !== undefined) context.diagnostics.error(undefined, message, context.callSite);
  return undefined;
};

export const env: Expand = (input, context) => {
  const [name, message] = stringArguments(input, context, 2) ?? [];
  if (name === undefined) return undefined;
  if (Object.hasOwn(context.env, name)) return text(context.env[name], context);
  context.diagnostics.error(
    undefined,
    message ?? `environment variable \`${name}\` not defined at compile time`,
    context.callSite,
    {
      notes: [`the variables that a build has are ${Object.keys(context.env).join(", ") || "none"}`],
    },
  );
  return undefined;
};

export const optionEnv: Expand = (input, context) => {
  const [name] = stringArguments(input, context) ?? [];
  if (name === undefined) return undefined;
  if (!Object.hasOwn(context.env, name)) return context.quote`$crate::option::Option::None::<&'static str>`;
  return context.quote`$crate::option::Option::Some(${text(context.env[name], context)})`;
};

function including(use: (file: SourceFile, context: MacroContext) => Tokens | undefined): Expand {
  return (input, context) => {
    const [path] = stringArguments(input, context) ?? [];
    if (path === undefined) return undefined;
    const included = context.readFile(path, outermostCallSite(context.callSite).file);
    if (included) return use(included, context);
    context.diagnostics.error(
      undefined,
      `couldn't read \`${path}\`: the project has no such text file`,
      context.callSite,
    );
    return undefined;
  };
}

export const include = including((included, context) => context.lex(included));
export const includeStr = including((included, context) => text(included.text, context));

export const includeBytes = including((included, context) => {
  // The compiler is given files as text, which has lost any bytes that were not UTF-8.
  if (!included.text.includes("\ufffd"))
    return context.quote`${byteStringLiteral(new TextEncoder().encode(included.text))}`;
  const message = `\`include_bytes!\` supports only UTF-8 files, and \`${included.path}\` is not one`;
  context.diagnostics.error(undefined, message, context.callSite);
  return undefined;
});
