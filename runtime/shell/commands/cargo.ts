import { artifactPaths } from "../../project/artifact-paths.ts";
import { baseName, folderOf, isWithin, joinPath } from "../../project/paths.ts";
import { UserError } from "../../project/user-error.ts";
import { type Crate, compilerSources, loadWorkspace } from "../../project/workspace.ts";
import { defineCommand, defineGroup, flag, option, ReportedFailure, rest } from "../command.ts";
import type { CommandContext } from "../context.ts";
import { buildPrograms, ProblemLog } from "../programs/build.ts";
import { runRustTests } from "../programs/rust-tests.ts";
import { findCrate, requirePrograms } from "../programs/select.ts";
import { elapsedSince, green } from "../style.ts";
import { path, programName, text } from "../value-types.ts";
import { chosenFeatures, featureParameters } from "./project.ts";
import { rustfmt } from "./rustfmt.ts";

const selection = {
  package: option(programName, "Only this package", "-p"),
  manifestPath: option(path, "Only the packages under this Cargo.toml"),
  workspace: flag("Every package, which is the default"),
  release: flag("Accepted: every build is optimised"),
  ...featureParameters,
};

function select(crates: readonly Crate[], values: { package?: string; manifestPath?: string }): readonly Crate[] {
  if (values.package) return [findCrate(crates, values.package)];
  const selected = crates.filter(({ folder }) => isWithin(folder, folderOf(values.manifestPath ?? "")));
  if (selected.length === 0)
    throw new UserError(`There is no Rust package in ${values.manifestPath ?? "this project"}.`);
  return selected;
}

const buildSbf = defineCommand({
  name: "build-sbf",
  aliases: ["build-bpf", "build"],
  summary: "Compile the programs, leaving their sources alone",
  parameters: {
    ...selection,
    sbfOutDir: option(path, "Also copy the programs and their keypairs here", "--bpf-out-dir"),
  },
  async run(context, values) {
    const programs = select(requirePrograms(context.files), values);
    await buildPrograms(context, programs, { addresses: "declared", features: chosenFeatures(values) });
    if (values.sbfOutDir !== undefined) copyArtifacts(context, programs, values.sbfOutDir);
  },
});

function copyArtifacts({ files }: CommandContext, programs: readonly Crate[], folder: string): void {
  for (const { name } of programs) {
    const [elf, keypair] = [artifactPaths.elf(name), artifactPaths.keypair(name)];
    const copyOf = (source: string): string => joinPath(folder, baseName(source));
    files.write(copyOf(elf), files.read(elf) ?? "");
    if (files.read(copyOf(keypair)) === undefined) files.write(copyOf(keypair), files.read(keypair) ?? "");
  }
}

const check = defineCommand({
  name: "check",
  summary: "Report errors and warnings without building",
  parameters: selection,
  async run(context, values) {
    const start = performance.now();
    const { crates, members } = loadWorkspace(context.files);
    const request = { files: compilerSources(context.files), crates, features: chosenFeatures(values) };
    const problems = new ProblemLog(context);
    for (const { name } of select(members, values))
      await problems.compile({ ...request, target: name, output: "check" });
    context.print(`${green("Finished")} in ${elapsedSince(start)}`);
  },
});

const test = defineCommand({
  name: "test",
  aliases: ["test-sbf"],
  summary: "Run the #[test] functions",
  parameters: {
    filter: rest(text, "Only tests whose name contains this; after `--`, also --nocapture and --include-ignored"),
    lib: flag("Only unit tests, which is the default"),
    ...selection,
  },
  async run(context, { filter: words, ...values }) {
    const unknown = words.find(
      (word) => word.startsWith("-") && !/^--(no-?capture|show-output|include-ignored)$/.test(word),
    );
    if (unknown) throw new UserError(`The test runner has no option ${unknown}.`);
    const succeeded = await runRustTests(context, select(loadWorkspace(context.files).members, values), {
      filter: words.find((word) => !word.startsWith("-")),
      features: chosenFeatures(values),
      includesIgnored: words.includes("--include-ignored"),
      showsOutput: words.some((word) => /^--(no-?capture|show-output)$/.test(word)),
    });
    if (!succeeded) throw new ReportedFailure();
  },
});

export const cargo = defineGroup({
  name: "cargo",
  summary: "Cargo's commands: build-sbf, check, test, fmt",
  subcommands: [buildSbf, check, test, { ...rustfmt, name: "fmt" }],
});
