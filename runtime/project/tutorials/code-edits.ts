import { MemoryFiles, type ProjectFiles, readText } from "../files.ts";
import { UserError } from "../user-error.ts";
import type { CodeEdit, Tutorial } from "./tutorial.ts";

const DECLARED_ID = /\bdeclare_id!\("\w*"\)/;

/** Applies a tutorial's edit, and gives the line where the new code starts. */
export function applyEdit(files: ProjectFiles, { path, code, at, through }: CodeEdit): number {
  const current = readText(files, path) ?? "";
  if (at === undefined) {
    files.write(path, keepingAddress(`${code}\n`, current));
    return 1;
  }
  const lines = current.split(/\r?\n/);
  const first = lines.findIndex((line) => line.includes(at));
  const last =
    through === undefined ? first : lines.findIndex((line, index) => index >= first && line.includes(through));
  if (first < 0 || last < 0) {
    throw new UserError(
      `${path} has no line with "${first < 0 ? at : through}", which is where this code goes.`,
      "It may be there already. Solution shows what differs.",
    );
  }
  const [indent] = /^\s*/.exec(lines[first]) ?? [""];
  const inserted = code.split("\n").map((line) => line && indent + line);
  files.write(path, lines.toSpliced(first, last - first + 1, ...inserted).join("\n"));
  return first + 1;
}

export interface Difference {
  readonly path: string;
  readonly current: string;
  readonly solution: string;
}

/** Where the reader's files differ from the starter with every edit applied up to the end of a step. */
export function differencesFromSolution(tutorial: Tutorial, step: number, files: ProjectFiles): Difference[] {
  const solved = new MemoryFiles(files.name, tutorial.starterFiles);
  for (const block of tutorial.steps.slice(0, step + 1).flatMap(({ blocks }) => blocks)) {
    if (block.kind === "edit") applyEdit(solved, block.edit);
  }
  return solved
    .list()
    .map((path) => {
      const current = readText(files, path) ?? "";
      return { path, current, solution: keepingAddress(readText(solved, path) ?? "", current) };
    })
    .filter(({ current, solution }) => current !== solution);
}

/** `build` has put the reader's own address in `declare_id!`, which is no mistake of theirs. */
function keepingAddress(code: string, current: string): string {
  return code.replace(DECLARED_ID, (declared) => DECLARED_ID.exec(current)?.[0] ?? declared);
}
