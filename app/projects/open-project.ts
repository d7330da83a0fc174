import { type FileContent, MemoryFiles, type ProjectFiles } from "../../runtime/project/files.ts";
import { folderOf, isWithin } from "../../runtime/project/paths.ts";

/** What is at a path: a file's content, `true` for a folder, or nothing. */
export type PathState = FileContent | true | undefined;
export type ProjectContents = Readonly<Record<string, FileContent | true>>;

export interface FileChange {
  readonly path: string;
  readonly before: PathState;
  readonly after: PathState;
}

export type ChangeListener = (changes: readonly FileChange[], origin: "here" | "another tab") => void;

/**
 * The open project's files, in memory. Changes made in one turn of the event loop are announced together, so that a
 * move is stored whole or not at all.
 */
export class OpenProject implements ProjectFiles {
  readonly id: string;
  name: string;
  readonly #files = new MemoryFiles("");
  readonly #listeners = new Set<ChangeListener>();
  #batch: FileChange[] = [];

  constructor(id: string, name: string, contents: ProjectContents) {
    this.id = id;
    this.name = name;
    for (const [path, state] of Object.entries(contents)) this.#put(path, state);
  }

  list(): readonly string[] {
    return this.#files.list();
  }

  listFolders(): readonly string[] {
    return this.#files.listFolders();
  }

  read(path: string): FileContent | undefined {
    return this.#files.read(path);
  }

  /** The files and folders at or under `root`, or all of them. */
  contents(root = ""): ProjectContents {
    const paths = [...this.listFolders(), ...this.list()].filter((path) => isWithin(path, root));
    return Object.fromEntries(paths.map((path) => [path, this.read(path) ?? true]));
  }

  write(path: string, content: FileContent): void {
    const before = this.read(path);
    if (before === content) return;
    this.#files.write(path, content);
    this.#record({ path, before, after: content });
  }

  makeFolder(path: string): void {
    this.#files.makeFolder(path);
    this.#record({ path, before: undefined, after: true });
  }

  remove(root: string): void {
    const removed = Object.entries(this.contents(root));
    for (const [path, before] of removed) this.#record({ path, before, after: undefined });
    this.#files.remove(root);
    // A folder that only its files implied must not vanish with the last of them.
    const folder = folderOf(root);
    if (removed.length > 0 && folder !== "" && !this.list().some((path) => isWithin(path, folder)))
      this.makeFolder(folder);
  }

  add(contents: ProjectContents): void {
    for (const [path, state] of Object.entries(contents)) {
      if (state === true) this.makeFolder(path);
      else this.write(path, state);
    }
  }

  move(from: string, to: string): void {
    const moved = Object.entries(this.contents(from)).map(([path, state]) => [to + path.slice(from.length), state]);
    this.remove(from);
    this.add(Object.fromEntries(moved));
  }

  applyFromAnotherTab(states: readonly (readonly [path: string, state: PathState])[]): void {
    const changes = states.map(([path, after]) => ({ path, before: this.read(path), after }));
    for (const [path, state] of states) this.#put(path, state);
    for (const listener of this.#listeners) listener(changes, "another tab");
  }

  subscribe(listener: ChangeListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  #put(path: string, state: PathState): void {
    if (state === undefined) this.#files.remove(path);
    else if (state === true) this.#files.makeFolder(path);
    else this.#files.write(path, state);
  }

  #record(change: FileChange): void {
    if (this.#batch.push(change) > 1) return;
    queueMicrotask(() => {
      const changes = this.#batch;
      this.#batch = [];
      for (const listener of this.#listeners) listener(changes, "here");
    });
  }
}
