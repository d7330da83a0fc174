import {
  ASSOCIATED_TOKEN_PROGRAM,
  LOOKUP_TABLE_PROGRAM,
  MEMO_PROGRAM,
  MEMO_V1_PROGRAM,
  STAKE_PROGRAM,
  SYSTEM_PROGRAM,
  TOKEN_2022_PROGRAM,
  TOKEN_PROGRAM,
  UPGRADEABLE_LOADER,
} from "../../chain/addresses.ts";
import { type ByteReader, decodeUtf8, encodeBase64, tryDecode } from "../../chain/bytes.ts";
import { decodeLoaderInstruction, decodeSystemInstruction } from "../../chain/programs/instruction-data.ts";
import type { Address } from "../../chain/types.ts";
import { describeForm, describeInstruction, type InstructionForm } from "./account-names.ts";
import { parseTokenInstruction } from "./token-instructions.ts";

type Parser = (data: Uint8Array, accounts: Address[]) => unknown;

const SYSTEM_ACCOUNTS = {
  createAccount: "source newAccount",
  createAccountWithSeed: "source newAccount",
  createAccountAllowPrefund: "newAccount source",
  assign: "account",
  assignWithSeed: "account _",
  allocate: "account",
  allocateWithSeed: "account _",
  transfer: "source destination",
  transferWithSeed: "source sourceBase destination",
  advanceNonce: "nonceAccount recentBlockhashesSysvar nonceAuthority",
  withdrawFromNonce: "nonceAccount destination recentBlockhashesSysvar rentSysvar nonceAuthority",
  initializeNonce: "nonceAccount recentBlockhashesSysvar rentSysvar",
  authorizeNonce: "nonceAccount nonceAuthority",
  upgradeNonce: "nonceAccount",
};

const parseSystem: Parser = (data, accounts) => {
  const instruction = decodeSystemInstruction(data);
  if (!instruction) return null;
  const { type, ...fields } = instruction;
  if (instruction.type === "createAccountAllowPrefund" && instruction.lamports === 0n) {
    return describeInstruction(type, "newAccount", accounts, { ...fields, lamports: undefined });
  }
  return describeInstruction(type, SYSTEM_ACCOUNTS[type], accounts, fields);
};

const LOADER_ACCOUNTS = {
  initializeBuffer: "account authority??",
  write: "account authority",
  deployWithMaxDataLen:
    "payerAccount programDataAccount programAccount bufferAccount rentSysvar clockSysvar systemProgram authority",
  upgrade: "programDataAccount programAccount bufferAccount spillAccount rentSysvar clockSysvar authority",
  setAuthority: "account authority newAuthority?",
  setAuthorityChecked: "account authority newAuthority",
  close: "account recipient authority programAccount?",
  extendProgram: "programDataAccount programAccount systemProgram? payerAccount?",
};

const parseLoader: Parser = (data, accounts) => {
  const instruction = decodeLoaderInstruction(data);
  if (!instruction) return null;
  const { type, ...fields } = instruction;
  const bytes = instruction.type === "write" ? encodeBase64(instruction.bytes) : undefined;
  return describeInstruction(type, LOADER_ACCOUNTS[type], accounts, { ...fields, bytes });
};

const parseAssociatedToken: Parser = (data, accounts) => {
  const type = data.length > 1 ? undefined : ["create", "createIdempotent", "recoverNested"][data[0] ?? 0];
  const names =
    type === "recoverNested"
      ? "nestedSource nestedMint destination nestedOwner ownerMint wallet tokenProgram"
      : "source account wallet mint systemProgram tokenProgram";
  return type && describeInstruction(type, names, accounts, {});
};

const TABLE = "lookupTableAccount lookupTableAuthority";

const LOOKUP_TABLE_INSTRUCTIONS: InstructionForm[] = [
  ["createLookupTable", `${TABLE} payerAccount systemProgram`, (r) => ({ recentSlot: r.u64(), bumpSeed: r.u8() })],
  ["freezeLookupTable", TABLE],
  [
    "extendLookupTable",
    `${TABLE} payerAccount?? systemProgram??`,
    (r) => ({ newAddresses: r.list(r.u64(), () => r.address()) }),
  ],
  ["deactivateLookupTable", TABLE],
  ["closeLookupTable", `${TABLE} recipient`],
];

const lamports = (r: ByteReader) => ({ lamports: r.u64() });
const authorityType = (r: ByteReader) => ({ authorityType: ["Staker", "Withdrawer"][r.u32()] });

const STAKE_INSTRUCTIONS: Record<number, InstructionForm | undefined> = {
  0: [
    "initialize",
    "stakeAccount rentSysvar",
    (r) => ({
      authorized: { staker: r.address(), withdrawer: r.address() },
      lockup: { unixTimestamp: r.i64(), epoch: r.u64(), custodian: r.address() },
    }),
  ],
  1: [
    "authorize",
    "stakeAccount clockSysvar authority custodian??",
    (r) => ({ newAuthority: r.address(), ...authorityType(r) }),
  ],
  2: ["delegate", "stakeAccount voteAccount clockSysvar stakeHistorySysvar stakeConfigAccount stakeAuthority"],
  3: ["split", "stakeAccount newSplitAccount stakeAuthority", lamports],
  4: ["withdraw", "stakeAccount destination clockSysvar stakeHistorySysvar withdrawAuthority custodian??", lamports],
  5: ["deactivate", "stakeAccount clockSysvar stakeAuthority"],
  7: ["merge", "destination source clockSysvar stakeHistorySysvar stakeAuthority"],
  9: ["initializeChecked", "stakeAccount rentSysvar staker withdrawer"],
  10: ["authorizeChecked", "stakeAccount clockSysvar authority newAuthority custodian??", authorityType],
  16: ["moveStake", "source destination stakeAuthority", lamports],
  17: ["moveLamports", "source destination stakeAuthority", lamports],
};

function bincodeParser(forms: Record<number, InstructionForm | undefined>): Parser {
  return (data, accounts) => tryDecode(data, (reader) => describeForm(forms[reader.u32()], reader, accounts));
}

const PARSERS: ReadonlyMap<Address, [program: string, parse: Parser]> = new Map([
  [SYSTEM_PROGRAM, ["system", parseSystem]],
  [UPGRADEABLE_LOADER, ["bpf-upgradeable-loader", parseLoader]],
  [TOKEN_PROGRAM, ["spl-token", parseTokenInstruction]],
  [TOKEN_2022_PROGRAM, ["spl-token", parseTokenInstruction]],
  [ASSOCIATED_TOKEN_PROGRAM, ["spl-associated-token-account", parseAssociatedToken]],
  [LOOKUP_TABLE_PROGRAM, ["address-lookup-table", bincodeParser(LOOKUP_TABLE_INSTRUCTIONS)]],
  [STAKE_PROGRAM, ["stake", bincodeParser(STAKE_INSTRUCTIONS)]],
  [MEMO_PROGRAM, ["spl-memo", decodeUtf8]],
  [MEMO_V1_PROGRAM, ["spl-memo", decodeUtf8]],
]);

/** The `jsonParsed` form of an instruction, or null if it has none. */
export function parseInstruction(programId: Address, data: Uint8Array, accounts: Address[]): object | null {
  const [program, parse] = PARSERS.get(programId) ?? [];
  const parsed = parse?.(data, accounts) ?? null;
  return parsed === null ? null : { program, programId, parsed };
}
