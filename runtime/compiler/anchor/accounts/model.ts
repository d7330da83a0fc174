/** A `#[derive(Accounts)]` struct, as read. */
import type * as ast from "../../syntax/ast.ts";
import type { Span } from "../../syntax/span.ts";

export const ACCOUNT_KINDS = [
  "Account",
  "AccountInfo",
  "AccountLoader",
  "Interface",
  "InterfaceAccount",
  "LazyAccount",
  "Migration",
  "Program",
  "Signer",
  "SystemAccount",
  "Sysvar",
  "UncheckedAccount",
] as const;

/** `nested` is another `Accounts` struct. */
export type AccountKind = (typeof ACCOUNT_KINDS)[number] | "nested";

/** One entry of `#[account(...)]`. */
export interface Constraint {
  /** Such as `mut` or `token::mint`. */
  readonly name: string;
  readonly span: Span;
  readonly value: ast.Expr | undefined;
  /** What follows `@`. */
  readonly error: ast.Expr | undefined;
}

export class Constraints {
  constructor(readonly all: readonly Constraint[]) {}

  get(name: string): Constraint | undefined {
    return this.all.find((constraint) => constraint.name === name);
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  value(name: string): ast.Expr | undefined {
    return this.get(name)?.value;
  }

  named(name: string): Constraint[] {
    return this.all.filter((constraint) => constraint.name === name);
  }

  /** `init` or `init_if_needed`. */
  get init(): Constraint | undefined {
    return this.get("init") ?? this.get("init_if_needed");
  }

  get isWritable(): boolean {
    return this.has("mut") || this.has("zero") || this.init !== undefined;
  }

  /** A new account signs for its own creation, unless a program derives its address. */
  get isSigner(): boolean {
    return this.has("signer") || (this.init !== undefined && !this.has("seeds") && !this.has("associated_token::mint"));
  }
}

export interface AccountField {
  readonly name: ast.Ident;
  readonly syntax: ast.Field;
  readonly kind: AccountKind;
  readonly isOptional: boolean;
  /** The field's type without any `Option`. */
  readonly presentType: ast.Type;
  /** The same without any `Box`. */
  readonly path: ast.Path;
  /** The `T` of `Account<'info, T>` and the like. */
  readonly dataType: ast.Type | undefined;
  readonly constraints: Constraints;
}

export interface AccountsStruct {
  readonly item: ast.StructItem;
  readonly fields: readonly AccountField[];
  /** From `#[instruction(...)]`. */
  readonly args: readonly { readonly name: ast.Ident; readonly type: ast.Type }[];
  /** The expressions that the IDL needs evaluated, each with the name of the generated function that returns it. */
  readonly evaluators: Map<ast.Expr, string>;
}

export function isSigner({ kind, constraints }: AccountField): boolean {
  return kind === "Signer" || constraints.isSigner;
}

/** Whether the account's data is written back on exit over anything that a duplicate of it wrote. */
export function isWrittenBack({ kind, constraints }: AccountField): boolean {
  const holdsCopy = kind === "Account" || kind === "InterfaceAccount" || kind === "LazyAccount" || kind === "Migration";
  return holdsCopy && constraints.isWritable && !constraints.has("dup") && !constraints.has("init");
}

/** The name, if the expression is nothing more. */
export function bareName(expr: ast.Expr | undefined): string | undefined {
  return expr?.kind === "path" && expr.path.segments.length === 1 ? expr.path.segments[0].name : undefined;
}

export function findField(
  { fields }: Pick<AccountsStruct, "fields">,
  name: string | undefined,
): AccountField | undefined {
  return fields.find((field) => field.name.name === name);
}
