import { folderOf } from "../../runtime/project/paths.ts";

export interface TreeRow {
  readonly path: string;
  readonly depth: number;
  readonly isFolder: boolean;
}

/** The program comes first and build output last, whatever the alphabet says. */
const TOP_FOLDER_RANKS = new Map([
  ["src", -1],
  ["programs", -1],
  ["program", -1],
  ["target", 1],
]);

/** The rows that a file tree shows: folders before files, and nothing from inside a closed folder. */
export function visibleRows(
  files: readonly string[],
  folders: readonly string[],
  isOpen: (folder: string) => boolean,
): TreeRow[] {
  const children = new Map<string, Map<string, boolean>>();
  function add(path: string, isFolder: boolean): void {
    const parent = folderOf(path);
    if (parent !== "" && !children.has(parent)) add(parent, true);
    children.set(parent, (children.get(parent) ?? new Map()).set(path, isFolder));
  }
  for (const path of files) add(path, false);
  for (const path of folders) add(path, true);

  const rank = ([path, isFolder]: [string, boolean]): number => (isFolder ? (TOP_FOLDER_RANKS.get(path) ?? 0) : 2);
  function rowsIn(folder: string, depth: number): TreeRow[] {
    return [...(children.get(folder) ?? [])]
      .sort((left, right) => rank(left) - rank(right) || left[0].localeCompare(right[0], "en", { numeric: true }))
      .flatMap(([path, isFolder]) => [
        { path, depth, isFolder },
        ...(isFolder && isOpen(path) ? rowsIn(path, depth + 1) : []),
      ]);
  }
  return rowsIn("", 0);
}
