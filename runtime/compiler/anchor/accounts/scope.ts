import { callSiteName } from "../../crate-macros/shared.ts";
import type { MacroContext, Splice } from "../../expand/macro-api.ts";
import type * as ast from "../../syntax/ast.ts";
import { stringLiteral } from "../../syntax/literal.ts";
import { type AccountField, type AccountsStruct, bareName, findField } from "./model.ts";

/** The variables of the generated `try_accounts`, under the names that Anchor gives them and some programs use. */
export function tryAccountsLocals(context: MacroContext): Locals {
  const local = (name: string): ast.Ident => callSiteName(context, name);
  return {
    programId: local("__program_id"),
    accounts: local("__accounts"),
    data: local("__ix_data"),
    bumps: local("__bumps"),
    reallocs: local("__reallocs"),
    rent: local("__anchor_rent"),
  };
}

export type Locals = Readonly<Record<"programId" | "accounts" | "data" | "bumps" | "reallocs" | "rent", ast.Ident>>;

/** How one field's checks refer to it and to other accounts. Inside them, the field itself is never an `Option`. */
export class FieldScope {
  /** The field's name as a string, for errors. */
  readonly label: string;

  constructor(
    readonly field: AccountField,
    readonly struct: AccountsStruct,
    readonly locals: Locals,
    readonly context: MacroContext,
  ) {
    this.label = stringLiteral(field.name.name);
  }

  /** The field's `&AccountInfo`. */
  get info(): Splice {
    return this.context.quoteAt(this.field.name.span)`$crate::__private::info(&${this.field.name})`;
  }

  /** The `&AccountInfo` of an expression, or of the field of that name. An absent account is an error. */
  infoOf(account: ast.Expr | string): Splice {
    const field = findField(this.struct, typeof account === "string" ? account : bareName(account));
    const value = typeof account === "string" ? (field?.name ?? account) : account;
    const quote = typeof account === "string" ? this.context.quote : this.context.quoteAt(account.span);
    if (!field?.isOptional || field === this.field) return quote`$crate::__private::info(&${value})`;
    return quote`$crate::__private::info($crate::__private::present(&${value}, ${stringLiteral(field.name.name)})?)`;
  }

  /** Like `infoOf`, but an optional account may be absent unless `isNeeded`. The field's own then stands in for it. */
  infoIfNeeded(account: ast.Expr | string, isNeeded: Splice): Splice {
    const { isOptional } = findField(this.struct, typeof account === "string" ? account : bareName(account)) ?? {};
    const info = this.infoOf(account);
    return isOptional ? this.context.quote`if ${isNeeded} { ${info} } else { ${this.info} }` : info;
  }

  /** The `&Pubkey` of an account, or of any expression with a `key()`. */
  keyOf(value: ast.Expr | string): Splice {
    if (typeof value === "string" || findField(this.struct, bareName(value))) return [this.infoOf(value), ".key"];
    return this.context.quoteAt(value.span)`&${value}.key()`;
  }

  /** The place in the bumps struct, as a `u8`. */
  get bump(): Splice {
    const { field, locals, context } = this;
    const place = [locals.bumps, ".", field.name];
    return hasOptionalBump(field, context) ? context.quote`*${place}.insert(0)` : place;
  }

  /** A `&[&[u8]]`. */
  seeds(value: ast.Expr): Splice {
    return value.kind === "array" ? this.context.quoteAt(value.span)`&${value}` : value;
  }
}

export function hasOptionalBump(field: AccountField, context: MacroContext): boolean {
  return field.isOptional && context.libraryCfg.has("anchor_v0_30");
}
