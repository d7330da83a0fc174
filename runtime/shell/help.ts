import { type Command, optionName, type Parameter, placeholder } from "./command.ts";
import { bold } from "./style.ts";

/** `path` runs from the root group to the command. */
export function usage(path: readonly Command[]): string {
  const command = path[path.length - 1];
  const positionals = parametersOf([command], true).map(([key, parameter]) => positionalName(key, parameter));
  const options = parametersOf(path, false).length > 0 ? ["[OPTIONS]"] : [];
  const tail = "subcommands" in command ? ["<COMMAND>"] : positionals;
  return [...path.map(({ name }) => name), ...tail, ...options].join(" ").trim();
}

export function helpText(path: readonly Command[]): string {
  const command = path[path.length - 1];
  const subcommands = "subcommands" in command ? command.subcommands : [];
  const positionals = parametersOf([command], true);
  const options = parametersOf(path.toReversed(), false);
  return [
    command.summary,
    path.length > 1 ? `${bold("Usage:")} ${usage(path)}` : "",
    section(
      "Commands",
      subcommands.map(({ name, summary }) => [name, summary]),
    ),
    section(
      "Arguments",
      positionals.map(([key, parameter]) => [positionalName(key, parameter), parameter.description]),
    ),
    section(
      "Options",
      options.map(([key, parameter]) => [optionSpellings(key, parameter), parameter.description]),
    ),
  ]
    .filter((text) => text !== "")
    .join("\n\n");
}

function parametersOf(commands: readonly Command[], isPositional: boolean): [string, Parameter][] {
  return commands
    .flatMap((command) => Object.entries(command.parameters ?? {}))
    .filter(([, parameter]) => parameter.isPositional === isPositional);
}

function positionalName(key: string, { isRequired, arity }: Parameter): string {
  return `${isRequired ? `<${placeholder(key)}>` : `[${placeholder(key)}]`}${arity > 1 ? "..." : ""}`;
}

function optionSpellings(key: string, { aliases, arity }: Parameter): string {
  return [...aliases, optionName(key)].join(", ") + " <VALUE>".repeat(arity);
}

function section(title: string, rows: readonly (readonly [string, string])[]): string {
  if (rows.length === 0) return "";
  const width = Math.max(...rows.map(([name]) => name.length));
  return [bold(`${title}:`), ...rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`)].join("\n");
}
