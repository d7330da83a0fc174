import * as v from "valibot";
import { createStore } from "zustand";
import { UserError } from "../../runtime/project/user-error.ts";
import type { IdeStorage } from "../storage/browser-storage.ts";
import { randomId } from "../storage/random-id.ts";
import type { ViewState } from "../storage/view-state.ts";
import { type ChangeListener, OpenProject, type ProjectContents } from "./open-project.ts";
import { type ProjectNews, type ProjectRecord, ProjectRepository } from "./project-repository.ts";

export interface ProjectsState {
  /** Every stored project, the recently deleted among them. */
  readonly records: readonly ProjectRecord[];
  readonly current: OpenProject | undefined;
  /** The open project's record. Undefined for a preview, which is not stored. */
  readonly record: ProjectRecord | undefined;
  /** Counts changes to the open project's files. */
  readonly revision: number;
  /** Counts the changes that add or remove a path. */
  readonly treeRevision: number;
}

export type NewProject = Pick<ProjectRecord, "name" | "isTrusted" | "tutorial"> & { contents: ProjectContents };

export const DAYS_IN_BIN = 30;
const MAX_NAME_LENGTH = 80;

/** The list of projects and the open one, kept in step with storage and with other tabs. */
export class Projects {
  readonly store = createStore<ProjectsState>(() => ({
    records: [],
    current: undefined,
    record: undefined,
    revision: 0,
    treeRevision: 0,
  }));
  readonly repository: ProjectRepository;
  readonly #viewState: ViewState;
  readonly #listeners = new Set<ChangeListener>();
  /** News that arrives while a project loads, which may be newer than what is read. */
  #newsWhileLoading: ProjectNews[] | undefined;

  constructor(storage: IdeStorage, viewState: ViewState) {
    const channel = storage.isShared ? new BroadcastChannel("tidepool.projects") : undefined;
    channel?.addEventListener("message", (event: MessageEvent<ProjectNews>) => this.#hear(event.data));
    this.repository = new ProjectRepository(storage.projects, (news) => channel?.postMessage(news));
    this.#viewState = viewState;
  }

  get current(): OpenProject | undefined {
    return this.store.getState().current;
  }

  get record(): ProjectRecord | undefined {
    return this.store.getState().record;
  }

  get live(): ProjectRecord[] {
    return this.store.getState().records.filter((record) => record.deletedAt === undefined);
  }

  /** Hears of changes to the files of whichever project is open. */
  onFilesChanged(listener: ChangeListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Reads the list of projects. Returns how many it could not read. */
  async refresh(): Promise<number> {
    const { records, unreadable } = await this.repository.list();
    const { current, record } = this.store.getState();
    const latest = records.find(({ id }) => id === record?.id);
    if (current && latest) current.name = latest.name;
    this.store.setState({ records, record: latest ?? record });
    if (latest?.deletedAt !== undefined) await this.openLatest();
    return unreadable;
  }

  async emptyOldDeletions(): Promise<void> {
    const oldest = Date.now() - DAYS_IN_BIN * 86_400_000;
    const expired = this.store.getState().records.filter(({ deletedAt }) => deletedAt && deletedAt < oldest);
    for (const { id } of expired) await this.erase(id);
  }

  async openLatest(): Promise<void> {
    const lastId = this.#viewState.get("project", v.string());
    const record = this.live.find(({ id }) => id === lastId) ?? this.live.at(-1);
    if (record) await this.open(record);
    else this.store.setState({ current: undefined, record: undefined });
  }

  async open(record: ProjectRecord): Promise<void> {
    const missed: ProjectNews[] = [];
    this.#newsWhileLoading = missed;
    const contents = await this.repository.load(record.id);
    if (this.#newsWhileLoading !== missed) return;
    this.#show(new OpenProject(record.id, record.name, contents), record);
    for (const news of missed) this.#hear(news);
  }

  /** Opens files without storing them. */
  preview(name: string, contents: ProjectContents): void {
    this.#show(new OpenProject(randomId(), name, contents), undefined);
  }

  async create({ contents, ...details }: NewProject, id = randomId()): Promise<void> {
    this.#checkName(details.name);
    const record: ProjectRecord = { version: 1, id, createdAt: Date.now(), ...details };
    await this.repository.save(record, contents);
    await this.refresh();
    this.#show(new OpenProject(id, record.name, contents), record);
  }

  async update(id: string, changes: Partial<Omit<ProjectRecord, "version" | "id">>): Promise<void> {
    const record = this.store.getState().records.find((candidate) => candidate.id === id);
    if (!record) return;
    if (changes.name !== undefined) this.#checkName(changes.name, id);
    const updated = { ...record, ...changes };
    // Shown at once, so that a second update builds on this one.
    this.store.setState((state) => ({
      records: state.records.map((other) => (other === record ? updated : other)),
      record: state.record?.id === id ? updated : state.record,
    }));
    await this.repository.save(updated);
    await this.refresh();
  }

  async restore(record: ProjectRecord): Promise<void> {
    const name = this.unusedName(record.name);
    await this.update(record.id, { deletedAt: undefined, name });
    await this.open({ ...record, deletedAt: undefined, name });
  }

  async erase(id: string): Promise<void> {
    await this.repository.erase(id);
    await this.refresh();
  }

  unusedName(wanted: string): string {
    const base = wanted.trim().slice(0, MAX_NAME_LENGTH - 4) || "project";
    const taken = new Set(this.live.map(({ name }) => name));
    let name = base;
    for (let number = 2; taken.has(name); number++) name = `${base}-${number}`;
    return name;
  }

  #checkName(name: string, ownId?: string): void {
    if (name.trim() === "") throw new UserError("A project needs a name.");
    if (name.length > MAX_NAME_LENGTH) throw new UserError(`A name can have at most ${MAX_NAME_LENGTH} characters.`);
    if (this.live.some((record) => record.name === name && record.id !== ownId)) {
      throw new UserError(`There is already a project named "${name}".`);
    }
  }

  #show(project: OpenProject, record: ProjectRecord | undefined): void {
    this.#newsWhileLoading = undefined;
    project.subscribe((changes, origin) => {
      const states = changes.map(({ path, after }) => [path, after] as const);
      if (record && origin === "here") void this.repository.saveFiles(project.id, states);
      if (project !== this.current) return;
      const changesTree = changes.some(({ before, after }) => before === undefined || after === undefined);
      for (const listener of this.#listeners) listener(changes, origin);
      this.#advance(changesTree);
    });
    if (record) this.#viewState.set("project", record.id);
    this.store.setState({ current: project, record });
    this.#advance(true);
  }

  #advance(changesTree: boolean): void {
    this.store.setState(({ revision, treeRevision }) => ({
      revision: revision + 1,
      treeRevision: treeRevision + Number(changesTree),
    }));
  }

  #hear(news: ProjectNews): void {
    this.#newsWhileLoading?.push(news);
    if (news.kind === "records") void this.refresh();
    else if (news.id === this.current?.id) this.current.applyFromAnotherTab(news.states);
  }
}
