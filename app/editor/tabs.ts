import * as v from "valibot";
import { createStore } from "zustand";
import { isWithin } from "../../runtime/project/paths.ts";
import type { OpenProject } from "../projects/open-project.ts";
import type { Projects } from "../projects/projects.ts";
import type { ViewState } from "../storage/view-state.ts";

export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface TabsState {
  readonly paths: readonly string[];
  readonly active: string | undefined;
  /** A request for the editor to go somewhere, or to take the focus. Each request is a new object. */
  readonly reveal: { readonly position?: Position; readonly takesFocus: boolean } | undefined;
  readonly cursor: Position | undefined;
}

const storedTabs = v.object({ paths: v.array(v.string()), active: v.optional(v.string()) });

/** A tab can also show a library's source, read-only. Its path starts with a slash, as no project's does. */
export function libraryPath(path: string): string {
  return `/${path}`;
}

export function isLibraryPath(path: string): boolean {
  return path.startsWith("/");
}

/** The editor's open files, remembered for each project. */
export class Tabs {
  readonly store = createStore<TabsState>(() => ({
    paths: [],
    active: undefined,
    reveal: undefined,
    cursor: undefined,
  }));
  /** What Ctrl+S does besides reassure. The editor sets it once it has loaded. */
  onSave: (() => Promise<void>) | undefined;
  readonly #projects: Projects;
  readonly #viewState: ViewState;

  constructor(projects: Projects, viewState: ViewState) {
    this.#projects = projects;
    this.#viewState = viewState;
    projects.store.subscribe((state, previous) => {
      if (state.current !== previous.current) this.#restore(state.current);
      else if (state.treeRevision !== previous.treeRevision) this.#closeMissing();
    });
  }

  get active(): string | undefined {
    return this.store.getState().active;
  }

  /** Shows a file and leaves the focus where it is. */
  show(path: string, position?: Position): void {
    const { paths } = this.store.getState();
    this.#set(paths.includes(path) ? paths : [...paths, path], path);
    if (position) this.store.setState({ reveal: { position, takesFocus: false } });
  }

  /** Shows a file and moves the focus to it. */
  open(path: string, position?: Position): void {
    this.show(path);
    this.store.setState({ reveal: { position, takesFocus: true } });
  }

  close(path: string): void {
    const { paths, active } = this.store.getState();
    const rest = paths.filter((other) => other !== path);
    this.#set(rest, active === path ? rest[Math.min(paths.indexOf(path), rest.length - 1)] : active);
  }

  followMove(from: string, to: string): void {
    const moved = (path: string): string => (isWithin(path, from) ? to + path.slice(from.length) : path);
    const { paths, active } = this.store.getState();
    this.#set(paths.map(moved), active && moved(active));
  }

  #set(paths: readonly string[], active: string | undefined): void {
    this.store.setState({ paths, active });
    const { record } = this.#projects;
    if (record) this.#viewState.set(`tabs.${record.id}`, { paths, active });
  }

  #closeMissing(): void {
    for (const path of this.store.getState().paths) {
      if (!isLibraryPath(path) && this.#projects.current?.read(path) === undefined) this.close(path);
    }
  }

  #restore(project: OpenProject | undefined): void {
    const stored = project && this.#viewState.get(`tabs.${project.id}`, storedTabs);
    const paths = stored?.paths.filter((path) => !isLibraryPath(path)) ?? mainFiles(project?.list() ?? []);
    this.store.setState({
      paths,
      active: paths.find((path) => path === stored?.active) ?? paths[0],
      reveal: undefined,
    });
    this.#closeMissing();
  }
}

/** What a project shows when first opened: its program, its client and its test. */
function mainFiles(paths: readonly string[]): string[] {
  const kinds = [/(^|\/)src\/lib\.rs$/, /^client\/.*\.[jt]s$/, /^tests\/.*\.[jt]s$/];
  const found = kinds.flatMap((kind) => paths.find((path) => kind.test(path)) ?? []);
  return found.length > 0 ? found : paths.slice(0, 1);
}
