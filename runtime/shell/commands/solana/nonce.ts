import { UserError } from "../../../project/user-error.ts";
import { addressWithSeed, SYSTEM_PROGRAM } from "../../cluster/addresses.ts";
import { formatBalance } from "../../cluster/amounts.ts";
import { fetchNonce } from "../../cluster/nonce-state.ts";
import * as system from "../../cluster/system-program.ts";
import { type Command, defineCommand, option, required } from "../../command.ts";
import { fields } from "../../style.ts";
import { address, signer, sol, text } from "../../value-types.ts";
import { inLamports, sendAndReport, withMemo } from "./accounts.ts";

const nonceAccount = required(address, "The nonce account");
const nonceAuthority = option(signer, "The account's authority: the wallet by default");

const create = defineCommand({
  name: "create-nonce-account",
  summary: "Create a durable nonce account",
  parameters: {
    accountKeypair: required(signer, "The new account, or with --seed its base"),
    amount: required(sol, "SOL to put in it"),
    nonceAuthority: option(address, "The account's authority: the wallet by default"),
    seed: option(text, "Derive the address from the keypair and this seed"),
    withMemo,
  },
  async run(context, { accountKeypair, amount, nonceAuthority = context.signer().address, seed, withMemo }) {
    const minimum = await context.rpc.rentExemption(system.NONCE_ACCOUNT_SIZE);
    if (amount < minimum) throw new UserError(`A nonce account needs at least ${formatBalance(minimum)}.`);
    const account = { lamports: amount, size: system.NONCE_ACCOUNT_SIZE, owner: SYSTEM_PROGRAM };
    const nonce =
      seed === undefined ? accountKeypair.address : addressWithSeed(accountKeypair.address, seed, SYSTEM_PROGRAM);
    const creation =
      seed === undefined
        ? system.createAccount(context.signer(), accountKeypair, account)
        : system.createAccountWithSeed(context.signer(), accountKeypair, seed, account);
    await sendAndReport(context, [creation, system.initializeNonce(nonce, nonceAuthority)], withMemo);
  },
});

const current = defineCommand({
  name: "nonce",
  aliases: ["get-nonce"],
  summary: "Show a nonce account's current value",
  parameters: { nonceAccount },
  run: async (context, values) => context.print((await fetchNonce(context.rpc, values.nonceAccount)).nonce),
});

const show = defineCommand({
  name: "nonce-account",
  summary: "Show a nonce account",
  parameters: { nonceAccount, lamports: inLamports },
  async run(context, values) {
    const state = await fetchNonce(context.rpc, values.nonceAccount);
    const text = fields({
      Balance: formatBalance(state.balance, values.lamports),
      "Minimum Balance Required": formatBalance(
        await context.rpc.rentExemption(system.NONCE_ACCOUNT_SIZE),
        values.lamports,
      ),
      "Nonce blockhash": state.nonce,
      Fee: `${state.lamportsPerSignature} lamports per signature`,
      Authority: state.authority,
    });
    context.report(text, state);
  },
});

const advance = defineCommand({
  name: "new-nonce",
  summary: "Advance a nonce account to a new value",
  parameters: { nonceAccount, nonceAuthority, withMemo },
  run: (context, { nonceAccount, nonceAuthority = context.signer(), withMemo }) =>
    sendAndReport(context, [system.advanceNonce(nonceAccount, nonceAuthority)], withMemo),
});

const authorize = defineCommand({
  name: "authorize-nonce-account",
  summary: "Give a nonce account a new authority",
  parameters: { nonceAccount, newAuthority: required(address, "Its new authority"), nonceAuthority, withMemo },
  run: (context, { nonceAccount, newAuthority, nonceAuthority = context.signer(), withMemo }) =>
    sendAndReport(context, [system.authorizeNonce(nonceAccount, nonceAuthority, newAuthority)], withMemo),
});

const withdraw = defineCommand({
  name: "withdraw-from-nonce-account",
  summary: "Take SOL out of a nonce account",
  parameters: {
    nonceAccount,
    recipient: required(address, "Who gets it"),
    amount: required(sol, "In SOL"),
    nonceAuthority,
    withMemo,
  },
  run: (context, { nonceAccount, recipient, amount, nonceAuthority = context.signer(), withMemo }) =>
    sendAndReport(context, [system.withdrawNonce(nonceAccount, nonceAuthority, recipient, amount)], withMemo),
});

export const nonceCommands: readonly Command[] = [create, current, show, advance, authorize, withdraw];
