/** Anchor's IDL, in the format of 0.30 and later. Properties are left out when empty or false. */

export type IdlType =
  | string
  | { readonly option: IdlType }
  | { readonly vec: IdlType }
  | { readonly array: readonly [IdlType, number | { readonly generic: string }] }
  | { readonly generic: string }
  | { readonly defined: { readonly name: string; readonly generics?: readonly IdlGenericArg[] } };

export type IdlGenericArg =
  { readonly kind: "type"; readonly type: IdlType } | { readonly kind: "const"; readonly value: string };

export interface IdlField {
  readonly name: string;
  readonly docs?: readonly string[];
  readonly type: IdlType;
}

export type IdlFields = readonly IdlField[] | readonly IdlType[];

export interface IdlTypeDef {
  readonly name: string;
  readonly docs?: readonly string[];
  readonly serialization?: string;
  readonly repr?: { readonly kind: string; readonly packed?: boolean; readonly align?: number };
  readonly generics?: readonly { readonly kind: string; readonly name: string; readonly type?: string }[];
  readonly type:
    | { readonly kind: "struct"; readonly fields?: IdlFields }
    | { readonly kind: "enum"; readonly variants: readonly { readonly name: string; readonly fields?: IdlFields }[] }
    | { readonly kind: "type"; readonly alias: IdlType };
}

export type IdlSeed =
  | { readonly kind: "const"; readonly value: readonly number[] }
  | { readonly kind: "arg"; readonly path: string }
  | { readonly kind: "account"; readonly path: string; readonly account?: string };

export interface IdlInstructionAccount {
  readonly name: string;
  readonly docs?: readonly string[];
  readonly writable?: boolean;
  readonly signer?: boolean;
  readonly optional?: boolean;
  readonly address?: string;
  readonly pda?: { readonly seeds: readonly IdlSeed[]; readonly program?: IdlSeed };
  readonly relations?: readonly string[];
  /** Present for a nested struct, which has nothing else but a name. */
  readonly accounts?: readonly IdlInstructionAccount[];
}

export interface IdlInstruction {
  readonly name: string;
  readonly docs?: readonly string[];
  readonly discriminator: readonly number[];
  readonly accounts: readonly IdlInstructionAccount[];
  readonly args: readonly IdlField[];
  readonly returns?: IdlType;
}

export interface IdlDiscriminated {
  readonly name: string;
  readonly discriminator: readonly number[];
}

export interface Idl {
  readonly address: string;
  readonly metadata: {
    readonly name: string;
    readonly version: string;
    readonly spec: string;
    readonly description?: string;
  };
  readonly docs?: readonly string[];
  readonly instructions: readonly IdlInstruction[];
  readonly accounts?: readonly IdlDiscriminated[];
  readonly events?: readonly IdlDiscriminated[];
  readonly errors?: readonly { readonly code: number; readonly name: string; readonly msg?: string }[];
  readonly types?: readonly IdlTypeDef[];
  readonly constants?: readonly (IdlField & { readonly value: string })[];
}

export function unlessEmpty<T>(list: readonly T[]): readonly T[] | undefined {
  return list.length > 0 ? list : undefined;
}
