/** What a crate's functions do with each account, as far as can be seen without following calls. */

import type { Local } from "../../resolve/body.ts";
import type { FunctionDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import type { TypedBody, TypedExpr, TypedExprOf } from "../../types/typed-tree.ts";
import { childrenOf } from "../../types/walk.ts";
import type { AccountField } from "../accounts/model.ts";
import { accountsStructOf } from "../idl/accounts.ts";

/** A field of an `Accounts` struct, or a native program's variable from `next_account_info`. */
export type Account = AccountField | Local;

export interface Site {
  readonly span: Span;
  readonly owner: FunctionDef;
}

export class AccountUses {
  /** Members that are looked at, such as `owner` and `is_signer`. */
  readonly members = new Set<string>();
  /** Its address is compared with something. */
  isCompared = false;
  /** It is handed to other code, which may check it. */
  isPassedOn = false;
  isWritten = false;
  readonly decodings: Site[] = [];
  readonly calls: (Site & { readonly isSigned: boolean })[] = [];
}

/** A value that is an account, or some part of one. */
interface Source {
  readonly account: Account;
  readonly part: "whole" | "key" | "data" | "other";
}

const SAME_VALUE = new Set([
  "to_account_info",
  "as_ref",
  "clone",
  "deref",
  "deref_mut",
  "borrow",
  "index",
  "unwrap",
  "to_owned",
]);
const MUTABLE_DATA = new Set(["borrow_mut", "try_borrow_mut_data", "try_borrow_mut_lamports"]);
const DECODERS =
  /^(try_from_slice(_unchecked)?|(try_)?deserialize(_unchecked)?|unpack(_unchecked|_from_slice)?|from_slice|(try_)?from_bytes)$/;
const COMPARISONS = new Set(["eq", "ne", "check_id", "contains"]);

function calleeName({ callee }: TypedExprOf<"call">): string {
  return callee.ty.kind === "function" ? callee.ty.head.name : "";
}

function adtName({ ty }: TypedExpr): string | undefined {
  return ty.kind === "adt" && ty.head.crate.isLibrary ? ty.head.name : undefined;
}

export class UseSurvey {
  readonly accounts = new Map<Account, AccountUses>();
  /** Calls of `create_program_address` whose last seed is a parameter. */
  readonly givenBumps: (Site & { readonly parameter: Local })[] = [];
  private readonly sources = new Map<Local, Source>();

  of(account: Account): AccountUses {
    const uses = this.accounts.get(account) ?? new AccountUses();
    this.accounts.set(account, uses);
    return uses;
  }

  add(body: TypedBody, owner: FunctionDef): void {
    const parameters = new Set(
      body.parameters.flatMap((pattern) => (pattern.kind === "binding" ? [pattern.local] : [])),
    );
    const callees: { account: Account; span: Span }[] = [];
    let isSigned = false;
    const visit = (expr: TypedExpr | undefined): void => {
      if (!expr) return;
      if (expr.kind === "block") this.bindLocals(expr);
      if (expr.kind === "call") isSigned ||= /^(invoke_signed|new_with_signer|with_signer)$/.test(calleeName(expr));
      const callee = this.sourceOf(programOf(expr));
      if (callee) callees.push({ account: callee.account, span: (programOf(expr) as TypedExpr).span });
      else this.note(expr, owner, parameters);
      for (const child of expr.kind === "closure" ? [expr.closure.body] : childrenOf(expr)) visit(child);
    };
    visit(body.value);
    for (const { account, span } of callees) this.of(account).calls.push({ span, owner, isSigned });
  }

  private bindLocals({ statements }: TypedExprOf<"block">): void {
    for (const statement of statements) {
      if (statement.kind !== "let" || statement.pattern.kind !== "binding" || !statement.initializer) continue;
      const { local } = statement.pattern;
      const value = withoutTry(statement.initializer);
      const isNext = value.kind === "call" && calleeName(value) === "next_account_info";
      const source = isNext ? ({ account: local, part: "whole" } as const) : this.sourceOf(value);
      if (source) this.sources.set(local, source);
    }
  }

  private sourceOf(written: TypedExpr | undefined): Source | undefined {
    const expr = written && withoutTry(written);
    switch (expr?.kind) {
      case "local":
        return this.sources.get(expr.local);
      case "borrow":
      case "deref":
      case "coerce":
        return this.sourceOf(expr.operand);
      case "index":
        return this.sourceOf(expr.base);
      case "field": {
        const { ty } = expr.base;
        const account = ty.kind === "adt" ? accountsStructOf(ty.head)?.fields[expr.index] : undefined;
        return account ? { account, part: "whole" } : partOf(this.sourceOf(expr.base), memberName(expr));
      }
      case "call": {
        const name = calleeName(expr);
        const source = this.sourceOf(expr.args[0]);
        if (SAME_VALUE.has(name) || name === "borrow_mut") return source;
        return partOf(source, /^try_borrow(_mut)?_data$/.test(name) ? "data" : name);
      }
      default:
        return undefined;
    }
  }

  private note(expr: TypedExpr, owner: FunctionDef, parameters: ReadonlySet<Local>): void {
    const usesOf = (operands: readonly TypedExpr[], part?: Source["part"]): AccountUses[] =>
      operands.flatMap((operand) => {
        const source = this.sourceOf(operand);
        return source && (!part || source.part === part) ? [this.of(source.account)] : [];
      });
    if (expr.kind === "field") for (const uses of usesOf([expr.base], "whole")) uses.members.add(memberName(expr));
    if (expr.kind === "binary") for (const uses of usesOf([expr.left, expr.right], "key")) uses.isCompared = true;
    if (expr.kind === "array" || expr.kind === "tuple" || expr.kind === "adt") {
      const operands = expr.kind === "adt" ? expr.fields.map(({ value }) => value) : expr.elements;
      for (const uses of usesOf(operands, "whole")) uses.isPassedOn = true;
      // `assert_eq!` compares through a tuple.
      if (expr.kind === "tuple") for (const uses of usesOf(operands, "key")) uses.isCompared = true;
    }
    if (expr.kind !== "call") return;
    const name = calleeName(expr);
    const isOwnFunction = expr.callee.ty.kind !== "function" || !expr.callee.ty.head.crate.isLibrary;
    if (DECODERS.test(name))
      for (const uses of usesOf(expr.args, "data")) uses.decodings.push({ span: expr.span, owner });
    else if (COMPARISONS.has(name) || isOwnFunction)
      for (const uses of usesOf(expr.args, "key")) uses.isCompared = true;
    if (MUTABLE_DATA.has(name)) for (const uses of usesOf(expr.args)) uses.isWritten = true;
    if (isOwnFunction) for (const uses of usesOf(expr.args, "whole")) uses.isPassedOn = uses.isCompared = true;
    const parameter = name === "create_program_address" ? lastLeaf(expr.args[0]) : undefined;
    if (parameter?.kind === "local" && parameter.ty.kind === "integer" && parameters.has(parameter.local)) {
      this.givenBumps.push({ span: parameter.span, owner, parameter: parameter.local });
    }
  }
}

function withoutTry(expr: TypedExpr): TypedExpr {
  return expr.kind === "match" && expr.origin === "try" ? expr.scrutinee : expr;
}

function memberName({ base: { ty }, index }: TypedExprOf<"field">): string {
  return ty.kind === "adt" ? ty.head.variants[0].fields[index].name : "";
}

function partOf(source: Source | undefined, member: string): Source | undefined {
  return source?.part === "whole"
    ? { account: source.account, part: member === "key" || member === "data" ? member : "other" }
    : undefined;
}

/** The last element of nested arrays. */
function lastLeaf(expr: TypedExpr | undefined): TypedExpr | undefined {
  if (expr?.kind === "array") return lastLeaf(expr.elements.at(-1));
  return expr && "operand" in expr && expr.kind !== "unary" ? lastLeaf(expr.operand) : expr;
}

/** The operand that names the program, if `expr` makes an instruction or a context whose program nothing will check. */
function programOf(expr: TypedExpr): TypedExpr | undefined {
  if (expr.kind === "adt" && adtName(expr) === "Instruction")
    return expr.fields.find(({ index }) => index === 0)?.value;
  if (expr.kind !== "call" || !calleeName(expr).startsWith("new")) return undefined;
  if (adtName(expr) === "Instruction") return expr.args[0];
  // The libraries' own calls check the program.
  return adtName(expr) === "CpiContext" && adtName(expr.args[1]) === undefined ? expr.args[0] : undefined;
}
