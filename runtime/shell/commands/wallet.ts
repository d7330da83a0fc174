import { UserError } from "../../project/user-error.ts";
import { formatBalance, LAMPORTS_PER_SOL } from "../cluster/amounts.ts";
import * as funding from "../cluster/funding.ts";
import { defineCommand, optional, type ValueType } from "../command.ts";
import type { CommandContext } from "../context.ts";
import { bold } from "../style.ts";
import { sol } from "../value-types.ts";

const DEFAULT_AIRDROP_SOL: Readonly<Record<string, bigint>> = { "in-browser": 1000n, localhost: 100n, devnet: 5n };

export async function requestAirdrop(
  context: CommandContext,
  lamports: bigint,
  recipient = context.signer().address,
): Promise<void> {
  context.print(`Requesting airdrop of ${formatBalance(lamports)}`);
  const signature = await funding.airdrop(context, recipient, lamports);
  context.print(`\n${bold("Signature:")} ${signature}\n\n${formatBalance(await context.rpc.balance(recipient))}`);
}

export const airdrop = defineCommand({
  name: "airdrop",
  summary: "Get SOL for the wallet",
  parameters: {
    amount: optional(sol, "In SOL: by default 1000 in the browser, 100 on localhost, 5 on devnet, else 1"),
  },
  run: (context, { amount }) =>
    requestAirdrop(context, amount ?? (DEFAULT_AIRDROP_SOL[context.cluster.name] ?? 1n) * LAMPORTS_PER_SOL),
});

const accountName: ValueType<string> = {
  candidates: ({ host }) => host.wallet.accounts.map(({ name }) => name),
  parse(word, { host }) {
    const names = host.wallet.accounts.map(({ name }) => name);
    const name = names.find((each) => each.toLowerCase() === word.toLowerCase());
    if (!name)
      throw new UserError(`No wallet account is named "${word}".`, `There are: ${names.join(", ") || "none"}.`);
    return name;
  },
};

export const connect = defineCommand({
  name: "connect",
  summary: "Connect the wallet, making it the first time; or disconnect it",
  parameters: { account: optional(accountName, "Switch to this account") },
  run(context, { account }) {
    const { wallet } = context.host;
    const wasConnected = wallet.current !== undefined || wallet.external !== undefined;
    wallet.setExternal(undefined);
    if (account) wallet.select(account);
    else if (wasConnected) wallet.disconnect();
    else wallet.connect();
    const { current } = wallet;
    context.print(current ? `Connected to ${current.name}: ${current.keypair.address}` : "Disconnected.");
  },
});
