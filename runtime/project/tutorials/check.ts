import type { ProjectFiles } from "../files.ts";

/** Under `target`, so that it is neither shared nor exported, but the reader can open it to see what is asked. */
const CHECK_PATH = "target/tutorial/check.ts";

/** Puts a step's check in the project, and gives the command that runs it. */
export function prepareCheck(files: ProjectFiles, script: string): string {
  files.write(CHECK_PATH, `${script}\n`);
  return `run ${CHECK_PATH}`;
}

/** The sentence of a failed check's output that tells the reader what is missing. */
export function failureOf(output: string): string {
  const thrown = /Uncaught error: (?:AssertionError[^:]*: )?(.+)/.exec(output)?.[1];
  if (thrown) return thrown;
  const error = /^error(?:\[\w+\])?: (.+)/m.exec(output)?.[1];
  return error ? `Mend the error in the terminal first: ${error}` : "The check did not finish.";
}
