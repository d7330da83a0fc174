/** Invariant: a command is declared once, and its parsing, help and completion all derive from that declaration. */
import type { CommandContext } from "./context.ts";

/** A kind of argument. `parse` throws `UserError` over text that it cannot read. */
export interface ValueType<T> {
  parse(text: string, context: CommandContext): T;
  /** Everything that could stand here; the shell narrows it to what has been typed. */
  candidates?(context: CommandContext, typed: string): readonly string[];
}

export interface Parameter<T = unknown> {
  readonly isPositional: boolean;
  readonly isRequired: boolean;
  /** How many words it takes. */
  readonly arity: number;
  readonly description: string;
  readonly type?: ValueType<unknown>;
  /** An option's other spellings, with their dashes. */
  readonly aliases: readonly string[];
  /** Undefined `words` means that the parameter was not given. */
  read(words: readonly string[] | undefined, context: CommandContext): T;
}

/** By the name that `run` receives. An option is spelled in kebab case, as `--fund-recipient` for `fundRecipient`. */
export type Parameters = Readonly<Record<string, Parameter>>;
export type Values<P extends Parameters> = { [Name in keyof P]: ReturnType<P[Name]["read"]> };

interface Declaration<P extends Parameters> {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  readonly parameters?: P;
}

export interface Action<P extends Parameters = Parameters> extends Declaration<P> {
  /** Fails by throwing: `UserError` to say why, `ReportedFailure` if it has already been said. */
  run(context: CommandContext, values: Values<P>): Promise<void> | void;
}

/** A group's options may stand anywhere after its name, and adjust the context of the subcommand that runs. */
export interface Group<P extends Parameters = Parameters> extends Declaration<P> {
  readonly subcommands: readonly Command[];
  adjust?(context: CommandContext, values: Values<P>): CommandContext;
}

export type Command = Action | Group;

export class ReportedFailure extends Error {}

export function defineCommand<P extends Parameters>(action: Action<P>): Command {
  return action;
}

export function defineGroup<P extends Parameters>(group: Group<P>): Command {
  return group;
}

export function required<T>(type: ValueType<T>, description: string): Parameter<T> {
  return {
    ...optional(type, description),
    isRequired: true,
    read: (words, context) => type.parse(words?.[0] ?? "", context),
  };
}

export function optional<T>(type: ValueType<T>, description: string): Parameter<T | undefined> {
  return { ...option(type, description), isPositional: true };
}

/** All remaining positional words. */
export function rest<T>(type: ValueType<T>, description: string, { isRequired = false } = {}): Parameter<T[]> {
  return {
    ...optional(type, description),
    isRequired,
    arity: Number.POSITIVE_INFINITY,
    read: (words = [], context) => words.map((word) => type.parse(word, context)),
  };
}

export function option<T>(type: ValueType<T>, description: string, ...aliases: string[]): Parameter<T | undefined> {
  return {
    ...flag(description, ...aliases),
    arity: 1,
    type,
    read: (words, context) => words && type.parse(words[0], context),
  };
}

/** An option followed by two values. */
export function pairOption<T>(type: ValueType<T>, description: string): Parameter<T[] | undefined> {
  return {
    ...option(type, description),
    arity: 2,
    read: (words, context) => words?.map((word) => type.parse(word, context)),
  };
}

export function flag(description: string, ...aliases: string[]): Parameter<boolean> {
  return {
    isPositional: false,
    isRequired: false,
    arity: 0,
    description,
    aliases,
    read: (words) => words !== undefined,
  };
}

export function optionName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function placeholder(key: string): string {
  return key.replace(/[A-Z]/g, "_$&").toUpperCase();
}
