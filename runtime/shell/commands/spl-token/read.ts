import { UserError } from "../../../project/user-error.ts";
import { formatAmount } from "../../cluster/amounts.ts";
import { type Command, defineCommand, flag, option, optional, required, type Values } from "../../command.ts";
import type { CommandContext } from "../../context.ts";
import { bold, capitalized, fields, row } from "../../style.ts";
import { address } from "../../value-types.ts";
import { describeExtension, NOT_SET } from "./describe-extensions.ts";
import { associatedAddress } from "./token-program.ts";
import {
  accountsOf,
  fetchMint,
  fetchTokenAccount,
  fetchTokenState,
  type Mint,
  type TokenAccount,
  tokenOf,
} from "./token-state.ts";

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
  parameters: {
    token: optional(address, "Only of this mint"),
    owner: ownerAddress,
    delegated: flag("Only those with a delegate"),
    externallyCloseable: flag("Only those with a close authority"),
    addressesOnly: flag("Print just their addresses"),
  },
  async run(context, { token, owner = context.signer().address, delegated, externallyCloseable, addressesOnly }) {
    const found = (await accountsOf(context, owner, token))
      .filter((account) => (!delegated || account.delegate) && (!externallyCloseable || account.closeAuthority))
      .sort((a, b) => a.mint.localeCompare(b.mint) || Number(isAuxiliary(a)) - Number(isAuxiliary(b)));
    if (addressesOnly) return context.print(found.map(({ address }) => address).join("\n"));
    const text = accountTable(found, { isVerbose: context.overrides.isVerbose ?? false, showsMint: !token });
    context.report(found.length > 0 ? text : "None", { accounts: found });
  },
});

function isAuxiliary(account: TokenAccount): boolean {
  return account.address !== associatedAddress(tokenOf(account), account.owner);
}

function accountTable(
  accounts: readonly TokenAccount[],
  { isVerbose, showsMint }: { isVerbose: boolean; showsMint: boolean },
): string {
  const all: [isShown: boolean, title: string, width: number, cell: (account: TokenAccount) => string][] = [
    [isVerbose, "Program", 44, ({ program }) => program],
    [showsMint, "Token", 44, ({ mint }) => mint],
    [isVerbose, "Account", 44, ({ address }) => address],
    [isVerbose, "Delegated", 0, ({ delegatedAmount }) => delegatedAmount?.amount ?? ""],
    [isVerbose, "Close Authority", 0, ({ closeAuthority }) => closeAuthority ?? ""],
    [true, "Balance", 0, ({ tokenAmount }) => tokenAmount.uiAmountString],
  ];
  const columns = all.filter(([isShown]) => isShown);
  const widths = columns.map(([, title, width, cell]) =>
    Math.max(width, title.length, ...accounts.map((account) => cell(account).length)),
  );
  const header = row(
    columns.map(([, title]) => title),
    widths,
    "  ",
  );
  const auxiliary = accounts.filter(isAuxiliary);
  const lines = accounts.map((account) => {
    const number = auxiliary.filter(({ mint }) => mint === account.mint).indexOf(account) + 1;
    const remarks = [...(number > 0 ? [`(Aux-${number}*)`] : []), ...(account.state === "frozen" ? ["Frozen"] : [])];
    return row([...columns.map(([, , , cell]) => cell(account)), ...remarks], widths, "  ");
  });
  const footnote = auxiliary.length > 0 ? ["", "* Not the owner's associated account"] : [];
  return [header, "-".repeat(header.length), ...lines, ...footnote].join("\n");
}

const associated = defineCommand({
  name: "address",
  summary: "Show the wallet's address, and with --token its associated account",
  parameters: { token: option(address, "The mint"), owner: ownerAddress },
  async run(context, { token, owner = context.signer().address }) {
    const account = token && associatedAddress(await fetchMint(context, token), owner);
    const text = fields({ "Wallet address": owner, "Associated token address": account });
    context.report(text, { walletAddress: owner, associatedTokenAddress: account });
  },
});

const display = defineCommand({
  name: "display",
  summary: "Show a mint or a token account, with its extensions",
  parameters: { address: required(address, "The mint or the token account") },
  async run(context, values) {
    const state = await fetchTokenState(context, values.address);
    const { epoch } = await context.rpc.call<{ epoch: number }>("getEpochInfo");
    const extensions = (state.extensions ?? []).map((extension) => describeExtension(extension, epoch));
    const lines = [
      state.kind === "mint" ? describeMint(state) : describeAccount(state),
      ...(extensions.length > 0 ? [bold(state.kind === "mint" ? "Extensions" : "Extensions:"), ...extensions] : []),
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
    Address: account.address + (isAuxiliary(account) ? "  (Aux*)" : ""),
    Program: account.program,
    Balance: account.tokenAmount.uiAmountString,
    Decimals: account.tokenAmount.decimals,
    Mint: account.mint + (account.isNative ? " (native)" : ""),
    Owner: account.owner,
    State: capitalized(account.state),
  };
  const allowance = { Delegate: account.delegate, Allowance: account.delegatedAmount?.uiAmountString };
  return [
    bold("SPL Token Account"),
    fields(details, "  "),
    account.delegate ? `  ${bold("Delegation:")}\n${fields(allowance, "    ")}` : fields({ Delegation: NOT_SET }, "  "),
    fields({ "Close authority": account.closeAuthority ?? NOT_SET }, "  "),
  ].join("\n");
}

export const readingCommands: readonly Command[] = [balance, supply, accounts, associated, display];
