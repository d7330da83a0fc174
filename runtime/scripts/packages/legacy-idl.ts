/** Converts the IDL format of Anchor 0.29 and earlier to the current one. */
import type { Idl } from "@anchor-lang/core";
import { sha256 } from "@noble/hashes/sha2.js";

interface Named {
  readonly name: string;
}

interface LegacyAccount extends Named {
  readonly isMut?: boolean;
  readonly isSigner?: boolean;
  readonly isOptional?: boolean;
  readonly relations?: readonly string[];
  readonly accounts?: readonly LegacyAccount[];
}

export interface LegacyIdl extends Named {
  readonly version: string;
  readonly metadata?: { readonly address?: string };
  readonly instructions: readonly (Named & { readonly accounts: readonly LegacyAccount[] })[];
  readonly accounts?: readonly Named[];
  readonly types?: readonly Named[];
  readonly events?: readonly (Named & { readonly fields: readonly Named[] })[];
  readonly errors?: unknown;
  readonly constants?: unknown;
}

export function isLegacyIdl(idl: Idl | LegacyIdl): idl is LegacyIdl {
  return "name" in idl && !idl.instructions.some((instruction) => "discriminator" in instruction);
}

export function upgradeIdl(legacy: LegacyIdl): Idl {
  const { name, version, metadata, instructions, accounts = [], types = [], events = [], errors, constants } = legacy;
  const upgraded = {
    address: metadata?.address,
    metadata: { name, version, spec: "0.1.0" },
    instructions: instructions.map((instruction) => ({
      ...instruction,
      discriminator: discriminator("global", snakeCase(instruction.name)),
      accounts: instruction.accounts.map(upgradeAccount),
    })),
    accounts: accounts.map(({ name }) => ({ name, discriminator: discriminator("account", capitalised(name)) })),
    events: events.map(({ name }) => ({ name, discriminator: discriminator("event", name) })),
    types: [...accounts, ...types, ...events.map(({ name, fields }) => ({ name, type: { kind: "struct", fields } }))],
    errors,
    constants,
  };
  return JSON.parse(JSON.stringify(upgraded), upgradeType);
}

function upgradeAccount({ name, isMut, isSigner, isOptional, accounts }: LegacyAccount): object {
  if (accounts) return { name, accounts: accounts.map(upgradeAccount) };
  return { name, writable: isMut, signer: isSigner, optional: isOptional };
}

function upgradeType(key: string, value: unknown): unknown {
  if (key === "defined" && typeof value === "string") return { name: value };
  return value === "publicKey" && key !== "name" ? "pubkey" : value;
}

function discriminator(namespace: string, name: string): number[] {
  return [...sha256(new TextEncoder().encode(`${namespace}:${name}`)).subarray(0, 8)];
}

function snakeCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1_$2")
    .toLowerCase();
}

function capitalised(name: string): string {
  return name.replace(/^./, (letter) => letter.toUpperCase());
}
