import { expect, it } from "vitest";
import { testShell } from "../../shell/testing/test-shell.ts";
import { builtInTutorials } from "./built-in.ts";
import { failureOf, prepareCheck } from "./check.ts";
import { applyEdit, differencesFromSolution } from "./code-edits.ts";
import { parseTutorial } from "./tutorial.ts";

it.each(builtInTutorials())(
  "in the $id tutorial, each check fails before its step and passes after",
  async ({ source }) => {
    const tutorial = parseTutorial(source);
    const { run, fail, files } = await testShell(tutorial.starterFiles);
    expect(tutorial.steps.at(-1).check).toBeDefined();

    for (const [index, { blocks, check }] of tutorial.steps.entries()) {
      if (check) {
        const output = await fail(prepareCheck(files, check));
        // The reader must be told what is missing, not shown a crash.
        expect(output).toContain("AssertionError");
        expect(failureOf(output)).toMatch(/^[\w ].* .*\.$/);
      }
      for (const block of blocks) {
        if (block.kind === "edit") applyEdit(files, block.edit);
        for (const line of block.kind === "commands" ? block.lines : []) await run(line);
      }
      if (check) await run(prepareCheck(files, check));
      expect(differencesFromSolution(tutorial, index, files)).toEqual([]);
    }
  },
);
