import { base64 } from "@scure/base";
import { Keypair, type Signer } from "../../../project/keypair.ts";
import { UserError } from "../../../project/user-error.ts";
import { SYSTEM_PROGRAM } from "../../cluster/addresses.ts";
import { parseAmount } from "../../cluster/amounts.ts";
import { concat, key, u8, u16, u32, u64, utf8, viewOf } from "../../cluster/bytes.ts";
import { explainFailure } from "../../cluster/explain-failure.ts";
import type { Simulation } from "../../cluster/rpc-types.ts";
import { send } from "../../cluster/send.ts";
import * as system from "../../cluster/system-program.ts";
import { type Instruction, instruction, readonly, signTransaction, writable } from "../../cluster/transaction.ts";
import {
  type Command,
  defineCommand,
  flag,
  option,
  optional,
  pairOption,
  required,
  type Values,
} from "../../command.ts";
import type { CommandContext } from "../../context.ts";
import { fields } from "../../style.ts";
import { address, integer, oneOf, signer, text } from "../../value-types.ts";
import { memoInstructions, reportSignature, sendAndReport, withMemo } from "../solana/accounts.ts";
import * as token from "./token-program.ts";
import { fetchMint } from "./token-state.ts";

const extensionParameters = {
  enableClose: flag("Token-2022: the mint can be closed"),
  enableNonTransferable: flag("Token-2022: tokens cannot be transferred", "--enable-nontransferable"),
  enablePermanentDelegate: flag("Token-2022: the mint authority can move or burn anyone's tokens"),
  enableMetadata: flag("Token-2022: the mint holds its own metadata; follow with initialize-metadata"),
  metadataAddress: option(address, "Token-2022: where the mint's metadata is"),
  interestRate: option(text, "Token-2022: interest, in basis points"),
  defaultAccountState: option(oneOf("initialized", "frozen"), "Token-2022: how new accounts start"),
  transferFeeBasisPoints: option(integer, "Token-2022: the fee on each transfer"),
  transferFeeMaximumFee: option(text, "Token-2022: the most that a transfer can cost, in tokens"),
  transferFee: pairOption(text, "Token-2022: the fee in basis points, and its maximum in the smallest unit"),
  transferHook: option(address, "Token-2022: a program that is called on each transfer"),
};

/** The bytes that an extension takes in the mint, and the instruction data that initialises it. */
type MintExtension = readonly [size: number, ...data: Uint8Array[]];

function mintExtensions(
  mint: token.Token,
  authority: string,
  values: Values<typeof extensionParameters>,
): MintExtension[] {
  const {
    transferFee,
    transferFeeBasisPoints,
    transferFeeMaximumFee,
    interestRate,
    defaultAccountState,
    transferHook,
  } = values;
  if ((transferFeeBasisPoints === undefined) !== (transferFeeMaximumFee === undefined)) {
    throw new UserError("--transfer-fee-basis-points and --transfer-fee-maximum-fee go together.");
  }
  const feePoints = transferFee ? parseAmount(transferFee[0], 0) : transferFeeBasisPoints;
  const feeLimit = transferFee
    ? parseAmount(transferFee[1], 0)
    : parseAmount(transferFeeMaximumFee ?? "0", mint.decimals);
  if (feePoints !== undefined && feePoints > 10_000)
    throw new UserError("A transfer fee is of 10000 basis points at most.");
  if (interestRate !== undefined && !(/^-?\d+$/.test(interestRate) && Math.abs(Number(interestRate)) < 2 ** 15)) {
    throw new UserError("An interest rate is a whole number of basis points, from -32767 to 32767.");
  }
  const metadata = values.enableMetadata ? mint.address : values.metadataAddress;
  const some = token.optionalKey(authority);
  const extensions: (MintExtension | false)[] = [
    values.enableClose && [32, u8(25), some],
    feePoints !== undefined && [108, u8(26), u8(0), some, some, u16(feePoints), u64(feeLimit)],
    defaultAccountState !== undefined && [1, u8(28), u8(0), u8(defaultAccountState === "frozen" ? 2 : 1)],
    values.enableNonTransferable && [0, u8(32)],
    interestRate !== undefined && [52, u8(33), u8(0), key(authority), u16(Number(interestRate))],
    values.enablePermanentDelegate && [32, u8(35), key(authority)],
    transferHook !== undefined && [64, u8(36), u8(0), key(authority), key(transferHook)],
    metadata !== undefined && [64, u8(39), u8(0), key(authority), key(metadata)],
  ];
  return extensions.filter((extension) => extension !== false);
}

function mintSize(extensions: readonly MintExtension[]): number {
  if (extensions.length === 0) return token.MINT_SIZE;
  const size = extensions.reduce((total, [length]) => total + 4 + length, token.ACCOUNT_SIZE + 1);
  // The program pads a mint that would be mistaken for a multisig.
  return size === 355 ? size + 2 : size;
}

const createToken = defineCommand({
  name: "create-token",
  summary: "Create a mint",
  parameters: {
    tokenKeypair: optional(signer, "The mint's keypair: a new one by default"),
    decimals: option(integer, "Digits after the point: 9 by default"),
    mintAuthority: option(address, "Who may mint: the wallet by default", "--owner"),
    enableFreeze: flag("The mint authority may freeze accounts"),
    withMemo,
    ...extensionParameters,
  },
  async run(
    context,
    { tokenKeypair = Keypair.generate(), decimals = 9, mintAuthority = context.signer().address, ...values },
  ) {
    if (decimals > 255) throw new UserError("A mint has 255 decimals at most.");
    const program = context.overrides.tokenProgram ?? token.TOKEN_PROGRAM;
    const mint = { address: tokenKeypair.address, program, decimals };
    const extensions = mintExtensions(mint, mintAuthority, values);
    if (extensions.length > 0 && program === token.TOKEN_PROGRAM)
      throw new UserError("Extensions need Token-2022.", "Add --program-2022.");
    const size = mintSize(extensions);
    const instructions = [
      system.createAccount(context.feePayer(), tokenKeypair, {
        lamports: await context.rpc.rentExemption(size),
        size,
        owner: program,
      }),
      ...extensions.map(([, ...data]) => instruction(program, [writable(mint.address)], ...data)),
      token.initializeMint(mint, mintAuthority, values.enableFreeze ? mintAuthority : undefined),
    ];
    context.narrate(`Creating token ${mint.address} under program ${program}`);
    if (values.enableMetadata)
      context.narrate(`Next, name it: spl-token initialize-metadata ${mint.address} <NAME> <SYMBOL> <URI>`);
    context.narrate(`\n${fields({ Address: ` ${mint.address}`, Decimals: ` ${decimals}` })}`);
    const signature = await send(context, [...instructions, ...memoInstructions(values.withMemo)]);
    const created = { address: mint.address, decimals };
    const commandOutput = { ...created, transactionData: { signature } };
    reportSignature(context, signature, { ...created, commandName: "CreateToken", commandOutput });
  },
});

const createAccount = defineCommand({
  name: "create-account",
  summary: "Create a token account",
  parameters: {
    token: required(address, "The mint"),
    accountKeypair: optional(signer, "The account's keypair. By default it is the owner's associated account"),
    owner: option(address, "The wallet by default"),
    immutable: flag("Token-2022: the account's owner can never change, as with every associated account"),
  },
  async run(context, { accountKeypair, immutable, owner = context.signer().address, ...values }) {
    const mint = await fetchMint(context, values.token);
    if (immutable && mint.program === token.TOKEN_PROGRAM) throw new UserError("--immutable needs a Token-2022 mint.");
    const account = accountKeypair?.address ?? token.associatedAddress(mint, owner);
    const existing = await context.rpc.account(account);
    if (existing && existing.owner !== SYSTEM_PROGRAM) throw new UserError(`Account already exists: ${account}`);
    context.narrate(`Creating account ${account}`);
    const instructions = accountKeypair
      ? await auxiliaryAccount(context, mint, accountKeypair, owner, immutable)
      : [token.createAssociatedAccount(mint, context.feePayer(), owner)];
    await sendAndReport(context, instructions, undefined, { address: account });
  },
});

const IMMUTABLE_OWNER_EXTENSION = 7;

/** Asks the program for the size, which depends on the mint's extensions. */
async function auxiliaryAccount(
  context: CommandContext,
  mint: token.Token,
  account: Signer,
  owner: string,
  isImmutable: boolean,
): Promise<Instruction[]> {
  const unsigned = { address: context.feePayer().address, sign: async () => new Uint8Array(64) };
  const { wire } = await signTransaction(
    unsigned,
    [
      instruction(
        mint.program,
        [readonly(mint.address)],
        u8(21),
        ...(isImmutable ? [u16(IMMUTABLE_OWNER_EXTENSION)] : []),
      ),
    ],
    mint.address,
  );
  const result = await context.rpc.value<Simulation & { returnData?: { data: [string] } }>(
    "simulateTransaction",
    [base64.encode(wire)],
    {
      encoding: "base64",
      replaceRecentBlockhash: true,
    },
  );
  if (result.err || !result.returnData) throw explainFailure(context, result, unsigned.address);
  const size = viewOf(concat(base64.decode(result.returnData.data[0]), u64(0))).getUint32(0, true);
  const created = { lamports: await context.rpc.rentExemption(size), size, owner: mint.program };
  return [
    system.createAccount(context.feePayer(), account, created),
    ...(isImmutable ? [instruction(mint.program, [writable(account.address)], u8(22))] : []),
    token.initializeAccount(mint, account.address, owner),
  ];
}

function prefixed(value: string): Uint8Array {
  return concat(u32(utf8(value).length), utf8(value));
}

/** Metadata makes the mint grow, and its rent must be there first. */
async function fundGrowth(context: CommandContext, mint: string, growth: number): Promise<Instruction[]> {
  const account = await context.rpc.account(mint);
  const missing = (await context.rpc.rentExemption((account?.data.length ?? 0) + growth)) - (account?.lamports ?? 0n);
  return missing > 0n ? [system.transfer(context.feePayer(), mint, missing)] : [];
}

const initializeMetadata = defineCommand({
  name: "initialize-metadata",
  summary: "Give a Token-2022 mint its name, symbol and URI",
  parameters: {
    token: required(address, "A mint made with --enable-metadata"),
    name: required(text, "Its name"),
    symbol: required(text, "Its symbol"),
    uri: required(text, "Where the rest of its metadata is"),
    mintAuthority: option(signer, "The wallet by default"),
    updateAuthority: option(address, "Who may change it: the wallet by default"),
  },
  async run(
    context,
    { name, symbol, uri, mintAuthority = context.signer(), updateAuthority = context.signer().address, ...values },
  ) {
    const mint = await fetchMint(context, values.token);
    const strings = concat(...[name, symbol, uri].map(prefixed));
    const accounts = [writable(mint.address), ...[updateAuthority, mint.address, mintAuthority].map(readonly)];
    // Beside the strings: the extension's header, two keys and the count of further fields.
    const funding = await fundGrowth(context, mint.address, 4 + 64 + strings.length + 4);
    await sendAndReport(context, [
      ...funding,
      instruction(mint.program, accounts, token.metadataTag("initialize_account"), strings),
    ]);
  },
});

const updateMetadata = defineCommand({
  name: "update-metadata",
  summary: "Change or add a field of a Token-2022 mint's metadata",
  parameters: {
    token: required(address, "The mint"),
    field: required(text, "name, symbol, uri or a key of your own"),
    value: optional(text, "Its new value"),
    remove: flag("Delete a key of your own"),
    authority: option(signer, "The update authority: the wallet by default"),
  },
  async run(context, { field, value, remove, authority = context.signer(), ...values }) {
    const mint = await fetchMint(context, values.token);
    if (remove === (value !== undefined)) throw new UserError("Give either a value or --remove.");
    const accounts = [writable(mint.address), readonly(authority)];
    if (value === undefined) {
      return sendAndReport(context, [
        instruction(mint.program, accounts, token.metadataTag("remove_key_ix"), u8(1), prefixed(field)),
      ]);
    }
    const index = ["name", "symbol", "uri"].indexOf(field.toLowerCase());
    const data = concat(index < 0 ? concat(u8(3), prefixed(field)) : u8(index), prefixed(value));
    const update = instruction(mint.program, accounts, token.metadataTag("updating_field"), data);
    await sendAndReport(context, [...(await fundGrowth(context, mint.address, data.length)), update]);
  },
});

export const creationCommands: readonly Command[] = [createToken, createAccount, initializeMetadata, updateMetadata];
