import * as v from "valibot";
import { accountKeysOf } from "../../chain/account-keys.ts";
import { encodeBase58 } from "../../chain/base58.ts";
import { encodeBase64 } from "../../chain/bytes.ts";
import type { TransactionError } from "../../chain/errors.ts";
import { type Message, parseTransaction, type Transaction } from "../../chain/transaction.ts";
import type { Address, CompiledInstruction, InnerInstruction, ReturnData } from "../../chain/types.ts";
import { ErrorCode, RpcError } from "../json-rpc.ts";
import type { TransactionRecord } from "../ledger/format.ts";
import { count } from "../params.ts";
import { parseInstruction } from "./parsed-instructions.ts";

export const transactionOptions = {
  encoding: v.nullish(v.picklist(["json", "jsonParsed", "base64", "base58", "binary"]), "json"),
  maxSupportedTransactionVersion: v.nullish(count),
};

export type TransactionOptions = v.InferOutput<v.ObjectSchema<typeof transactionOptions, undefined>>;

export const statusOf = (err: TransactionError | null) => (err ? { Err: err } : { Ok: null });

export function encodeReturnData(returned: ReturnData | null): object | null {
  return returned && { programId: returned.programId, data: [encodeBase64(returned.data), "base64"] };
}

/** Given the transaction's addresses, an instruction is parsed; otherwise it keeps its indexes. */
function encodeInstruction(instruction: CompiledInstruction, stackHeight: number, addresses?: Address[]): object {
  const { programIdIndex, data } = instruction;
  const indexes = [...instruction.accounts];
  if (!addresses) return { programIdIndex, accounts: indexes, data: encodeBase58(data), stackHeight };
  const programId = addresses[programIdIndex];
  const accounts = indexes.map((index) => addresses[index]);
  return {
    ...(parseInstruction(programId, data, accounts) ?? { programId, accounts, data: encodeBase58(data) }),
    stackHeight,
  };
}

export function encodeInnerInstructions(lists: InnerInstruction[][], addresses?: Address[]): object[] {
  return lists
    .map((list, index) => ({
      index,
      instructions: list.map((inner) => encodeInstruction(inner, inner.stackHeight, addresses)),
    }))
    .filter(({ instructions }) => instructions.length > 0);
}

function describeKeys(message: Message, record: TransactionRecord): object[] {
  return accountKeysOf(message, record.loadedAddresses).map(({ address, isSigner, isWritable }, index) => ({
    pubkey: address,
    signer: isSigner,
    writable: isWritable,
    source: index < message.accountKeys.length ? "transaction" : "lookupTable",
  }));
}

function encodeBody(
  { signatures, message }: Transaction,
  record: TransactionRecord,
  encoding: TransactionOptions["encoding"],
): unknown {
  if (encoding === "base64") return [encodeBase64(record.wire), encoding];
  if (encoding === "base58") return [encodeBase58(record.wire), encoding];
  if (encoding === "binary") return encodeBase58(record.wire);
  const isParsed = encoding === "jsonParsed";
  const lookups = message.lookups.map(({ accountKey, writableIndexes, readonlyIndexes }) => ({
    accountKey,
    writableIndexes: [...writableIndexes],
    readonlyIndexes: [...readonlyIndexes],
  }));
  return {
    signatures: signatures.map(encodeBase58),
    message: {
      header: isParsed ? undefined : message.header,
      accountKeys: isParsed ? describeKeys(message, record) : message.accountKeys,
      recentBlockhash: message.recentBlockhash,
      instructions: message.instructions.map((each) =>
        encodeInstruction(each, 1, isParsed ? record.addresses : undefined),
      ),
      addressTableLookups: message.version === 0 ? lookups : undefined,
      transactionConfig: message.config ?? undefined,
    },
  };
}

/** A transaction and its status, in full or with only its accounts and their balances. */
export function encodeTransaction(
  record: TransactionRecord,
  { encoding, maxSupportedTransactionVersion: supported }: TransactionOptions,
  details: "full" | "accounts" = "full",
): object {
  const transaction = parseTransaction(record.wire);
  const { message, signatures } = transaction;
  if (message.version !== "legacy" && message.version > (supported ?? -1)) {
    const advice = `Please try the request again with the following configuration parameter: "maxSupportedTransactionVersion": ${message.version}`;
    const refusal = `Transaction version (${message.version}) is not supported by the requesting client. ${advice}`;
    throw new RpcError(ErrorCode.unsupportedVersion, refusal);
  }
  const version = supported == null ? undefined : message.version;
  const { err, fee, preBalances, postBalances, preTokenBalances, postTokenBalances } = record;
  const balances = { err, status: statusOf(err), fee, preBalances, postBalances, preTokenBalances, postTokenBalances };
  if (details === "accounts") {
    const accountKeys = describeKeys(message, record);
    return { transaction: { signatures: signatures.map(encodeBase58), accountKeys }, meta: balances, version };
  }
  const isParsed = encoding === "jsonParsed";
  const meta = {
    ...balances,
    innerInstructions: encodeInnerInstructions(record.innerInstructions, isParsed ? record.addresses : undefined),
    logMessages: record.logs,
    rewards: [],
    loadedAddresses: isParsed ? undefined : record.loadedAddresses,
    returnData: encodeReturnData(record.returnData) ?? undefined,
    computeUnitsConsumed: record.computeUnits,
  };
  return { transaction: encodeBody(transaction, record, encoding), meta, version };
}
