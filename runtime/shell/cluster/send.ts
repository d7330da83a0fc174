import { base64 } from "@scure/base";
import type { Signer } from "../../project/keypair.ts";
import { UserError } from "../../project/user-error.ts";
import { sleep } from "../abort.ts";
import type { CommandContext } from "../context.ts";
import { plural } from "../style.ts";
import { COMPUTE_BUDGET_PROGRAM } from "./addresses.ts";
import { u8, u64 } from "./bytes.ts";
import { explainFailure } from "./explain-failure.ts";
import { RpcError } from "./rpc-client.ts";
import type { SignatureStatus, Simulation, WithContext } from "./rpc-types.ts";
import { confirmSpending } from "./spending.ts";
import { compileMessage, type Instruction, instruction, signTransaction } from "./transaction.ts";

const COMMITMENTS = ["processed", "confirmed", "finalized"];
const PREFLIGHT_FAILURE = -32002;
const MAX_BLOCKHASHES = 5;
const FIRST_POLL_MS = 50;
const MAX_POLL_MS = 800;
const POLLS_PER_BROADCAST = 4;

interface Signed {
  readonly signature: string;
  readonly wire: Uint8Array;
  readonly instructions: readonly Instruction[];
}

/** Sends one transaction, waits for it and gives its signature. */
export async function send(
  context: CommandContext,
  instructions: readonly Instruction[],
  feePayer = context.feePayer(),
): Promise<string> {
  const [signature] = await sendAll(context, [instructions], feePayer);
  return signature;
}

/**
 * Sends independent transactions together and waits for them all. Each lands once at most: a transaction is signed
 * anew only when the cluster is past the last block that could hold it.
 */
export async function sendAll(
  context: CommandContext,
  transactions: readonly (readonly Instruction[])[],
  feePayer: Signer,
): Promise<string[]> {
  await confirmSpending(context, "Send a transaction");
  const signatures: string[] = [];
  let remaining = transactions;
  for (let attempt = 0; attempt < MAX_BLOCKHASHES; attempt++) {
    if (attempt > 0) context.warn(`${plural(remaining.length, "transaction")} not confirmed, retrying...`);
    const { blockhash, lastValidBlockHeight } = await context.rpc.value<{
      blockhash: string;
      lastValidBlockHeight: number;
    }>("getLatestBlockhash", []);
    const signed = await Promise.all(
      remaining.map(async (instructions) => ({
        instructions,
        ...(await signTransaction(feePayer, withPriorityFee(context, instructions), blockhash)),
      })),
    );
    const expired = await land(context, signed, feePayer, lastValidBlockHeight);
    signatures.push(...signed.filter((each) => !expired.includes(each)).map(({ signature }) => signature));
    if (expired.length === 0) return signatures;
    remaining = expired.map(({ instructions }) => instructions);
  }
  throw new UserError(
    `The cluster did not take ${plural(remaining.length, "transaction")} in time.`,
    "It may be congested. `setting set connection.priorityFee 10000` bids for a place.",
  );
}

/**
 * Sends a transaction whose first instruction advances a durable nonce, now at `nonce`. It never expires, so it is
 * signed only once.
 */
export async function sendDurable(
  context: CommandContext,
  instructions: readonly Instruction[],
  nonce: string,
): Promise<string> {
  await confirmSpending(context, "Send a transaction");
  const feePayer = context.feePayer();
  const signed = { instructions, ...(await signTransaction(feePayer, withPriorityFee(context, instructions), nonce)) };
  const { lastValidBlockHeight } = await context.rpc.value<{ lastValidBlockHeight: number }>("getLatestBlockhash", []);
  const unseen = await land(context, [signed], feePayer, lastValidBlockHeight);
  if (unseen.length === 0) return signed.signature;
  throw new UserError(
    `Transaction ${signed.signature} was not confirmed in time.`,
    "It can still land until the nonce moves on, which `solana new-nonce` makes it do.",
  );
}

export function withPriorityFee(context: CommandContext, instructions: readonly Instruction[]): readonly Instruction[] {
  const price = context.computeUnitPrice;
  // It goes last, since an instruction that advances a nonce must come first.
  return price === 0n ? instructions : [...instructions, instruction(COMPUTE_BUDGET_PROGRAM, [], u8(3), u64(price))];
}

export async function feeOf(context: CommandContext, instructions: readonly Instruction[]): Promise<bigint> {
  const { blockhash } = await context.rpc.value<{ blockhash: string }>("getLatestBlockhash", []);
  const { message } = compileMessage(context.feePayer(), withPriorityFee(context, instructions), blockhash);
  return BigInt((await context.rpc.value<number | null>("getFeeForMessage", [base64.encode(message)])) ?? 0);
}

/** Waits for a transaction that someone else sent, such as an airdrop. */
export async function awaitConfirmation(context: CommandContext, signature: string): Promise<void> {
  const deadline = Date.now() + 90_000;
  for (let poll = 0; Date.now() < deadline; poll++) {
    const [status] = await statusesOf(context, [{ signature }]);
    if (status?.err) throw explainFailure(context, { err: status.err, logs: null });
    if (isSettled(context, status)) return;
    await pause(context, poll);
  }
  throw new UserError(`Transaction ${signature} was not confirmed within 90 s.`);
}

/** Broadcasts until each transaction is settled or can no longer land, and gives those that cannot. */
async function land(
  context: CommandContext,
  signed: readonly Signed[],
  feePayer: Signer,
  lastValidBlockHeight: number,
): Promise<readonly Signed[]> {
  let unseen = signed;
  for (let poll = 0; ; poll++) {
    if (poll % POLLS_PER_BROADCAST === 0) await Promise.all(unseen.map((each) => broadcast(context, each, feePayer)));
    // The height is read before the statuses, so that a transaction cannot land between the two.
    const height = poll > 0 ? await context.rpc.call<number>("getBlockHeight", { commitment: "finalized" }) : 0;
    const statuses = await statusesOf(context, signed, height > lastValidBlockHeight);
    const err = statuses.find((status) => status?.err)?.err;
    if (err) throw explainFailure(context, { err, logs: null }, feePayer.address);
    unseen = signed.filter((_, index) => !statuses[index]);
    const isDecided = unseen.length === 0 || height > lastValidBlockHeight;
    if (isDecided && statuses.every((status) => !status || isSettled(context, status))) return unseen;
    await pause(context, poll);
  }
}

async function broadcast(context: CommandContext, { wire, signature }: Signed, feePayer: Signer): Promise<void> {
  try {
    const config = { encoding: "base64", preflightCommitment: context.commitment };
    await context.rpc.call("sendTransaction", base64.encode(wire), config);
  } catch (error) {
    if (!(error instanceof RpcError) || error.code !== PREFLIGHT_FAILURE) throw error;
    const simulation = error.data as Simulation;
    if (simulation.err === "AlreadyProcessed" || simulation.err === "BlockhashNotFound") return;
    // When an answer is lost and the request repeated, it is the copy that fails.
    const [status] = await statusesOf(context, [{ signature }]);
    if (!status) throw explainFailure(context, simulation, feePayer.address);
  }
}

async function statusesOf(
  context: CommandContext,
  transactions: readonly { readonly signature: string }[],
  searchTransactionHistory = false,
): Promise<(SignatureStatus | null)[]> {
  const signatures = transactions.map(({ signature }) => signature);
  const { value } = await context.rpc.call<WithContext<(SignatureStatus | null)[]>>(
    "getSignatureStatuses",
    signatures,
    {
      searchTransactionHistory,
    },
  );
  return value;
}

function isSettled(context: CommandContext, status: SignatureStatus | null): boolean {
  if (!status) return false;
  return COMMITMENTS.indexOf(status.confirmationStatus ?? "finalized") >= COMMITMENTS.indexOf(context.commitment);
}

function pause(context: CommandContext, poll: number): Promise<void> {
  return sleep(Math.min(MAX_POLL_MS, FIRST_POLL_MS * 2 ** poll), context.signal);
}
