/** A program's IDL, from what the macros recorded and the types that the names resolved to. */
import { base58 } from "@scure/base";
import { macroStateOf } from "../expand/macro-api.ts";
import type { AdtDef, Crate, Def } from "../resolve/defs.ts";
import type * as ast from "../syntax/ast.ts";
import type { TypeContext } from "../types/context.ts";
import { declaredType, signatureOf } from "../types/items.ts";
import { monomorphize } from "../types/queries.ts";
import { type AdtTy, adtType, NO_ARGS } from "../types/ty.ts";
import { DECLARATIONS, type Declarations, type ErrorEnum } from "./declarations.ts";
import { knownBytes } from "./discriminator.ts";
import type { Handler, Program } from "./handlers.ts";
import { type DataVisitor, describeAccounts } from "./idl/accounts.ts";
import { type Idl, type IdlInstruction, unlessEmpty } from "./idl/spec.ts";
import { docsOf, recorded, TypeTable, writtenName } from "./idl/types.ts";
import { askLibrary, findFunction, run } from "./idl/values.ts";
import { type Tagged, verifyArguments, verifyDiscriminators } from "./idl/verify.ts";
import { pascalCase } from "./names.ts";

export interface IdlMetadata {
  readonly version: string;
  readonly description?: string;
}

/** The IDL as JSON, if the crate has a `#[program]`. It may report errors, so call it before judging the build. */
export function buildIdl(cx: TypeContext, crate: Crate, metadata: IdlMetadata): string | undefined {
  const declarations = macroStateOf(crate, DECLARATIONS);
  return declarations?.program && new IdlBuilder(cx, crate, declarations, declarations.program).build(metadata);
}

class IdlBuilder {
  private readonly types: TypeTable;
  private readonly defs = new Map<ast.Ident | undefined, Def>();
  private readonly accounts = new Map<AdtDef, Tagged | undefined>();
  private readonly address: string;

  constructor(
    private readonly cx: TypeContext,
    private readonly crate: Crate,
    private readonly declarations: Declarations,
    private readonly program: Program,
  ) {
    this.types = new TypeTable(cx);
    for (const def of crate.items) this.defs.set(writtenName(def), def);
    this.address = declarations.address ?? this.evaluateAddress();
  }

  build({ version, description }: IdlMetadata): string {
    const { program, declarations } = this;
    const instructions = program.handlers.flatMap((handler) => this.instruction(handler) ?? []);
    const accounts = [...this.accounts.values()].filter((account) => account !== undefined);
    const events = declarations.events.flatMap((name) => {
      const def = this.defs.get(name);
      return def?.kind === "adt" ? [this.tagged(adtType(def, NO_ARGS) as AdtTy)] : [];
    });
    const constants = this.constants();
    for (const group of [instructions, accounts, events]) verifyDiscriminators(group, this.cx.diagnostics);

    const names = this.types.finalNames();
    const finalName = (name: string): string => names.get(name) ?? name;
    const sorted = <T extends { readonly name: string }>(list: readonly T[]): T[] =>
      list.toSorted((a, b) => (finalName(a.name) < finalName(b.name) ? -1 : 1));
    const idl: Idl = {
      address: this.address,
      metadata: { name: program.item.name.name, version, spec: "0.1.0", description: description || undefined },
      docs: docsOf(program.item),
      instructions: sorted(instructions),
      accounts: unlessEmpty(sorted(accounts)),
      events: unlessEmpty(sorted(events)),
      errors: unlessEmpty(declarations.errorEnums.flatMap(errorCodes)),
      types: unlessEmpty(sorted(this.types.all())),
      constants: unlessEmpty(sorted(constants)),
    };
    return JSON.stringify(
      idl,
      (key, value) => (key === "span" ? undefined : key === "name" ? finalName(value) : value),
      2,
    );
  }

  /** A struct that `#[program]` generated in one of its modules. */
  private generated(module: string, name: string): AdtTy | undefined {
    const def = this.crate.items.find(
      (each) => each.kind === "adt" && each.name === name && each.module.name === module,
    );
    return def?.kind === "adt" ? (adtType(def, NO_ARGS) as AdtTy) : undefined;
  }

  private evaluateAddress(): string {
    const marker = this.generated("program", pascalCase(this.program.item.name.name));
    const bytes = marker && askLibrary(this.cx, "program_id", marker);
    return bytes ? base58.encode(bytes) : "";
  }

  private instruction(handler: Handler): (IdlInstruction & Tagged) | undefined {
    const { cx, types } = this;
    const { item, args, returns } = handler;
    const def = this.defs.get(item.name);
    if (def?.kind !== "function") return undefined;
    const signature = signatureOf(cx, def);
    const [context, ...argumentTypes] = signature.parameters.map((type) => monomorphize(cx, type, NO_ARGS));
    const [accounts] = context.args;
    if (accounts?.kind === "adt") verifyArguments(cx, handler, accounts, argumentTypes, this.program.isV1);
    const struct = knownBytes(handler.discriminator) ? undefined : this.generated("instruction", handler.structName);
    return {
      name: item.name.name,
      span: item.name.span,
      docs: docsOf(item),
      discriminator: [
        ...(knownBytes(handler.discriminator) ?? (struct && askLibrary(cx, "discriminator", struct)) ?? []),
      ],
      accounts: describeAccounts(cx, accounts, this.visitData),
      args: args.map(({ name, parameter }, index) => {
        return {
          name: name.name,
          docs: docsOf(parameter),
          type: types.describe(argumentTypes[index], parameter.type.span),
        };
      }),
      returns: returns && types.describe(monomorphize(cx, signature.result, NO_ARGS).args[0], returns.span),
    };
  }

  private readonly visitData: DataVisitor = (data, field) => {
    const adt = data.head;
    const isDeclared =
      recorded(adt, ({ dataTypes }) => dataTypes) !== undefined || adt.syntax?.span.expansion !== undefined;
    if (adt.crate.isLibrary || this.accounts.has(adt) || !isDeclared) return;
    this.types.nameOf(adt);
    // Before version 1, other programs' accounts are listed too.
    const isListed = !this.program.isV1 || this.isOwn(data, field.kind === "InterfaceAccount");
    this.accounts.set(adt, isListed ? this.tagged(data) : undefined);
  };

  private isOwn(data: AdtTy, hasManyOwners: boolean): boolean {
    if (recorded(data.head, ({ dataTypes }) => dataTypes)?.isOwnAccount && !hasManyOwners)
      return data.head.crate === this.crate;
    const owners = askLibrary(this.cx, hasManyOwners ? "owners" : "owner", data) ?? new Uint8Array();
    const addresses = Array.from({ length: owners.length / 32 }, (_, index) =>
      base58.encode(owners.subarray(32 * index, 32 * index + 32)),
    );
    return addresses.includes(this.address);
  }

  private tagged(ty: AdtTy): Tagged {
    const known = recorded(ty.head, ({ dataTypes }) => dataTypes)?.discriminator;
    const discriminator = [...(known ?? askLibrary(this.cx, "discriminator", ty) ?? [])];
    return { name: this.types.nameOf(ty.head), span: ty.head.span, discriminator };
  }

  private constants(): NonNullable<Idl["constants"]> {
    return this.declarations.constants.flatMap(({ name, formatter }) => {
      const def = this.defs.get(name);
      const text = run(this.cx, findFunction(this.crate, formatter), NO_ARGS);
      if (def?.kind !== "const" || !text) return [];
      const type = this.types.describe(monomorphize(this.cx, declaredType(this.cx, def), NO_ARGS), def.span);
      return [{ name: name.name, docs: docsOf(def.syntax), type, value: new TextDecoder().decode(text) }];
    });
  }
}

function errorCodes({ item, offset, messages }: ErrorEnum): NonNullable<Idl["errors"]> {
  let number = -1;
  return item.variants.map(({ name, discriminant }, index) => {
    const literal = discriminant?.kind === "literal" ? discriminant.literal : undefined;
    number = literal?.kind === "integer" ? Number(literal.value) : number + 1;
    return { code: offset + number, name: name.name, msg: messages[index] };
  });
}
