/**
 * Which seeds and addresses the IDL can describe. Those that are constant but not literal become functions, which are
 * generated here and run by `values.ts`.
 */
import { implHeader, mentions } from "../../crate-macros/shared.ts";
import type { MacroContext, Splice } from "../../expand/macro-api.ts";
import type * as ast from "../../syntax/ast.ts";
import { tokensOf } from "../../syntax/token.ts";
import { type AccountsStruct, bareName, findField } from "../accounts/model.ts";
import type { IdlSeed } from "./spec.ts";

/** The generated function whose parameters are those of `#[instruction(...)]`. */
export const DECLARED_ARGUMENTS = "__idl_arguments";

export type SeedSource = IdlSeed | { readonly kind: "evaluated"; readonly expr: ast.Expr };

/** Undefined for a seed that a client cannot work out. */
export function seedSource(seed: ast.Expr, struct: AccountsStruct): SeedSource | undefined {
  if (seed.kind === "borrow") return seedSource(seed.operand, struct);
  if (!["methodCall", "path", "literal", "call"].includes(seed.kind) || (seed.kind === "call" && seed.args.length > 0))
    return undefined;
  return describe(seed, struct);
}

/** Like `seedSource`, for anything that has a `key()`. */
export function describe(expr: ast.Expr, struct: AccountsStruct): SeedSource | undefined {
  // What counts is the chain of fields before the first method call.
  let root = expr;
  let members: string[] = [];
  let methods: string[] = [];
  while (root.kind === "methodCall" || root.kind === "field") {
    if (root.kind === "field") members = [root.name.name, ...members];
    else [members, methods] = [[], [root.method.name, ...methods]];
    root = root.kind === "field" ? root.base : root.receiver;
  }
  if (members.length === 1 && members[0] === "key") members = [];
  const name = bareName(root);
  const path = [name, ...members].join(".");
  if (struct.args.some((argument) => argument.name.name === name)) return { kind: "arg", path };
  const field = findField(struct, name);
  if (field) {
    const type =
      field.kind === "nested" ? field.path : field.dataType?.kind === "path" ? field.dataType.path : undefined;
    return { kind: "account", path, account: members.length > 0 ? type?.segments.at(-1)?.name : undefined };
  }
  if (root.kind === "literal" && methods.every((method) => /^as_(ref|bytes|slice)$/.test(method))) {
    if (root.literal.kind === "byteString") return { kind: "const", value: [...root.literal.value] };
    if (root.literal.kind === "string")
      return { kind: "const", value: [...new TextEncoder().encode(root.literal.value)] };
  }
  return isConstant(expr, struct) ? { kind: "evaluated", expr } : undefined;
}

function isConstant(expr: ast.Expr, { fields, args }: AccountsStruct): boolean {
  const variables = new Set([...fields, ...args].map(({ name }) => name.name))
    .add("__program_id")
    .add("__bumps")
    .add("?");
  return !mentions(tokensOf(expr), variables);
}

/** The IDL records an `address` that is a constant's name, or a call without arguments. */
function isFixedAddress(expr: ast.Expr, struct: AccountsStruct): boolean {
  const isName = expr.kind === "path" && /^[A-Z\d_]+$/.test(expr.path.segments.at(-1)?.name ?? "");
  return (isName || (expr.kind === "call" && expr.args.length === 0)) && isConstant(expr, struct);
}

/** Fills `struct.evaluators`, and generates the functions that it names. */
export function idlSupport(struct: AccountsStruct, context: MacroContext): Splice {
  const { quote } = context;
  const functions: Splice[] = [];
  const add = (expr: ast.Expr, bytes: Splice): void => {
    const name = `__idl_value_${functions.length}`;
    struct.evaluators.set(expr, name);
    functions.push(quote`fn ${name}() -> $crate::__private::idl::Bytes { $crate::__private::idl::bytes(${bytes}) }`);
  };
  // Each expression is typed exactly as in its check, so these functions can have no errors of their own.
  for (const { name, value } of struct.fields.flatMap(({ constraints }) => constraints.all)) {
    if (!value) continue;
    if (name === "address" && isFixedAddress(value, struct)) add(value, quote`${value}.as_array()`);
    const isKey = name === "seeds::program" || name.startsWith("associated_token::");
    if (isKey && describe(value, struct)?.kind === "evaluated") add(value, quote`${value}.key().as_array()`);
    for (const seed of name === "seeds" && value.kind === "array" ? value.elements : []) {
      const source = seedSource(seed, struct);
      if (source?.kind === "evaluated") add(source.expr, seed);
    }
  }
  if (struct.args.length > 0)
    functions.push(quote`fn ${DECLARED_ARGUMENTS}(${struct.args.map(({ type }) => ["_:", type, ","])}) {}`);
  return functions.length > 0
    ? quote`#[check_when_used] ${implHeader(struct.item, undefined)} { ${functions} }`
    : undefined;
}
