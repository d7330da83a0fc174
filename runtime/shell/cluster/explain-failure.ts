import { describeTransactionError, type TransactionError } from "../../chain/errors.ts";
import { UserError } from "../../project/user-error.ts";
import type { CommandContext } from "../context.ts";
import type { Simulation } from "./rpc-types.ts";

export const FAUCET_URL = "https://faucet.solana.com";

export function describeError(err: unknown): string {
  // A real cluster has errors that this chain never gives.
  const isKnown =
    typeof err === "string" || ["InstructionError", "InsufficientFundsForRent"].some((key) => key in Object(err));
  const description = isKnown ? describeTransactionError(err as TransactionError) : undefined;
  return description && !description.endsWith("undefined") ? description : JSON.stringify(err);
}

export function fundingHint(context: CommandContext, address: string | undefined): string {
  if (context.cluster.name === "mainnet") return `Send SOL to ${address ?? "the fee payer"} first.`;
  const isWallet = address === undefined || address === context.host.wallet.current?.keypair.address;
  const command = `\`solana airdrop ${context.isLocal ? 5 : 1}${isWallet ? "" : ` ${address}`}\``;
  return context.isLocal ? `${command} funds it.` : `${command} or ${FAUCET_URL} funds it.`;
}

/** How to mend the failures whose wording does not say. */
export function hintFor(context: CommandContext, { err, logs }: Simulation, feePayer?: string): string | undefined {
  if (err === "AccountNotFound") return `The fee payer has no SOL. ${fundingHint(context, feePayer)}`;
  if (err === "InsufficientFundsForFee") return `The fee payer has too little SOL. ${fundingHint(context, feePayer)}`;
  if (err === "InvalidAccountForFee") {
    return "A fee payer must be a plain account of the System Program, with no data. Pay from a wallet instead.";
  }
  if (err === "ProgramAccountNotFound") {
    return "The program is not on this cluster. `deploy` puts yours there; `solana clone ADDRESS --url devnet` copies another.";
  }
  if (typeof err === "object" && err && "InsufficientFundsForRent" in err) {
    return "An account must hold either nothing or enough to be exempt from rent. `solana rent SIZE` says how much that is.";
  }
  if (logs?.some((line) => line.includes("insufficient lamports"))) {
    return `The paying account has too little SOL. ${fundingHint(context, feePayer)}`;
  }
  return undefined;
}

export function explainFailure(context: CommandContext, failure: Simulation, feePayer?: string): UserError {
  const logs = (failure.logs ?? []).map((line) => `\n  ${line}`).join("");
  return new UserError(`Transaction failed: ${describeError(failure.err)}${logs}`, hintFor(context, failure, feePayer));
}
