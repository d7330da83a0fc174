import {
  importFiles,
  isSkippedFolder,
  type ProjectSnapshot,
  type SourceEntry,
} from "../../runtime/project/transfer/import-files.ts";
import { checkArchiveSize, listZip } from "../../runtime/project/transfer/zip.ts";

/** One zip, or the files of a chosen folder. */
export async function readChosen(files: readonly File[]): Promise<ProjectSnapshot> {
  return read(files.map((file) => entryOf(file.webkitRelativePath || file.name, file)));
}

export async function readDropped(dropped: readonly FileSystemEntry[]): Promise<ProjectSnapshot> {
  return read((await Promise.all(dropped.map(walk))).flat());
}

async function read(entries: readonly SourceEntry[]): Promise<ProjectSnapshot> {
  const [only] = entries;
  if (entries.length !== 1 || !/^[^/]+\.zip$/i.test(only.path)) return importFiles("imported", entries);
  checkArchiveSize(only.size);
  return importFiles(only.path.slice(0, -".zip".length), listZip(await only.read()));
}

function entryOf(path: string, file: File): SourceEntry {
  return { path, size: file.size, read: async () => new Uint8Array(await file.arrayBuffer()) };
}

async function walk(entry: FileSystemEntry): Promise<SourceEntry[]> {
  const path = entry.fullPath.replace(/^\//, "");
  if (entry.isFile) {
    return [
      entryOf(path, await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))),
    ];
  }
  if (isSkippedFolder(path)) return [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: SourceEntry[] = [];
  // A folder is listed in batches, until an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found;
    found.push(...(await Promise.all(batch.map(walk))).flat());
  }
}
