/** The Token-2022 extensions that `extensions::` constraints can set up and check. */

export interface MintExtension {
  /** Its variant of `ExtensionType`. */
  readonly type: string;
  /** The error for a mint without it. */
  readonly missing: string;
  /** The addresses that its data starts with, in order. */
  readonly keys: readonly { readonly constraint: string; readonly mismatch: string }[];
}

function extension(type: string, family: string, error: string, keys: Readonly<Record<string, string>>): MintExtension {
  return {
    type,
    missing: `ConstraintMint${error}Extension`,
    keys: Object.entries(keys).map(([key, suffix]) => ({
      constraint: `extensions::${family}::${key}`,
      mismatch: `ConstraintMint${error}${suffix}`,
    })),
  };
}

const AUTHORITY = { authority: "ExtensionAuthority" };

/** In the order in which a new mint gets them. */
export const MINT_EXTENSIONS: readonly MintExtension[] = [
  extension("GroupPointer", "group_pointer", "GroupPointer", { ...AUTHORITY, group_address: "ExtensionGroupAddress" }),
  extension("GroupMemberPointer", "group_member_pointer", "GroupMemberPointer", {
    ...AUTHORITY,
    member_address: "ExtensionMemberAddress",
  }),
  extension("MetadataPointer", "metadata_pointer", "MetadataPointer", {
    ...AUTHORITY,
    metadata_address: "ExtensionMetadataAddress",
  }),
  extension("MintCloseAuthority", "close_authority", "CloseAuthority", AUTHORITY),
  extension("TransferHook", "transfer_hook", "TransferHook", { ...AUTHORITY, program_id: "ExtensionProgramId" }),
  extension("PermanentDelegate", "permanent_delegate", "PermanentDelegate", { delegate: "ExtensionDelegate" }),
  extension("Pausable", "pausable", "Pausable", { authority: "Authority" }),
];
