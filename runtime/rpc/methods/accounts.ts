import * as v from "valibot";
import { SYSVAR_OWNER } from "../../chain/addresses.ts";
import { FAUCET, FAUCET_LAMPORTS } from "../../chain/faucet.ts";
import { MAX_ACCOUNT_SIZE } from "../../chain/instruction-account.ts";
import { minimumBalance } from "../../chain/sysvars.ts";
import type { Account, Address } from "../../chain/types.ts";
import { type AccountOptions, accountOptions, encodeAccounts } from "../encoding/accounts.ts";
import { accountFilters, matchesFilters } from "../encoding/filters.ts";
import { tokenAmount } from "../encoding/token-accounts.ts";
import { decodeMint, decodeTokenAccount, isTokenProgram, type Mint } from "../encoding/token-state.ts";
import { ErrorCode, invalidParams, RpcError } from "../json-rpc.ts";
import { Key, keysUnder, type TokenAmount } from "../ledger/format.ts";
import { MOVING_SYSVARS } from "../ledger/timeline.ts";
import type { Node } from "../node.ts";
import { address, config, count, flag, listOf } from "../params.ts";
import { type Method, method } from "./method.ts";

const LARGEST_COUNT = 20;

async function encodeAt(node: Node, addresses: Address[], options: AccountOptions): Promise<(object | null)[]> {
  const accounts = await node.ledger.read(addresses);
  return encodeAccounts(
    node.ledger,
    addresses.map((key, i) => [key, accounts[i]]),
    options,
  );
}

async function encodeKeyed(node: Node, accounts: [Address, Account][], options: AccountOptions): Promise<object[]> {
  const encoded = await encodeAccounts(node.ledger, accounts, options);
  return accounts.map(([pubkey], i) => ({ pubkey, account: encoded[i] }));
}

async function requireMint(node: Node, mintAddress: Address, whenMissing = "mint"): Promise<Mint> {
  const [account] = await node.ledger.read([mintAddress]);
  if (!account) throw invalidParams(`Invalid param: could not find ${whenMissing}`);
  const mint = decodeMint(account);
  if (!mint) throw invalidParams("Invalid param: not a Token mint");
  return mint;
}

function amountsOf(node: Node, mint: Mint, amounts: bigint[]): Promise<TokenAmount[]> {
  return node.ledger.compute(node.ledger.position(), [], (source) =>
    amounts.map((amount) => tokenAmount(amount, mint, source)),
  );
}

function tokenAccountsBy(index: "holder" | "delegate"): Method {
  const filterSchema = v.union([v.object({ mint: address }), v.object({ programId: address })]);
  return method([address, filterSchema, config(accountOptions)], async (node, [key, filter, options]) => {
    if ("mint" in filter) await requireMint(node, filter.mint);
    else if (!isTokenProgram(filter.programId)) throw invalidParams("Invalid param: unrecognized Token program id");
    const accounts = (await node.ledger.members(index, key)).filter(([, account]) =>
      "mint" in filter ? decodeTokenAccount(account)?.mint === filter.mint : account.owner === filter.programId,
    );
    return node.withContext(await encodeKeyed(node, accounts, options));
  });
}

const descending = (a: bigint, b: bigint) => (a < b ? 1 : a > b ? -1 : 0);

/** The balance of every account that is not as the genesis made it, and of the faucet. */
async function balances(node: Node): Promise<{ address: Address; lamports: bigint }[]> {
  const prefix = Key.account("");
  const rows = (await node.ledger.store.scan(keysUnder(prefix))) as [string, Account | null][];
  const lamports = new Map([[FAUCET, FAUCET_LAMPORTS]]);
  for (const [key, account] of rows) lamports.set(key.slice(prefix.length), account?.lamports ?? 0n);
  return [...lamports].map(([key, balance]) => ({ address: key, lamports: balance }));
}

export const ACCOUNT_METHODS: Record<string, Method> = {
  getAccountInfo: method([address, config(accountOptions)], async (node, [key, options]) =>
    node.withContext((await encodeAt(node, [key], options))[0]),
  ),

  getMultipleAccounts: method([listOf(address, 100), config(accountOptions)], async (node, [keys, options]) =>
    node.withContext(await encodeAt(node, keys, { ...options, encoding: options.encoding ?? "base64" })),
  ),

  getBalance: method([address, config({})], async (node, [key]) =>
    node.withContext((await node.ledger.read([key]))[0]?.lamports ?? 0),
  ),

  getProgramAccounts: method(
    [address, config({ ...accountOptions, filters: accountFilters, withContext: flag })],
    async (node, [owner, options]) => {
      const owned = await node.ledger.members("owner", owner);
      if (owner === SYSVAR_OWNER) {
        const moving = [...MOVING_SYSVARS.keys()].filter((key) => !node.ledger.accounts.genesis.has(key));
        owned.push(...(await node.ledger.read(moving)).map((account, i) => [moving[i], account] as [Address, Account]));
      }
      const accounts = await encodeKeyed(
        node,
        owned.filter(([, account]) => matchesFilters(account, options.filters)),
        options,
      );
      return options.withContext ? node.withContext(accounts) : accounts;
    },
  ),

  getMinimumBalanceForRentExemption: method([count, config({})], (node, [size]) => {
    if (size > MAX_ACCOUNT_SIZE) throw new RpcError(ErrorCode.invalidRequest, "Invalid request");
    return minimumBalance(node.ledger.head.rent, size) || 1n;
  }),

  getLargestAccounts: method(
    [config({ filter: v.nullish(v.picklist(["circulating", "nonCirculating"])) })],
    async (node, [{ filter }]) => {
      const accounts = (await balances(node)).filter(
        (each) => !filter || (each.address === FAUCET) === (filter === "nonCirculating"),
      );
      return node.withContext(accounts.sort((a, b) => descending(a.lamports, b.lamports)).slice(0, LARGEST_COUNT));
    },
  ),

  getSupply: method([config({ excludeNonCirculatingAccountsList: flag })], async (node, [options]) => {
    const [faucet, ...others] = await balances(node);
    const circulating = others.reduce((sum, { lamports }) => sum + lamports, 0n);
    const nonCirculatingAccounts = options.excludeNonCirculatingAccountsList ? [] : [FAUCET];
    return node.withContext({
      total: circulating + faucet.lamports,
      circulating,
      nonCirculating: faucet.lamports,
      nonCirculatingAccounts,
    });
  }),

  getTokenAccountBalance: method([address, config({})], async (node, [key]) => {
    const [account] = await node.ledger.read([key]);
    if (!account) throw invalidParams("Invalid param: could not find account");
    const token = decodeTokenAccount(account);
    if (!token) throw invalidParams("Invalid param: not a Token account");
    return node.withContext((await amountsOf(node, await requireMint(node, token.mint), [token.amount]))[0]);
  }),

  getTokenSupply: method([address, config({})], async (node, [key]) => {
    const mint = await requireMint(node, key, "account");
    return node.withContext((await amountsOf(node, mint, [mint.supply]))[0]);
  }),

  getTokenLargestAccounts: method([address, config({})], async (node, [key]) => {
    const mint = await requireMint(node, key);
    const largest = (await node.ledger.members("mint", key))
      .map(([holder, account]) => ({ holder, amount: decodeTokenAccount(account)?.amount ?? 0n }))
      .sort((a, b) => descending(a.amount, b.amount))
      .slice(0, LARGEST_COUNT);
    const amounts = await amountsOf(
      node,
      mint,
      largest.map(({ amount }) => amount),
    );
    return node.withContext(largest.map(({ holder }, i) => ({ address: holder, ...amounts[i] })));
  }),

  getTokenAccountsByOwner: tokenAccountsBy("holder"),
  getTokenAccountsByDelegate: tokenAccountsBy("delegate"),
};
