import * as v from "valibot";

/** Anchor's IDL, in the format of 0.30 and later: the parts that the explorer and the forms read. */
export type IdlType =
  | string
  | { readonly option: IdlType }
  | { readonly coption: IdlType }
  | { readonly vec: IdlType }
  | { readonly array: readonly [IdlType, number | { readonly generic: string }] }
  | { readonly defined: { readonly name: string; readonly generics?: readonly GenericArgument[] } };

type GenericArgument =
  { readonly kind: "type"; readonly type: IdlType } | { readonly kind: "const"; readonly value: string };

export interface IdlField {
  readonly name: string;
  readonly type: IdlType;
}

type IdlFields = readonly (IdlField | IdlType)[];

interface IdlTypeDefinition {
  readonly name: string;
  readonly generics?: readonly { readonly name: string }[];
  readonly type:
    | { readonly kind: "struct"; readonly fields?: IdlFields }
    | { readonly kind: "enum"; readonly variants: readonly { readonly name: string; readonly fields?: IdlFields }[] }
    | { readonly kind: "type"; readonly alias: IdlType };
}

export interface IdlAccount {
  readonly name: string;
  readonly signer?: boolean;
  readonly writable?: boolean;
  readonly optional?: boolean;
  readonly address?: string;
  readonly pda?: unknown;
  readonly relations?: readonly string[];
  /** Present on a group of accounts. */
  readonly accounts?: readonly IdlAccount[];
}

export interface Discriminated {
  readonly name: string;
  readonly discriminator: readonly number[];
}

export interface IdlInstruction extends Discriminated {
  readonly docs?: readonly string[];
  readonly accounts: readonly IdlAccount[];
  readonly args: readonly IdlField[];
}

export interface Idl {
  readonly address: string;
  readonly instructions: readonly IdlInstruction[];
  readonly accounts?: readonly Discriminated[];
  readonly events?: readonly Discriminated[];
  readonly errors?: readonly { readonly code: number; readonly name: string; readonly msg?: string }[];
  readonly types?: readonly IdlTypeDefinition[];
}

const outline = v.pipe(
  v.string(),
  v.parseJson(),
  v.looseObject({
    address: v.string(),
    instructions: v.array(
      v.looseObject({
        name: v.string(),
        discriminator: v.array(v.number()),
        accounts: v.array(v.unknown()),
        args: v.array(v.unknown()),
      }),
    ),
  }),
);

export function parseIdl(text: string | undefined): Idl | undefined {
  const parsed = v.safeParse(outline, text);
  return parsed.success ? (parsed.output as Idl) : undefined;
}

/** An instruction's accounts in their order on the wire, each with the names of the groups around it and its own. */
export function flatAccounts(
  accounts: readonly IdlAccount[],
  groups: readonly string[] = [],
): (IdlAccount & { path: string[] })[] {
  return accounts.flatMap((account) => {
    const path = [...groups, account.name];
    return account.accounts ? flatAccounts(account.accounts, path) : { ...account, path };
  });
}

export interface Fields {
  /** A tuple's are named by their index. */
  readonly fields: readonly IdlField[];
  readonly isTuple: boolean;
}

/** The outermost layer of a type, with names, aliases and generics resolved. */
export type Shape =
  | { readonly kind: "scalar"; readonly name: string }
  | { readonly kind: "bytes"; readonly length: number | undefined }
  | { readonly kind: "option"; readonly item: IdlType; readonly tagSize: 1 | 4 }
  | { readonly kind: "list"; readonly item: IdlType; readonly length: number | undefined }
  | ({ readonly kind: "struct" } & Fields)
  | { readonly kind: "enum"; readonly variants: readonly ({ readonly name: string } & Fields)[] };

export function shapeOf(idl: Idl, type: IdlType): Shape {
  if (typeof type === "string")
    return type === "bytes" ? { kind: "bytes", length: undefined } : { kind: "scalar", name: type };
  if ("option" in type) return { kind: "option", item: type.option, tagSize: 1 };
  if ("coption" in type) return { kind: "option", item: type.coption, tagSize: 4 };
  if ("vec" in type) return { kind: "list", item: type.vec, length: undefined };
  if ("array" in type) {
    const [item, length] = type.array;
    return item === "u8" ? { kind: "bytes", length: Number(length) } : { kind: "list", item, length: Number(length) };
  }
  const definition = instantiate(idl, type.defined.name, type.defined.generics ?? []);
  if (definition.kind === "type") return shapeOf(idl, definition.alias);
  if (definition.kind === "struct") return { kind: "struct", ...fieldsOf(definition.fields) };
  return { kind: "enum", variants: definition.variants.map(({ name, fields }) => ({ name, ...fieldsOf(fields) })) };
}

function instantiate(idl: Idl, name: string, generics: readonly GenericArgument[]): IdlTypeDefinition["type"] {
  const definition = idl.types?.find((candidate) => candidate.name === name);
  if (!definition) throw new Error(`The IDL does not define the type ${name}.`);
  if (generics.length === 0) return definition.type;
  return JSON.parse(JSON.stringify(definition.type), (_, value) => {
    const argument = generics[definition.generics?.findIndex((parameter) => parameter.name === value?.generic) ?? -1];
    return argument ? (argument.kind === "type" ? argument.type : Number(argument.value)) : value;
  });
}

function fieldsOf(fields: IdlFields = []): Fields {
  const isNamed = (field: IdlField | IdlType): field is IdlField => typeof field === "object" && "name" in field;
  return {
    fields: fields.map((field, index) => (isNamed(field) ? field : { name: String(index), type: field })),
    isTuple: fields.length > 0 && !isNamed(fields[0]),
  };
}

/** A type as Rust spells it. */
export function typeName(type: IdlType): string {
  if (typeof type === "string") return { pubkey: "Pubkey", string: "String", bytes: "Vec<u8>" }[type] ?? type;
  if ("option" in type) return `Option<${typeName(type.option)}>`;
  if ("coption" in type) return `COption<${typeName(type.coption)}>`;
  if ("vec" in type) return `Vec<${typeName(type.vec)}>`;
  return "array" in type ? `[${typeName(type.array[0])}; ${type.array[1]}]` : type.defined.name;
}
