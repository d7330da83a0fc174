import { base58, base64 } from "@scure/base";
import { parseTransaction } from "../../chain/transaction.ts";
import { describeError, hintFor } from "../cluster/explain-failure.ts";
import { RpcError } from "../cluster/rpc-client.ts";
import type { SignatureStatus, Simulation, WithContext } from "../cluster/rpc-types.ts";
import type { CommandContext } from "../context.ts";
import type { Coverage } from "../inspect/coverage.ts";
import { failureStack } from "../inspect/failure-stack.ts";
import { formatStack } from "../inspect/format-stack.ts";
import { isUserFrame, type Replay, TracedTransaction } from "../inspect/traced-transaction.ts";

/** A test that fails transactions in a loop should neither crawl nor bury its results. */
const MAX_STACKS = 100;

interface SendConfig {
  readonly encoding?: string;
  readonly skipPreflight?: boolean;
}

/** Watches a script's transactions, to say where in the Rust source each failed one went wrong, and what ran. */
export class TransactionWatcher {
  /** How to mend the latest failure, for when the script then fails too. */
  hint: string | undefined;
  readonly #context: CommandContext;
  readonly #coverage: Coverage | undefined;
  #stacks = 0;

  constructor(context: CommandContext, coverage: Coverage | undefined) {
    this.#context = context;
    this.#coverage = coverage;
  }

  /** Takes the parameters and the response of a `sendTransaction`. */
  async observe([wire, config]: readonly unknown[], response: string): Promise<void> {
    const context = this.#context;
    const { encoding, skipPreflight }: SendConfig = Object(config);
    const { result, error }: { result?: string; error?: { data?: Simulation } } = JSON.parse(response);
    if (error?.data?.err) this.hint = hintFor(context, error.data);
    if (!context.isLocal || !(result || error?.data?.logs?.length)) return;

    const signature =
      result ?? parseTransaction((encoding === "base64" ? base64 : base58).decode(String(wire))).signature;
    try {
      this.#coverage?.add(await context.rpc.call<Replay>("tidepoolTraceTransaction", signature));
      const hasFailed = !result || (skipPreflight && (await this.#hasFailed(signature)));
      if (hasFailed && this.#stacks++ < MAX_STACKS) await this.#printStack(signature);
    } catch (failure) {
      // The chain has no record of a transaction that it dropped, and the script will hear of that itself.
      if (!(failure instanceof RpcError)) throw failure;
    }
  }

  async #hasFailed(signature: string): Promise<boolean> {
    const { value } = await this.#context.rpc.call<WithContext<(SignatureStatus | null)[]>>("getSignatureStatuses", [
      signature,
    ]);
    return Boolean(value[0]?.err);
  }

  async #printStack(signature: string): Promise<void> {
    const context = this.#context;
    const traced = await TracedTransaction.load(context.rpc, context.files, signature, { steps: true });
    const stack = failureStack(traced, context.files);
    if (!stack.some(isUserFrame)) return;
    const name = traced.replay.logs.flatMap((line) => /Error Code: (\w+)/.exec(line)?.[1] ?? []).at(-1);
    const reason = name ?? traced.replay.failure?.message.split("\n")[0] ?? describeError(traced.replay.err);
    context.note(`    Transaction ${signature} failed: ${reason}\n${formatStack(stack, "      ")}`);
  }
}
