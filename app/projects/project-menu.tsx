import {
  ArchiveRestore,
  Check,
  ChevronsUpDown,
  DatabaseBackup,
  Download,
  History,
  Import,
  Pencil,
  Plus,
  Trash2,
} from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { Button } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { PromptDialog } from "../components/form.tsx";
import { DropdownMenu, type MenuItem } from "../components/menu.tsx";
import { useIde } from "../context.ts";
import type { Ide } from "../ide.ts";
import { ImportDialog } from "../transfer/import-dialog.tsx";
import { exportProject, restoreBackup, saveBackup } from "../transfer/transfer-actions.ts";
import { NewProjectDialog } from "./new-project-dialog.tsx";
import type { ProjectRecord } from "./project-repository.ts";
import { DAYS_IN_BIN } from "./projects.ts";

export function ProjectMenu(): ReactNode {
  const ide = useIde();
  const { projects, layout } = ide;
  const records = useStore(projects.store, (state) => state.records);
  const record = useStore(projects.store, (state) => state.record);
  const name = useStore(projects.store, (state) => state.current?.name);
  const hasDeleted = records.some(({ deletedAt }) => deletedAt !== undefined);
  const groups: MenuItem[][] = [
    projects.live.map((other) => ({
      label: other.name,
      icon: other.id === record?.id ? Check : undefined,
      run: () => other.id !== record?.id && projects.open(other),
    })),
    [
      { label: "New project…", icon: Plus, run: () => layout.openDialog(<NewProjectDialog />) },
      { label: "Import…", icon: Import, run: () => layout.openDialog(<ImportDialog />) },
    ],
    record ? itemsFor(ide, record) : [],
    [
      ...(hasDeleted
        ? [{ label: "Recently deleted…", icon: History, run: () => layout.openDialog(<DeletedDialog />) }]
        : []),
      { label: "Back up everything", icon: DatabaseBackup, run: () => saveBackup(ide) },
      { label: "Restore a backup…", icon: ArchiveRestore, run: () => restoreBackup(ide) },
    ],
  ];
  return (
    <DropdownMenu groups={groups}>
      <Button variant="quiet" className="project-button" aria-label={`Project: ${name ?? "none"}`}>
        <span className="truncate">{name ?? "No project"}</span>
        <ChevronsUpDown aria-hidden />
      </Button>
    </DropdownMenu>
  );
}

function itemsFor(ide: Ide, record: ProjectRecord): MenuItem[] {
  const { projects, layout, notices } = ide;
  const rename = (
    <PromptDialog
      title="Rename the project"
      label="Project name"
      initial={record.name}
      submitLabel="Rename"
      onSubmit={(name) => projects.update(record.id, { name })}
    />
  );
  async function remove(): Promise<void> {
    await projects.update(record.id, { deletedAt: Date.now() });
    notices.show({
      message: `Deleted the project ${record.name}.`,
      action: { label: "Undo", run: () => projects.restore(record) },
    });
  }
  return [
    { label: "Rename…", icon: Pencil, run: () => layout.openDialog(rename) },
    { label: "Export as a zip", icon: Download, run: () => exportProject(ide) },
    { label: "Delete", icon: Trash2, run: remove },
  ];
}

function DeletedDialog(): ReactNode {
  const { projects, layout, notices } = useIde();
  const deleted = useStore(projects.store, (state) => state.records).filter(({ deletedAt }) => deletedAt !== undefined);
  function restore(record: ProjectRecord): void {
    layout.closeDialog();
    void notices.attempt(() => projects.restore(record));
  }
  return (
    <Dialog title="Recently deleted" description={`A deleted project is kept for ${DAYS_IN_BIN} days.`}>
      <ul className="stack">
        {deleted.map((record) => (
          <li key={record.id} className="row">
            <span className="grow truncate">{record.name}</span>
            <Button onClick={() => restore(record)}>Restore</Button>
            <Button variant="danger" onClick={() => notices.attempt(() => projects.erase(record.id))}>
              Erase for good
            </Button>
          </li>
        ))}
        {deleted.length === 0 && <li className="muted">Nothing is left here.</li>}
      </ul>
    </Dialog>
  );
}
