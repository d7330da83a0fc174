import { type Command, defineCommand, type Group, rest } from "../command.ts";
import { helpText } from "../help.ts";
import { Invocation } from "../invocation.ts";
import { text } from "../value-types.ts";
import { anchor } from "./anchor.ts";
import { cargo } from "./cargo.ts";
import { chain } from "./chain.ts";
import { fileCommands } from "./files.ts";
import { profile, trace } from "./inspect.ts";
import { build, deploy, run, test } from "./project.ts";
import { rustfmt } from "./rustfmt.ts";
import { setting } from "./setting.ts";
import { share } from "./share.ts";
import { solanaKeygen } from "./solana/keygen.ts";
import { solana } from "./solana/solana.ts";
import { splToken } from "./spl-token/spl-token.ts";
import { airdrop, connect } from "./wallet.ts";

/** Every command. One from the host replaces a built-in one of the same name. */
export function rootCommand(hostCommands: readonly Command[]): Group {
  const help = defineCommand({
    name: "help",
    summary: "List the commands, or explain one",
    parameters: { command: rest(text, "The command to explain") },
    run: (context, { command }) => context.print(helpText(new Invocation(root, command).path)),
  });
  const clear = defineCommand({
    name: "clear",
    summary: "Clear the terminal",
    run: ({ host }) => host.terminal.clear(),
  });
  const tools = [solana, solanaKeygen, splToken, anchor, cargo, rustfmt, chain, trace, profile];
  const commands = [
    build,
    deploy,
    test,
    run,
    airdrop,
    connect,
    share,
    ...tools,
    ...fileCommands,
    setting,
    ...hostCommands,
    clear,
    help,
  ];
  const root: Group = {
    name: "",
    summary: "Tab completes, Ctrl+C stops, and `help COMMAND` or `COMMAND --help` says more.",
    subcommands: [...new Map(commands.map((command) => [command.name, command])).values()],
  };
  return root;
}
