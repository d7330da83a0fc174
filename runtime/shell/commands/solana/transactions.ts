import { base58 } from "@scure/base";
import { UserError } from "../../../project/user-error.ts";
import { aborted } from "../../abort.ts";
import { formatSol } from "../../cluster/amounts.ts";
import { describeError } from "../../cluster/explain-failure.ts";
import type { RpcTransaction, SignatureInfo, SignatureStatus, WithContext } from "../../cluster/rpc-types.ts";
import { type Command, defineCommand, flag, option, optional, required } from "../../command.ts";
import type { CommandContext } from "../../context.ts";
import { capitalized, formatTime } from "../../style.ts";
import { address, integer, signature } from "../../value-types.ts";
import { describeConfig } from "./config.ts";

function fetchTransaction({ rpc }: CommandContext, signature: string): Promise<RpcTransaction | null> {
  return rpc.call("getTransaction", signature, {
    encoding: "json",
    commitment: "confirmed",
    maxSupportedTransactionVersion: 1,
  });
}

function describeTransaction({ blockTime, version = "legacy", transaction, meta }: RpcTransaction): string {
  const { header, accountKeys, recentBlockhash, instructions } = transaction.message;
  const { writable = [], readonly = [] } = meta.loadedAddresses ?? {};
  const keys = [...accountKeys, ...writable, ...readonly];
  const signers = header.numRequiredSignatures;
  const isWritable = (index: number): boolean => {
    if (index < signers) return index < signers - header.numReadonlySignedAccounts;
    if (index < accountKeys.length) return index < accountKeys.length - header.numReadonlyUnsignedAccounts;
    return index < accountKeys.length + writable.length;
  };
  const mode = (index: number): string => {
    const isProgram = instructions.some(({ programIdIndex }) => programIdIndex === index);
    return `${index < signers ? "s" : "-"}r${isWritable(index) ? "w" : "-"}${isProgram ? "x" : "-"}`;
  };
  const lines = [
    ...(blockTime === null ? [] : [`Block Time: ${formatTime(blockTime)}`]),
    `Version: ${version}`,
    `Recent Blockhash: ${recentBlockhash}`,
    ...transaction.signatures.map((each, index) => `Signature ${index}: ${each}`),
    ...keys.map((key, index) => `Account ${index}: ${mode(index)} ${key}${index === 0 ? " (fee payer)" : ""}`),
    ...instructions.flatMap(({ programIdIndex, accounts, data }, number) => [
      `Instruction ${number}`,
      `  Program:   ${keys[programIdIndex]} (${programIdIndex})`,
      ...accounts.map((account, index) => `  Account ${index}: ${keys[account]} (${account})`),
      `  Data: [${base58.decode(data).join(", ")}]`,
    ]),
    `Status: ${meta.err ? describeError(meta.err) : "Ok"}`,
    `  Fee: ◎${formatSol(meta.fee)}`,
    ...meta.preBalances.map((before, index) => {
      const after = meta.postBalances[index];
      return `  Account ${index} balance: ◎${formatSol(before)}${before === after ? "" : ` -> ◎${formatSol(after)}`}`;
    }),
    ...(meta.computeUnitsConsumed === undefined ? [] : [`Compute Units Consumed: ${meta.computeUnitsConsumed}`]),
    ...(meta.logMessages?.length ? ["Log Messages:", ...meta.logMessages.map((line) => `  ${line}`)] : []),
  ];
  return lines.map((line) => `  ${line}`).join("\n");
}

const confirm = defineCommand({
  name: "confirm",
  summary: "Show whether a transaction landed; with -v, all of it and its logs",
  parameters: { signature: required(signature, "The transaction") },
  async run(context, values) {
    const { value } = await context.rpc.call<WithContext<(SignatureStatus | null)[]>>(
      "getSignatureStatuses",
      [values.signature],
      {
        searchTransactionHistory: true,
      },
    );
    const [status] = value;
    if (!status)
      throw new UserError(
        "Not found",
        `Is it on another cluster? This one is ${context.cluster.url ?? context.cluster.name}.`,
      );
    // The in-browser chain reaches every level at once.
    const level = context.isLocal ? context.commitment : (status.confirmationStatus ?? "finalized");
    const verdict = status.err ? `Transaction failed: ${describeError(status.err)}` : capitalized(level);
    const transaction = context.overrides.isVerbose ? await fetchTransaction(context, values.signature) : null;
    const details = transaction && [
      describeConfig(context, ["json_rpc_url", "keypair_path", "commitment"], { keypair_path: "Default Signer" }),
      `Transaction executed in slot ${transaction.slot}:\n${describeTransaction(transaction)}`,
    ];
    context.report([...(details ?? []), verdict].join("\n\n"), {
      confirmationStatus: level,
      err: status.err,
      ...transaction,
    });
  },
});

const history = defineCommand({
  name: "transaction-history",
  summary: "List an account's transactions, newest first",
  parameters: {
    account: optional(address, "The wallet by default"),
    limit: option(integer, "How many: 1000 by default"),
    before: option(signature, "Start before this transaction"),
    until: option(signature, "Stop at this transaction"),
    showTransactions: flag("Show each in full"),
  },
  async run(context, { account = context.signer().address, showTransactions, ...range }) {
    const config = { ...range, commitment: context.rpc.historyCommitment };
    const found = await context.rpc.call<SignatureInfo[]>("getSignaturesForAddress", account, config);
    const lines: string[] = [];
    for (const { signature, slot, err, memo, blockTime, confirmationStatus } of found) {
      const time = blockTime ? `timestamp=${formatTime(blockTime)} ` : "";
      const status = `[slot=${slot} ${time}status=${err ? `Failed: ${describeError(err)}` : capitalized(confirmationStatus ?? "finalized")}] ${memo ?? ""}`;
      lines.push(context.overrides.isVerbose ? `${signature} ${status}`.trimEnd() : signature);
      const transaction = showTransactions && (await fetchTransaction(context, signature));
      if (transaction) lines.push(`${describeTransaction(transaction)}\n`);
    }
    context.report([...lines, `${found.length} transactions found`].join("\n"), found);
  },
});

interface LogsMessage {
  readonly error?: { readonly message: string };
  readonly params?: { readonly result: WithContext<{ signature: string; err: unknown; logs: string[] }> };
}

const logs = defineCommand({
  name: "logs",
  summary: "Stream transactions' logs until Ctrl+C",
  parameters: { account: optional(address, "Only transactions that mention this address") },
  async run(context, { account }) {
    const { commitment } = context;
    const refusal = new AbortController();
    const socket = context.rpc.endpoint.openSocket((text) => {
      const { error, params }: LogsMessage = JSON.parse(text);
      if (error) refusal.abort(new UserError(error.message));
      if (!params) return;
      const { signature, err, logs } = params.result.value;
      const details = [`Signature: ${signature}`, `Status: ${err ? describeError(err) : "Ok"}`, "Log Messages:"];
      const lines = [...details, ...logs.map((line) => `  ${line}`)].map((line) => `  ${line}`);
      context.print([`Transaction executed in slot ${params.result.context.slot}:`, ...lines].join("\n"));
    });
    const filter = account ? { mentions: [account] } : "all";
    socket.send(JSON.stringify({ jsonrpc: "2.0", id: 1, method: "logsSubscribe", params: [filter, { commitment }] }));
    context.print(
      `Streaming transaction logs${account ? ` mentioning ${account}` : ""}. ${capitalized(commitment)} commitment`,
    );
    const ended = AbortSignal.any([context.signal, refusal.signal]);
    await aborted(ended).finally(() => socket.close());
  },
});

export const transactionCommands: readonly Command[] = [confirm, history, logs];
