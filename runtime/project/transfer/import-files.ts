import type { FileContent } from "../files.ts";
import { baseName, folderOf } from "../paths.ts";
import { UserError } from "../user-error.ts";
import { decodeFile } from "./decode-file.ts";
import { LIMITS, megabytes } from "./limits.ts";
import { checkedPath } from "./safe-path.ts";

/** A file of a zip, a folder or a repository. It is read only if it is kept. */
export interface SourceEntry {
  readonly path: string;
  readonly size: number;
  read(): Promise<Uint8Array>;
}

export interface ProjectSnapshot {
  readonly name: string;
  readonly files: Readonly<Record<string, FileContent>>;
}

const SKIPPED_FOLDERS = new Set(["node_modules", ".git", "__MACOSX", ".anchor", ".yarn", "test-ledger", ".next"]);
const LITTER =
  /^(\._.*|\.DS_Store|Thumbs\.db|desktop\.ini|Cargo\.lock|yarn\.lock|package-lock\.json|pnpm-lock\.yaml|bun\.lockb?)$/;
/** Folders that belong to a project's layout, and so are never just a wrapping. */
const LAYOUT_FOLDERS = new Set(["src", "programs", "program", "client", "tests", "steps"]);
const READS_AT_ONCE = 8;

/** Whether to leave out a folder, without even listing it. */
export function isSkippedFolder(path: string): boolean {
  const name = baseName(path);
  return SKIPPED_FOLDERS.has(name) || (name !== "deploy" && isTargetFolder(folderOf(path)));
}

/** Cargo's output, as opposed to a module named `target`. */
function isTargetFolder(path: string): boolean {
  return baseName(path) === "target" && !path.split("/").includes("src");
}

function isKept(path: string): boolean {
  if (LITTER.test(baseName(path)) || isTargetFolder(folderOf(path))) return false;
  for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
    if (isSkippedFolder(folder)) return false;
    // A program's keypair is its address, and the one thing there that a build cannot make again.
    if (isTargetFolder(folderOf(folder)) && !path.endsWith("-keypair.json")) return false;
  }
  return true;
}

/** Turns files from outside into a project: the same one however they were saved, wrapped or littered. */
export async function importFiles(fallbackName: string, entries: readonly SourceEntry[]): Promise<ProjectSnapshot> {
  const kept = entries
    .filter(({ path }) => isKept(path.replaceAll("\\", "/")))
    .map((entry) => ({ ...entry, path: checkedPath(entry.path) }));
  if (kept.length === 0) throw new UserError("There are no files to import.");
  checkProjectShape(kept);
  const wrapping = wrappingFolder(kept.map(({ path }) => path));
  const files: [string, FileContent][] = [];
  for (let start = 0; start < kept.length; start += READS_AT_ONCE) {
    const reads = kept.slice(start, start + READS_AT_ONCE).map(async (entry): Promise<[string, FileContent]> => {
      const path = wrapping === "" ? entry.path : entry.path.slice(wrapping.length + 1);
      return [path, decodeFile(path, await entry.read())];
    });
    files.push(...(await Promise.all(reads)));
  }
  return { name: baseName(wrapping) || fallbackName, files: Object.fromEntries(files) };
}

/** Refuses what is too large, and paths that clash. */
export function checkProjectShape(files: readonly { readonly path: string; readonly size: number }[]): void {
  const hint = "Import only the folder that holds the program.";
  if (files.length > LIMITS.fileCount) {
    throw new UserError(`The project has ${files.length} files, and the limit is ${LIMITS.fileCount}.`, hint);
  }
  const large = files.find(({ size }) => size > LIMITS.fileBytes);
  if (large) throw new UserError(`${large.path} is larger than ${megabytes(LIMITS.fileBytes)}.`, hint);
  if (files.reduce((total, { size }) => total + size, 0) > LIMITS.projectBytes) {
    throw new UserError(`The project is larger than ${megabytes(LIMITS.projectBytes)}.`, hint);
  }
  const paths = new Set<string>();
  for (const { path } of files) {
    if (paths.has(path)) throw new UserError(`The project holds ${path} twice.`);
    paths.add(path);
  }
  for (const path of paths) {
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
      if (paths.has(folder)) throw new UserError(`${folder} is both a file and a folder.`);
    }
  }
}

function wrappingFolder(paths: readonly string[]): string {
  const wrapping: string[] = [];
  for (const folder of paths[0].split("/").slice(0, -1)) {
    const prefix = `${[...wrapping, folder].join("/")}/`;
    if (LAYOUT_FOLDERS.has(folder) || !paths.every((path) => path.startsWith(prefix))) break;
    wrapping.push(folder);
  }
  return wrapping.join("/");
}
