import type { CrateInput } from "../compiler/api.ts";
import { readAnchorManifest } from "./anchor-manifest.ts";
import { type CargoCrate, CargoCrates } from "./cargo-crates.ts";
import { type ProjectFiles, readText } from "./files.ts";
import { baseName, folderOf, globMatcher, isWithin } from "./paths.ts";
import { UserError } from "./user-error.ts";

export interface Crate {
  /** The library name, with underscores. */
  readonly name: string;
  readonly packageName: string;
  readonly folder: string;
}

export interface Workspace {
  /** All that the compiler may need: the members, and whatever they depend on by path. */
  readonly crates: readonly CrateInput[];
  readonly members: readonly Crate[];
  /** The members that are programs, in the order of their folders. */
  readonly programs: readonly Crate[];
}

const PLAYGROUND_ROOT = "src/lib.rs";

/** Understands both layouts: `src/lib.rs` with no manifest, and Cargo packages or workspaces. Throws `UserError`. */
export function loadWorkspace(files: ProjectFiles, options: { readonly forTests?: boolean } = {}): Workspace {
  const folders = files
    .list()
    .filter((path) => baseName(path) === "Cargo.toml" && !isBuildOutput(path))
    .map(folderOf)
    .sort();
  if (!folders.includes("") && files.read(PLAYGROUND_ROOT) !== undefined) return playgroundWorkspace(files);

  const cargo = new CargoCrates(files, options.forTests ?? false);
  const members = folders.filter(memberFilter(files, cargo)).flatMap((folder) => cargo.load(folder) ?? []);
  const crates = cargo.loaded.map((crate) => crate.input);
  const repeated = crates.find((crate, index) => crates.findIndex(({ name }) => name === crate.name) !== index);
  if (repeated) throw new UserError(`Two crates of this project are named \`${repeated.name}\`.`);

  const describe = ({ input, packageName, folder }: CargoCrate): Crate => ({ name: input.name, packageName, folder });
  return { crates, members: members.map(describe), programs: members.filter((crate) => crate.isProgram).map(describe) };
}

/** The files that the compiler may read, by path. */
export function compilerSources(files: ProjectFiles): Record<string, string> {
  const isSource = (path: string): boolean =>
    path.endsWith(".rs") || /(^|\/)idls\/[^/]+\.json$/.test(path) || /(^|\/)src\/.*\.(json|txt|md|in)$/.test(path);
  const paths = files.list().filter((path) => isSource(path) && !isBuildOutput(path));
  return Object.fromEntries(paths.map((path) => [path, readText(files, path) ?? ""]));
}

function isBuildOutput(path: string): boolean {
  return path.startsWith("target/") || path.split("/").includes("node_modules");
}

function memberFilter(files: ProjectFiles, cargo: CargoCrates): (folder: string) => boolean {
  const anchor = readAnchorManifest(files)?.workspace;
  const root = cargo.manifestIn("")?.workspace;
  const patterns = anchor?.members.length ? anchor.members : root && ["", ...root.members];
  const matchers = patterns?.map(globMatcher);
  const excluded = [...(anchor?.exclude ?? []), ...(root?.exclude ?? [])].flatMap((glob) => [glob, `${glob}/**`]);
  const exclusions = excluded.map(globMatcher);
  return (folder) =>
    (matchers?.some((matches) => matches(folder)) ?? true) && !exclusions.some((matches) => matches(folder));
}

function playgroundWorkspace(files: ProjectFiles): Workspace {
  const name = playgroundCrateName(files);
  const crate: Crate = { name, packageName: name, folder: "" };
  return {
    crates: [{ name, version: "0.1.0", edition: 2021, rootFile: PLAYGROUND_ROOT, features: {} }],
    members: [crate],
    programs: [crate],
  };
}

/** A program that already has a keypair keeps its name, so that renaming the project does not change its address. */
function playgroundCrateName(files: ProjectFiles): string {
  const words = files.name.toLowerCase().match(/[a-z0-9]+/g) ?? ["program"];
  const name = words.join("_").replace(/^\d/, "program_$&");
  const built = files.list().flatMap((path) => /^target\/deploy\/(\w+)-keypair\.json$/.exec(path)?.[1] ?? []);
  return built.length === 1 ? built[0] : name;
}

/** The crate whose folder most closely encloses `path`. */
export function crateOf(workspace: Workspace, path: string): Crate | undefined {
  return workspace.members
    .filter((crate) => isWithin(path, crate.folder))
    .sort((a, b) => b.folder.length - a.folder.length)[0];
}
