import * as v from "valibot";
import { type ProjectFiles, readText } from "./files.ts";
import { folderOf, joinPath } from "./paths.ts";
import { parseToml } from "./read-config.ts";
import { UserError } from "./user-error.ts";

const listOf = <const T extends v.ObjectEntries>(entries: T) => v.optional(v.array(v.object(entries)), []);
const strings = v.optional(v.array(v.string()), []);
const programEntry = v.union([v.string(), v.object({ address: v.string(), idl: v.optional(v.string()) })]);

const anchorManifest = v.object({
  extends: strings,
  programs: v.optional(v.record(v.string(), v.record(v.string(), programEntry)), {}),
  workspace: v.optional(v.object({ members: strings, exclude: strings }), {}),
  scripts: v.optional(v.record(v.string(), v.string()), {}),
  test: v.optional(
    v.object({
      genesis: listOf({ address: v.string(), program: v.string(), upgradeable: v.optional(v.boolean()) }),
      validator: v.optional(
        v.object({
          url: v.optional(v.string()),
          clone: listOf({ address: v.string() }),
          account: listOf({ address: v.string(), filename: v.string() }),
          account_dir: listOf({ directory: v.string() }),
        }),
        {},
      ),
    }),
    {},
  ),
});
export type AnchorManifest = v.InferOutput<typeof anchorManifest>;

export const ANCHOR_MANIFEST = "Anchor.toml";

export function readAnchorManifest(files: ProjectFiles, path = ANCHOR_MANIFEST): AnchorManifest | undefined {
  const text = readText(files, path);
  return text === undefined ? undefined : parseToml(path, text, anchorManifest);
}

/** The addresses under `[programs.localnet]`, by library name. */
export function localnetAddresses(manifest: AnchorManifest | undefined): Map<string, string> {
  const entries = Object.entries(manifest?.programs.localnet ?? {});
  return new Map(entries.map(([name, entry]) => [name, typeof entry === "string" ? entry : entry.address]));
}

export function programsGivenByIdl(
  manifest: AnchorManifest | undefined,
): { name: string; address: string; idl: string }[] {
  return Object.entries(manifest?.programs.localnet ?? {}).flatMap(([name, entry]) =>
    typeof entry === "object" && entry.idl ? [{ name, address: entry.address, idl: entry.idl }] : [],
  );
}

/** One run of `anchor test`: what to run, and what its chain starts with. Paths are relative to the project. */
export interface TestSuite {
  /** The folder of its manifest. */
  readonly folder: string;
  readonly script: string | undefined;
  readonly programs: readonly { readonly address: string; readonly path: string; readonly upgradeable?: boolean }[];
  /** Without an address, the file gives it. */
  readonly accounts: readonly { readonly address?: string; readonly path: string }[];
  readonly cloneUrl: string | undefined;
  readonly clones: readonly string[];
}

/** The suite of Anchor.toml, then one for each Test.toml. */
export function readTestSuites(files: ProjectFiles): TestSuite[] {
  const root = readSuite(files, ANCHOR_MANIFEST, []);
  const suitePaths = files.list().filter((path) => path.endsWith("/Test.toml"));
  const others = suitePaths.map((path) => readSuite(files, path, []));
  return root.script === undefined && others.length > 0 ? others : [root, ...others];
}

function readSuite(files: ProjectFiles, path: string, extendedBy: readonly string[]): TestSuite {
  if (extendedBy.includes(path)) throw new UserError(`${path} extends itself.`);
  const manifest = readAnchorManifest(files, path);
  if (!manifest && extendedBy.length > 0)
    throw new UserError(`${extendedBy.at(-1)} extends ${path}, which is missing.`);
  const { extends: basePaths, scripts, test } = manifest ?? v.parse(anchorManifest, {});
  const resolve = (relative: string): string => joinPath(folderOf(path), relative);
  const bases = basePaths.map((base) => readSuite(files, resolve(base), [...extendedBy, path]));
  const accountFolders = test.validator.account_dir.map(({ directory }) => resolve(directory));
  const accountFiles = files.list().filter((file) => file.endsWith(".json") && accountFolders.includes(folderOf(file)));
  return {
    folder: folderOf(path),
    script: scripts.test ?? bases.findLast((base) => base.script)?.script,
    programs: [
      ...bases.flatMap((base) => base.programs),
      ...test.genesis.map(({ program, ...entry }) => ({ ...entry, path: resolve(program) })),
    ],
    accounts: [
      ...bases.flatMap((base) => base.accounts),
      ...test.validator.account.map(({ address, filename }) => ({ address, path: resolve(filename) })),
      ...accountFiles.map((file) => ({ path: file })),
    ],
    cloneUrl: test.validator.url ?? bases.findLast((base) => base.cloneUrl)?.cloneUrl,
    clones: [...bases.flatMap((base) => base.clones), ...test.validator.clone.map(({ address }) => address)],
  };
}
