import { defineGroup, flag, option, type Values } from "../../command.ts";
import type { CommandContext } from "../../context.ts";
import { cluster, integer, oneOf, signer } from "../../value-types.ts";
import { accountCommands } from "./accounts.ts";
import { clusterCommands } from "./cluster.ts";
import { config } from "./config.ts";
import { nonceCommands } from "./nonce.ts";
import { program } from "./program.ts";
import { transactionCommands } from "./transactions.ts";

/** The options that `solana` and `spl-token` share. */
export const connectionParameters = {
  url: option(cluster, "The cluster, by name or URL", "-u"),
  commitment: option(oneOf("processed", "confirmed", "finalized"), "How settled a result must be"),
  feePayer: option(signer, "The keypair file or wallet account that pays fees"),
  withComputeUnitPrice: option(integer, "A priority fee, in micro-lamports for each compute unit"),
  output: option(oneOf("json", "json-compact"), "Print JSON"),
  verbose: flag("Show more", "-v"),
};

export function withConnection(context: CommandContext, values: Values<typeof connectionParameters>): CommandContext {
  const { url, commitment, feePayer, output, verbose, withComputeUnitPrice } = values;
  const computeUnitPrice = withComputeUnitPrice === undefined ? undefined : BigInt(withComputeUnitPrice);
  return context.with({ cluster: url, commitment, feePayer, computeUnitPrice, output, isVerbose: verbose });
}

export const solana = defineGroup({
  name: "solana",
  summary: "The Solana command line: accounts, transactions, programs, nonces",
  parameters: {
    keypair: option(signer, "The keypair file or wallet account that signs", "-k"),
    ...connectionParameters,
  },
  adjust: (context, values) => withConnection(context, values).with({ signer: values.keypair }),
  subcommands: [...accountCommands, ...transactionCommands, ...clusterCommands, ...nonceCommands, config, program].sort(
    (a, b) => a.name.localeCompare(b.name),
  ),
});
