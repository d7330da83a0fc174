import { UserError } from "../project/user-error.ts";
import { ADVICE } from "./advice.ts";
import { type Command, type Group, optionName, type Parameter, placeholder, type Values } from "./command.ts";
import type { CommandContext } from "./context.ts";
import { usage } from "./help.ts";
import { closest } from "./suggest.ts";

export interface NamedOption {
  readonly spellings: readonly string[];
  readonly parameter: Parameter;
}

/** Matches words to a command and its parameters, one at a time, so that completion can stop half-way. */
export class Invocation {
  /** From the root group to the command named last. */
  readonly path: Command[];
  wantsHelp = false;
  readonly #given = new Map<Parameter, string[]>();
  #awaiting: NamedOption | undefined;
  #takesOptions = true;

  constructor(root: Group, words: readonly string[]) {
    this.path = [root];
    for (const word of words) this.#accept(word);
  }

  get command(): Command {
    return this.path[this.path.length - 1];
  }

  /** The parameter that the next word would go to, unless it is an option. */
  get nextParameter(): Parameter | undefined {
    return (
      this.#awaiting?.parameter ??
      Object.values(this.command.parameters ?? {}).find(
        (parameter) => parameter.isPositional && !this.#isFull(parameter),
      )
    );
  }

  /** Those of the command first, so that they hide a group's. */
  get options(): NamedOption[] {
    return this.path
      .toReversed()
      .flatMap((command) => Object.entries(command.parameters ?? {}))
      .filter(([, parameter]) => !parameter.isPositional)
      .map(([key, parameter]) => ({ spellings: [optionName(key), ...parameter.aliases], parameter }));
  }

  async run(rootContext: CommandContext): Promise<void> {
    if (this.#awaiting) throw this.#misuse(`${this.#awaiting.spellings[0]} needs a value.`);
    let context = rootContext;
    for (const command of this.path) {
      const values = this.#values(command, context);
      if ("run" in command) await command.run(context, values);
      else context = command.adjust?.(context, values) ?? context;
    }
  }

  #accept(word: string): void {
    if (this.#awaiting) {
      this.#give(this.#awaiting.parameter, word);
      if (this.#isFull(this.#awaiting.parameter)) this.#awaiting = undefined;
    } else if (this.#takesOptions && /^-[^\d.]/.test(word)) {
      this.#acceptOption(word);
    } else if ("subcommands" in this.command) {
      this.path.push(this.#subcommand(this.command, word));
    } else {
      const parameter = this.nextParameter;
      if (!parameter) throw this.#misuse(`Unexpected argument "${word}".`);
      this.#give(parameter, word);
    }
  }

  #acceptOption(word: string): void {
    if (word === "--") this.#takesOptions = false;
    else if (word === "--help" || word === "-h") this.wantsHelp = true;
    else {
      const [, name, attached] = /^(--[^=]*|-.)=?(.*)$/s.exec(word) ?? [];
      const option = this.options.find(({ spellings }) => spellings.includes(name));
      if (!option) {
        const suggestion = closest(
          name,
          this.options.map(({ spellings }) => spellings[0]),
        );
        throw this.#misuse(`Unknown option ${name}.${suggestion ? ` Did you mean ${suggestion}?` : ""}`);
      }
      this.#given.set(option.parameter, []);
      if (option.parameter.arity > 0) this.#awaiting = option;
      if (word === name) return;
      if (this.#awaiting) this.#accept(attached);
      else if (word.startsWith("--")) throw this.#misuse(`${name} takes no value.`);
      else this.#acceptOption(`-${attached}`);
    }
  }

  #subcommand(group: Group, word: string): Command {
    const found = group.subcommands.find(({ name, aliases }) => name === word || aliases?.includes(word));
    if (found) return found;
    const spell = (...words: string[]): string => [...this.path.map(({ name }) => name), ...words].join(" ").trim();
    const suggestion = closest(
      word,
      group.subcommands.map(({ name }) => name),
    );
    const owner = group.subcommands.find(
      (sub) => "subcommands" in sub && sub.subcommands.some(({ name }) => name === word),
    );
    const intended = owner ? spell(owner.name, word) : suggestion && spell(suggestion);
    throw new UserError(
      `Unknown command \`${spell(word)}\`.`,
      ADVICE.get(spell(word)) ??
        (intended ? `Did you mean \`${intended}\`?` : `\`${`help ${spell()}`.trim()}\` lists the commands.`),
    );
  }

  #values(command: Command, context: CommandContext): Values<Record<string, Parameter>> {
    const entries = Object.entries(command.parameters ?? {}).map(([key, parameter]) => {
      const words = this.#given.get(parameter);
      if (parameter.isRequired && !words) throw this.#misuse(`<${placeholder(key)}> is missing.`);
      return [key, parameter.read(words, context)];
    });
    return Object.fromEntries(entries);
  }

  #give(parameter: Parameter, word: string): void {
    this.#given.set(parameter, [...(this.#given.get(parameter) ?? []), word]);
  }

  #isFull(parameter: Parameter): boolean {
    return (this.#given.get(parameter)?.length ?? 0) >= parameter.arity;
  }

  #misuse(message: string): UserError {
    return new UserError(message, `Usage: ${usage(this.path)}`);
  }
}
