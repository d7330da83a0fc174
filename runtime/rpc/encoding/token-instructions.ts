import { sha256 } from "@noble/hashes/sha2.js";
import { type ByteReader, encodeUtf8, matchesAt, tryDecode } from "../../chain/bytes.ts";
import type { Address } from "../../chain/types.ts";
import { describeForm, describeInstruction, type InstructionForm as Form } from "./account-names.ts";
import { plainAmount } from "./token-accounts.ts";
import { ACCOUNT_STATES, borshString, EXTENSION_NAMES, i16, nonZeroAddress } from "./token-extensions.ts";

const SET_AUTHORITY = 6;
const AUTHORITY_TYPES = `mintTokens freezeAccount accountOwner closeAccount transferFeeConfig withheldWithdraw closeMint
  interestRate permanentDelegate confidentialTransferMint transferHookProgramId confidentialTransferFeeConfig
  metadataPointer groupPointer groupMemberPointer scaledUiAmount pause permissionedBurn`.split(/\s+/);

const optionalAddress = (r: ByteReader) => r.option(() => r.address());
const amount = (r: ByteReader) => ({ amount: `${r.u64()}` });
const checked = (r: ByteReader) => ({ tokenAmount: plainAmount(r.u64(), r.u8()) });
const owner = (r: ByteReader) => ({ owner: r.address() });
const threshold = (r: ByteReader) => ({ m: r.u8() });
const fee = (r: ByteReader) => ({ transferFeeBasisPoints: r.u16(), maximumFee: r.u64() });
const accountState = (r: ByteReader) => ({ accountState: ACCOUNT_STATES[r.u8()] });
const mint = (r: ByteReader) => ({
  decimals: r.u8(),
  mintAuthority: r.address(),
  freezeAuthority: optionalAddress(r) ?? undefined,
});

function extensionTypes(r: ByteReader): object {
  const names = r.list(r.remaining / 2, () =>
    EXTENSION_NAMES[r.u16()]?.replace(/^(scaledUiAmount|pausable)Config$/, "$1"),
  );
  return { extensionTypes: names.length > 0 ? names : undefined };
}

function pointer(name: string, field: string): Form[] {
  const target = (r: ByteReader) => ({ [field]: nonZeroAddress(r) ?? undefined });
  return [
    [`initialize${name}`, "mint", (r) => ({ authority: nonZeroAddress(r) ?? undefined, ...target(r) })],
    [`update${name}`, "mint authority+", target],
  ];
}

const INSTRUCTIONS: Record<number, Form | undefined> = {
  0: ["initializeMint", "mint rentSysvar", mint],
  1: ["initializeAccount", "account mint owner rentSysvar"],
  2: ["initializeMultisig", "multisig rentSysvar ...signers", threshold],
  3: ["transfer", "source destination authority+", amount],
  4: ["approve", "source delegate owner+", amount],
  5: ["revoke", "source owner+"],
  7: ["mintTo", "mint account mintAuthority+", amount],
  8: ["burn", "account mint authority+", amount],
  9: ["closeAccount", "account destination owner+"],
  10: ["freezeAccount", "account mint freezeAuthority+"],
  11: ["thawAccount", "account mint freezeAuthority+"],
  12: ["transferChecked", "source mint destination authority+", checked],
  13: ["approveChecked", "source mint delegate owner+", checked],
  14: ["mintToChecked", "mint account mintAuthority+", checked],
  15: ["burnChecked", "account mint authority+", checked],
  16: ["initializeAccount2", "account mint rentSysvar", owner],
  17: ["syncNative", "account"],
  18: ["initializeAccount3", "account mint", owner],
  19: ["initializeMultisig2", "multisig ...signers", threshold],
  20: ["initializeMint2", "mint", mint],
  21: ["getAccountDataSize", "mint", extensionTypes],
  22: ["initializeImmutableOwner", "account"],
  23: ["amountToUiAmount", "mint", amount],
  24: ["uiAmountToAmount", "mint", (r) => ({ uiAmount: r.string(r.remaining) })],
  25: ["initializeMintCloseAuthority", "mint", (r) => ({ newAuthority: optionalAddress(r) })],
  29: ["reallocate", "account payer systemProgram owner+", extensionTypes],
  31: ["createNativeMint", "payer nativeMint systemProgram"],
  32: ["initializeNonTransferableMint", "mint"],
  35: ["initializePermanentDelegate", "mint", (r) => ({ delegate: r.address() })],
  38: ["withdrawExcessLamports", "source destination authority+"],
  45: ["unwrapLamports", "source destination authority+", (r) => r.option(() => amount(r)) ?? {}],
};

/** Instructions of an extension, which a second byte tells apart. */
const EXTENSION_INSTRUCTIONS: Record<number, (Form | undefined)[] | undefined> = {
  26: [
    [
      "initializeTransferFeeConfig",
      "mint",
      (r) => ({
        transferFeeConfigAuthority: optionalAddress(r) ?? undefined,
        withdrawWithheldAuthority: optionalAddress(r) ?? undefined,
        ...fee(r),
      }),
    ],
    [
      "transferCheckedWithFee",
      "source mint destination authority+",
      (r) => {
        const { tokenAmount } = checked(r);
        return { tokenAmount, feeAmount: plainAmount(r.u64(), tokenAmount.decimals) };
      },
    ],
    ["withdrawWithheldTokensFromMint", "mint feeRecipient withdrawWithheldAuthority+"],
    undefined,
    ["harvestWithheldTokensToMint", "mint ...sourceAccounts"],
    ["setTransferFee", "mint transferFeeConfigAuthority+", fee],
  ],
  28: [
    ["initializeDefaultAccountState", "mint", accountState],
    ["updateDefaultAccountState", "mint freezeAuthority+", accountState],
  ],
  30: [
    ["enableRequiredMemoTransfers", "account owner+"],
    ["disableRequiredMemoTransfers", "account owner+"],
  ],
  33: [
    ["initializeInterestBearingConfig", "mint", (r) => ({ rateAuthority: nonZeroAddress(r), rate: i16(r) })],
    ["updateInterestBearingConfigRate", "mint rateAuthority+", (r) => ({ newRate: i16(r) })],
  ],
  34: [
    ["enableCpiGuard", "account owner+"],
    ["disableCpiGuard", "account owner+"],
  ],
  36: pointer("TransferHook", "programId"),
  39: pointer("MetadataPointer", "metadataAddress"),
  40: pointer("GroupPointer", "groupAddress"),
  41: pointer("GroupMemberPointer", "memberAddress"),
  43: [
    ["initializeScaledUiAmountConfig", "mint", (r) => ({ authority: nonZeroAddress(r), multiplier: `${r.f64()}` })],
    ["updateMultiplier", "mint authority+", (r) => ({ newMultiplier: `${r.f64()}`, newMultiplierTimestamp: r.i64() })],
  ],
  44: [
    ["initializePausableConfig", "mint", (r) => ({ authority: nonZeroAddress(r) })],
    ["pause", "mint authority+"],
    ["resume", "mint authority+"],
  ],
};

const newAuthority = (r: ByteReader) => ({ newAuthority: nonZeroAddress(r) });
const optionalOffset = (r: ByteReader) => r.option(() => r.u64()) ?? undefined;

/** Instructions of the metadata and group interfaces, which start with eight bytes of the hash of their name. */
const INTERFACE_INSTRUCTIONS = Object.entries<Form>({
  "metadata_interface:initialize_account": [
    "initializeTokenMetadata",
    "metadata updateAuthority mint mintAuthority",
    (r) => ({ name: borshString(r), symbol: borshString(r), uri: borshString(r) }),
  ],
  "metadata_interface:updating_field": [
    "updateTokenMetadataField",
    "metadata updateAuthority",
    (r) => ({ field: ["name", "symbol", "uri"][r.u8()] ?? borshString(r), value: borshString(r) }),
  ],
  "metadata_interface:remove_key_ix": [
    "removeTokenMetadataKey",
    "metadata updateAuthority",
    (r) => ({ idempotent: r.bool(), key: borshString(r) }),
  ],
  "metadata_interface:update_the_authority": ["updateTokenMetadataAuthority", "metadata updateAuthority", newAuthority],
  "metadata_interface:emitter": [
    "emitTokenMetadata",
    "metadata",
    (r) => ({ start: optionalOffset(r), end: optionalOffset(r) }),
  ],
  "group_interface:initialize_token_group": [
    "initializeTokenGroup",
    "group mint mintAuthority",
    (r) => ({ updateAuthority: nonZeroAddress(r), maxSize: r.u64() }),
  ],
  "group_interface:update_group_max_size": [
    "updateTokenGroupMaxSize",
    "group updateAuthority",
    (r) => ({ maxSize: r.u64() }),
  ],
  "group_interface:update_authority": ["updateTokenGroupAuthority", "group updateAuthority", newAuthority],
  "group_interface:initialize_member": [
    "initializeTokenGroupMember",
    "member memberMint memberMintAuthority group groupUpdateAuthority",
  ],
}).map(([name, form]) => ({ prefix: sha256(encodeUtf8(`spl_token_${name}`)).slice(0, 8), form }));

export function parseTokenInstruction(data: Uint8Array, accounts: Address[]): object | null {
  return tryDecode(data, (reader) => {
    const named = INTERFACE_INSTRUCTIONS.find(({ prefix }) => matchesAt(data, 0, prefix));
    if (named) {
      reader.skip(named.prefix.length);
      return describeForm(named.form, reader, accounts);
    }
    const tag = reader.u8();
    if (tag === SET_AUTHORITY) {
      const authorityType = AUTHORITY_TYPES[reader.u8()];
      const subject = authorityType === "accountOwner" || authorityType === "closeAccount" ? "account" : "mint";
      const fields = { authorityType, newAuthority: optionalAddress(reader) };
      return authorityType ? describeInstruction("setAuthority", `${subject} authority+`, accounts, fields) : null;
    }
    return describeForm(INSTRUCTIONS[tag] ?? EXTENSION_INSTRUCTIONS[tag]?.[reader.u8()], reader, accounts);
  });
}
