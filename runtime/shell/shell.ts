import { UserError } from "../project/user-error.ts";
import { SandboxPool } from "../scripts/sandbox-pool.ts";
import { untilAborted } from "./abort.ts";
import { type Command, type Group, ReportedFailure } from "./command.ts";
import { rootCommand } from "./commands/root.ts";
import { CommandContext, type Session } from "./context.ts";
import { helpText } from "./help.ts";
import type { ShellHost } from "./host.ts";
import { Invocation } from "./invocation.ts";
import { bold, cyan, red } from "./style.ts";
import { expandWord, VARIABLE_NAMES } from "./variables.ts";
import { splitWords, type Word } from "./words.ts";

export interface Completion {
  /** Where in the line the word being completed starts. */
  readonly start: number;
  /** Whole words. A folder's ends in `/`; after any other, a space may follow. */
  readonly candidates: readonly string[];
}

export class Shell {
  readonly #host: ShellHost;
  readonly #root: Group;
  readonly #session: Session;

  /** `hostCommands` are those that only this host can carry out. */
  constructor(host: ShellHost, hostCommands: readonly Command[] = []) {
    this.#host = host;
    this.#root = rootCommand(hostCommands);
    this.#session = { sandboxes: new SandboxPool(host.sandbox), builds: new Map() };
  }

  /** Runs one line and says whether it succeeded. It prints its own errors and never rejects. */
  async execute(line: string, signal: AbortSignal): Promise<boolean> {
    // Whatever a line leaves running, such as the other requests of a batch that failed, ends with it.
    const end = new AbortController();
    const context = new CommandContext(this.#host, this.#session, AbortSignal.any([signal, end.signal]));
    let succeeded = true;
    const isWellFormed = await attempt(context, async () => {
      for (const { words, needsSuccess } of splitCommands(splitWords(line))) {
        if (succeeded || !needsSuccess) succeeded = await attempt(context, () => this.#run(words, context.with({})));
      }
    });
    end.abort();
    this.#host.terminal.progress?.(undefined);
    return isWellFormed && succeeded;
  }

  /** Completes the last word of `line`, which is the text before the cursor. */
  complete(line: string): Completion {
    const words = splitWords(line, { isPartial: true });
    const last = words.at(-1);
    const start = last?.end === line.length && !last.isSeparator ? last.start : line.length;
    const typed = line.slice(start);
    const earlier = words
      .slice(words.findLastIndex((word) => word.isSeparator) + 1)
      .filter((word) => word.start < start);
    const literals = earlier.map((word) => word.parts.filter((part) => typeof part === "string").join(""));
    try {
      const candidates = this.#candidates(literals, typed).map((candidate) => candidate.replace(/[\s'"]/g, "\\$&"));
      return { start, candidates: [...new Set(candidates)].filter((candidate) => candidate.startsWith(typed)).sort() };
    } catch (error) {
      if (error instanceof UserError) return { start, candidates: [] };
      throw error;
    }
  }

  /** Starts a sandbox ahead of need, so that the first `test` does not wait for it. */
  warmUp(): void {
    this.#session.sandboxes.keepOneReady();
  }

  dispose(): void {
    this.#session.sandboxes.dispose();
  }

  async #run(words: readonly Word[], context: CommandContext): Promise<void> {
    const texts: string[] = [];
    for (const word of words) texts.push(await expandWord(word, context));
    const invocation = new Invocation(this.#root, texts);
    if (invocation.wantsHelp || "subcommands" in invocation.command) context.print(helpText(invocation.path));
    else await invocation.run(context);
  }

  #candidates(earlier: readonly string[], typed: string): readonly string[] {
    if (typed.startsWith("$")) return VARIABLE_NAMES;
    const invocation = new Invocation(this.#root, earlier[0] === "help" ? earlier.slice(1) : earlier);
    const { command, nextParameter } = invocation;
    if (typed.startsWith("-")) return [...invocation.options.map(({ spellings }) => spellings[0]), "--help"];
    if (!nextParameter) return "subcommands" in command ? command.subcommands.map(({ name }) => name) : [];
    const context = new CommandContext(this.#host, this.#session, new AbortController().signal);
    return nextParameter.type?.candidates?.(context, typed.replace(/\\(.)/g, "$1")) ?? [];
  }
}

function splitCommands(words: readonly Word[]): { words: Word[]; needsSuccess: boolean }[] {
  const commands = [{ words: [] as Word[], needsSuccess: false }];
  for (const word of words) {
    if (word.isSeparator) commands.push({ words: [], needsSuccess: word.parts[0] === "&&" });
    else commands[commands.length - 1].words.push(word);
  }
  return commands.filter((command) => command.words.length > 0);
}

async function attempt(context: CommandContext, work: () => Promise<void>): Promise<boolean> {
  try {
    context.signal.throwIfAborted();
    await untilAborted(work(), context.signal);
    return true;
  } catch (error) {
    if (!(error instanceof ReportedFailure)) context.print(describeError(error));
    return false;
  }
}

function describeError(error: unknown): string {
  const label = bold(red("error:"));
  if (error instanceof UserError)
    return `${label} ${error.message}${error.hint ? `\n${cyan("help:")} ${error.hint}` : ""}`;
  const details = error instanceof Error ? error.stack : undefined;
  return `${label} ${error}\nThis is a fault in Tidepool, not in your project.${details ? `\n${details}` : ""}`;
}
