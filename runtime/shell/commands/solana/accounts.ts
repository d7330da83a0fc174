import { IN_BROWSER } from "../../../project/clusters.ts";
import type { Signer } from "../../../project/keypair.ts";
import { UserError } from "../../../project/user-error.ts";
import { addressWithSeed, MEMO_PROGRAM } from "../../cluster/addresses.ts";
import { formatBalance, formatSol } from "../../cluster/amounts.ts";
import { utf8 } from "../../cluster/bytes.ts";
import { cloneAccounts } from "../../cluster/clone.ts";
import { fundingHint } from "../../cluster/explain-failure.ts";
import { fetchNonce } from "../../cluster/nonce-state.ts";
import { decodeAccount } from "../../cluster/rpc-client.ts";
import type { RpcAccount } from "../../cluster/rpc-types.ts";
import { feeOf, send, sendDurable } from "../../cluster/send.ts";
import * as system from "../../cluster/system-program.ts";
import { type Instruction, instruction } from "../../cluster/transaction.ts";
import { type Command, defineCommand, flag, option, optional, required, rest } from "../../command.ts";
import type { CommandContext } from "../../context.ts";
import { bold, fields } from "../../style.ts";
import { address, path, signer, sol, text } from "../../value-types.ts";
import { requestAirdrop } from "../wallet.ts";

export const inLamports = flag("Show lamports rather than SOL");
export const withMemo = option(text, "A memo to go with the transaction");

/** Sends a transaction and prints its signature, as the Solana tools do. */
export async function sendAndReport(
  context: CommandContext,
  instructions: readonly Instruction[],
  memo?: string,
  details: object = {},
): Promise<void> {
  reportSignature(context, await send(context, [...instructions, ...memoInstructions(memo)]), details);
}

export function reportSignature(context: CommandContext, signature: string, details: object = {}): void {
  context.report(`\n${bold("Signature:")} ${signature}\n`, { ...details, signature });
}

export function memoInstructions(memo: string | undefined): Instruction[] {
  return memo === undefined ? [] : [instruction(MEMO_PROGRAM, [], utf8(memo))];
}

const walletAddress = defineCommand({
  name: "address",
  summary: "Show the wallet's address",
  run: (context) => context.print(context.signer().address),
});

const airdrop = defineCommand({
  name: "airdrop",
  summary: "Get SOL from the cluster's faucet",
  parameters: { amount: required(sol, "In SOL"), recipient: optional(address, "The wallet by default") },
  run: (context, { amount, recipient }) => requestAirdrop(context, amount, recipient),
});

const balance = defineCommand({
  name: "balance",
  summary: "Show an account's balance",
  parameters: { account: optional(address, "The wallet by default"), lamports: inLamports },
  async run(context, { account = context.signer().address, lamports }) {
    const amount = await context.rpc.balance(account);
    context.report(formatBalance(amount, lamports), { lamports: Number(amount) });
  },
});

const account = defineCommand({
  name: "account",
  summary: "Show an account and its data",
  parameters: {
    address: required(address, "The account"),
    lamports: inLamports,
    outputFile: option(path, "Write the data here; with --output json, the whole account", "-o"),
  },
  async run(context, { address, lamports, outputFile }) {
    const found = await context.rpc.value<RpcAccount | null>("getAccountInfo", [address], { encoding: "base64" });
    if (!found) throw new UserError(`AccountNotFound: pubkey=${address}`);
    const { data, owner, executable } = decodeAccount(found);
    const json = { pubkey: address, account: { ...found, lamports: Number(found.lamports), rentEpoch: 0 } };
    const details = fields({
      "Public Key": address,
      Balance: formatBalance(found.lamports, lamports),
      Owner: owner,
      Executable: executable,
      "Rent Epoch": found.rentEpoch,
    });
    const isWritten = outputFile !== undefined;
    if (isWritten) context.files.write(outputFile, context.overrides.output ? JSON.stringify(json, null, 2) : data);
    const tail = isWritten ? `\n\nWrote account data to ${outputFile}` : hexDump(data);
    context.report(`\n${details}${tail}\n`, json);
  },
});

const MAX_DUMPED_BYTES = 16 * 1024;

function hexDump(data: Uint8Array): string {
  if (data.length === 0) return "";
  const lines = [`\nLength: ${data.length} (0x${data.length.toString(16)}) bytes`];
  for (let offset = 0; offset < Math.min(data.length, MAX_DUMPED_BYTES); offset += 16) {
    const row = [...data.subarray(offset, offset + 16)];
    const hex = row
      .map((byte, index) => `${index % 4 === 0 ? " " : ""} ${byte.toString(16).padStart(2, "0")}`)
      .join("");
    const characters = row.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ".")).join("");
    lines.push(`${offset.toString(16).padStart(4, "0")}: ${hex.padEnd(52)}   ${characters}`);
  }
  if (data.length > MAX_DUMPED_BYTES) lines.push("... --output-file FILE writes all of it.");
  return lines.join("\n");
}

/** The instruction that advances a nonce account, and the value that it will replace. */
async function useNonce(
  context: CommandContext,
  account: string,
  signer: Signer,
): Promise<{ advance: Instruction; value: string }> {
  const { authority, nonce } = await fetchNonce(context.rpc, account);
  if (authority !== signer.address) {
    throw new UserError(
      `The nonce's authority is ${authority}, not ${signer.address}.`,
      "Give its keypair with --nonce-authority.",
    );
  }
  return { advance: system.advanceNonce(account, signer), value: nonce };
}

const transfer = defineCommand({
  name: "transfer",
  aliases: ["pay"],
  summary: "Send SOL",
  parameters: {
    recipient: required(address, "Who gets it"),
    amount: required(text, "In SOL, or ALL"),
    from: option(signer, "Who sends it: the wallet by default"),
    allowUnfundedRecipient: flag("Send even if the recipient holds no SOL yet"),
    noWait: flag("Accepted: it waits all the same"),
    nonce: option(address, "A nonce account whose value stands in for a recent blockhash"),
    nonceAuthority: option(signer, "That account's authority: the wallet by default"),
    withMemo,
  },
  async run(
    context,
    { recipient, amount, from = context.signer(), allowUnfundedRecipient, withMemo, nonce, nonceAuthority },
  ) {
    if (nonceAuthority && !nonce) throw new UserError("--nonce-authority needs --nonce.");
    const exact = amount === "ALL" ? undefined : sol.parse(amount, context);
    if (!allowUnfundedRecipient && (await context.rpc.balance(recipient)) === 0n) {
      throw new UserError(
        `The recipient address (${recipient}) is not funded.`,
        "Add --allow-unfunded-recipient to send anyway.",
      );
    }
    const durable = nonce ? await useNonce(context, nonce, nonceAuthority ?? context.signer()) : undefined;
    const sending = (lamports: bigint): Instruction[] => [
      ...(durable ? [durable.advance] : []),
      system.transfer(from, recipient, lamports),
      ...memoInstructions(withMemo),
    ];
    const available = await context.rpc.balance(from.address);
    const paysFee = from.address === context.feePayer().address;
    const fee = paysFee ? await feeOf(context, sending(0n)) : 0n;
    const lamports = exact ?? (available > fee ? available - fee : 0n);
    if (lamports + fee > available) {
      throw new UserError(
        `Account ${from.address} has insufficient funds for spend (${formatSol(lamports)} SOL) + fee (${formatSol(fee)} SOL).`,
        fundingHint(context, from.address),
      );
    }
    const instructions = sending(lamports);
    reportSignature(
      context,
      await (durable ? sendDurable(context, instructions, durable.value) : send(context, instructions)),
    );
  },
});

const createAddressWithSeed = defineCommand({
  name: "create-address-with-seed",
  summary: "Derive an address from a base, a seed and a program",
  parameters: {
    seed: required(text, "Up to 32 bytes"),
    programId: required(address, "The program that will own the account"),
    from: option(address, "The base: the wallet by default"),
  },
  run: (context, { seed, programId, from = context.signer().address }) =>
    context.print(addressWithSeed(from, seed, programId)),
});

const clone = defineCommand({
  name: "clone",
  summary: "Copy accounts or programs from the cluster given by --url into the in-browser chain",
  parameters: { addresses: rest(address, "What to copy", { isRequired: true }) },
  async run(context, { addresses }) {
    const { url, name } = context.cluster;
    if (!url) throw new UserError("Say where to copy from.", `For example: solana clone ${addresses[0]} --url devnet`);
    const cloned = await cloneAccounts(context.rpc, context.with({ cluster: IN_BROWSER }).rpc, addresses);
    for (const [copied, { data, executable }] of cloned) {
      context.print(`Cloned ${executable ? "program" : "account"} ${copied} (${data.length} bytes)`);
    }
    const missing = addresses.filter((wanted) => !cloned.has(wanted));
    if (missing.length > 0)
      throw new UserError(`Not found on ${name === "custom" ? url : name}: ${missing.join(", ")}`);
  },
});

export const accountCommands: readonly Command[] = [
  walletAddress,
  airdrop,
  balance,
  account,
  transfer,
  createAddressWithSeed,
  clone,
];
