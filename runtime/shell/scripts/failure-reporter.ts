import { base58, base64 } from "@scure/base";
import { parseTransaction } from "../../chain/transaction.ts";
import { describeError, hintFor } from "../cluster/explain-failure.ts";
import { RpcError } from "../cluster/rpc-client.ts";
import type { SignatureStatus, Simulation, WithContext } from "../cluster/rpc-types.ts";
import type { CommandContext } from "../context.ts";
import { failureStack } from "../inspect/failure-stack.ts";
import { formatStack } from "../inspect/format-stack.ts";
import { isUserFrame, TracedTransaction } from "../inspect/traced-transaction.ts";

/** A test that fails transactions in a loop should neither crawl nor bury its results. */
const MAX_TRACES = 100;

interface SendConfig {
  readonly encoding?: string;
  readonly skipPreflight?: boolean;
}

/** Watches a script's transactions, and says where in the Rust source each failed one went wrong. */
export class FailureReporter {
  /** How to mend the latest failure, for when the script then fails too. */
  hint: string | undefined;
  readonly #context: CommandContext;
  #traces = 0;

  constructor(context: CommandContext) {
    this.#context = context;
  }

  /** Takes the parameters and the response of a `sendTransaction`. */
  async observe([wire, config]: readonly unknown[], response: string): Promise<void> {
    const context = this.#context;
    const { encoding, skipPreflight }: SendConfig = Object(config);
    const { result, error }: { result?: string; error?: { data?: Simulation } } = JSON.parse(response);
    if (error?.data?.err) this.hint = hintFor(context, error.data);
    if (!context.isLocal || this.#traces >= MAX_TRACES) return;
    if (error?.data?.logs?.length) {
      await this.#printStack(
        parseTransaction((encoding === "base64" ? base64 : base58).decode(String(wire))).signature,
      );
    } else if (result && skipPreflight) {
      const { value } = await context.rpc.call<WithContext<(SignatureStatus | null)[]>>("getSignatureStatuses", [
        result,
      ]);
      if (value[0]?.err) await this.#printStack(result);
    }
  }

  async #printStack(signature: string): Promise<void> {
    const context = this.#context;
    this.#traces++;
    try {
      const traced = await TracedTransaction.load(context.rpc, context.files, signature, { steps: true });
      const stack = failureStack(traced, context.files);
      if (!stack.some(isUserFrame)) return;
      const name = traced.replay.logs.flatMap((line) => /Error Code: (\w+)/.exec(line)?.[1] ?? []).at(-1);
      const reason = name ?? traced.replay.failure?.message.split("\n")[0] ?? describeError(traced.replay.err);
      context.note(`    Transaction ${signature} failed: ${reason}\n${formatStack(stack, "      ")}`);
    } catch (error) {
      // The script has its own error to report; the stack is only an aid.
      if (!(error instanceof RpcError)) throw error;
    }
  }
}
