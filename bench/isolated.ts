import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Lets a bundled module still find the files that lie beside its source. */
const keepModuleUrls: Plugin = {
  name: "keep-module-urls",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path).href)),
      loader: "ts",
    }));
  },
};

/**
 * Calls a module's function in a process of its own, so that no earlier measure's heap weighs on it. The code is
 * bundled, as the product's is: the TypeScript loader makes every closure slower to create.
 */
export async function callIsolated<Result>(module: string, name: string, ...args: unknown[]): Promise<Result> {
  const outfile = `${ROOT}.cache/bench/${name}.js`;
  const contents = `import { ${name} } from "./${module}";
    console.log(JSON.stringify(await ${name}(...${JSON.stringify(args)})));
    process.exit(0);`;
  await build({
    stdin: { contents, resolveDir: ROOT },
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    plugins: [keepModuleUrls],
  });
  return JSON.parse(execFileSync(process.execPath, [outfile], { encoding: "utf8" }));
}
