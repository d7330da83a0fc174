/** Generates the command line's bundles, the precompiled libraries, the scripts' sandbox and packages, the SPL programs and the licences. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { BUNDLED_PROGRAMS } from "../runtime/chain/bundled-programs.ts";
import { findPackage, findResidentModule, PACKAGES, type PackageManifest } from "../runtime/scripts/package-table.ts";
import { currentStamp, ROOT, type Stamp, saveStamp, stampOf, writeAtomically } from "./stamps.js";

const SCRIPTS = "public/generated/scripts";
const PROGRAM_ASSETS = BUNDLED_PROGRAMS.map(({ file }) => `programs/${file}`);
/** Installed packages are not listed file by file: these two change whenever one does. */
const ALWAYS_INPUTS = ["package-lock.json", "node_modules/.package-lock.json", "tools/generate.ts"];

const FOR_NODE: BuildOptions = {
  platform: "node",
  format: "esm",
  target: "node20",
  external: ["bufferutil", "utf-8-validate"],
  banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
};

/** Names are kept, since scripts print and test those of classes. */
const FOR_SANDBOX: BuildOptions = {
  platform: "browser",
  target: "es2023",
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "eof",
  define: { "window.WebSocket": "globalThis.WebSocket", "process.env.NODE_ENV": '"development"' },
};

/** Runs `make` unless its outputs are current. It gives the files that it read. */
async function generate(name: string, outputs: readonly string[], make: () => Promise<string[]>): Promise<Stamp> {
  const current = currentStamp(name);
  if (current) return current;
  const start = Date.now();
  const inputs = (await make()).filter((path) => !/node_modules\/|^<|^\(disabled\)/.test(path));
  const stamp = { ...stampOf([...ALWAYS_INPUTS, ...inputs], start), ...stampOf(outputs) };
  saveStamp(name, stamp);
  return stamp;
}

function bundle(output: string, options: BuildOptions, otherInputs: string[] = []): Promise<Stamp> {
  return generate(output.replace(/\W+/g, "-"), [output], async () => {
    const { outputFiles, metafile } = await build({
      ...options,
      absWorkingDir: ROOT,
      bundle: true,
      write: false,
      metafile: true,
      logLevel: "error",
    });
    const externals = Object.values(metafile.outputs)[0].imports.map(({ path }) => path);
    const header = options.format === "cjs" ? `// ${JSON.stringify([...new Set(externals)])}\n` : "";
    writeAtomically(output, header + outputFiles[0].text);
    return [...Object.keys(metafile.inputs), ...otherInputs];
  });
}

/** Leaves to the sandbox's `require` the modules that it supplies, and those that bundles share. */
function sharedModules(own: string): Plugin {
  return {
    name: "shared-modules",
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, ({ path }) => {
        const found = findPackage(path);
        const isShared = found && found.bundle !== own && found.subpath === "" && PACKAGES[found.bundle].isShared;
        return isShared || findResidentModule(path.replace(/\/$/, ""))
          ? { path: path.replace(/\/$/, ""), external: true }
          : undefined;
      });
    },
  };
}

function bundlePackage(name: string): Promise<Stamp> {
  const { names, adapter, alias } = PACKAGES[name];
  const entryPoints = [adapter ? `./runtime/scripts/packages/${adapter}` : names[0]];
  const options: BuildOptions = { ...FOR_SANDBOX, entryPoints, alias, format: "cjs", plugins: [sharedModules(name)] };
  return bundle(`${SCRIPTS}/${name}.js`, options, ["runtime/scripts/package-table.ts"]);
}

function writeManifest(): Promise<Stamp> {
  const pathOf = (name: string): string => `${SCRIPTS}/${name}.js`;
  return generate("manifest", [`${SCRIPTS}/manifest.json`, ...Object.keys(PACKAGES).map(pathOf)], async () => {
    const manifest: PackageManifest = {};
    for (const [name, { needs = [], needsPrograms }] of Object.entries(PACKAGES)) {
      const externals: string[] = JSON.parse(
        readFileSync(join(ROOT, pathOf(name)), "utf8")
          .split("\n", 1)[0]
          .slice(3),
      );
      const imports = externals.flatMap((specifier) => findPackage(specifier)?.bundle ?? []);
      manifest[name] = { imports: [...new Set([...imports, ...needs])], assets: needsPrograms ? PROGRAM_ASSETS : [] };
    }
    writeAtomically(`${SCRIPTS}/manifest.json`, JSON.stringify(manifest));
    return ["runtime/chain/bundled-programs.ts"];
  });
}

function extractPrograms(): Promise<Stamp> {
  return generate(
    "programs",
    PROGRAM_ASSETS.map((path) => `public/generated/${path}`),
    async () => {
      (await import("./extract-programs.ts")).extractPrograms(join(ROOT, "public/generated/programs"));
      return ["tools/extract-programs.ts", "runtime/chain/bundled-programs.ts"];
    },
  );
}

function precompileLibraries(): Promise<Stamp> {
  const output = ".cache/cli/precompiled.txt";
  return generate("precompiled", [output], async () => {
    writeAtomically(output, (await import("./precompile.ts")).precompileLibraries());
    // Folders are listed too: theirs is the time that changes when a file is added.
    const inputs = ["runtime/compiler", "runtime/crates", "runtime/project/templates"].flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((path) => join(folder, path)),
    );
    return ["tools/precompile.ts", ...inputs.filter((path) => !/\.test\.ts$|\btesting\b/.test(path))];
  });
}

function writeLicences(): Promise<Stamp> {
  const output = "public/generated/licences.txt";
  return generate("licences", [output], async () => {
    writeAtomically(output, (await import("./licences.ts")).thirdPartyLicences());
    return ["tools/licences.ts"];
  });
}

const stamps = await Promise.allSettled([
  bundle(".cache/cli/main.js", { ...FOR_NODE, entryPoints: ["runtime/cli/main.ts"] }),
  bundle(".cache/cli/compiler-worker.js", { ...FOR_NODE, entryPoints: ["runtime/cli/compiler-worker.ts"] }),
  bundle(`${SCRIPTS}/sandbox.js`, { ...FOR_SANDBOX, format: "iife", entryPoints: ["runtime/scripts/sandbox/main.ts"] }),
  extractPrograms(),
  writeLicences(),
  precompileLibraries(),
  Promise.all(Object.keys(PACKAGES).map(bundlePackage)).then(async (packages) =>
    Object.assign(await writeManifest(), ...packages),
  ),
]);

// Each part is independent, so one that fails does not hold back the others. esbuild prints its own errors.
const failures = stamps.flatMap((result) => (result.status === "rejected" ? [result.reason] : []));
for (const failure of failures) if (!("errors" in failure)) console.error(failure);
if (failures.length > 0) process.exitCode = 1;
else saveStamp("prepared", Object.assign({}, ...stamps.map((result) => result.status === "fulfilled" && result.value)));
