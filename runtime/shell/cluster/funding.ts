import { UserError } from "../../project/user-error.ts";
import type { CommandContext } from "../context.ts";
import { TransportError } from "../remote-endpoint.ts";
import { formatSol, LAMPORTS_PER_SOL } from "./amounts.ts";
import { FAUCET_URL, fundingHint } from "./explain-failure.ts";
import { RpcError } from "./rpc-client.ts";
import { awaitConfirmation } from "./send.ts";

const TOP_UP = 100n * LAMPORTS_PER_SOL;

export async function airdrop(context: CommandContext, address: string, lamports: bigint): Promise<string> {
  if (context.cluster.name === "mainnet") throw new UserError("Mainnet has no airdrops.");
  if (lamports > Number.MAX_SAFE_INTEGER) throw new UserError("An airdrop can be of 9,000,000 SOL at most.");
  const signature = await context.rpc.call<string>("requestAirdrop", address, Number(lamports)).catch((error) => {
    const isRefusal = error instanceof RpcError || (error instanceof TransportError && error.status !== undefined);
    if (!isRefusal) throw error;
    const hint = `Public faucets limit the amount and the rate. Ask for less, or get SOL for ${address} at ${FAUCET_URL}`;
    throw new UserError(`The airdrop was refused: ${error.message}`, context.isLocal ? undefined : hint);
  });
  await awaitConfirmation(context, signature);
  return signature;
}

/** Tops up a wallet that is short where SOL is free; elsewhere says how much is missing. */
export async function ensureBalance(context: CommandContext, address: string, needed: bigint): Promise<void> {
  const balance = await context.rpc.balance(address);
  if (balance >= needed) return;
  if (!context.isLocal) {
    throw new UserError(
      `${address} has ${formatSol(balance)} SOL, and this needs about ${formatSol(needed)} SOL.`,
      fundingHint(context, address),
    );
  }
  const amount = ((needed - balance) / TOP_UP + 1n) * TOP_UP;
  await airdrop(context, address, amount);
  context.note(`The wallet was short, so it was topped up with ${formatSol(amount)} SOL.`);
}
