import { stringify } from "smol-toml";
import { artifactPaths } from "../artifact-paths.ts";
import { readProgramKeypair } from "../artifacts.ts";
import { type FileContent, type ProjectFiles, readText, toText } from "../files.ts";
import { Keypair } from "../keypair.ts";
import { loadWorkspace } from "../workspace.ts";
import { dependenciesOf, type Generation, generationOf } from "./export-dependencies.ts";
import {
  type ExportedProgram,
  GLOBALS_MODULE,
  globalsModule,
  globalsUsedBy,
  packagesImportedBy,
  withGlobalsImported,
} from "./export-scripts.ts";

type Files = Record<string, FileContent>;

const SCRIPT = /^(client|tests)\/.*\.[cm]?[jt]s$/;
const RELEASE_PROFILE = { release: { "overflow-checks": true, lto: "fat", "codegen-units": 1 } };
const ANCHOR_PACKAGES = { older: "@coral-xyz/anchor", newer: "@anchor-lang/core" };

const PACKAGE_VERSIONS: Readonly<Record<string, string>> = {
  "@anchor-lang/core": "^1.0.2",
  "@coral-xyz/anchor": "^0.31.1",
  "@project-serum/anchor": "^0.26.0",
  "@solana/buffer-layout": "^4.0.1",
  "@solana/kit": "^8.6.0",
  "@solana/spl-memo": "^0.2.5",
  "@solana/spl-token": "^0.4.14",
  "@solana/spl-token-metadata": "^0.1.6",
  "@solana/web3.js": "^1.98.4",
  "bn.js": "^5.2.1",
  borsh: "^0.7.0",
  bs58: "^6.0.0",
  chai: "^4.5.0",
  litesvm: "^1.6.0",
};

/** Every file of a project as it is, with the keypairs but without the rest of the build's output. */
function exportAsIs(project: ProjectFiles): Files {
  const paths = project.list().filter((path) => !path.startsWith("target/") || path.endsWith("-keypair.json"));
  return Object.fromEntries(paths.map((path) => [path, project.read(path) ?? ""]));
}

/** A project as a workspace that Anchor's or Solana's own tools build and test. What it already has is kept. */
export function exportWorkspace(project: ProjectFiles): Files {
  const { programs: crates } = loadWorkspace(project);
  const rustIn = (folder: string): string =>
    project
      .list()
      .filter((path) => path.startsWith(folder && `${folder}/`) && path.endsWith(".rs"))
      .map((path) => readText(project, path)?.replace(/\/\/.*/g, ""))
      .join("\n");
  const programs = crates.map(({ name, folder }) => ({ name, isAnchor: /\banchor_lang\b/.test(rustIn(folder)) }));
  const isPlayground = crates.length === 1 && crates[0].folder === "" && project.read("Cargo.toml") === undefined;
  const generation = generationOf(rustIn(""));
  let files = exportAsIs(project);
  if (isPlayground)
    files = withManifests(files, programs[0], rustIn(""), readProgramKeypair(project, programs[0].name));
  const usesAnchor = programs.some(({ isAnchor }) => isAnchor);
  return {
    ".gitignore": ".anchor\nnode_modules\ntarget\ntest-ledger\n",
    ...withScriptsAdapted(files, project.name, programs, usesAnchor ? generation : "newer"),
  };
}

function withManifests(
  files: Files,
  { name, isAnchor }: ExportedProgram,
  rust: string,
  built: Keypair | undefined,
): Files {
  const packageName = name.replaceAll("_", "-");
  const folder = isAnchor ? `programs/${packageName}` : "program";
  const keypair = built ?? Keypair.generate();
  const moved = Object.entries(files).map(([path, content]) => {
    const declared = path.endsWith(".rs")
      ? toText(content).replace(/(\bdeclare_id!\s*\(\s*")\w*/, `$1${keypair.address}`)
      : content;
    return [path.startsWith("src/") ? `${folder}/${path}` : path, declared];
  });
  return {
    "Cargo.toml": stringify({ workspace: { members: [folder], resolver: "2" }, profile: RELEASE_PROFILE }),
    [`${folder}/Cargo.toml`]: programManifest(name, isAnchor, rust),
    [artifactPaths.keypair(name)]: keypair.toFile(),
    ...(isAnchor && {
      "Anchor.toml": stringify({
        toolchain: { package_manager: "npm" },
        programs: { localnet: { [name]: keypair.address } },
        provider: { cluster: "localnet", wallet: "~/.config/solana/id.json" },
        scripts: { test: "npm test" },
      }),
    }),
    ...Object.fromEntries(moved),
  };
}

function programManifest(name: string, isAnchor: boolean, rust: string): string {
  const dependencies = dependenciesOf(rust, generationOf(rust));
  const anchorFeatures = {
    cpi: ["no-entrypoint"],
    "no-idl": [],
    "no-log-ix-name": [],
    "anchor-debug": [],
    "idl-build": ["anchor-lang", "anchor-spl"]
      .filter((crate) => crate in dependencies)
      .map((crate) => `${crate}/idl-build`),
  };
  const head = stringify({
    package: { name: name.replaceAll("_", "-"), version: "0.1.0", edition: "2021" },
    lib: { name, "crate-type": ["cdylib", "lib"] },
    features: { "no-entrypoint": [], "custom-heap": [], "custom-panic": [], ...(isAnchor && anchorFeatures) },
  });
  const lines = Object.entries(dependencies).map(([crate, { version, features }]) =>
    features
      ? `${crate} = { version = "${version}", features = ["${features.join('", "')}"] }\n`
      : `${crate} = "${version}"\n`,
  );
  return `${head.trimEnd()}\n\n[dependencies]\n${lines.join("")}`;
}

function withScriptsAdapted(
  files: Files,
  projectName: string,
  programs: readonly ExportedProgram[],
  generation: Generation,
): Files {
  const scripts = Object.entries(files).flatMap(([path, content]) =>
    SCRIPT.test(path) ? [[path, toText(content)] as const] : [],
  );
  if (scripts.length === 0) return files;
  const globals = [...new Set(scripts.flatMap(([, script]) => globalsUsedBy(script)))];
  const needsGlobals = globals.length > 0 && !(GLOBALS_MODULE in files);
  const adapted = { ...files };
  if (needsGlobals) adapted[GLOBALS_MODULE] = globalsModule(programs, ANCHOR_PACKAGES[generation], globals);
  for (const [path, script] of needsGlobals ? scripts : []) adapted[path] = withGlobalsImported(path, script);
  const sources = Object.entries(adapted).filter(([path]) => SCRIPT.test(path) || path === GLOBALS_MODULE);
  const packages = new Set(sources.flatMap(([, content]) => packagesImportedBy(toText(content))));
  return {
    "package.json": packageManifest(
      projectName,
      [...packages],
      scripts.map(([path]) => path),
    ),
    ...adapted,
  };
}

function packageManifest(name: string, packages: readonly string[], scripts: readonly string[]): string {
  const clients = scripts.filter((path) => /^client\/[\w.-]+$/.test(path));
  const known = packages.filter((each) => Object.hasOwn(PACKAGE_VERSIONS, each)).sort();
  const manifest = {
    name: exportName(name),
    private: true,
    // Modules, for the top-level `await` that playground scripts use.
    type: "module",
    scripts: {
      test: 'mocha --import=tsx --timeout 100000 --exit "tests/**/*.{ts,js}"',
      ...(clients.length > 0 && { client: clients.map((path) => `tsx ${path}`).join(" && ") }),
    },
    dependencies: Object.fromEntries(known.map((each) => [each, PACKAGE_VERSIONS[each]])),
    devDependencies: { "@types/bn.js": "^5.2.0", "@types/mocha": "^10.0.10", mocha: "^11.7.0", tsx: "^4.20.0" },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** A project's name as a folder and an npm package can bear it. */
export function exportName(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join("-") ?? "project"
  );
}
