import {
  ChevronDown,
  ChevronRight,
  Download,
  Ellipsis,
  FilePlus,
  FolderPlus,
  Pencil,
  Play,
  Trash2,
} from "lucide-react";
import { type KeyboardEvent, type ReactNode, useMemo, useRef, useState } from "react";
import { useStore } from "zustand";
import { baseName, folderOf, isWithin } from "../../runtime/project/paths.ts";
import { IconButton } from "../components/button.tsx";
import { download } from "../components/local-files.ts";
import { ContextMenu, DropdownMenu, type MenuItem } from "../components/menu.tsx";
import { useIde } from "../context.ts";
import type { Ide } from "../ide.ts";
import type { OpenProject } from "../projects/open-project.ts";
import { FileIcon } from "./file-icon.tsx";
import { movePath, NewPathDialog, RenamePathDialog } from "./path-dialogs.tsx";
import { type TreeRow, visibleRows } from "./tree.ts";
import "./files.css";

const DRAGGED_PATH = "application/x-tidepool-path";
/** A project with more files than this opens with its folders closed. */
const MOST_FILES_SHOWN = 60;

export function FileTree({ project }: { project: OpenProject }): ReactNode {
  const ide = useIde();
  const treeRevision = useStore(ide.projects.store, (state) => state.treeRevision);
  const active = useStore(ide.tabs.store, (state) => state.active);
  const { problems } = useStore(ide.problems.store);
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [focused, setFocused] = useState<string>();
  const tree = useRef<HTMLDivElement>(null);

  // The project changes in place, and the revision says when.
  const files = useMemo(() => project.list(), [project, treeRevision]);
  const isOpen = (folder: string): boolean =>
    toggled.get(folder) ??
    (isWithin(active ?? "", folder) || (folder !== "target" && files.length <= MOST_FILES_SHOWN));
  const rows = visibleRows(files, project.listFolders(), isOpen);
  const tabStop = [focused, active, rows[0]?.path].find((path) => rows.some((row) => row.path === path));

  function activate({ path, isFolder }: TreeRow): void {
    if (isFolder) setToggled(new Map(toggled).set(path, !isOpen(path)));
    else {
      ide.tabs.open(path);
      ide.layout.revealEditor();
    }
  }

  function onKeyDown(event: KeyboardEvent, row: TreeRow, index: number): void {
    const focus = (to: number): void => tree.current?.querySelectorAll<HTMLElement>("[role=treeitem]")[to]?.focus();
    const isExpanded = row.isFolder && isOpen(row.path);
    const remove = (): void => {
      focus(index > 0 ? index - 1 : rows.findIndex(({ path }) => !isWithin(path, row.path)));
      project.remove(row.path);
    };
    const actions: Record<string, () => void> = {
      ArrowDown: () => focus(index + 1),
      ArrowUp: () => focus(index - 1),
      Home: () => focus(0),
      End: () => focus(rows.length - 1),
      ArrowRight: () => (row.isFolder && !isExpanded ? activate(row) : focus(index + 1)),
      ArrowLeft: () => (isExpanded ? activate(row) : focus(rows.findIndex(({ path }) => path === folderOf(row.path)))),
      Enter: () => activate(row),
      " ": () => activate(row),
      F2: () => ide.layout.openDialog(<RenamePathDialog project={project} path={row.path} />),
      Delete: remove,
    };
    if (event.target !== event.currentTarget || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  }

  function drop(dragged: string, row: TreeRow): void {
    const folder = row.isFolder ? row.path : folderOf(row.path);
    if (dragged === "" || folder === folderOf(dragged) || folder === dragged) return;
    void ide.notices.attempt(() => movePath(ide, project, dragged, `${folder && `${folder}/`}${baseName(dragged)}`));
  }

  return (
    <div ref={tree} className="file-tree" role="tree" aria-label="Files">
      {rows.map((row, index) => {
        const { path, depth, isFolder } = row;
        const hasError = problems.some(({ severity, range }) => severity === "error" && isWithin(range.path, path));
        const menu = rowMenu(ide, project, row);
        return (
          <ContextMenu key={path} groups={menu}>
            <div
              className="file-row list-row"
              role="treeitem"
              title={path}
              aria-label={baseName(path)}
              aria-level={depth + 1}
              aria-expanded={isFolder ? isOpen(path) : undefined}
              aria-selected={path === active}
              tabIndex={path === tabStop ? 0 : -1}
              style={{ paddingLeft: 6 + depth * 14 }}
              draggable
              onFocus={() => setFocused(path)}
              onClick={({ currentTarget, target }) => {
                // React also delivers clicks on the row's menu, which is elsewhere in the document.
                if (currentTarget.contains(target as Element) && !(target as Element).closest("button")) activate(row);
              }}
              onKeyDown={(event) => onKeyDown(event, row, index)}
              onDragStart={(event) => event.dataTransfer.setData(DRAGGED_PATH, path)}
              onDragOver={(event) => event.dataTransfer.types.includes(DRAGGED_PATH) && event.preventDefault()}
              onDrop={(event) => drop(event.dataTransfer.getData(DRAGGED_PATH), row)}
            >
              {!isFolder ? (
                <FileIcon path={path} />
              ) : isOpen(path) ? (
                <ChevronDown aria-hidden />
              ) : (
                <ChevronRight aria-hidden />
              )}
              <span className={`grow truncate ${hasError ? "tone-error" : isWithin(path, "target") ? "muted" : ""}`}>
                {baseName(path)}
              </span>
              <DropdownMenu groups={menu}>
                <IconButton icon={Ellipsis} label={`Actions for ${baseName(path)}`} tabIndex={-1} />
              </DropdownMenu>
            </div>
          </ContextMenu>
        );
      })}
    </div>
  );
}

function rowMenu({ layout, terminal }: Ide, project: OpenProject, { path, isFolder }: TreeRow): MenuItem[][] {
  const folder = isFolder ? path : folderOf(path);
  const verb = path.startsWith("tests/") ? "test" : "run";
  const argument = /^[\w./-]+$/.test(path) ? path : `'${path}'`;
  const isScript = !isFolder && /^[^']*\.[cm]?[jt]s$/.test(path);
  return [
    isScript
      ? [{ label: verb === "test" ? "Run tests" : "Run", icon: Play, run: () => terminal.run(`${verb} ${argument}`) }]
      : [],
    [
      {
        label: "New file",
        icon: FilePlus,
        run: () => layout.openDialog(<NewPathDialog project={project} kind="file" folder={folder} />),
      },
      {
        label: "New folder",
        icon: FolderPlus,
        run: () => layout.openDialog(<NewPathDialog project={project} kind="folder" folder={folder} />),
      },
    ],
    [
      ...(isFolder
        ? []
        : [{ label: "Download", icon: Download, run: () => download(baseName(path), project.read(path) ?? "") }]),
      {
        label: "Rename",
        icon: Pencil,
        hint: "F2",
        run: () => layout.openDialog(<RenamePathDialog project={project} path={path} />),
      },
      { label: "Delete", icon: Trash2, hint: "Del", run: () => project.remove(path) },
    ],
  ];
}
