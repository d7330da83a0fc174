import { ArrowLeft, ArrowRight, Check, CircleCheck, CircleX, GitCompareArrows, ListChecks } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useStore } from "zustand";
import { failureOf, prepareCheck } from "../../runtime/project/tutorials/check.ts";
import { parseTutorial, type Tutorial } from "../../runtime/project/tutorials/tutorial.ts";
import { UserError } from "../../runtime/project/user-error.ts";
import { Button, IconButton } from "../components/button.tsx";
import { useTask } from "../components/form.tsx";
import { useIde } from "../context.ts";
import type { Ide } from "../ide.ts";
import type { TutorialProgress } from "../projects/project-repository.ts";
import { Markdown } from "./markdown.tsx";
import { SolutionDialog } from "./solution-dialog.tsx";
import "./tutorials.css";

/** The open project's tutorial. Give it the project's id as its key. */
export function TutorialReader({ onBack }: { onBack?(): void }): ReactNode {
  const ide = useIde();
  const progress = useStore(ide.projects.store, ({ record }) => record?.tutorial);
  const [tutorial] = useState(() => progress && parseTutorial(progress.source));
  if (!progress || !tutorial) return null;
  return (
    <section className="side-panel" aria-label="Tutorial">
      <div className="side-panel-header tutorial-header">
        {onBack && <IconButton icon={ArrowLeft} label="All tutorials" onClick={onBack} />}
        <h2 className="eyebrow grow truncate">{tutorial.title}</h2>
        <ol className="row step-list">
          {tutorial.steps.map(({ title }, index) => {
            const isDone = progress.completed.includes(index);
            const label = `Step ${index + 1}: ${title}${isDone ? " (done)" : ""}`;
            return (
              <li key={label}>
                <button
                  type="button"
                  title={label}
                  aria-label={label}
                  aria-current={index === progress.step && "step"}
                  data-done={isDone}
                  onClick={() => save(ide, () => ({ step: index }))}
                >
                  {isDone ? <Check aria-hidden /> : index + 1}
                </button>
              </li>
            );
          })}
        </ol>
      </div>
      <StepPage
        key={progress.step}
        tutorial={tutorial}
        index={progress.step}
        isDone={progress.completed.includes(progress.step)}
      />
    </section>
  );
}

function StepPage({ tutorial, index, isDone }: { tutorial: Tutorial; index: number; isDone: boolean }): ReactNode {
  const ide = useIde();
  const { title, body, blocks, check } = tutorial.steps[index];
  const task = useTask();
  const isLast = index === tutorial.steps.length - 1;
  const complete = (): void => save(ide, ({ completed }) => ({ completed: [...new Set([...completed, index])] }));

  async function runCheck(script: string): Promise<void> {
    const project = ide.projects.current;
    if (!project) return;
    const { view } = ide.layout.store.getState();
    const { succeeded, output } = await ide.terminal.capture(prepareCheck(project, script));
    // On a phone, the terminal took the reader's place while the check ran.
    ide.layout.store.setState({ view });
    if (!succeeded) throw new UserError(failureOf(output));
    if (project === ide.projects.current) complete();
  }

  function next(): void {
    if (!check) complete();
    if (isLast) ide.layout.show("tutorials");
    else save(ide, () => ({ step: index + 1 }));
  }

  const mustCheck = check !== undefined && !isDone;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must be able to reach it */}
      <article className="side-panel-body prose" tabIndex={0}>
        <h3>{title}</h3>
        <Markdown tokens={body} />
      </article>
      <div className="tutorial-footer stack">
        <div role="status" className="step-outcome">
          {task.error ? (
            <>
              <CircleX className="tone-error" aria-hidden /> {task.error}
            </>
          ) : (
            isDone && (
              <>
                <CircleCheck className="tone-success" aria-hidden />{" "}
                {isLast ? "Done. That was the last step." : "This step is done."}
              </>
            )
          )}
        </div>
        <div className="row">
          {blocks.some(({ kind }) => kind === "edit") && (
            <Button
              variant="quiet"
              icon={GitCompareArrows}
              onClick={() => ide.layout.openDialog(<SolutionDialog tutorial={tutorial} step={index} />)}
            >
              Solution
            </Button>
          )}
          <span className="grow" />
          {check && (
            <Button
              variant={mustCheck ? "primary" : undefined}
              icon={ListChecks}
              aria-disabled={task.isRunning}
              onClick={() => task.isRunning || task.start(() => runCheck(check))}
            >
              Check
            </Button>
          )}
          <Button variant={mustCheck ? undefined : "primary"} onClick={next}>
            {isLast ? "More tutorials" : "Next"} <ArrowRight aria-hidden />
          </Button>
        </div>
      </div>
    </>
  );
}

function save({ projects }: Ide, change: (progress: TutorialProgress) => Partial<TutorialProgress>): void {
  const { record } = projects;
  if (record?.tutorial)
    void projects.update(record.id, { tutorial: { ...record.tutorial, ...change(record.tutorial) } });
}
