/** An instruction's accounts in the IDL, with what a client needs to fill them in. */
import { base58 } from "@scure/base";
import type { AdtDef } from "../../resolve/defs.ts";
import type * as ast from "../../syntax/ast.ts";
import type { TypeContext } from "../../types/context.ts";
import { declaredFieldType } from "../../types/items.ts";
import { monomorphize } from "../../types/queries.ts";
import type { AdtTy, Ty } from "../../types/ty.ts";
import { type AccountField, type AccountsStruct, bareName, isSigner } from "../accounts/model.ts";
import { describe, type SeedSource, seedSource } from "./evaluators.ts";
import { type IdlInstructionAccount, type IdlSeed, unlessEmpty } from "./spec.ts";
import { docsOf, recorded } from "./types.ts";
import { askLibrary, findMethod, run } from "./values.ts";

const TOKEN_PROGRAM = "TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA";
const ASSOCIATED_TOKEN_PROGRAM = "ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL";
const DATA_KINDS = ["Account", "AccountLoader", "InterfaceAccount", "LazyAccount"];

/** Told of each type that an account of the instruction holds. */
export type DataVisitor = (data: AdtTy, field: AccountField) => void;

export function accountsStructOf(adt: AdtDef): AccountsStruct | undefined {
  return recorded(adt, ({ accountsStructs }) => accountsStructs);
}

export function describeAccounts(cx: TypeContext, ty: Ty, visit: DataVisitor): IdlInstructionAccount[] {
  const struct = ty.kind === "adt" ? accountsStructOf(ty.head) : undefined;
  if (ty.kind !== "adt" || !struct) return [];
  const evaluate = (expr: ast.Expr | undefined): Uint8Array | undefined => {
    const name = expr && struct.evaluators.get(expr);
    return name ? run(cx, findMethod(cx, ty.head, name), ty.args) : undefined;
  };
  return struct.fields.map((field, index) => {
    const { name } = field.name;
    const { kind, constraints } = field;
    const type = withoutWrappers(monomorphize(cx, declaredFieldType(cx, ty.head.variants[0].fields[index]), ty.args));
    if (kind === "nested") return { name, accounts: describeAccounts(cx, type, visit) };
    const [data] = type.args;
    if (DATA_KINDS.includes(kind) && data?.kind === "adt") visit(data, field);
    if (kind === "Migration") for (const each of type.args) if (each.kind === "adt") visit(each, field);
    const query =
      kind === "Program" && data?.kind === "adt" ? "program_id" : kind === "Sysvar" ? "sysvar_id" : undefined;
    const address = query ? askLibrary(cx, query, data) : evaluate(constraints.value("address"));
    const relations = struct.fields.filter((other) =>
      other.constraints.named("has_one").some(({ value }) => bareName(value) === name),
    );
    return {
      name,
      docs: docsOf(field.syntax),
      writable: constraints.isWritable || undefined,
      signer: isSigner(field) || undefined,
      optional: field.isOptional || undefined,
      address: address && base58.encode(address),
      pda: derivation(field, struct, evaluate),
      relations: unlessEmpty(relations.map((other) => other.name.name)),
    };
  });
}

function withoutWrappers(ty: Ty): Ty {
  return ty.kind === "adt" && ty.head.crate.isLibrary && /^(Option|Box)$/.test(ty.head.name)
    ? withoutWrappers(ty.args[0])
    : ty;
}

function derivation(
  { constraints }: AccountField,
  struct: AccountsStruct,
  evaluate: (expr: ast.Expr) => Uint8Array | undefined,
): IdlInstructionAccount["pda"] {
  const constant = (bytes: Uint8Array | undefined): IdlSeed | undefined =>
    bytes && { kind: "const", value: [...bytes] };
  const resolve = (source: SeedSource | undefined): IdlSeed | undefined =>
    source?.kind === "evaluated" ? constant(evaluate(source.expr)) : source;
  const key = (name: string, fallback?: string): IdlSeed | undefined => {
    const value = constraints.value(name);
    return value ? resolve(describe(value, struct)) : constant(fallback ? base58.decode(fallback) : undefined);
  };
  let seeds: (IdlSeed | undefined)[];
  let program: IdlSeed | undefined;
  const written = constraints.value("seeds");
  if (written?.kind === "array") {
    seeds = written.elements.map((seed) => resolve(seedSource(seed, struct)));
    program = key("seeds::program");
    if (!program && constraints.has("seeds::program")) return undefined;
  } else if (constraints.has("associated_token::mint")) {
    seeds = [
      key("associated_token::authority"),
      key("associated_token::token_program", TOKEN_PROGRAM),
      key("associated_token::mint"),
    ];
    program = constant(base58.decode(ASSOCIATED_TOKEN_PROGRAM));
  } else return undefined;
  return seeds.every((seed) => seed !== undefined) ? { seeds, program } : undefined;
}
