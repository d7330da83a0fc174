import { UserError } from "../../../project/user-error.ts";
import { parseAmount } from "../../cluster/amounts.ts";
import { type Command, defineCommand, flag, option, optional, required } from "../../command.ts";
import { fields } from "../../style.ts";
import { address, oneOf, signer, text } from "../../value-types.ts";
import { sendAndReport } from "../solana/accounts.ts";
import { ownerSigner } from "./move.ts";
import { ownAccount, ownAccountParameters } from "./read.ts";
import * as token from "./token-program.ts";
import { fetchMint, fetchTokenAccount, fetchTokenState, tokenOf } from "./token-state.ts";

const tokenAccount = required(address, "The token account");

const approve = defineCommand({
  name: "approve",
  summary: "Let a delegate move tokens out of an account",
  parameters: {
    account: tokenAccount,
    amount: required(text, "In tokens"),
    delegate: required(address, "Who may move them"),
    owner: ownerSigner,
  },
  async run(context, { amount, delegate, owner = context.signer(), ...values }) {
    const account = await fetchTokenAccount(context, values.account);
    const units = parseAmount(amount, account.tokenAmount.decimals);
    context.narrate(`Approve ${amount} tokens\n${fields({ Account: account.address, Delegate: delegate }, "  ")}`);
    await sendAndReport(context, [token.approve(tokenOf(account), account.address, delegate, owner, units)]);
  },
});

const revoke = defineCommand({
  name: "revoke",
  summary: "End a delegate's approval",
  parameters: { account: tokenAccount, owner: ownerSigner },
  async run(context, { owner = context.signer(), ...values }) {
    const { address, program, delegate } = await fetchTokenAccount(context, values.account);
    if (!delegate) throw new UserError(`No delegate on account ${address}`);
    context.narrate(`Revoking approval\n${fields({ Account: address, Delegate: delegate }, "  ")}`);
    await sendAndReport(context, [token.revoke(program, address, owner)]);
  },
});

function freezing(name: string, summary: string, verb: string, isFrozen: boolean): Command {
  return defineCommand({
    name,
    summary,
    parameters: { account: tokenAccount, freezeAuthority: option(signer, "The wallet by default", "--owner") },
    async run(context, { freezeAuthority = context.signer(), ...values }) {
      const account = await fetchTokenAccount(context, values.account);
      context.narrate(`${verb} account: ${account.address}\n${fields({ Token: account.mint }, "  ")}`);
      await sendAndReport(context, [token.setFrozen(tokenOf(account), account.address, freezeAuthority, isFrozen)]);
    },
  });
}

const authorize = defineCommand({
  name: "authorize",
  summary: "Change or remove an authority of a mint or a token account",
  parameters: {
    address: required(address, "The mint or the token account"),
    authorityType: required(
      oneOf(...token.AUTHORITY_TYPES, "metadata"),
      "mint, freeze, owner, close, or that of a Token-2022 extension",
    ),
    newAuthority: optional(address, "Who gets it"),
    authority: option(signer, "Who has it now: the wallet by default", "--owner"),
    disable: flag("Remove the authority for good"),
  },
  async run(context, { address, authorityType, newAuthority, authority = context.signer(), disable }) {
    if (disable === (newAuthority !== undefined)) throw new UserError("Give either a new authority or --disable.");
    const { program } = await fetchTokenState(context, address);
    const change = {
      [`Current ${authorityType}`]: authority.address,
      [`New ${authorityType}`]: newAuthority ?? "disabled",
    };
    context.narrate(`Updating ${address}\n${fields(change, "  ")}`);
    const update =
      authorityType === "metadata"
        ? token.setMetadataAuthority(program, address, authority, newAuthority)
        : token.setAuthority(program, address, authorityType, authority, newAuthority);
    await sendAndReport(context, [update]);
  },
});

const closing = {
  closeAuthority: option(signer, "The wallet by default"),
  recipient: option(address, "Who gets its SOL: the wallet by default"),
};

const close = defineCommand({
  name: "close",
  summary: "Close an empty token account",
  parameters: { ...ownAccountParameters, ...closing },
  async run(context, { closeAuthority = context.signer(), recipient = context.signer().address, ...values }) {
    const { address, program, tokenAmount, isNative } = await ownAccount(context, values);
    if (tokenAmount.amount !== "0" && !isNative) {
      throw new UserError(
        `Account ${address} still has ${tokenAmount.uiAmountString} tokens; empty the account in order to close it.`,
      );
    }
    await sendAndReport(context, [token.close(program, address, recipient, closeAuthority)]);
  },
});

const closeMint = defineCommand({
  name: "close-mint",
  summary: "Close a Token-2022 mint that has no supply",
  parameters: { token: required(address, "A mint made with --enable-close"), ...closing },
  async run(context, { closeAuthority = context.signer(), recipient = context.signer().address, ...values }) {
    const { address, program } = await fetchMint(context, values.token);
    await sendAndReport(context, [token.close(program, address, recipient, closeAuthority)]);
  },
});

export const authorityCommands: readonly Command[] = [
  approve,
  revoke,
  freezing("freeze", "Freeze a token account", "Freezing", true),
  freezing("thaw", "Thaw a frozen token account", "Thawing", false),
  authorize,
  close,
  closeMint,
];
