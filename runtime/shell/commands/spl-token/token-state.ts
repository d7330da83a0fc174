import { UserError } from "../../../project/user-error.ts";
import { parseAmount } from "../../cluster/amounts.ts";
import type { KeyedAccount, Parsed, RpcAccount } from "../../cluster/rpc-types.ts";
import type { CommandContext } from "../../context.ts";
import { TOKEN_2022_PROGRAM, TOKEN_PROGRAM, type Token } from "./token-program.ts";

export interface Extension {
  readonly extension: string;
  readonly state?: Readonly<Record<string, unknown>>;
}

interface Amount {
  readonly amount: string;
  readonly decimals: number;
  readonly uiAmountString: string;
}

export interface Mint extends Token {
  readonly kind: "mint";
  readonly supply: string;
  readonly mintAuthority: string | null;
  readonly freezeAuthority: string | null;
  readonly extensions?: readonly Extension[];
}

export interface TokenAccount {
  readonly kind: "account";
  readonly address: string;
  readonly program: string;
  readonly mint: string;
  readonly owner: string;
  readonly tokenAmount: Amount;
  readonly state: string;
  readonly isNative: boolean;
  readonly delegate?: string;
  readonly delegatedAmount?: Amount;
  readonly closeAuthority?: string;
  readonly extensions?: readonly Extension[];
}

function decode(address: string, account: RpcAccount<Parsed<object>> | null): Mint | TokenAccount | undefined {
  const parsed = account?.data.parsed;
  const isToken = account?.owner === TOKEN_PROGRAM || account?.owner === TOKEN_2022_PROGRAM;
  if (!isToken || (parsed?.type !== "mint" && parsed?.type !== "account")) return undefined;
  return { kind: parsed.type, address, program: account.owner, ...parsed.info } as Mint | TokenAccount;
}

export async function findTokenState(
  context: CommandContext,
  address: string,
): Promise<Mint | TokenAccount | undefined> {
  return decode(address, await context.rpc.parsedAccount<object>(address));
}

export async function fetchTokenState(context: CommandContext, address: string): Promise<Mint | TokenAccount> {
  const state = await findTokenState(context, address);
  if (!state) throw new UserError(`Could not find a mint or a token account at ${address}.`);
  return state;
}

export async function fetchMint(context: CommandContext, address: string): Promise<Mint> {
  const state = await findTokenState(context, address);
  if (state?.kind === "mint") return state;
  throw new UserError(`${address} is not a mint.`, state && `It is a token account, of the mint ${state.mint}.`);
}

export async function fetchTokenAccount(
  context: CommandContext,
  address: string,
  mint?: string,
): Promise<TokenAccount> {
  const state = await findTokenState(context, address);
  if (state?.kind === "account") return state;
  if (state)
    throw new UserError(
      `${address} is a mint, not a token account.`,
      `\`spl-token address --token ${address}\` shows yours.`,
    );
  throw new UserError(
    `Could not find token account ${address}`,
    mint && `\`spl-token create-account ${mint}\` makes one.`,
  );
}

export async function accountsOf(context: CommandContext, owner: string, mint?: string): Promise<TokenAccount[]> {
  const { tokenProgram } = context.overrides;
  const programs = tokenProgram ? [tokenProgram] : [TOKEN_PROGRAM, TOKEN_2022_PROGRAM];
  const filters = mint ? [{ mint }] : programs.map((programId) => ({ programId }));
  const found = await Promise.all(
    filters.map((filter) =>
      context.rpc.value<KeyedAccount<Parsed<object>>[]>("getTokenAccountsByOwner", [owner, filter], {
        encoding: "jsonParsed",
      }),
    ),
  );
  return found
    .flat()
    .map(({ pubkey, account }) => decode(pubkey, account))
    .filter((state) => state?.kind === "account");
}

export function tokenOf({ mint, program, tokenAmount }: TokenAccount): Token {
  return { address: mint, program, decimals: tokenAmount.decimals };
}

/** Reads an amount to take from an account: a number of tokens, or `ALL`. */
export function amountFrom({ address, tokenAmount }: TokenAccount, text: string): bigint {
  const balance = BigInt(tokenAmount.amount);
  const amount = text === "ALL" ? balance : parseAmount(text, tokenAmount.decimals);
  if (amount > balance)
    throw new UserError(`${address} has insufficient funds: its balance is ${tokenAmount.uiAmountString}.`);
  return amount;
}
