import * as v from "valibot";
import { type ProjectFiles, readText } from "./files.ts";
import { folderOf, globMatcher, joinPath } from "./paths.ts";
import { parseJson } from "./read-config.ts";

/** What a project's own test command would run. */
export interface TestSelection {
  readonly paths: readonly string[];
  readonly timeoutMs: number | undefined;
}

const packageJson = v.object({ scripts: v.optional(v.record(v.string(), v.string()), {}) });
const RUNNER = /(^|\/)(ts-mocha|mocha|jest|vitest|tsx|node)$/;
const FLAGS_WITH_VALUE = /^(-[ptrR]|--(project|timeout|require|reporter|import|loader|config|preset))$/;

export function isScript(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(path) && !/\.d\.[cm]?ts$/.test(path);
}

export function scriptsIn(files: ProjectFiles, folder: string): string[] {
  return files.list().filter((path) => isScript(path) && folderOf(path) === folder);
}

/**
 * Reads the files and the timeout out of a command such as `yarn run ts-mocha -t 1000000 tests/*.ts`, following
 * scripts of package.json. Without a command, it starts at that file's `test`. Undefined if it names no files.
 */
export function selectTests(files: ProjectFiles, command = "npm test"): TestSelection | undefined {
  const text = readText(files, "package.json");
  const scripts = new Map(Object.entries(text ? parseJson("package.json", text, packageJson).scripts : {}));
  const expand = (line: string): string[][] =>
    line.split(/&&|;/).flatMap((step) => {
      const words = step.trim().split(/\s+/);
      const name = /^(npm|yarn|pnpm|bun)$/.test(words[0]) ? words[words[1] === "run" ? 2 : 1] : "";
      const script = scripts.get(name);
      scripts.delete(name);
      return script === undefined ? [words.map((word) => word.replace(/["'\\]/g, ""))] : expand(script);
    });

  const args = expand(command).flatMap((words) => {
    const runner = words.findIndex((word) => RUNNER.test(word));
    return runner < 0 ? [] : words.slice(runner + 1);
  });
  const globs = args.filter((word, index) => !word.startsWith("-") && !FLAGS_WITH_VALUE.test(args[index - 1] ?? ""));
  const paths = globs.flatMap((glob) => [
    ...files.list().filter(isScript).filter(globMatcher(glob)),
    ...scriptsIn(files, joinPath(glob)),
  ]);
  const timeout = /(?:^| )(?:-t|--timeout)[ =](\d+)/.exec(args.join(" "));
  return paths.length > 0
    ? { paths: [...new Set(paths)], timeoutMs: timeout ? Number(timeout[1]) : undefined }
    : undefined;
}
