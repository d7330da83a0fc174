import type { BuildRequest, BuildResult, Problem } from "../../compiler/api.ts";
import { localnetAddresses, readAnchorManifest } from "../../project/anchor-manifest.ts";
import { artifactPaths } from "../../project/artifact-paths.ts";
import { ensureProgramKeypair } from "../../project/artifacts.ts";
import { type ProjectFiles, readBytes } from "../../project/files.ts";
import { idlTypesModule } from "../../project/idl-types.ts";
import { UserError } from "../../project/user-error.ts";
import { type Crate, compilerSources, loadWorkspace, type Workspace } from "../../project/workspace.ts";
import { untilAborted } from "../abort.ts";
import { isBase58, SYSTEM_PROGRAM } from "../cluster/addresses.ts";
import { areEqual } from "../cluster/bytes.ts";
import { ReportedFailure } from "../command.ts";
import type { CommandContext } from "../context.ts";
import { bold, elapsedSince, green, plural, red } from "../style.ts";
import { findDeclaredId, syncDeclaredId } from "./declared-id.ts";

export interface BuildOptions {
  /** `keypair` writes each program's own address into its source. `declared` leaves the sources alone. */
  readonly addresses: "keypair" | "declared";
  readonly features?: readonly string[];
  /** Skips, in silence, the programs that have not changed since this shell built them. */
  readonly onlyStale?: boolean;
}

export async function buildPrograms(
  context: CommandContext,
  programs: readonly Crate[],
  options: BuildOptions,
): Promise<void> {
  const { files, session } = context;
  const start = performance.now();
  const workspace = loadWorkspace(files);
  if (options.addresses === "keypair") syncAddresses(context, workspace);
  const sources = { ...compilerSources(files), ...withoutPlaceholders(files, workspace) };
  const requests = programs
    .map(
      ({ name }): BuildRequest => ({
        files: sources,
        crates: workspace.crates,
        target: name,
        features: options.features,
        output: "program",
      }),
    )
    .filter((request) => !options.onlyStale || isStale(context, request));
  if (requests.length === 0) return;

  context.print("Building...");
  const problems = new ProblemLog(context);
  for (const request of requests) {
    const { program, idl } = await problems.compile(request);
    const name = request.target;
    if (!program) throw new UserError(`The compiler gave no program for \`${name}\`.`);
    ensureProgramKeypair(files, name);
    files.write(artifactPaths.elf(name), program.elf);
    files.write(artifactPaths.lineTable(name), program.lineTable);
    if (idl) {
      files.write(artifactPaths.idl(name), idl);
      files.write(artifactPaths.types(name), idlTypesModule(idl));
    } else if (files.read(artifactPaths.idl(name)) !== undefined) {
      files.remove(artifactPaths.idl(name));
      files.remove(artifactPaths.types(name));
    }
    session.builds.set(name, { request: fingerprint(request), elf: program.elf });
  }
  context.print(`${bold(green("Build successful."))} Completed in ${elapsedSince(start)}.`);
}

/** Compiles, printing each problem once however many programs share the crate that has it. */
export class ProblemLog {
  readonly #context: CommandContext;
  readonly #problems = new Map<string, Problem>();

  constructor(context: CommandContext) {
    this.#context = context;
  }

  /** Fails the command if the crate has errors. */
  async compile(request: BuildRequest): Promise<BuildResult> {
    const { host, signal } = this.#context;
    const result = await untilAborted(host.compiler.build(request, signal), signal);
    for (const problem of result.problems) {
      if (!this.#problems.has(problem.rendered)) this.#context.print(`${problem.rendered.trimEnd()}\n`);
      this.#problems.set(problem.rendered, problem);
    }
    host.compiler.reportProblems?.([...this.#problems.values()]);
    if (result.succeeded) return result;
    const errors = result.problems.filter(({ severity }) => severity === "error").length;
    this.#context.print(`${bold(red("Build failed."))} \`${request.target}\` has ${plural(errors, "error")}.`);
    throw new ReportedFailure();
  }
}

/** Syncs every program, not only those being built: one that calls another compiles in the other's address. */
export function syncAddresses(context: CommandContext, workspace: Workspace): boolean {
  const { files } = context;
  const changes = programInputs(workspace).map((crate) => {
    const { address } = ensureProgramKeypair(files, crate.name);
    const changed = syncDeclaredId(files, crate, address);
    if (changed.length > 0) context.note(`Wrote the program's address, ${address}, into ${changed.join(" and ")}.`);
    return changed.length > 0;
  });
  return changes.includes(true);
}

/** Where a program expects to be: at the address that it declares, if it declares a real one. */
export function declaredAddress(files: ProjectFiles, workspace: Workspace, name: string): string | undefined {
  const crate = workspace.crates.find((input) => input.name === name);
  const address = crate && findDeclaredId(files, crate)?.address;
  return address && isUsableAddress(address) ? address : undefined;
}

export function isUsableAddress(address: string): boolean {
  return isBase58(address, 32) && address !== SYSTEM_PROGRAM;
}

/** Sources in which an empty or all-ones `declare_id!` holds Anchor.toml's address instead, or else the keypair's. */
function withoutPlaceholders(files: ProjectFiles, workspace: Workspace): Record<string, string> {
  const entries = programInputs(workspace).flatMap((crate) => {
    const declared = findDeclaredId(files, crate);
    if (declared?.address !== "" && declared?.address !== SYSTEM_PROGRAM) return [];
    const listed = localnetAddresses(readAnchorManifest(files)).get(crate.name);
    const address = listed && isUsableAddress(listed) ? listed : ensureProgramKeypair(files, crate.name).address;
    return [[declared.path, declared.replacedBy(address)]];
  });
  return Object.fromEntries(entries);
}

function programInputs({ crates, programs }: Workspace): Workspace["crates"] {
  return crates.filter((crate) => programs.some(({ name }) => name === crate.name));
}

/** A build with other features is not stale: it is what the user asked for. */
function isStale({ session, files }: CommandContext, request: BuildRequest): boolean {
  const built = session.builds.get(request.target);
  const elf = readBytes(files, artifactPaths.elf(request.target));
  return !built || !elf || built.request !== fingerprint(request) || !areEqual(built.elf, elf);
}

function fingerprint({ files, crates }: BuildRequest): string {
  return JSON.stringify([files, crates]);
}
