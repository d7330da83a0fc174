import { UserError } from "../../project/user-error.ts";
import type { CommandContext } from "../context.ts";

const MAINNET_GENESIS_HASH = "5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d";

const decisions = new WeakMap<CommandContext, Promise<void>>();

/** On mainnet, asks once for each command. It is known by its genesis hash, as it may be behind any URL. */
export function confirmSpending(context: CommandContext, action: string): Promise<void> {
  const decision = decisions.get(context) ?? ask(context, action);
  decisions.set(context, decision);
  return decision;
}

async function ask(context: CommandContext, action: string): Promise<void> {
  if (context.isLocal) return;
  const isMainnet =
    context.cluster.name === "mainnet" || (await context.rpc.call<string>("getGenesisHash")) === MAINNET_GENESIS_HASH;
  if (isMainnet && !(await context.confirm(`${action} on mainnet, with real SOL?`))) {
    throw new UserError("Cancelled. Nothing was spent.");
  }
}
