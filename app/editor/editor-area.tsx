import { Download, FileCode, FileQuestion, FolderPlus, Plus, TriangleAlert, X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { useStore } from "zustand";
import { baseName } from "../../runtime/project/paths.ts";
import { Button } from "../components/button.tsx";
import { formatSize } from "../components/format.ts";
import { download } from "../components/local-files.ts";
import { EmptyState } from "../components/panel.tsx";
import { useAsync } from "../components/use-async.ts";
import { useIde } from "../context.ts";
import { FileIcon } from "../files/file-icon.tsx";
import { NewProjectDialog } from "../projects/new-project-dialog.tsx";
import { warmUp } from "../start-up.ts";
import { isLibraryPath } from "./tabs.ts";
import "./editor.css";

export function EditorArea(): ReactNode {
  const ide = useIde();
  const host = useRef<HTMLDivElement>(null);
  const { value: editor, error } = useAsync(async () => {
    const { CodeEditor } = await import("./code-editor.ts");
    const created = host.current && new CodeEditor(ide, host.current);
    // What fails here fails again when a command needs it, and is reported then.
    warmUp(ide).catch(() => {});
    return created;
  }, [ide]);
  return (
    <main className="editor-area" aria-label="Editor">
      <TabStrip />
      <div className="editor-body">
        <div ref={host} className="editor-host" />
        {error ? (
          <div className="editor-cover">
            <EmptyState
              icon={TriangleAlert}
              title="The editor did not load"
              actions={<Button onClick={() => location.reload()}>Reload</Button>}
            >
              {error}
            </EmptyState>
          </div>
        ) : (
          <Cover isLoading={!editor} />
        )}
      </div>
    </main>
  );
}

/** What shows in place of the editor when there is no text to edit. */
function Cover({ isLoading }: { isLoading: boolean }): ReactNode {
  const { projects, tabs, layout } = useIde();
  const project = useStore(projects.store, (state) => state.current);
  const active = useStore(tabs.store, (state) => state.active);
  const content = active === undefined ? undefined : project?.read(active);
  if (typeof content === "string" || isLibraryPath(active ?? ""))
    return isLoading && <p className="editor-cover splash">Loading the editor…</p>;
  return (
    <div className="editor-cover">
      {!project ? (
        <EmptyState
          icon={FolderPlus}
          title="No project is open"
          actions={
            <Button variant="primary" icon={Plus} onClick={() => layout.openDialog(<NewProjectDialog />)}>
              Start a project
            </Button>
          }
        >
          Start from a template, or drop a zip or a folder here.
        </EmptyState>
      ) : active && content ? (
        <EmptyState
          icon={FileQuestion}
          title={baseName(active)}
          actions={
            <Button icon={Download} onClick={() => download(baseName(active), content)}>
              Download
            </Button>
          }
        >
          This file is not text. It holds {formatSize(content.length)}.
        </EmptyState>
      ) : (
        <EmptyState icon={FileCode} title="No file is open">
          Choose one under Files, or press Ctrl+P to find one by name.
        </EmptyState>
      )}
    </div>
  );
}

function TabStrip(): ReactNode {
  const { tabs, problems } = useIde();
  const paths = useStore(tabs.store, (state) => state.paths);
  const active = useStore(tabs.store, (state) => state.active);
  const found = useStore(problems.store, (state) => state.problems);
  const strip = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const tab = strip.current?.children[paths.indexOf(active ?? "")] as HTMLElement | undefined;
    tab?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (strip.current?.contains(document.activeElement)) tab?.focus();
  }, [paths, active]);

  function onKeyDown(event: KeyboardEvent, index: number): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) tabs.show(paths[(index + step + paths.length) % paths.length]);
    else if (event.key === "Delete") tabs.close(paths[index]);
  }

  if (paths.length === 0) return null;
  return (
    <div ref={strip} className="tab-strip" role="tablist" aria-label="Open files">
      {paths.map((path, index) => {
        const hasError = found.some(({ severity, range }) => severity === "error" && range.path === path);
        const isAmbiguous = paths.some((other) => other !== path && baseName(other) === baseName(path));
        return (
          <button
            key={path}
            type="button"
            role="tab"
            className="tab"
            title={path}
            aria-selected={path === active}
            aria-keyshortcuts="Delete"
            tabIndex={path === active ? 0 : -1}
            onClick={(event) => ((event.target as Element).closest(".tab-close") ? tabs.close(path) : tabs.open(path))}
            onAuxClick={(event) => event.button === 1 && tabs.close(path)}
            onKeyDown={(event) => onKeyDown(event, index)}
          >
            <FileIcon path={path} />
            <span className={hasError ? "tone-error" : undefined}>{baseName(path)}</span>
            {isAmbiguous && <span className="muted small">{distinguishingFolder(path)}</span>}
            <span className="tab-close" title="Close (Alt+W)" aria-hidden>
              <X />
            </span>
          </button>
        );
      })}
    </div>
  );
}

function distinguishingFolder(path: string): string | undefined {
  return path
    .split("/")
    .slice(0, -1)
    .findLast((folder) => folder !== "src");
}
