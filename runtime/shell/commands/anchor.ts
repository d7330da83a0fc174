import { localnetAddresses, readAnchorManifest, readTestSuites } from "../../project/anchor-manifest.ts";
import { ensureProgramKeypair } from "../../project/artifacts.ts";
import { isWithin } from "../../project/paths.ts";
import { UserError } from "../../project/user-error.ts";
import { loadWorkspace } from "../../project/workspace.ts";
import { defineCommand, defineGroup, flag, option, ReportedFailure, rest } from "../command.ts";
import type { CommandContext } from "../context.ts";
import { buildPrograms, declaredAddress, isUsableAddress, syncAddresses } from "../programs/build.ts";
import { deployProject, readElf } from "../programs/deploy-project.ts";
import { addProgram, loadGenesis, withPrivateChain } from "../programs/private-chain.ts";
import { requirePrograms } from "../programs/select.ts";
import { type Launch, launch } from "../scripts/launch.ts";
import { planTests } from "../scripts/select-scripts.ts";
import { withCoverage } from "../scripts/with-coverage.ts";
import { cluster, path, programName, signer } from "../value-types.ts";
import { idl } from "./anchor-idl.ts";
import { chosenFeatures, featureParameters, testOnCluster, testParameters } from "./project.ts";

const onlyProgram = option(programName, "Only this program", "-p");
const skipLint = flag("Accepted, and has no effect: a missing `/// CHECK` is only a warning");

const build = defineCommand({
  name: "build",
  aliases: ["b"],
  summary: "Compile the programs at their declared addresses, and write their IDLs",
  parameters: {
    programName: onlyProgram,
    ...featureParameters,
    skipLint,
    ignoreKeys: flag("Accepted, and has no effect"),
  },
  run: (context, values) =>
    buildPrograms(context, requirePrograms(context.files, values.programName), {
      addresses: "declared",
      features: chosenFeatures(values),
    }),
});

const deploy = defineCommand({
  name: "deploy",
  summary: "The same as `deploy`",
  parameters: { programName: onlyProgram },
  run: (context, values) => deployProject(context, requirePrograms(context.files, values.programName)),
});

const test = defineCommand({
  name: "test",
  aliases: ["t"],
  summary: "Build, then run the tests on a fresh private chain",
  parameters: {
    paths: rest(path, "Test files to run in place of those that Anchor.toml names"),
    ...testParameters,
    run: option(path, "Only the Test.toml suites under this folder"),
    skipBuild: flag("Use the programs that are in target/deploy"),
    skipDeploy: flag("Start the chain without the programs"),
    skipLocalValidator: flag("Use the selected cluster, as `test` does"),
    skipLint,
    ...featureParameters,
  },
  async run(context, { paths, grep, run = "", skipBuild, skipLocalValidator, ...values }) {
    if (skipLocalValidator || context.overrides.cluster?.url) return testOnCluster(context, { paths, grep, ...values });
    const { files } = context;
    const suites = readTestSuites(files)
      .filter(({ folder }) => isWithin(folder, run))
      .slice(0, paths.length > 0 ? 1 : undefined);
    if (suites.length === 0) throw new UserError(`There is no Test.toml under ${run}.`);
    context.session.sandboxes.prepare();
    if (!skipBuild)
      await buildPrograms(context, requirePrograms(files), { addresses: "declared", features: chosenFeatures(values) });

    const plans = suites.map(({ script }) => planTests(files, { paths, grep, script }));
    const programs = declaredPrograms(context);
    const wallet = context.signer().address;
    const succeeded = await withCoverage(context, values.coverage, async (coverage) => {
      let allPassed = true;
      for (const [index, suite] of suites.entries()) {
        const passed = await withPrivateChain(context, wallet, async (chain) => {
          await loadGenesis(chain, suite);
          for (const { name, address } of values.skipDeploy ? [] : programs)
            await addProgram(chain, address, readElf(files, name), wallet);
          context.print("Running tests...");
          return launch(chain, { ...plans[index], programs, coverage });
        });
        allPassed &&= passed;
      }
      return allPassed;
    });
    if (!succeeded) throw new ReportedFailure();
  },
});

/** As with Anchor, the address in Anchor.toml counts, even if the program will then refuse to run there. */
function declaredPrograms(context: CommandContext): Launch["programs"] {
  const { files } = context;
  const workspace = loadWorkspace(files);
  const manifestAddresses = localnetAddresses(readAnchorManifest(files));
  return workspace.programs.map(({ name }) => {
    const declared = declaredAddress(files, workspace, name);
    const listed = manifestAddresses.get(name);
    if (!listed || !isUsableAddress(listed)) {
      return { name, address: declared ?? ensureProgramKeypair(files, name).address };
    }
    if (declared && listed !== declared) {
      context.warn(
        `${name} declares ${declared}, but Anchor.toml puts it at ${listed}. \`anchor keys sync\` makes them agree.`,
      );
    }
    return { name, address: listed };
  });
}

const keys = defineGroup({
  name: "keys",
  summary: "Program keypairs",
  subcommands: [
    defineCommand({
      name: "list",
      summary: "Show the address of each program's keypair",
      run(context) {
        const { files } = context;
        for (const { name } of requirePrograms(files))
          context.print(`${name}: ${ensureProgramKeypair(files, name).address}`);
      },
    }),
    defineCommand({
      name: "sync",
      summary: "Write those addresses into `declare_id!` and Anchor.toml",
      run(context) {
        requirePrograms(context.files);
        syncAddresses(context, loadWorkspace(context.files));
        context.print("All program id declarations are synced.");
      },
    }),
  ],
});

export const anchor = defineGroup({
  name: "anchor",
  summary: "Anchor's command line: build, test, deploy, keys, idl",
  parameters: {
    "provider.cluster": option(cluster, "The cluster to use"),
    "provider.wallet": option(signer, "The keypair file or wallet account to use"),
  },
  adjust: (context, values) => context.with({ cluster: values["provider.cluster"], signer: values["provider.wallet"] }),
  subcommands: [build, test, deploy, keys, idl],
});
