import { IN_BROWSER } from "../../project/clusters.ts";
import { readText } from "../../project/files.ts";
import { describeError } from "../cluster/explain-failure.ts";
import { defineCommand, flag, required } from "../command.ts";
import type { CommandContext } from "../context.ts";
import { failureStack } from "../inspect/failure-stack.ts";
import { formatStack } from "../inspect/format-stack.ts";
import { profile as profileOf } from "../inspect/profile.ts";
import { TracedTransaction } from "../inspect/traced-transaction.ts";
import { bold, dim, red } from "../style.ts";
import { signature } from "../value-types.ts";

const ROWS_SHOWN = 15;

const transaction = required(signature, "A transaction of the in-browser chain");

function load(context: CommandContext, signature: string, steps: boolean): Promise<TracedTransaction> {
  return TracedTransaction.load(context.with({ cluster: IN_BROWSER }).rpc, context.files, signature, { steps });
}

export const trace = defineCommand({
  name: "trace",
  summary: "Show the Rust call stack at which a transaction failed",
  parameters: { signature: transaction },
  async run(context, values) {
    const traced = await load(context, values.signature, true);
    const { err, logs } = traced.replay;
    for (const line of logs) context.print(dim(line));
    if (!err) return context.print("The transaction succeeded.");
    context.print(`${red("Transaction failed:")} ${describeError(err)}`);
    const stack = failureStack(traced, context.files);
    if (stack.length > 0) context.print(formatStack(stack));
  },
});

export const profile = defineCommand({
  name: "profile",
  summary: "Show where a transaction's compute units went, by function and by line",
  parameters: { signature: transaction, all: flag(`Show every row, not the costliest ${ROWS_SHOWN}`) },
  async run(context, values) {
    const { flame, functions, lines, elsewhere } = profileOf(await load(context, values.signature, false));
    const column = (value: number | string): string => String(value).padStart(8);
    const section = (heading: string, rows: readonly string[]): void => {
      const shown = values.all ? rows : rows.slice(0, ROWS_SHOWN);
      const more =
        shown.length < rows.length ? [dim(`${column("...")}  ${rows.length - shown.length} more, with --all`)] : [];
      context.print([bold(heading), ...shown, ...more, ""].join("\n"));
    };
    section(
      `${column("Total")}${column("Own")}  Function`,
      functions.map(({ name, own, total }) => `${column(total)}${column(own)}  ${name}`),
    );
    if (lines.length > 0) {
      const rows = lines.map(({ path, line, units }) => {
        const code = readText(context.files, path)?.split("\n")[line - 1]?.trim().slice(0, 70) ?? "";
        return `${column(units)}  ${path}:${line}  ${dim(code)}`;
      });
      section(
        `${column("Units")}  Line`,
        elsewhere > 0 ? [...rows, `${column(elsewhere)}  outside the project's source`] : rows,
      );
    }
    context.print(`Total: ${flame.units} compute units`);
  },
});
