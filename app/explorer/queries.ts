import { base58 } from "@scure/base";
import type { RpcClient } from "../../runtime/shell/cluster/rpc-client.ts";
import type { KeyedAccount, Parsed, RpcAccount, U64 } from "../../runtime/shell/cluster/rpc-types.ts";
import { TOKEN_PROGRAMS } from "./known-addresses.ts";

export interface ParsedInstruction {
  readonly programId: string;
  readonly stackHeight?: number | null;
  readonly parsed?: string | { readonly type: string; readonly info?: unknown };
  readonly accounts?: readonly string[];
  readonly data?: string;
}

export interface ParsedTransaction {
  readonly slot: number;
  readonly blockTime: number | null;
  readonly transaction: {
    readonly message: {
      readonly accountKeys: readonly {
        readonly pubkey: string;
        readonly signer: boolean;
        readonly writable: boolean;
      }[];
      readonly instructions: readonly ParsedInstruction[];
    };
  };
  readonly meta: {
    readonly err: unknown;
    readonly fee: U64;
    readonly computeUnitsConsumed?: number;
    readonly preBalances: readonly U64[];
    readonly postBalances: readonly U64[];
    readonly logMessages: readonly string[] | null;
    readonly innerInstructions?:
      | readonly { readonly index: number; readonly instructions: readonly ParsedInstruction[] }[]
      | null;
  };
}

export function readTransaction(rpc: RpcClient, signature: string): Promise<ParsedTransaction | null> {
  return rpc.call("getTransaction", signature, {
    encoding: "jsonParsed",
    commitment: "confirmed",
    maxSupportedTransactionVersion: 1,
  });
}

export interface ListedTransaction {
  readonly signature: string;
  readonly slot: number;
  readonly err: unknown;
  readonly programIds?: readonly string[];
}

export interface Page {
  readonly limit: number;
  readonly before?: ListedTransaction;
}

export function readHistory(rpc: RpcClient, address: string, { limit, before }: Page): Promise<ListedTransaction[]> {
  return rpc.call("getSignaturesForAddress", address, { limit, before: before?.signature, commitment: "confirmed" });
}

export interface Deployment {
  readonly slot: number;
  readonly authority: string | undefined;
}

/** Reads the upgradeable loader's two accounts. Null if the program is not deployed, or was closed. */
export async function readDeployment(rpc: RpcClient, address: string): Promise<Deployment | null> {
  const program = await rpc.account(address);
  if (program?.data.length !== 36) return null;
  const dataAddress = base58.encode(program.data.subarray(4));
  const info = (await rpc.parsedAccount<{ slot: number; authority: string | null }>(dataAddress))?.data.parsed?.info;
  return info ? { slot: info.slot, authority: info.authority ?? undefined } : null;
}

export interface TokenBalance {
  readonly address: string;
  readonly mint: string;
  readonly amount: string;
}

export async function readTokenBalances(rpc: RpcClient, owner: string): Promise<TokenBalance[]> {
  type Info = { mint: string; tokenAmount: { uiAmountString: string } };
  const lists = await Promise.all(
    TOKEN_PROGRAMS.map((programId) =>
      rpc.value<KeyedAccount<Parsed<Info>>[]>("getTokenAccountsByOwner", [owner, { programId }], {
        encoding: "jsonParsed",
      }),
    ),
  );
  return lists.flat().flatMap(({ pubkey, account }) => {
    const info = account.data.parsed?.info;
    return info ? { address: pubkey, mint: info.mint, amount: info.tokenAmount.uiAmountString } : [];
  });
}

// The rest use methods that only the in-browser chain has.

export interface ListedAccount {
  readonly pubkey: string;
  readonly lamports: U64;
  readonly owner: string;
  readonly executable: boolean;
}

export function listAccounts(rpc: RpcClient, page: { limit: number; after?: string }): Promise<ListedAccount[]> {
  return rpc.call("tidepoolListAccounts", page);
}

export function listTransactions(rpc: RpcClient, { limit, before }: Page): Promise<ListedTransaction[]> {
  return rpc.call("tidepoolListTransactions", { limit, beforeSlot: before?.slot });
}

/** Its data is parsed where the chain knows the format, and otherwise in base64. */
export type AccountState = RpcAccount<Parsed<unknown> | readonly [string, string]>;

export interface AccountChange {
  readonly pubkey: string;
  readonly before: AccountState | null;
  readonly after: AccountState | null;
}

export function readAccountChanges(rpc: RpcClient, signature: string): Promise<AccountChange[]> {
  return rpc.call("tidepoolGetAccountChanges", signature, { encoding: "jsonParsed" });
}
