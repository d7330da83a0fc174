import { structuredPatch } from "diff";
import { createElement, type ReactNode } from "react";
import { type Difference, differencesFromSolution } from "../../runtime/project/tutorials/code-edits.ts";
import type { Tutorial } from "../../runtime/project/tutorials/tutorial.ts";
import { Dialog } from "../components/dialog.tsx";
import { DialogForm } from "../components/form.tsx";
import { useIde } from "../context.ts";

export function SolutionDialog({ tutorial, step }: { tutorial: Tutorial; step: number }): ReactNode {
  const { shellHost, notices } = useIde();
  const { files } = shellHost;
  const differences = differencesFromSolution(tutorial, step, files);

  function apply(): void {
    for (const { path, solution } of differences) files.write(path, solution);
    const undo = (): void => {
      for (const { path, current } of differences) files.write(path, current);
    };
    notices.show({ message: "Applied the solution.", action: { label: "Undo", run: undo } });
  }

  if (differences.length === 0) {
    return (
      <Dialog title="Solution">
        <p>Your files match the solution of this step.</p>
      </Dialog>
    );
  }
  return (
    <Dialog
      title="Solution"
      description="Lines marked + are in the solution, and lines marked - only in your files."
      isWide
    >
      <DialogForm submitLabel="Apply the solution" onSubmit={apply}>
        {differences.map((difference) => (
          <FileDiff key={difference.path} {...difference} />
        ))}
      </DialogForm>
    </Dialog>
  );
}

function FileDiff({ path, current, solution }: Difference): ReactNode {
  const { hunks } = structuredPatch(path, path, current, solution, "", "", { context: 3 });
  const lines = hunks.flatMap((hunk) => [
    `@ line ${hunk.oldStart}`,
    ...hunk.lines.filter((line) => !line.startsWith("\\")),
  ]);
  return (
    <div className="tutorial-code">
      <div className="tutorial-code-header mono muted">{path}</div>
      {createElement(
        "pre",
        { className: "diff", tabIndex: 0 },
        ...lines.map((line) => createElement("span", { "data-mark": line[0] }, line)),
      )}
    </div>
  );
}
