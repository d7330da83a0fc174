import type { ReactNode } from "react";
import { isWithin } from "../../runtime/project/paths.ts";
import { UserError } from "../../runtime/project/user-error.ts";
import { PromptDialog } from "../components/form.tsx";
import { useIde } from "../context.ts";
import type { Ide } from "../ide.ts";
import type { OpenProject } from "../projects/open-project.ts";
import { freePath } from "./file-operations.ts";

interface NewPathProps {
  project: OpenProject;
  kind: "file" | "folder";
  folder: string;
}

export function NewPathDialog({ project, kind, folder }: NewPathProps): ReactNode {
  const { tabs, layout } = useIde();
  function create(typed: string): void {
    const path = freePath(project, typed);
    if (kind === "folder") project.makeFolder(path);
    else {
      project.write(path, "");
      // Later, because an open dialog holds on to the focus.
      setTimeout(() => tabs.open(path));
      layout.revealEditor();
    }
  }
  return (
    <PromptDialog
      title={`New ${kind}`}
      label="Path"
      initial={folder && `${folder}/`}
      placeholder={kind === "file" ? "src/state.rs" : "src/instructions"}
      submitLabel="Create"
      onSubmit={create}
    />
  );
}

export function RenamePathDialog({ project, path }: { project: OpenProject; path: string }): ReactNode {
  const ide = useIde();
  return (
    <PromptDialog
      title="Rename or move"
      label="Path"
      initial={path}
      submitLabel="Rename"
      onSubmit={(typed) => typed !== path && movePath(ide, project, path, typed)}
    />
  );
}

export function movePath({ tabs }: Ide, project: OpenProject, from: string, typed: string): void {
  const to = freePath(project, typed);
  if (isWithin(to, from)) throw new UserError("A folder cannot move into itself.");
  project.move(from, to);
  tabs.followMove(from, to);
}
