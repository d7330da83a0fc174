/** Reads another program's IDL, in either format. It is untrusted, and its names will become Rust source. */
import * as v from "valibot";
import { hashDiscriminator } from "../../crate-macros/spl-discriminator.ts";
import { snakeCase } from "../names.ts";
import type { Idl, IdlInstructionAccount, IdlType } from "./spec.ts";

const name = v.pipe(v.string(), v.regex(/^[A-Za-z_]\w*(::\w+)*$/, "a name must be an identifier"));
const bytes = v.array(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255)));
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const flag = v.optional(v.boolean());

const type: v.GenericSchema<unknown, IdlType> = v.lazy(() =>
  v.union([
    v.pipe(v.string(), v.regex(/^(bool|[iu](8|16|32|64|128)|f32|f64|bytes|string|pubkey)$/, "unsupported type")),
    v.object({ option: type }),
    v.object({ vec: type }),
    v.object({ array: v.tuple([type, v.union([count, v.object({ generic: name })])]) }),
    v.object({ generic: name }),
    v.object({ defined: v.object({ name, generics: v.optional(v.array(genericArgument)) }) }),
  ]),
);
const genericArgument = v.variant("kind", [
  v.object({ kind: v.literal("type"), type }),
  v.object({ kind: v.literal("const"), value: v.pipe(v.string(), v.regex(/^\w+$/)) }),
]);
const field = v.object({ name, type });
const fields = v.optional(v.union([v.array(field), v.array(type)]));
const account: v.GenericSchema<unknown, IdlInstructionAccount> = v.lazy(() =>
  v.object({ name, writable: flag, signer: flag, optional: flag, accounts: v.optional(v.array(account)) }),
);
const tagged = v.optional(v.array(v.object({ name, discriminator: bytes })));

const schema = v.object({
  address: v.string(),
  metadata: v.object({
    name: v.pipe(
      v.string(),
      v.transform((text) => text.replaceAll("-", "_")),
      name,
    ),
    version: v.optional(v.string(), ""),
    spec: v.optional(v.string(), ""),
  }),
  instructions: v.array(
    v.object({
      name,
      discriminator: bytes,
      accounts: v.array(account),
      args: v.array(field),
      returns: v.optional(type),
    }),
  ),
  accounts: tagged,
  events: tagged,
  errors: v.optional(v.array(v.object({ code: count, name, msg: v.optional(v.string()) }))),
  constants: v.optional(v.array(v.object({ name, type, value: v.string() }))),
  types: v.optional(
    v.array(
      v.object({
        name,
        serialization: v.optional(v.picklist(["borsh", "bytemuck", "bytemuckunsafe"])),
        repr: v.optional(
          v.object({ kind: v.picklist(["rust", "c", "transparent"]), packed: flag, align: v.optional(count) }),
        ),
        generics: v.optional(v.array(v.object({ kind: v.picklist(["type", "const"]), name, type: v.optional(name) }))),
        type: v.variant("kind", [
          v.object({ kind: v.literal("struct"), fields }),
          v.object({ kind: v.literal("enum"), variants: v.array(v.object({ name, fields })) }),
          v.object({ kind: v.literal("type"), alias: type }),
        ]),
      }),
    ),
  ),
});

/** The IDL, or what is wrong with it. */
export function readIdl(text: string): Idl | string {
  let json: unknown;
  try {
    json = JSON.parse(text);
    if (isRecord(json) && !("address" in json)) json = fromLegacy(JSON.parse(text, renameLegacy));
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
  const result = v.safeParse(schema, json);
  return result.success
    ? result.output
    : `at \`${v.getDotPath(result.issues[0]) ?? "the top"}\`: ${result.issues[0].message}`;
}

type Json = Record<string, unknown>;

function isRecord(value: unknown): value is Json {
  return typeof value === "object" && value !== null;
}

function list(value: unknown): Json[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

/** The differences between the formats that can be seen in one value, from the inside out. */
function renameLegacy(key: string, value: unknown): unknown {
  if (value === "publicKey" && key !== "name") return "pubkey";
  if (key === "defined" && typeof value === "string") return value === "usize" ? value : { name: value };
  if (["args", "fields"].includes(key) && Array.isArray(value)) {
    return value.map((each) =>
      isRecord(each) && typeof each.name === "string" ? { ...each, name: snakeCase(each.name) } : each,
    );
  }
  if (!isRecord(value)) return value;
  if (value.defined === "usize") return "u64";
  return value.kind === "alias" ? { kind: "type", alias: value.value } : value;
}

function fromLegacy(legacy: Json): Json {
  const tag = (namespace: string, item: unknown): number[] => [...hashDiscriminator(`${namespace}:${item}`)];
  const accountsOf = (owner: Json): Json[] =>
    list(owner.accounts).map((each) => ({
      name: snakeCase(String(each.name)),
      writable: each.isMut,
      signer: each.isSigner,
      optional: each.isOptional,
      accounts: each.accounts ? accountsOf(each) : undefined,
    }));
  return {
    ...legacy,
    address: isRecord(legacy.metadata) ? legacy.metadata.address : undefined,
    metadata: { name: legacy.name },
    instructions: list(legacy.instructions).map((each) => {
      const name = snakeCase(String(each.name));
      return { ...each, name, discriminator: tag("global", name), accounts: accountsOf(each) };
    }),
    accounts: list(legacy.accounts).map(({ name }) => ({ name, discriminator: tag("account", name) })),
    events: list(legacy.events).map(({ name }) => ({ name, discriminator: tag("event", name) })),
    types: [
      ...list(legacy.types),
      ...list(legacy.accounts),
      ...list(legacy.events).map(({ name, fields }) => ({ name, type: { kind: "struct", fields } })),
    ],
  };
}
