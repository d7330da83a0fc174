/** Reads a `#[derive(Accounts)]` struct. */
import { refuse } from "../../crate-macros/shared.ts";
import type { MacroContext, TokenReader } from "../../expand/macro-api.ts";
import type * as ast from "../../syntax/ast.ts";
import { findAttribute } from "../../syntax/attributes.ts";
import { spanOver } from "../edits.ts";
import { typeArguments } from "../handlers.ts";
import { MINT_EXTENSIONS } from "./mint-extensions.ts";
import { ACCOUNT_KINDS, type AccountField, type AccountsStruct, type Constraint, Constraints } from "./model.ts";
import { reportRetiredConstraints } from "./retired.ts";

const FLAGS = ["init", "init_if_needed", "zero", "mut", "signer", "executable", "dup"];
const WITH_VALUE = [
  ...["payer", "space", "seeds", "seeds::program", "has_one", "constraint", "address", "owner", "close", "rent_exempt"],
  ...["realloc", "realloc::payer", "realloc::zero"],
  ...["token::mint", "token::authority", "token::token_program"],
  ...["associated_token::mint", "associated_token::authority", "associated_token::token_program"],
  ...["mint::decimals", "mint::authority", "mint::freeze_authority", "mint::token_program"],
  ...MINT_EXTENSIONS.flatMap(({ keys }) => keys.map(({ constraint }) => constraint)),
];
const CONSTRAINT_NAMES: readonly string[] = [...FLAGS, "bump", ...WITH_VALUE];
const WITH_CUSTOM_ERROR = ["mut", "signer", "has_one", "constraint", "address", "owner"];
const REPEATABLE = ["has_one", "constraint"];

/** Reported here so that a field of one is not taken for a nested struct. `../retired.ts` explains them. */
const RETIRED_TYPES = ["ProgramAccount", "CpiAccount", "ProgramState", "CpiState", "Loader"];

/** Undefined once a mistake is reported. */
export function readAccountsStruct(item: ast.StructItem, context: MacroContext): AccountsStruct | undefined {
  const errorsBefore = context.diagnostics.errorCount;
  const fields = item.fields.flatMap((field) => readField(field, item, context) ?? []);
  const args = readArguments(item, context);
  return context.diagnostics.errorCount === errorsBefore ? { item, fields, args, evaluators: new Map() } : undefined;
}

function lastName(type: ast.Type): string | undefined {
  return type.kind === "path" ? type.path.segments.at(-1)?.name : undefined;
}

function unwrap(type: ast.Type, wrapper: string): ast.Type {
  return (lastName(type) === wrapper && typeArguments(type)[0]) || type;
}

function readField(syntax: ast.Field, item: ast.StructItem, context: MacroContext): AccountField | undefined {
  if (!syntax.name) return refuse(context, "each account needs a name", syntax.span);
  const presentType = unwrap(syntax.type, "Option");
  const type = unwrap(presentType, "Box");
  const typeName = lastName(type);
  if (type.kind !== "path" || !typeName || /^(Pubkey|String|Vec|bool|[ui]\d+)$/.test(typeName)) {
    const help = "use a type such as `Account<'info, T>` or `Signer<'info>`; plain values are arguments of the handler";
    return refuse(context, "a field of an `Accounts` struct must be an account", type.span, help);
  }
  const hasRetiredConstraints = reportRetiredConstraints(syntax, item, context.diagnostics);
  if (RETIRED_TYPES.includes(typeName)) {
    return refuse(
      context,
      `Anchor no longer has \`${typeName}\``,
      type.path.segments[type.path.segments.length - 1].span,
    );
  }
  if (hasRetiredConstraints) return undefined;
  const kind = ACCOUNT_KINDS.find((known) => known === typeName) ?? "nested";
  const isOptional = presentType !== syntax.type;
  if (kind === "nested" && isOptional)
    return refuse(context, "a nested `Accounts` struct cannot be optional", syntax.type.span);
  const constraints = new Constraints(readConstraints(syntax.attributes, context));
  return {
    name: syntax.name,
    syntax,
    kind,
    isOptional,
    presentType,
    path: type.path,
    dataType: typeArguments(type)[0],
    constraints,
  };
}

function readConstraints(attributes: readonly ast.Attribute[], context: MacroContext): Constraint[] {
  const constraints: Constraint[] = [];
  for (const { name, args, span } of attributes) {
    if (name !== "account") continue;
    const reader = context.reader(args ?? [], span);
    while (!reader.atEnd) {
      const constraint = readConstraint(reader, context);
      if (!constraint) break;
      if (!REPEATABLE.includes(constraint.name) && constraints.some((earlier) => earlier.name === constraint.name)) {
        refuse(context, `\`${constraint.name}\` is given twice`, constraint.span);
      }
      constraints.push(constraint);
      if (!reader.atEnd) reader.expect(",");
    }
  }
  return constraints;
}

function readConstraint(reader: TokenReader, context: MacroContext): Constraint | undefined {
  const path: ast.Ident[] = [];
  do {
    const segment = reader.name();
    if (!segment) return undefined;
    path.push(segment);
  } while (reader.eat("::"));
  const name = path.map((segment) => segment.name).join("::");
  const span = spanOver(path[0].span, path[path.length - 1].span);
  if (!CONSTRAINT_NAMES.includes(name)) return refuse(context, `unknown constraint \`${name}\``, span);
  const value = reader.eat("=") ? reader.expr() : undefined;
  const error = reader.eat("@") ? reader.expr() : undefined;
  if (reader.hasFailed) return undefined;
  if (value && FLAGS.includes(name)) return refuse(context, `\`${name}\` takes no value`, value.span);
  if (!value && WITH_VALUE.includes(name)) return refuse(context, `\`${name}\` needs a value: \`${name} = ...\``, span);
  if (error && !WITH_CUSTOM_ERROR.includes(name))
    return refuse(context, `\`${name}\` cannot have an error of its own`, error.span);
  return { name, span, value, error };
}

function readArguments(item: ast.StructItem, context: MacroContext): AccountsStruct["args"] {
  const attribute = findAttribute(item.attributes, "instruction");
  const reader = context.reader(attribute?.args ?? [], attribute?.span);
  const args: AccountsStruct["args"][number][] = [];
  while (!reader.atEnd) {
    const name = reader.name();
    if (!name || !reader.expect(":")) break;
    args.push({ name, type: reader.type() });
    if (!reader.atEnd) reader.expect(",");
  }
  return args;
}
