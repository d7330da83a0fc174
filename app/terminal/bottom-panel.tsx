import { ChevronDown, Eraser, LoaderCircle, Square, X } from "lucide-react";
import { lazy, type ReactNode, useCallback } from "react";
import { useStore } from "zustand";
import { ProblemList } from "../compiler/problem-list.tsx";
import { allProblems } from "../compiler/problems.ts";
import { Button, IconButton } from "../components/button.tsx";
import { Lazy } from "../components/error-boundary.tsx";
import { useIde } from "../context.ts";
import type { Tool } from "../inspect/inspector.ts";
import type { BottomView } from "../layout/layout.ts";
import "./terminal.css";

const ToolView = lazy(async () => ({ default: (await import("../inspect/tool-view.tsx")).ToolView }));
const TOOLS: readonly Tool[] = ["profile", "debugger"];

export function BottomPanel(): ReactNode {
  const { terminal, layout, problems, inspector, isEmbedded } = useIde();
  const chosen = useStore(layout.store, (state) => state.bottomView);
  const signatures = useStore(inspector.store, (state) => state.signatures);
  const problemCount = useStore(problems.store, (state) => allProblems(state).length);
  const mount = useCallback(
    (element: HTMLDivElement | null) => void (element && terminal.screen.mount(element)),
    [terminal],
  );
  const tools = TOOLS.filter((tool) => signatures[tool] !== undefined);
  const shownTool = tools.find((tool) => tool === chosen);
  const view = shownTool ?? (chosen === "problems" ? chosen : "terminal");
  const tab = (name: BottomView, badge?: number): ReactNode => (
    <button
      key={name}
      type="button"
      className="eyebrow"
      aria-pressed={view === name}
      onClick={() => layout.showBottom(name)}
    >
      {name[0].toUpperCase() + name.slice(1)} {badge ? <span className="badge">{badge}</span> : null}
    </button>
  );
  return (
    <section className="bottom-panel" aria-label="Terminal and tools">
      <div className="bottom-header">
        {tab("terminal")}
        {tab("problems", problemCount)}
        {tools.map((tool) => tab(tool))}
        <span className="grow" />
        <RunningCommand />
        {view === "terminal" && (
          <IconButton icon={Eraser} label="Clear the terminal" onClick={() => terminal.clear()} />
        )}
        {shownTool && (
          <IconButton icon={X} label={`Close the ${shownTool}`} onClick={() => inspector.set(shownTool, undefined)} />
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
        {tools.map((tool) => (
          <div key={tool} className="bottom-cover" style={{ display: view === tool ? undefined : "none" }}>
            <Lazy>
              <ToolView tool={tool} signature={signatures[tool] ?? ""} />
            </Lazy>
          </div>
        ))}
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
