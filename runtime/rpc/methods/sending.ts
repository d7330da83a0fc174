import * as v from "valibot";
import { decodeBase58 } from "../../chain/base58.ts";
import { budgetOf } from "../../chain/budget.ts";
import { decodeBase64, MalformedData, NO_BYTES } from "../../chain/bytes.ts";
import { describeTransactionError, type TransactionError, TransactionFailure } from "../../chain/errors.ts";
import { airdropTransaction } from "../../chain/faucet.ts";
import { decodeNonceState } from "../../chain/nonce.ts";
import { verifySignaturesNatively } from "../../chain/signatures.ts";
import {
  isSaneMessage,
  isSaneTransaction,
  maxTransactionSize,
  PACKET_SIZE,
  parseMessage,
  parseTransaction,
  type Transaction,
} from "../../chain/transaction.ts";
import { accountEncoding, encodeAccounts } from "../encoding/accounts.ts";
import { encodeInnerInstructions, encodeReturnData } from "../encoding/transactions.ts";
import { ErrorCode, invalidParams, RpcError } from "../json-rpc.ts";
import { BLOCKHASH_LIFETIME, blockhashOf, isRecentBlockhash } from "../ledger/timeline.ts";
import type { Admission, Execution, Node } from "../node.ts";
import { address, config, flag, u64 } from "../params.ts";
import { type Method, method } from "./method.ts";

const TRANSACTION_TYPE = "solana_transaction::versioned::VersionedTransaction";
const MESSAGE_TYPE = "solana_message::versions::VersionedMessage";
const MAX_BASE58_LENGTH = 1683;
/** Errors that Agave finds while it sanitises a transaction, and reports as bad parameters. */
const SANITIZE_ERRORS = /^(SanitizeFailure|(Invalid)?AddressLookupTable)/;

const wireEncoding = v.nullish(v.picklist(["base58", "base64"]), "base58");

function decodeWire<T>(
  text: string,
  encoding: "base58" | "base64",
  type: string,
  parse: (wire: Uint8Array) => T,
): [T, Uint8Array] {
  // Only a v1 transaction may be larger than a packet, and only in base64.
  const maxSize = encoding === "base64" ? maxTransactionSize(decodeBase64(text.slice(0, 4)) ?? NO_BYTES) : PACKET_SIZE;
  const maxLength = encoding === "base64" ? 4 * Math.ceil(maxSize / 3) : MAX_BASE58_LENGTH;
  if (text.length > maxLength) {
    throw invalidParams(
      `${encoding} encoded ${type} too large: ${text.length} bytes (max: encoded/raw ${maxLength}/${maxSize})`,
    );
  }
  const wire = encoding === "base64" ? decodeBase64(text) : decodeBase58(text);
  if (!wire) throw invalidParams(`invalid ${encoding} encoding`);
  if (wire.length > maxSize)
    throw invalidParams(`decoded ${type} too large: ${wire.length} bytes (max: ${maxSize} bytes)`);
  try {
    return [parse(wire), wire];
  } catch (error) {
    throw error instanceof MalformedData ? invalidParams(`failed to deserialize ${type}: ${error.message}`) : error;
  }
}

const invalidTransaction = (error: TransactionError) =>
  invalidParams(`invalid transaction: ${describeTransactionError(error)}`);

function decodeTransaction(text: string, encoding: "base58" | "base64"): [Transaction, Uint8Array] {
  const [transaction, wire] = decodeWire(text, encoding, TRANSACTION_TYPE, parseTransaction);
  if (!isSaneTransaction(transaction)) throw invalidTransaction("SanitizeFailure");
  return [transaction, wire];
}

async function execute(node: Node, transaction: Transaction, admission: Admission): Promise<Execution> {
  const execution = await node.execute(transaction, admission);
  const { err } = execution.result;
  if (typeof err === "string" && SANITIZE_ERRORS.test(err)) throw invalidTransaction(err);
  return execution;
}

function simulationResult({ result, loadedAddresses, preTokenBalances, postTokenBalances }: Execution): object {
  const ifLanded = <T>(value: T) => (result.landed ? value : null);
  return {
    err: result.err,
    logs: result.logs,
    accounts: null,
    unitsConsumed: result.computeUnits,
    loadedAccountsDataSize: result.loadedAccountsDataSize,
    returnData: encodeReturnData(result.returnData),
    innerInstructions: null,
    replacementBlockhash: null,
    fee: ifLanded(result.fee),
    preBalances: ifLanded(result.accounts.map(({ before }) => before?.lamports ?? 0)),
    postBalances: ifLanded(result.accounts.map(({ after }) => after?.lamports ?? 0)),
    preTokenBalances: ifLanded(preTokenBalances),
    postTokenBalances: ifLanded(postTokenBalances),
    loadedAddresses,
  };
}

/**
 * A transaction that cannot land is refused with its reason even when preflight is skipped. A real cluster would
 * drop it, and leave the client to wait until its blockhash expires.
 */
async function send(
  node: Node,
  [transaction, wire]: [Transaction, Uint8Array],
  { isSigned, skipPreflight }: { isSigned: boolean; skipPreflight: boolean },
): Promise<string> {
  const [earlier] = await node.ledger.summaries([transaction.signature]);
  if (earlier && isSigned && skipPreflight) return transaction.signature;
  const execution = await execute(node, transaction, { isSigned, wasProcessed: earlier !== undefined });
  const { err, landed } = execution.result;
  if (err && !(landed && skipPreflight)) {
    if (landed) node.rememberRefused(execution);
    const message = `Transaction simulation failed: ${describeTransactionError(err)}`;
    throw new RpcError(ErrorCode.preflightFailure, message, simulationResult(execution));
  }
  await node.commit(wire, execution);
  return transaction.signature;
}

function latestBlockhash({ ledger }: Node): { blockhash: string; lastValidBlockHeight: number } {
  const position = ledger.position();
  return {
    blockhash: blockhashOf(ledger.head, position),
    lastValidBlockHeight: position.blockHeight + BLOCKHASH_LIFETIME,
  };
}

const simulateOptions = config({
  encoding: wireEncoding,
  sigVerify: flag,
  replaceRecentBlockhash: flag,
  innerInstructions: flag,
  accounts: v.nullish(v.object({ addresses: v.array(address), encoding: v.nullish(accountEncoding, "base64") })),
});

async function simulate(node: Node, [text, options]: [string, v.InferOutput<typeof simulateOptions>]): Promise<object> {
  if (options.sigVerify && options.replaceRecentBlockhash) {
    throw invalidParams("sigVerify may not be used with replaceRecentBlockhash");
  }
  const [transaction] = decodeTransaction(text, options.encoding);
  const isSigned = !options.sigVerify || (await verifySignaturesNatively(transaction));
  const replacementBlockhash = options.replaceRecentBlockhash ? latestBlockhash(node) : null;
  if (replacementBlockhash) transaction.message.recentBlockhash = replacementBlockhash.blockhash;
  const [earlier] = replacementBlockhash ? [] : await node.ledger.summaries([transaction.signature]);
  const execution = await execute(node, transaction, { isSigned, wasProcessed: earlier !== undefined });
  const { err, accounts: changes, innerInstructions } = execution.result;

  let accounts: unknown[] | null = null;
  if (options.accounts) {
    const { addresses, encoding } = options.accounts;
    if (encoding === "binary" || encoding === "base58") throw invalidParams("base58 encoding not supported");
    const limit = Math.max(changes.length, transaction.message.accountKeys.length);
    if (addresses.length > limit) throw invalidParams(`Too many accounts provided; max ${limit}`);
    const current = await node.ledger.read(addresses);
    const after = (key: string, i: number) =>
      (changes.find((change) => change.address === key) ?? { after: current[i] }).after;
    accounts = await encodeAccounts(
      node.ledger,
      addresses.map((key, i) => [key, err ? null : after(key, i)]),
      { encoding },
    );
  }
  const keys = changes.map((change) => change.address);
  return node.withContext({
    ...simulationResult(execution),
    accounts,
    replacementBlockhash,
    innerInstructions: options.innerInstructions ? encodeInnerInstructions(innerInstructions, keys) : null,
  });
}

export const SENDING_METHODS: Record<string, Method> = {
  sendTransaction: method(
    [v.string(), config({ encoding: wireEncoding, skipPreflight: flag })],
    async (node, [text, options]) => {
      const decoded = decodeTransaction(text, options.encoding);
      return send(node, decoded, { ...options, isSigned: await verifySignaturesNatively(decoded[0]) });
    },
  ),

  simulateTransaction: method([v.string(), simulateOptions], simulate),

  requestAirdrop: method([address, u64, config({})], (node, [recipient, lamports]) => {
    const wire = airdropTransaction(recipient, lamports, latestBlockhash(node).blockhash);
    return send(node, [parseTransaction(wire), wire], { isSigned: true, skipPreflight: false });
  }),

  getLatestBlockhash: method([config({})], (node) => node.withContext(latestBlockhash(node))),

  isBlockhashValid: method([address, config({})], (node, [blockhash]) =>
    node.withContext(isRecentBlockhash(node.ledger.head, node.ledger.position(), blockhash)),
  ),

  getFeeForMessage: method([v.string(), config({})], async (node, [text]) => {
    const [message] = decodeWire(text, "base64", MESSAGE_TYPE, parseMessage);
    if (!isSaneMessage(message)) throw invalidParams("invalid transaction message: index out of bounds");
    const { ledger } = node;
    const [first] = await ledger.read([
      message.accountKeys[message.instructions[0]?.accounts[0]] ?? message.accountKeys[0],
    ]);
    const isNonced = first && decodeNonceState(first.data)?.nonce?.blockhash === message.recentBlockhash;
    if (!isNonced && !isRecentBlockhash(ledger.head, ledger.position(), message.recentBlockhash))
      return node.withContext(null);
    try {
      return node.withContext(budgetOf(message).fee);
    } catch (error) {
      throw error instanceof TransactionFailure ? invalidTransaction(error.error) : error;
    }
  }),
};
