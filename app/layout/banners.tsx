import { Download, Eye, ShieldAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { Button } from "../components/button.tsx";
import { PromptDialog } from "../components/form.tsx";
import { useIde } from "../context.ts";
import { addImported, saveBackup } from "../transfer/transfer-actions.ts";

const STORAGE_WARNINGS = {
  full: "This browser's storage is full, so your latest changes are kept only until you close the tab.",
  unavailable:
    "This browser is not letting Tidepool store anything, so your work is kept only until you close the tab.",
};

/** What the user must know about the open project, for as long as it holds. */
export function Banners(): ReactNode {
  const ide = useIde();
  const { projects, health, layout, notices } = ide;
  useStore(health.store);
  const current = useStore(projects.store, (state) => state.current);
  const record = useStore(projects.store, (state) => state.record);
  if (ide.isEmbedded) return null;

  function askToImport(): void {
    if (!current) return;
    const files = Object.fromEntries(current.list().map((path) => [path, current.read(path) ?? ""]));
    layout.openDialog(
      <PromptDialog
        title="Import this project"
        description="It joins your projects, and your changes are saved from then on."
        label="Project name"
        initial={projects.unusedName(current.name)}
        submitLabel="Import"
        onSubmit={(name) => addImported(ide, { name, files })}
      />,
    );
  }

  return (
    <section aria-label="Warnings">
      {health.problem && (
        <div className="banner" role="alert">
          <TriangleAlert className="tone-warning" aria-hidden />
          <p className="grow">{STORAGE_WARNINGS[health.problem]}</p>
          <Button icon={Download} onClick={() => notices.attempt(() => saveBackup(ide))}>
            Download a backup
          </Button>
        </div>
      )}
      {current && !record && (
        <div className="banner">
          <Eye aria-hidden />
          <p className="grow">
            This is a preview of a shared project. Nothing runs until you ask, and changes are not saved.
          </p>
          <Button onClick={() => notices.attempt(() => projects.openLatest())}>Close</Button>
          <Button variant="primary" onClick={askToImport}>
            Import
          </Button>
        </div>
      )}
      {record && !record.isTrusted && (
        <div className="banner">
          <ShieldAlert aria-hidden />
          <p className="grow">
            This project came from outside, so its scripts get a throwaway wallet and no real cluster.
          </p>
          <Button onClick={() => projects.update(record.id, { isTrusted: true })}>Trust this project</Button>
        </div>
      )}
    </section>
  );
}
