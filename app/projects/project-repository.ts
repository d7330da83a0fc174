import * as v from "valibot";
import { type Entry, type OrderedStore, withPrefix } from "../storage/indexed-store.ts";
import type { PathState, ProjectContents } from "./open-project.ts";

const tutorialProgress = v.object({
  id: v.string(),
  /** The tutorial's own folder, so that progress outlives changes to the original. */
  source: v.record(v.string(), v.string()),
  step: v.number(),
  completed: v.array(v.number()),
});

export const projectRecord = v.object({
  version: v.literal(1),
  id: v.pipe(v.string(), v.regex(/^[\w-]+$/)),
  name: v.string(),
  createdAt: v.number(),
  /** False for a stranger's project, until the user says otherwise. */
  isTrusted: v.boolean(),
  deletedAt: v.optional(v.number()),
  tutorial: v.optional(tutorialProgress),
});
export type ProjectRecord = v.InferOutput<typeof projectRecord>;
export type TutorialProgress = v.InferOutput<typeof tutorialProgress>;

export type PathStates = readonly (readonly [path: string, state: PathState])[];

/** What one tab tells the others after a write. */
export type ProjectNews = { kind: "records" } | { kind: "files"; id: string; states: PathStates };

/**
 * Projects in a store: `project/<id>` holds a record and `file/<id>/<path>` a file. Each file has its own key, so
 * that tabs editing different files cannot undo each other's work.
 */
export class ProjectRepository {
  readonly #store: OrderedStore;
  readonly #announce: (news: ProjectNews) => void;

  constructor(store: OrderedStore, announce: (news: ProjectNews) => void = () => {}) {
    this.#store = store;
    this.#announce = announce;
  }

  /** Records that this version cannot read are counted, and left as they are. */
  async list(): Promise<{ records: ProjectRecord[]; unreadable: number }> {
    const entries = await this.#store.scan(withPrefix("project/"));
    const records = entries.map(([, value]) => value).filter((value) => v.is(projectRecord, value));
    return { records: records.sort((a, b) => a.createdAt - b.createdAt), unreadable: entries.length - records.length };
  }

  async load(id: string): Promise<ProjectContents> {
    const prefix = fileKey(id, "");
    const entries = await this.#store.scan(withPrefix(prefix));
    return Object.fromEntries(entries.map(([key, value]) => [key.slice(prefix.length), value])) as ProjectContents;
  }

  /** Stores a record, with the files of a new project in the same transaction. */
  async save(record: ProjectRecord, contents: ProjectContents = {}): Promise<void> {
    await this.#store.write([[`project/${record.id}`, record], ...fileEntries(record.id, Object.entries(contents))]);
    this.#announce({ kind: "records" });
  }

  async saveFiles(id: string, states: PathStates): Promise<void> {
    const written = this.#store.write(fileEntries(id, states));
    this.#announce({ kind: "files", id, states });
    await written;
  }

  async erase(id: string): Promise<void> {
    const files = Object.keys(await this.load(id)).map((path): Entry => [fileKey(id, path), undefined]);
    await this.#store.write([[`project/${id}`, undefined], ...files]);
    this.#announce({ kind: "records" });
  }
}

function fileKey(id: string, path: string): string {
  return `file/${id}/${path}`;
}

function fileEntries(id: string, states: PathStates): Entry[] {
  return states.map(([path, state]) => [fileKey(id, path), state]);
}
