import { UserError } from "../../../project/user-error.ts";
import { formatAmount } from "../../cluster/amounts.ts";
import { type Command, defineCommand, option, optional, required, type Values } from "../../command.ts";
import type { CommandContext } from "../../context.ts";
import { bold, fields, table } from "../../style.ts";
import { address } from "../../value-types.ts";
import { associatedAddress } from "./token-program.ts";
import {
  accountsOf,
  type Extension,
  fetchMint,
  fetchTokenAccount,
  fetchTokenState,
  type Mint,
  type TokenAccount,
  tokenOf,
} from "./token-state.ts";

const NOT_SET = "(not set)";
const ownerAddress = option(address, "The wallet by default");

export const ownAccountParameters = {
  token: optional(address, "The mint, to mean the owner's associated account"),
  address: option(address, "The token account itself"),
  owner: ownerAddress,
};

export async function ownAccount(
  context: CommandContext,
  { token, address, owner }: Values<typeof ownAccountParameters>,
): Promise<TokenAccount> {
  if (address) return fetchTokenAccount(context, address);
  if (!token) throw new UserError("Give a mint, or a token account with --address.");
  return fetchTokenAccount(
    context,
    associatedAddress(await fetchMint(context, token), owner ?? context.signer().address),
    token,
  );
}

const balance = defineCommand({
  name: "balance",
  summary: "Show a token account's balance",
  parameters: ownAccountParameters,
  async run(context, values) {
    const { tokenAmount } = await ownAccount(context, values);
    context.report(tokenAmount.uiAmountString, tokenAmount);
  },
});

const supply = defineCommand({
  name: "supply",
  summary: "Show how many tokens exist",
  parameters: { token: required(address, "The mint") },
  async run(context, { token }) {
    const { supply, decimals } = await fetchMint(context, token);
    const uiAmountString = formatAmount(supply, decimals);
    context.report(uiAmountString, { amount: supply, decimals, uiAmountString });
  },
});

const accounts = defineCommand({
  name: "accounts",
  summary: "List an owner's token accounts",
  parameters: { token: optional(address, "Only of this mint"), owner: ownerAddress },
  async run(context, { token, owner = context.signer().address }) {
    const found = await accountsOf(context, owner, token);
    const rows = found.map((account) => {
      const isAuxiliary = account.address !== associatedAddress(tokenOf(account), owner);
      const remarks = [isAuxiliary && "(Aux)", account.state === "frozen" && "(Frozen)"].filter(Boolean);
      return [
        account.program,
        account.mint,
        account.address,
        [account.tokenAmount.uiAmountString, ...remarks].join("  "),
      ];
    });
    const shown = (row: string[]): string[] => (context.overrides.isVerbose ? row : [row[1], row[3]]);
    const [header, ...lines] = table([["Program", "Token", "Account", "Balance"], ...rows].map(shown)).split("\n");
    context.report(found.length > 0 ? [header, "-".repeat(header.length), ...lines].join("\n") : "None", {
      accounts: found,
    });
  },
});

const associated = defineCommand({
  name: "address",
  summary: "Show the wallet's address, and with --token its associated account",
  parameters: { token: option(address, "The mint"), owner: ownerAddress },
  async run(context, { token, owner = context.signer().address }) {
    const account = token && associatedAddress(await fetchMint(context, token), owner);
    const text = account ? fields({ "Wallet address": owner, "Associated token address": account }) : owner;
    context.report(text, { walletAddress: owner, associatedTokenAddress: account });
  },
});

const display = defineCommand({
  name: "display",
  summary: "Show a mint or a token account, with its extensions",
  parameters: { address: required(address, "The mint or the token account") },
  async run(context, values) {
    const state = await fetchTokenState(context, values.address);
    const lines = [
      state.kind === "mint" ? describeMint(state) : describeAccount(state),
      ...describeExtensions(state.extensions),
    ];
    context.report(`\n${lines.join("\n")}\n`, state);
  },
});

function describeMint({ address, program, supply, decimals, mintAuthority, freezeAuthority }: Mint): string {
  const authorities = { "Mint authority": mintAuthority ?? NOT_SET, "Freeze authority": freezeAuthority ?? NOT_SET };
  return `${bold("SPL Token Mint")}\n${fields({ Address: address, Program: program, Supply: supply, Decimals: decimals, ...authorities }, "  ")}`;
}

function describeAccount(account: TokenAccount): string {
  const details = {
    Address: account.address,
    Program: account.program,
    Balance: account.tokenAmount.uiAmountString,
    Decimals: account.tokenAmount.decimals,
    Mint: account.mint + (account.isNative ? " (native)" : ""),
    Owner: account.owner,
    State: inWords(account.state),
    Delegation: account.delegate ? `${account.delegatedAmount?.uiAmountString} to ${account.delegate}` : NOT_SET,
    "Close authority": account.closeAuthority ?? NOT_SET,
  };
  return `${bold("SPL Token Account")}\n${fields(details, "  ")}`;
}

function describeExtensions(extensions: readonly Extension[] = []): string[] {
  if (extensions.length === 0) return [];
  const describe = (name: string, value: unknown, indent: string): string[] => {
    const label = `${indent}${bold(`${inWords(name)}:`)}`;
    if (typeof value !== "object" || value === null) return [`${label} ${value ?? NOT_SET}`];
    const entries = Array.isArray(value) ? value : Object.entries(value);
    return [label, ...entries.flatMap(([key, inner]) => describe(String(key), inner, `${indent}  `))];
  };
  return [
    bold("Extensions"),
    ...extensions.flatMap(({ extension, state = "enabled" }) => describe(extension, state, "  ")),
  ];
}

function inWords(camelCase: string): string {
  return camelCase
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./, (letter) => letter.toUpperCase());
}

export const readingCommands: readonly Command[] = [balance, supply, accounts, associated, display];
