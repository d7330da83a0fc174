import { Keypair } from "../../../project/keypair.ts";
import { UserError } from "../../../project/user-error.ts";
import { defineCommand, defineGroup, flag, option, optional } from "../../command.ts";
import { DEFAULT_KEYPAIR_PATH, path, signer, text } from "../../value-types.ts";

const generate = defineCommand({
  name: "new",
  summary: "Make a keypair: a new wallet account, or with --outfile a file",
  parameters: {
    outfile: option({ ...text, candidates: path.candidates }, "Write it to this file of the project", "-o"),
    noOutfile: flag("Only print its address"),
    force: flag("Overwrite the file", "-f"),
    silent: flag("Do not print its address", "-s"),
    noBip39Passphrase: flag("Accepted: keys here have no seed phrase", "--no-passphrase"),
  },
  run(context, { outfile = DEFAULT_KEYPAIR_PATH, noOutfile, force, silent }) {
    const keypair = Keypair.generate();
    if (!noOutfile && outfile === DEFAULT_KEYPAIR_PATH) {
      context.print(`Added the wallet account "${context.host.wallet.add(keypair).name}" and switched to it`);
    } else if (!noOutfile) {
      const file = path.parse(outfile, context);
      if (!force && context.files.read(file) !== undefined)
        throw new UserError(`Refusing to overwrite ${file} without --force flag`);
      context.files.write(file, keypair.toFile());
      context.print(`Wrote new keypair to ${file}`);
    }
    if (!silent) context.print(`pubkey: ${keypair.address}`);
  },
});

const pubkey = defineCommand({
  name: "pubkey",
  summary: "Show a keypair's address",
  parameters: { keypair: optional(signer, "A keypair file or wallet account: the wallet by default") },
  run: (context, { keypair = context.signer() }) => context.print(keypair.address),
});

export const solanaKeygen = defineGroup({
  name: "solana-keygen",
  summary: "Make and read keypairs",
  subcommands: [generate, pubkey],
});
