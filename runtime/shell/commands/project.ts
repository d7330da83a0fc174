import { readTestSuites } from "../../project/anchor-manifest.ts";
import { readProgramKeypair } from "../../project/artifacts.ts";
import { readText } from "../../project/files.ts";
import { loadWorkspace } from "../../project/workspace.ts";
import { LAMPORTS_PER_SOL } from "../cluster/amounts.ts";
import { ensureBalance } from "../cluster/funding.ts";
import { defineCommand, flag, option, optional, ReportedFailure, rest } from "../command.ts";
import type { CommandContext } from "../context.ts";
import { buildPrograms } from "../programs/build.ts";
import { deployProject } from "../programs/deploy-project.ts";
import { loadGenesis } from "../programs/private-chain.ts";
import { requirePrograms } from "../programs/select.ts";
import { checkMayRunScripts, type Launch, launch } from "../scripts/launch.ts";
import { findScripts, planTests, type TestRequest } from "../scripts/select-scripts.ts";
import { withCoverage } from "../scripts/with-coverage.ts";
import { path, programName, text } from "../value-types.ts";

const TEST_BALANCE = 2n * LAMPORTS_PER_SOL;
const MENTIONS_PROGRAM = /\bpg\s*\.\s*(program|PROGRAM_ID)|\bworkspace\b|\btarget\/(idl|types|deploy)\b/;

export const featureParameters = {
  features: option(text, "Cargo features to enable, separated by commas or spaces", "-F"),
  noDefaultFeatures: flag("Leave out the `default` feature"),
};

export function chosenFeatures({
  features = "",
  noDefaultFeatures,
}: {
  features?: string;
  noDefaultFeatures: boolean;
}): string[] {
  return [...(noDefaultFeatures ? [] : ["default"]), ...(features.match(/[^\s,]+/g) ?? [])];
}

export const build = defineCommand({
  name: "build",
  summary: "Compile the project's programs into target/deploy",
  parameters: { program: optional(programName, "Only this program"), ...featureParameters },
  run: (context, { program, ...features }) =>
    buildPrograms(context, requirePrograms(context.files, program), {
      addresses: "keypair",
      features: chosenFeatures(features),
    }),
});

export const deploy = defineCommand({
  name: "deploy",
  summary: "Deploy or upgrade the programs, building first if they have changed",
  parameters: { program: optional(programName, "Only this program") },
  run: (context, { program }) => deployProject(context, requirePrograms(context.files, program)),
});

export const testParameters = {
  grep: option(text, "Only the tests whose title matches this regular expression", "-g"),
  coverage: flag("Then show which lines of Rust ran"),
};

export const test = defineCommand({
  name: "test",
  summary: "Run the tests in tests/, building and deploying what has changed",
  parameters: { paths: rest(path, "Files, folders or globs, in the project or under tests/"), ...testParameters },
  run: (context, values) => testOnCluster(context, values),
});

export const run = defineCommand({
  name: "run",
  summary: "Run the scripts in client/",
  parameters: { paths: rest(path, "Files, folders or globs, in the project or under client/") },
  async run(context, { paths }) {
    const entries = findScripts(context.files, "client", paths);
    checkMayRunScripts(context);
    context.session.sandboxes.prepare();
    // A script that only reads the chain should run even while the program does not compile.
    if (entries.some((entry) => MENTIONS_PROGRAM.test(readText(context.files, entry) ?? "")))
      await refreshPrograms(context);
    context.print("Running client...");
    for (const entry of entries) {
      if (!(await launch(context, { entries: [entry], programs: deployedPrograms(context) })))
        throw new ReportedFailure();
    }
  },
});

interface ClusterTestRequest extends Omit<TestRequest, "script"> {
  readonly coverage: boolean;
  readonly skipDeploy?: boolean;
}

export async function testOnCluster(context: CommandContext, request: ClusterTestRequest): Promise<void> {
  const suites = readTestSuites(context.files).slice(0, request.paths.length > 0 ? 1 : undefined);
  const plans = suites.map(({ script }) => planTests(context.files, { ...request, script }));
  checkMayRunScripts(context);
  context.session.sandboxes.prepare();
  if (!request.skipDeploy) await refreshPrograms(context);
  if (context.isLocal) {
    await ensureBalance(context, context.signer().address, TEST_BALANCE);
    // The genesis entries of a stranger's project could plant accounts on the user's own chain.
    for (const suite of context.isTrusted ? suites : []) await loadGenesis(context, suite, { onlyMissing: true });
  }
  const succeeded = await withCoverage(context, request.coverage, async (coverage) => {
    context.print("Running tests...");
    let allPassed = true;
    for (const plan of plans)
      allPassed = (await launch(context, { ...plan, coverage, programs: deployedPrograms(context) })) && allPassed;
    return allPassed;
  });
  if (!succeeded) throw new ReportedFailure();
}

/** On a real cluster a deployment costs SOL, so it is left to the user. */
async function refreshPrograms(context: CommandContext): Promise<void> {
  const { programs } = loadWorkspace(context.files);
  if (context.isLocal) await deployProject(context, programs, { onlyStale: true });
  else await buildPrograms(context, programs, { addresses: "keypair", onlyStale: true });
}

function deployedPrograms({ files }: CommandContext): Launch["programs"] {
  return loadWorkspace(files).programs.flatMap(({ name }) => {
    const keypair = readProgramKeypair(files, name);
    return keypair ? [{ name, address: keypair.address }] : [];
  });
}
