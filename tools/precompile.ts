/** Makes the archive of library functions that the site and the command line ship. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { readLibrarySources } from "../runtime/cli/library-sources.ts";
import type { BuildRequest } from "../runtime/compiler/api.ts";
import { precompile } from "../runtime/compiler/driver/precompile.ts";
import { MemoryFiles } from "../runtime/project/files.ts";
import { compilerSources, loadWorkspace } from "../runtime/project/workspace.ts";
import { ROOT } from "./stamps.js";

const TEMPLATES = "runtime/project/templates";

/** The templates use what most programs do. */
export function templateRequests(): BuildRequest[] {
  const folders = readdirSync(join(ROOT, TEMPLATES), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.flatMap(({ name }) => {
    const folder = join(ROOT, TEMPLATES, name);
    const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    const texts = paths.map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "utf8")]);
    const project = new MemoryFiles(name, Object.fromEntries(texts));
    const { crates, programs } = loadWorkspace(project);
    const files = compilerSources(project);
    return programs.map(({ name: target }): BuildRequest => ({ files, crates, target, output: "program" }));
  });
}

export function precompileLibraries(): string {
  return precompile(readLibrarySources(), templateRequests());
}
