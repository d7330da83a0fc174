import type { ProjectFiles } from "../../project/files.ts";
import { globMatcher, joinPath } from "../../project/paths.ts";
import { isScript, scriptsIn, selectTests } from "../../project/test-script.ts";
import { UserError } from "../../project/user-error.ts";
import type { TestOptions } from "../../scripts/protocol.ts";

const DEFAULT_TIMEOUT_MS = 30_000;

/** Each path is a file, a folder or a glob, in the project or under `folder`. With none, all that is in `folder`. */
export function findScripts(files: ProjectFiles, folder: string, paths: readonly string[]): string[] {
  const matching = (path: string): string[] =>
    isScript(path) && files.read(path) !== undefined
      ? [path]
      : [...files.list().filter(isScript).filter(globMatcher(path)), ...scriptsIn(files, path)];
  if (paths.length > 0) {
    return paths.flatMap((path) => {
      const found = [path, joinPath(folder, path)].map(matching).find((matches) => matches.length > 0);
      if (!found) throw new UserError(`No TypeScript or JavaScript file matches ${path}.`);
      return found;
    });
  }
  const all = scriptsIn(files, folder);
  if (all.length > 0) return all;
  const example = folder === "tests" ? "tests/program.test.ts" : "client/client.ts";
  throw new UserError(`There are no scripts in ${folder}/.`, `Make one, such as ${example}.`);
}

export interface TestRequest {
  readonly paths: readonly string[];
  readonly grep: string | undefined;
  /** The test command of Anchor.toml. */
  readonly script: string | undefined;
}

/** The files named; else those that the project's own test command runs; else those in `tests/`. */
export function planTests(
  files: ProjectFiles,
  { paths, grep, script }: TestRequest,
): { entries: readonly string[]; tests: TestOptions } {
  checkPattern(grep);
  const own = selectTests(files, script);
  return {
    entries: paths.length === 0 && own ? own.paths : findScripts(files, "tests", paths),
    tests: { grep, timeoutMs: own?.timeoutMs ?? DEFAULT_TIMEOUT_MS, isCombined: own !== undefined },
  };
}

function checkPattern(pattern = ""): void {
  try {
    new RegExp(pattern);
  } catch {
    throw new UserError(`"${pattern}" is not a regular expression.`);
  }
}
