export type FileContent = string | Uint8Array;

/**
 * A project's files. Paths are relative, normalised and separated by `/`. Access is synchronous: a browser keeps the
 * open project in memory and stores changes behind the scenes.
 */
export interface ProjectFiles {
  /** The project's name, which also names the crate when there is no manifest. */
  readonly name: string;
  list(): readonly string[];
  /** Every folder that would not show in `list()` for want of files; others may be included. */
  listFolders(): readonly string[];
  read(path: string): FileContent | undefined;
  /** Makes the folders on the way. */
  write(path: string, content: FileContent): void;
  makeFolder(path: string): void;
  /** Removes a file, or a folder with all that it holds. */
  remove(path: string): void;
  /** On a disk, the Cargo.toml files above the project, nearest first: it may be a member of their workspace. */
  enclosingManifests?(): readonly { readonly path: string; readonly text: string }[];
}

export class MemoryFiles implements ProjectFiles {
  readonly name: string;
  readonly #files: Map<string, FileContent>;
  readonly #folders = new Set<string>();

  constructor(name: string, files: Readonly<Record<string, FileContent>> = {}) {
    this.name = name;
    this.#files = new Map(Object.entries(files));
  }

  list(): string[] {
    return [...this.#files.keys()].sort();
  }

  listFolders(): string[] {
    return [...this.#folders].sort();
  }

  read(path: string): FileContent | undefined {
    return this.#files.get(path);
  }

  write(path: string, content: FileContent): void {
    this.#files.set(path, content);
  }

  makeFolder(path: string): void {
    this.#folders.add(path);
  }

  remove(path: string): void {
    for (const entries of [this.#files, this.#folders]) {
      for (const entry of entries.keys()) if (entry === path || entry.startsWith(`${path}/`)) entries.delete(entry);
    }
  }
}

/** Decodes text as editors save it: UTF-8 or UTF-16, with or without a byte order mark. */
export function toText(content: FileContent): string {
  if (typeof content === "string") return content.replace(/^\uFEFF/, "");
  if (content[0] === 0xff && content[1] === 0xfe) return new TextDecoder("utf-16le").decode(content);
  if (content[0] === 0xfe && content[1] === 0xff) return new TextDecoder("utf-16be").decode(content);
  return new TextDecoder().decode(content);
}

export function toBytes(content: FileContent): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

export function readText(files: ProjectFiles, path: string): string | undefined {
  const content = files.read(path);
  return content === undefined ? undefined : toText(content);
}

export function readBytes(files: ProjectFiles, path: string): Uint8Array | undefined {
  const content = files.read(path);
  return content === undefined ? undefined : toBytes(content);
}
