import { UserError } from "../../project/user-error.ts";
import type { CommandContext } from "../context.ts";
import { Coverage } from "../inspect/coverage.ts";
import { table } from "../style.ts";

/** Runs tests and, if `isWanted`, then reports the lines that ran: whether they passed or not. */
export async function withCoverage(
  context: CommandContext,
  isWanted: boolean,
  runTests: (coverage: Coverage | undefined) => Promise<boolean>,
): Promise<boolean> {
  if (!isWanted) return runTests(undefined);
  if (!context.isLocal) throw new UserError("Coverage is measured only on the in-browser chain.");
  const coverage = new Coverage(context.files);
  const succeeded = await runTests(coverage);
  const files = coverage.files().sort((a, b) => a.path.localeCompare(b.path));
  const rows = files.map(({ path, ran, missed }) => {
    const total = ran.length + missed.length;
    return [path, `${Math.floor((100 * ran.length) / total)}%`, `${ran.length}/${total}`, missed.join(", ")];
  });
  context.print(`\n${table([["File", "Coverage", "Lines", "Not run"], ...rows])}`);
  context.host.reportCoverage?.(files);
  return succeeded;
}
