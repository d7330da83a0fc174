/** Reads a `#[program]` module. */
import { optionsOf, refuse } from "../crate-macros/shared.ts";
import { hashDiscriminator } from "../crate-macros/spl-discriminator.ts";
import type { MacroContext } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute } from "../syntax/attributes.ts";
import { printTokens } from "../syntax/print.ts";
import type { Span } from "../syntax/span.ts";
import { customDiscriminator, type Discriminator } from "./discriminator.ts";
import { pascalCase } from "./names.ts";

export interface Program {
  readonly item: ast.ModuleItem;
  /** Where `#[program]` is written. */
  readonly attribute: Span;
  readonly isV1: boolean;
  readonly handlers: readonly Handler[];
  /** The function that gets the instructions that no handler matches. */
  readonly fallback: ast.FunctionItem | undefined;
}

export interface Handler {
  readonly item: ast.FunctionItem;
  /** The name of the struct of its arguments, which is also what the log calls it. */
  readonly structName: string;
  readonly accountsName: ast.Ident;
  readonly args: readonly { readonly name: ast.Ident; readonly parameter: ast.Parameter }[];
  readonly discriminator: Discriminator;
  /** The `T` of `Result<T>`, unless it is `()`. */
  readonly returns: ast.Type | undefined;
}

/** The instructions of SPL interfaces that `#[interface(...)]` can name. */
const INTERFACE_INSTRUCTIONS = new Map([
  ["spl_transfer_hook_interface::execute", "spl-transfer-hook-interface:execute"],
  [
    "spl_transfer_hook_interface::initialize_extra_account_meta_list",
    "spl-transfer-hook-interface:initialize-extra-account-metas",
  ],
]);

export function readProgram(item: ast.ModuleItem, items: readonly ast.Item[], context: MacroContext): Program {
  const handlers: Handler[] = [];
  let fallback: ast.FunctionItem | undefined;
  for (const each of items) {
    if (each.kind !== "function") continue;
    const accountsName = contextArgument(each.parameters[0]?.type);
    if (accountsName) {
      const handler = readHandler(each, accountsName, context);
      // A second function of the same name is the resolver's to report.
      if (handler && !handlers.some(({ item }) => item.name.name === each.name.name)) handlers.push(handler);
    } else if (!fallback && each.parameters.length === 3) fallback = each;
    else {
      const help =
        "give it a first parameter `ctx: Context<YourAccounts>`, or if it is a helper, move it out of the module";
      refuse(context, "every function in a `#[program]` module is an instruction", each.name.span, help);
    }
  }
  return { item, attribute: context.callSite, isV1: context.libraryCfg.has("anchor_v1"), handlers, fallback };
}

export function typeArguments(type: ast.Type | undefined): ast.Type[] {
  const args = type?.kind === "path" ? type.path.segments.at(-1)?.args?.args : undefined;
  return args?.flatMap((argument) => (argument.kind === "type" ? [argument.type] : [])) ?? [];
}

function contextArgument(type: ast.Type | undefined): ast.Ident | undefined {
  const [accounts] = typeArguments(type);
  const last = accounts?.kind === "path" ? accounts.path.segments.at(-1) : undefined;
  return last && { name: last.name, span: last.span };
}

function readHandler(item: ast.FunctionItem, accountsName: ast.Ident, context: MacroContext): Handler | undefined {
  const args: Handler["args"][number][] = [];
  for (const parameter of item.parameters.slice(1)) {
    if (parameter.pattern.kind !== "name") {
      return refuse(
        context,
        "an instruction's argument needs a plain name, which goes in the IDL",
        parameter.pattern.span,
      );
    }
    args.push({ name: parameter.pattern.name, parameter });
  }
  if (!item.returnType) {
    return refuse(
      context,
      "an instruction must return a `Result`",
      item.name.span,
      "add `-> Result<()>`, and end with `Ok(())`",
    );
  }
  const [returns] = typeArguments(item.returnType);
  return {
    item,
    structName: pascalCase(item.name.name) || "Unnamed",
    accountsName,
    args,
    discriminator:
      customDiscriminator(optionsOf(item.attributes, "instruction"), context) ??
      hashDiscriminator(hashInput(item, context)),
    returns: returns?.kind === "tuple" && returns.elements.length === 0 ? undefined : returns,
  };
}

function hashInput(item: ast.FunctionItem, context: MacroContext): string {
  const attribute = findAttribute(item.attributes, "interface");
  const known = attribute && INTERFACE_INSTRUCTIONS.get(printTokens(attribute.args ?? []).replaceAll(" ", ""));
  if (attribute && !known)
    refuse(context, "`#[interface]` knows only the transfer hook's two instructions", attribute.span);
  return known ?? `global:${item.name.name}`;
}
