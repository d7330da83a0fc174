import { hex } from "@scure/base";
import { camelCase } from "../../runtime/project/idl-types.ts";
import { UserError } from "../../runtime/project/user-error.ts";
import { isBase58 } from "../../runtime/shell/cluster/addresses.ts";
import { type Fields, type Idl, type IdlType, type Shape, shapeOf } from "../idl/idl.ts";

/**
 * What has been typed for a value: text for a scalar or bytes, and a list for the rest. An option's list is empty or
 * holds its value, and an enum's holds the variant's index followed by its fields.
 */
export type Draft = string | readonly Draft[];

export function emptyDraft(idl: Idl, type: IdlType): Draft {
  const shape = shapeOf(idl, type);
  switch (shape.kind) {
    case "scalar":
      return shape.name === "bool" ? "false" : "";
    case "bytes":
      return "";
    case "option":
      return [];
    case "list":
      return Array.from({ length: shape.length ?? 0 }, () => emptyDraft(idl, shape.item));
    case "struct":
      return emptyFields(idl, shape);
    case "enum":
      return ["0", ...emptyFields(idl, shape.variants[0])];
  }
}

export function emptyFields(idl: Idl, { fields }: Pick<Fields, "fields">): Draft[] {
  return fields.map(({ type }) => emptyDraft(idl, type));
}

/** The TypeScript for a value, as Anchor's client takes it. Throws `UserError` over a field that is not valid. */
export function draftToCode(idl: Idl, type: IdlType, draft: Draft): string {
  const shape = shapeOf(idl, type);
  if (shape.kind === "scalar" || shape.kind === "bytes") return leafToCode(shape, String(draft));
  const parts = draft as readonly Draft[];
  switch (shape.kind) {
    case "option":
      return parts.length === 0 ? "null" : draftToCode(idl, shape.item, parts[0]);
    case "list":
      return `[${parts.map((part) => draftToCode(idl, shape.item, part)).join(", ")}]`;
    case "struct":
      return fieldsToCode(idl, shape, parts);
    case "enum": {
      const variant = shape.variants[Number(parts[0])];
      return `{ ${camelCase(variant.name)}: ${fieldsToCode(idl, variant, parts.slice(1))} }`;
    }
  }
}

function fieldsToCode(idl: Idl, { fields, isTuple }: Fields, drafts: readonly Draft[]): string {
  const values = fields.map(({ type }, index) => draftToCode(idl, type, drafts[index]));
  if (isTuple) return `[${values.join(", ")}]`;
  return values.length === 0
    ? "{}"
    : `{ ${values.map((value, index) => `${camelCase(fields[index].name)}: ${value}`).join(", ")} }`;
}

export type LeafShape = Extract<Shape, { kind: "scalar" | "bytes" }>;

export function leafToCode(shape: LeafShape, typed: string): string {
  if (shape.kind === "bytes") return bytesToCode(typed.trim(), shape.length);
  const { name } = shape;
  if (name === "string") return JSON.stringify(typed);
  const text = typed.trim();
  if (name === "bool") return String(text === "true");
  if (name === "pubkey") return addressToCode(text);
  if (!name.startsWith("f")) return integerToCode(text, name);
  if (text === "" || !Number.isFinite(Number(text))) throw new UserError("Enter a number.");
  return String(Number(text));
}

export function addressToCode(text: string): string {
  if (!isBase58(text, 32)) throw new UserError("Enter an address.");
  return `new web3.PublicKey("${text}")`;
}

function integerToCode(text: string, type: string): string {
  if (!/^-?\d[\d_]*$/.test(text)) throw new UserError("Enter a whole number.");
  const value = BigInt(text.replaceAll("_", ""));
  const bits = BigInt(type.slice(1));
  const least = type.startsWith("i") ? -(1n << (bits - 1n)) : 0n;
  const greatest = least + (1n << bits) - 1n;
  if (value < least || value > greatest) throw new UserError(`Enter a number from ${least} to ${greatest}.`);
  if (bits <= 32n) return String(value);
  return Number.isSafeInteger(Number(value)) ? `new BN(${value})` : `new BN("${value}")`;
}

function bytesToCode(text: string, length: number | undefined): string {
  const isHex = /^0x([\da-f]{2})*$/i.test(text);
  const words = text
    .replace(/^\[|\]$/g, "")
    .split(/[\s,]+/)
    .filter(Boolean);
  if (!isHex && !words.every((word) => /^\d+$/.test(word) && Number(word) < 256)) {
    throw new UserError("Enter bytes as 1, 2, 3 or as 0x010203.");
  }
  const bytes = isHex ? [...hex.decode(text.slice(2))] : words.map(Number);
  if (length === undefined) return `Buffer.from([${bytes.join(", ")}])`;
  if (bytes.length !== length) throw new UserError(`Enter ${length} bytes; this is ${bytes.length}.`);
  return `[${bytes.join(", ")}]`;
}
