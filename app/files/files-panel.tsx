import { FilePlus, FolderOpen, FolderPlus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { folderOf } from "../../runtime/project/paths.ts";
import { Button, IconButton } from "../components/button.tsx";
import { EmptyState, SidePanel } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { NewProjectDialog } from "../projects/new-project-dialog.tsx";
import { FileTree } from "./file-tree.tsx";
import { NewPathDialog } from "./path-dialogs.tsx";

export function FilesPanel(): ReactNode {
  const { projects, layout, tabs } = useIde();
  const project = useStore(projects.store, (state) => state.current);
  const isEmpty = useStore(projects.store, ({ current }) => !current?.list().length && !current?.listFolders().length);

  function add(kind: "file" | "folder"): void {
    if (project)
      layout.openDialog(<NewPathDialog project={project} kind={kind} folder={folderOf(tabs.active ?? "")} />);
  }

  return (
    <SidePanel
      title="Files"
      actions={
        <>
          <IconButton icon={FilePlus} label="New file" disabled={!project} onClick={() => add("file")} />
          <IconButton icon={FolderPlus} label="New folder" disabled={!project} onClick={() => add("folder")} />
        </>
      }
    >
      {project && !isEmpty ? (
        <FileTree key={project.id} project={project} />
      ) : (
        <EmptyState icon={FolderOpen} title="No files">
          {project ? "Add src/lib.rs for a program, or client/client.ts for a script." : "Create a project to begin."}
        </EmptyState>
      )}
      <div className="section stack">
        <Button icon={Plus} onClick={() => layout.openDialog(<NewProjectDialog />)}>
          Create a new project
        </Button>
      </div>
    </SidePanel>
  );
}
