import { ChevronDown, Eraser, LoaderCircle, Square } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import { useStore } from "zustand";
import { ProblemList } from "../compiler/problem-list.tsx";
import { Button, IconButton } from "../components/button.tsx";
import { useIde } from "../context.ts";
import "./terminal.css";

export function BottomPanel(): ReactNode {
  const { terminal, layout, problems, isEmbedded } = useIde();
  const view = useStore(layout.store, (state) => state.bottomView);
  const problemCount = useStore(problems.store, (state) => state.problems.length);
  const mount = useCallback(
    (element: HTMLDivElement | null) => void (element && terminal.screen.mount(element)),
    [terminal],
  );
  return (
    <section className="bottom-panel" aria-label="Terminal and problems">
      <div className="bottom-header">
        <button
          type="button"
          className="eyebrow"
          aria-pressed={view === "terminal"}
          onClick={() => layout.showBottom("terminal")}
        >
          Terminal
        </button>
        <button
          type="button"
          className="eyebrow"
          aria-pressed={view === "problems"}
          onClick={() => layout.showBottom("problems")}
        >
          Problems {problemCount > 0 && <span className="badge">{problemCount}</span>}
        </button>
        <span className="grow" />
        <RunningCommand />
        {view === "terminal" && (
          <IconButton icon={Eraser} label="Clear the terminal" onClick={() => terminal.clear()} />
        )}
        {!isEmbedded && (
          <IconButton
            icon={ChevronDown}
            label="Hide the panel"
            onClick={() => layout.store.setState({ isBottomOpen: false })}
          />
        )}
      </div>
      <div className="bottom-body">
        <div ref={mount} className="terminal-host" style={{ visibility: view === "terminal" ? undefined : "hidden" }} />
        {view === "problems" && (
          <div className="bottom-cover">
            <ProblemList />
          </div>
        )}
      </div>
    </section>
  );
}

function RunningCommand(): ReactNode {
  const { terminal } = useIde();
  const { running, progress } = useStore(terminal.store);
  if (running === undefined) return null;
  return (
    <div className="row muted small">
      {progress ? (
        <progress value={progress.fraction} aria-label={progress.label} />
      ) : (
        <LoaderCircle className="spin" aria-hidden />
      )}
      <span className="running-label truncate">{progress?.label ?? running}</span>
      <Button variant="quiet" icon={Square} title="Stop (Ctrl+C)" onClick={() => terminal.interrupt()}>
        Stop
      </Button>
    </div>
  );
}
