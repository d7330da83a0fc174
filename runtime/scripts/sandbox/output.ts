import { formatWithOptions, inspect } from "node-inspect-extracted";
import { baseName } from "../../project/paths.ts";
import type { Channel } from "./channel.ts";
import { describeFailure } from "./describe-failure.ts";

const colour = (code: number) => (text: string) => `\x1b[${code}m${text}\x1b[39m`;
export const red = colour(31);
export const green = colour(32);
const yellow = colour(33);
export const cyan = colour(36);
export const grey = colour(90);

const INSPECT_OPTIONS = { colors: true, depth: 4 };

export function indent(text: string, width: number): string {
  return text.replace(/^(?=.)/gm, " ".repeat(width));
}

/** What a script prints, indented under the name of its file. */
export class Output {
  readonly #channel: Channel;
  #groupDepth = 0;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  heading(path: string): void {
    this.#channel.send({ type: "print", text: `  ${baseName(path)}:` });
  }

  print(text = ""): void {
    this.#channel.send({ type: "print", text: indent(text, 4 + 2 * this.#groupDepth) });
  }

  createConsole(): Partial<Console> {
    const format = (values: unknown[]): string =>
      formatWithOptions(
        INSPECT_OPTIONS,
        ...values.map((value) => (value instanceof Error ? describeFailure(value) : value)),
      );
    const log = (...values: unknown[]): void => this.print(format(values));
    const counts = new Map<string, number>();
    const starts = new Map<string, number>();
    const logTime = (label = "default"): void =>
      log(`${label}: ${(performance.now() - (starts.get(label) ?? 0)).toFixed(3)}ms`);
    const group = (...values: unknown[]): void => {
      if (values.length > 0) log(...values);
      this.#groupDepth++;
    };
    return {
      log,
      info: log,
      debug: log,
      trace: log,
      warn: (...values) => this.print(yellow(format(values))),
      error: (...values) => this.print(red(format(values))),
      dir: (value, options) => this.print(inspect(value, { ...INSPECT_OPTIONS, ...options })),
      table: (rows) => (typeof rows === "object" && rows ? this.print(tabulate(rows)) : log(rows)),
      assert: (condition, ...values) => void (condition || log("Assertion failed", ...values)),
      count: (label = "default") => log(`${label}: ${counts.set(label, (counts.get(label) ?? 0) + 1).get(label)}`),
      time: (label = "default") => void starts.set(label, performance.now()),
      timeLog: logTime,
      timeEnd: logTime,
      group,
      groupCollapsed: group,
      groupEnd: () => {
        this.#groupDepth = Math.max(0, this.#groupDepth - 1);
      },
      clear: () => {},
    };
  }
}

function tabulate(data: object): string {
  const records = Object.entries(data).map(
    ([index, row]): Record<string, unknown> => ({
      "(index)": index,
      ...(Array.isArray(row) || row?.constructor === Object ? row : { Values: row }),
    }),
  );
  const columns = [...new Set(records.flatMap(Object.keys))];
  const show = (value: unknown = ""): string =>
    typeof value === "string" ? value : inspect(value, { depth: 0, breakLength: Number.POSITIVE_INFINITY });
  const rows = [columns, ...records.map((record) => columns.map((column) => show(record[column])))];
  const widths = columns.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => `│ ${row.map((cell, column) => cell.padEnd(widths[column])).join(" │ ")} │`).join("\n");
}
