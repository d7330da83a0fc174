/** An IDL's types as Rust source. */
import { stringLiteral } from "../../syntax/literal.ts";
import type { IdlField, IdlFields, IdlType, IdlTypeDef } from "./spec.ts";

const NAMED_TYPES = new Map([
  ["bytes", "Vec<u8>"],
  ["string", "String"],
  ["pubkey", "$crate::__private::Pubkey"],
]);

/** A type that has to go by its path gets one name made of it. */
export function typeName(name: string): string {
  return name.replaceAll("::", "_");
}

/** A field's or function's name, which may be a keyword. */
export function identifier(name: string): string {
  return /^(self|super|crate|Self|_)$/.test(name) ? `${name}_` : `r#${typeName(name)}`;
}

export function rustType(type: IdlType): string {
  if (typeof type === "string") return NAMED_TYPES.get(type) ?? type;
  if ("option" in type) return `Option<${rustType(type.option)}>`;
  if ("vec" in type) return `Vec<${rustType(type.vec)}>`;
  if ("generic" in type) return type.generic;
  if ("array" in type) {
    const [element, length] = type.array;
    return `[${rustType(element)}; ${typeof length === "number" ? length : length.generic}]`;
  }
  const args = type.defined.generics?.map((argument) =>
    argument.kind === "type" ? rustType(argument.type) : argument.value,
  );
  return `${typeName(type.defined.name)}<${args ?? ""}>`;
}

function isNamed(field: IdlField | IdlType): field is IdlField {
  return typeof field === "object" && "name" in field;
}

export function rustFields(fields: IdlFields | undefined, visibility: string): string {
  const all: readonly (IdlField | IdlType)[] = fields ?? [];
  const list = all.map(
    (field) =>
      `${visibility} ${isNamed(field) ? `${identifier(field.name)}: ${rustType(field.type)}` : rustType(field)}`,
  );
  if (!fields) return "";
  return all.every(isNamed) ? `{ ${list} }` : `(${list})`;
}

function innerTypes({ type }: IdlTypeDef): IdlType[] {
  if (type.kind === "type") return [type.alias];
  const groups = type.kind === "struct" ? [type.fields] : type.variants.map(({ fields }) => fields);
  return groups
    .flatMap((fields): readonly (IdlField | IdlType)[] => fields ?? [])
    .map((field) => (isNamed(field) ? field.type : field));
}

type Derivable = "Copy" | "Default";

function canDerive(
  trait: Derivable,
  definition: IdlTypeDef,
  all: readonly IdlTypeDef[],
  inside: readonly IdlTypeDef[] = [],
): boolean {
  if (inside.includes(definition) || (trait === "Default" && definition.type.kind === "enum")) return false;
  const holds = (type: IdlType): boolean => {
    if (typeof type === "string") return trait === "Default" || (type !== "bytes" && type !== "string");
    if ("option" in type) return trait === "Default" || holds(type.option);
    if ("vec" in type) return trait === "Default";
    if ("generic" in type) return false;
    if ("array" in type) return holds(type.array[0]) && (trait === "Copy" || Number(type.array[1]) <= 32);
    const inner = all.find(({ name }) => name === type.defined.name);
    return inner !== undefined && canDerive(trait, inner, all, [...inside, definition]);
  };
  return innerTypes(definition).every(holds);
}

export function rustDefinition(definition: IdlTypeDef, all: readonly IdlTypeDef[]): string {
  const { type, serialization = "borsh", repr } = definition;
  const generics = definition.generics?.map(({ kind, name, type }) =>
    kind === "const" ? `const ${name}: ${type}` : name,
  );
  const header = `${typeName(definition.name)}<${generics ?? ""}>`;
  if (type.kind === "type") return `pub type ${header} = ${rustType(type.alias)};`;
  const isBorsh = serialization === "borsh";
  const derives = [
    ...(isBorsh ? ["$crate::AnchorSerialize", "$crate::AnchorDeserialize", "Clone"] : []),
    ...(isBorsh && canDerive("Copy", definition, all) ? ["Copy"] : []),
    ...(canDerive("Default", definition, all) ? ["Default"] : []),
    "Debug",
  ];
  const layout = repr && [
    repr.kind === "transparent" ? repr.kind : "C",
    repr.packed && "packed",
    repr.align && `align(${repr.align})`,
  ];
  const attributes = `
    ${isBorsh ? "" : `#[$crate::zero_copy(${serialization === "bytemuckunsafe" ? "unsafe" : ""})]`}
    ${layout && type.kind === "struct" ? `#[repr(${layout.filter(Boolean)})]` : ""}
    #[derive(${derives})]`;
  if (type.kind === "enum") {
    return `${attributes} pub enum ${header} { ${type.variants.map(({ name, fields }) => `${identifier(name)} ${rustFields(fields, "")}`)} }`;
  }
  const body = rustFields(type.fields, "pub");
  return `${attributes} pub struct ${header} ${body} ${body.startsWith("{") ? "" : ";"}`;
}

/** The declaration of a constant whose value is a plain literal, as `{:?}` wrote it. Others are left out. */
export function rustConstant(name: string, type: IdlType, value: string): string {
  const declare = (rust: string, initializer: string): string =>
    `pub const ${identifier(name)}: ${rust} = ${initializer};`;
  if (type === "pubkey") return declare(rustType(type), `$crate::pubkey!(${stringLiteral(value)})`);
  if (type === "string") return /^"([^"\\]|\\["\\nrt0']|\\u\{[\da-f]+\})*"$/.test(value) ? declare("&str", value) : "";
  const isNumbers = /^\[[\d, ]*\]$/.test(value);
  if (type === "bytes") return isNumbers ? declare("&[u8]", `&${value}`) : "";
  const isScalar = typeof type === "string" && /^(true|false|-?\d[\d_]*(\.\d+)?(e-?\d+)?)$/.test(value);
  return isScalar || (isNumbers && typeof type === "object" && "array" in type) ? declare(rustType(type), value) : "";
}
