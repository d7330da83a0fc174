import { CircleCheck, Import } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useStore } from "zustand";
import { builtInTutorials } from "../../runtime/project/tutorials/built-in.ts";
import { parseTutorial } from "../../runtime/project/tutorials/tutorial.ts";
import { Button } from "../components/button.tsx";
import { Section, SidePanel } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { ImportDialog } from "../transfer/import-dialog.tsx";
import { startBuiltInTutorial } from "./start-tutorial.ts";
import { TutorialReader } from "./tutorial-reader.tsx";
import "./tutorials.css";

export function TutorialsPanel(): ReactNode {
  const ide = useIde();
  const { projects, layout, notices } = ide;
  useStore(projects.store, (state) => state.records);
  const open = useStore(projects.store, (state) => state.record);
  const isNarrow = useStore(layout.store, (state) => state.isNarrow);
  const [tutorials] = useState(() => builtInTutorials().map(({ id, source }) => ({ id, ...parseTutorial(source) })));
  const [wantsList, setWantsList] = useState(false);

  async function start(id: string): Promise<void> {
    await startBuiltInTutorial(ide, id);
    setWantsList(false);
  }

  if (isNarrow && open?.tutorial && !wantsList)
    return <TutorialReader key={open.id} onBack={() => setWantsList(true)} />;
  return (
    <SidePanel title="Tutorials">
      <Section>
        <ol className="stack">
          {tutorials.map(({ id, title, summary, steps }) => {
            const done = projects.live.findLast(({ tutorial }) => tutorial?.id === id)?.tutorial?.completed.length;
            return (
              <li key={id}>
                <button
                  type="button"
                  className="tutorial-card card"
                  aria-current={open?.tutorial?.id === id}
                  onClick={() => notices.attempt(() => start(id))}
                >
                  <strong>{title}</strong>
                  <span className="muted small">{summary}</span>
                  <span className="row small muted">
                    {done === steps.length && <CircleCheck className="tone-success" aria-hidden />}
                    {done === undefined ? `${steps.length} steps` : `${done} of ${steps.length} steps done`}
                  </span>
                </button>
              </li>
            );
          })}
        </ol>
        <Button icon={Import} onClick={() => layout.openDialog(<ImportDialog title="Load a tutorial" />)}>
          Load your own
        </Button>
      </Section>
    </SidePanel>
  );
}
