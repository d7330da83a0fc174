import { UserError } from "../../../project/user-error.ts";
import { SYSTEM_PROGRAM } from "../../cluster/addresses.ts";
import { formatAmount, formatBalance, parseAmount } from "../../cluster/amounts.ts";
import * as system from "../../cluster/system-program.ts";
import type { Instruction } from "../../cluster/transaction.ts";
import { type Command, defineCommand, flag, option, optional, required } from "../../command.ts";
import type { CommandContext } from "../../context.ts";
import { fields } from "../../style.ts";
import { address, signer, sol, text } from "../../value-types.ts";
import { sendAndReport, withMemo } from "../solana/accounts.ts";
import * as token from "./token-program.ts";
import { amountFrom, fetchMint, fetchTokenAccount, findTokenState, tokenOf } from "./token-state.ts";

export const ownerSigner = option(signer, "The account's owner: the wallet by default");

const mint = defineCommand({
  name: "mint",
  summary: "Mint new tokens",
  parameters: {
    token: required(address, "The mint"),
    amount: required(text, "In tokens"),
    recipient: optional(address, "A token account: the wallet's by default"),
    recipientOwner: option(address, "Mint to this owner's associated account"),
    mintAuthority: option(signer, "The wallet by default", "--owner"),
    withMemo,
  },
  async run(
    context,
    { amount, recipientOwner = context.signer().address, mintAuthority = context.signer(), ...values },
  ) {
    const mint = await fetchMint(context, values.token);
    const units = parseAmount(amount, mint.decimals);
    const recipient = await fetchTokenAccount(
      context,
      values.recipient ?? token.associatedAddress(mint, recipientOwner),
      mint.address,
    );
    context.narrate(`Minting ${amount} tokens\n${fields({ Token: mint.address, Recipient: recipient.address }, "  ")}`);
    await sendAndReport(context, [token.mintTo(mint, recipient.address, mintAuthority, units)], values.withMemo);
  },
});

const transfer = defineCommand({
  name: "transfer",
  summary: "Send tokens",
  parameters: {
    token: required(address, "The mint"),
    amount: required(text, "In tokens, or ALL"),
    recipient: required(address, "A wallet or a token account"),
    from: option(address, "The sending token account: the owner's associated one by default"),
    owner: option(signer, "Its owner or delegate: the wallet by default"),
    fundRecipient: flag("Create the recipient's token account if need be"),
    allowUnfundedRecipient: flag("Send even if the recipient holds no SOL", "--allow-empty-recipient"),
    allowNonSystemAccountRecipient: flag("Send even if the recipient belongs to a program"),
    expectedFee: option(text, "Token-2022: send only if the transfer fee is this many tokens"),
    noWait: flag("Accepted: it waits all the same"),
    withMemo,
  },
  async run(context, { amount, recipient, owner = context.signer(), ...values }) {
    const mint = await fetchMint(context, values.token);
    const sender = await fetchTokenAccount(
      context,
      values.from ?? token.associatedAddress(mint, owner.address),
      mint.address,
    );
    const units = amountFrom(sender, amount);
    const details = fields({ Sender: sender.address, Recipient: recipient }, "  ");
    context.narrate(`Transfer ${formatAmount(units, mint.decimals)} tokens\n${details}`);
    const { destination, setUp } = await destinationFor(context, mint, recipient, values);
    const movement = [mint, sender.address, destination, owner, units] as const;
    const sending =
      values.expectedFee === undefined
        ? token.transfer(...movement)
        : token.transferWithFee(...movement, parseAmount(values.expectedFee, mint.decimals));
    await sendAndReport(context, [...setUp, sending], values.withMemo);
  },
});

async function destinationFor(
  context: CommandContext,
  mint: token.Token,
  recipient: string,
  allowed: { fundRecipient: boolean; allowUnfundedRecipient: boolean; allowNonSystemAccountRecipient: boolean },
): Promise<{ destination: string; setUp: Instruction[] }> {
  if ((await findTokenState(context, recipient))?.kind === "account") return { destination: recipient, setUp: [] };
  const destination = token.associatedAddress(mint, recipient);
  const [wallet, associated] = await context.rpc.accounts([recipient, destination]);
  if (!wallet && !allowed.allowUnfundedRecipient) {
    throw new UserError("The recipient address is not funded.", "Add --allow-unfunded-recipient to send anyway.");
  }
  if (wallet && wallet.owner !== SYSTEM_PROGRAM && !allowed.allowNonSystemAccountRecipient) {
    throw new UserError(
      `The recipient belongs to the program ${wallet.owner}.`,
      "Add --allow-non-system-account-recipient to send anyway.",
    );
  }
  context.narrate(fields({ "Recipient associated token account": destination }, "  "));
  if (associated?.owner === mint.program) return { destination, setUp: [] };
  if (!allowed.fundRecipient) {
    throw new UserError(
      "The recipient's associated token account does not exist.",
      "Add --fund-recipient to create it.",
    );
  }
  context.narrate(fields({ "Funding recipient": destination }, "  "));
  return { destination, setUp: [token.createAssociatedAccount(mint, context.feePayer(), recipient)] };
}

const burn = defineCommand({
  name: "burn",
  summary: "Destroy tokens",
  parameters: {
    account: required(address, "The token account"),
    amount: required(text, "In tokens, or ALL"),
    owner: ownerSigner,
    withMemo,
  },
  async run(context, { amount, owner = context.signer(), ...values }) {
    const account = await fetchTokenAccount(context, values.account);
    const units = amountFrom(account, amount);
    context.narrate(
      `Burn ${formatAmount(units, account.tokenAmount.decimals)} tokens\n${fields({ Source: account.address }, "  ")}`,
    );
    await sendAndReport(context, [token.burn(tokenOf(account), account.address, owner, units)], values.withMemo);
  },
});

const wrap = defineCommand({
  name: "wrap",
  summary: "Turn SOL into wrapped SOL tokens",
  parameters: { amount: required(sol, "In SOL"), walletKeypair: optional(signer, "The wallet by default") },
  async run(context, { amount, walletKeypair: wallet = context.signer() }) {
    const native = token.nativeToken(context.overrides.tokenProgram ?? token.TOKEN_PROGRAM);
    const account = token.associatedAddress(native, wallet.address);
    context.narrate(`Wrapping ${formatBalance(amount)} into ${account}`);
    await sendAndReport(context, [
      token.createAssociatedAccount(native, context.feePayer(), wallet.address),
      system.transfer(wallet, account, amount),
      token.syncNative(native.program, account),
    ]);
  },
});

const unwrap = defineCommand({
  name: "unwrap",
  summary: "Turn wrapped SOL back into SOL, closing its account",
  parameters: {
    account: optional(address, "The wallet's associated account by default"),
    walletKeypair: optional(signer, "The wallet by default"),
  },
  async run(context, { walletKeypair: wallet = context.signer(), ...values }) {
    const native = token.nativeToken(context.overrides.tokenProgram ?? token.TOKEN_PROGRAM);
    const account = await fetchTokenAccount(context, values.account ?? token.associatedAddress(native, wallet.address));
    if (!account.isNative) throw new UserError(`${account.address} does not hold wrapped SOL.`);
    const details = fields(
      { Amount: formatBalance(await context.rpc.balance(account.address)), Recipient: wallet.address },
      "  ",
    );
    context.narrate(`Unwrapping ${account.address}\n${details}`);
    await sendAndReport(context, [token.close(account.program, account.address, wallet.address, wallet)]);
  },
});

export const movementCommands: readonly Command[] = [mint, transfer, burn, wrap, unwrap];
