import { base64 } from "@scure/base";
import type { CompiledTest } from "../../compiler/api.ts";
import { Keypair } from "../../project/keypair.ts";
import { folderOf, joinPath } from "../../project/paths.ts";
import { type Crate, compilerSources, loadWorkspace } from "../../project/workspace.ts";
import { COMPUTE_BUDGET_PROGRAM } from "../cluster/addresses.ts";
import { u8, u32 } from "../cluster/bytes.ts";
import { describeError } from "../cluster/explain-failure.ts";
import type { Simulation } from "../cluster/rpc-types.ts";
import { instruction, signTransaction } from "../cluster/transaction.ts";
import type { CommandContext } from "../context.ts";
import { elapsedSince, green, plural, red, yellow } from "../style.ts";
import { ProblemLog } from "./build.ts";
import { addProgram, withPrivateChain } from "./private-chain.ts";

const MAX_COMPUTE_UNITS = 1_400_000;

export interface RustTestOptions {
  readonly filter: string | undefined;
  readonly features: readonly string[] | undefined;
  readonly includesIgnored: boolean;
  readonly showsOutput: boolean;
}

/** Runs each `#[test]` function as a program of its own on a private chain, and says whether all passed. */
export async function runRustTests(
  context: CommandContext,
  crates: readonly Crate[],
  options: RustTestOptions,
): Promise<boolean> {
  const { files } = context;
  const request = { files: compilerSources(files), crates: loadWorkspace(files, { forTests: true }).crates };
  const problems = new ProblemLog(context);
  const payer = Keypair.generate();
  return withPrivateChain(context, payer.address, async (chain) => {
    let succeeded = true;
    for (const { name, folder } of crates) {
      const { tests = [] } = await problems.compile({
        ...request,
        target: name,
        features: options.features,
        output: "tests",
      });
      context.print(`${green("Running")} the unit tests of ${name}`);
      succeeded = (await runCrateTests(chain, payer, tests, options)) && succeeded;
      const skipped = files
        .list()
        .filter((path) => path.endsWith(".rs") && folderOf(path) === joinPath(folder, "tests"));
      if (skipped.length > 0)
        context.warn(`Integration tests in Rust are not supported. Not run: ${skipped.join(", ")}`);
    }
    return succeeded;
  });
}

async function runCrateTests(
  context: CommandContext,
  payer: Keypair,
  all: readonly CompiledTest[],
  options: RustTestOptions,
): Promise<boolean> {
  const start = performance.now();
  const tests = all.filter(({ name }) => name.includes(options.filter ?? ""));
  const failures: string[] = [];
  let ignored = 0;
  context.print(`\nrunning ${plural(tests.length, "test")}`);
  for (const test of tests) {
    const title = `test ${test.name}${test.shouldPanic ? " - should panic" : ""} ...`;
    if (test.isIgnored && !options.includesIgnored) {
      ignored++;
      context.print(`${title} ${yellow("ignored")}`);
      continue;
    }
    const { output, failure } = judge(test, await execute(context, payer, test));
    if (options.showsOutput && output) context.print(output);
    context.print(`${title} ${failure ? red("FAILED") : green("ok")}`);
    if (failure) failures.push([`---- ${test.name} stdout ----`, output, failure].filter(Boolean).join("\n"));
  }
  if (failures.length > 0) context.print(["\nfailures:", ...failures].join("\n\n"));
  const passed = tests.length - failures.length - ignored;
  const counts = `${passed} passed; ${failures.length} failed; ${ignored} ignored; 0 measured; ${all.length - tests.length} filtered out`;
  context.print(
    `\ntest result: ${failures.length > 0 ? red("FAILED") : green("ok")}. ${counts}; finished in ${elapsedSince(start)}\n`,
  );
  return failures.length === 0;
}

async function execute(context: CommandContext, payer: Keypair, { elf }: CompiledTest): Promise<Simulation> {
  const program = Keypair.generate().address;
  await addProgram(context, program, elf);
  const instructions = [
    instruction(COMPUTE_BUDGET_PROGRAM, [], u8(2), u32(MAX_COMPUTE_UNITS)),
    instruction(program, []),
  ];
  const { wire } = await signTransaction(payer, instructions, program);
  return context.rpc.value("simulateTransaction", [base64.encode(wire)], {
    encoding: "base64",
    replaceRecentBlockhash: true,
  });
}

function judge({ shouldPanic }: CompiledTest, { err, logs }: Simulation): { output: string; failure?: string } {
  const lines = logs ?? [];
  const output = lines.flatMap((line) => /^Program log: (.*)/s.exec(line)?.[1] ?? []).join("\n");
  const cause = lines.flatMap((line) => /^Program \w+ failed: (.*)/s.exec(line)?.[1] ?? []).at(-1);
  if (!shouldPanic) return { output, failure: err ? (cause ?? describeError(err)) : undefined };
  if (!/panicked/i.test(cause ?? ""))
    return { output, failure: `note: test did not panic as expected${cause ? `: ${cause}` : ""}` };
  const isExpected = output.includes(shouldPanic.expected ?? "");
  return {
    output,
    failure: isExpected ? undefined : `note: panic did not contain expected string "${shouldPanic.expected}"`,
  };
}
