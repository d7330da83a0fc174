import * as spl from "@solana/spl-token";
import { AddressLookupTableProgram, PublicKey, StakeProgram, SystemProgram } from "@solana/web3.js";
import { expect, test } from "vitest";
import { parseInstruction } from "./parsed-instructions.ts";

const [a, b, c, d] = [1, 2, 3, 4].map((byte) => new PublicKey(Buffer.alloc(32, byte)));
const token2022 = spl.TOKEN_2022_PROGRAM_ID;
const amount = (raw, text) => ({ amount: `${raw}`, decimals: 2, uiAmount: Number(text), uiAmountString: text });
const parse = ({ programId, data, keys }) =>
  parseInstruction(
    `${programId}`,
    data,
    keys.map(({ pubkey }) => `${pubkey}`),
  );

// The real client libraries build the instructions, so each case checks a layout as well as its names.
test.each([
  [
    "transferWithSeed",
    SystemProgram.transfer({ fromPubkey: a, basePubkey: b, toPubkey: c, lamports: 5, seed: "s", programId: d }),
    { source: a, sourceBase: b, destination: c, lamports: 5n, sourceSeed: "s", sourceOwner: d },
  ],
  [
    "transfer",
    spl.createTransferInstruction(a, b, c, 7, [d]),
    { source: a, destination: b, multisigAuthority: c, signers: [`${d}`], amount: "7" },
  ],
  [
    "setAuthority",
    spl.createSetAuthorityInstruction(a, b, spl.AuthorityType.CloseAccount, null),
    { account: a, authority: b, authorityType: "closeAccount", newAuthority: null },
  ],
  ["initializeMint2", spl.createInitializeMint2Instruction(a, 9, b, null), { mint: a, decimals: 9, mintAuthority: b }],
  [
    "transferCheckedWithFee",
    spl.createTransferCheckedWithFeeInstruction(a, b, c, d, 100n, 2, 5n),
    { source: a, mint: b, destination: c, authority: d, tokenAmount: amount(100, "1"), feeAmount: amount(5, "0.05") },
  ],
  [
    "initializeTransferFeeConfig",
    spl.createInitializeTransferFeeConfigInstruction(a, b, c, 50, 9n),
    {
      mint: a,
      transferFeeConfigAuthority: b,
      withdrawWithheldAuthority: c,
      transferFeeBasisPoints: 50,
      maximumFee: 9n,
    },
  ],
  [
    "initializeMetadataPointer",
    spl.createInitializeMetadataPointerInstruction(a, null, b, token2022),
    { mint: a, metadataAddress: b },
  ],
  [
    "updateMultiplier",
    spl.createUpdateMultiplierDataInstruction(a, b, 1.5, 9n),
    { mint: a, authority: b, newMultiplier: "1.5", newMultiplierTimestamp: 9n },
  ],
  [
    "updateTokenMetadataField",
    spl.createUpdateFieldInstruction({
      programId: token2022,
      metadata: a,
      updateAuthority: b,
      field: "tide",
      value: "high",
    }),
    { metadata: a, updateAuthority: b, field: "tide", value: "high" },
  ],
  [
    "initializeTokenGroup",
    spl.createInitializeGroupInstruction({
      programId: token2022,
      group: a,
      mint: b,
      mintAuthority: c,
      updateAuthority: d,
      maxSize: 3n,
    }),
    { group: a, mint: b, mintAuthority: c, updateAuthority: d, maxSize: 3n },
  ],
  [
    "extendLookupTable",
    AddressLookupTableProgram.extendLookupTable({ lookupTable: a, authority: b, addresses: [c] }),
    { lookupTableAccount: a, lookupTableAuthority: b, newAddresses: [`${c}`] },
  ],
  [
    "split",
    StakeProgram.splitInstruction({ stakePubkey: a, splitStakePubkey: b, authorizedPubkey: c, lamports: 8 }),
    { stakeAccount: a, newSplitAccount: b, stakeAuthority: c, lamports: 8n },
  ],
])("%s", (type, instruction, fields) => {
  const info = Object.entries(fields).map(([name, value]) => [name, value instanceof PublicKey ? `${value}` : value]);
  expect(parse(instruction).parsed).toEqual({ type, info: Object.fromEntries(info) });
});

test("an instruction that is cut short, or short of accounts, stays unparsed", () => {
  const transfer = spl.createTransferInstruction(a, b, c, 7);
  expect(parse({ ...transfer, data: transfer.data.subarray(0, 5) })).toBeNull();
  expect(parse({ ...transfer, keys: transfer.keys.slice(1) })).toBeNull();
});
