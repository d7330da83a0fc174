import { createStore } from "zustand";
import type { Problem } from "../../runtime/compiler/api.ts";
import type { Projects } from "../projects/projects.ts";

interface ProblemsState {
  readonly problems: readonly Problem[];
  /** False once the source has changed since they were found. */
  readonly isCurrent: boolean;
}

/** What the latest build or check found in the open project. */
export class Problems {
  readonly store = createStore<ProblemsState>(() => ({ problems: [], isCurrent: false }));

  constructor(projects: Projects) {
    projects.store.subscribe(({ current }, previous) => {
      if (current !== previous.current) this.store.setState({ problems: [], isCurrent: false });
    });
    projects.onFilesChanged((changes) => {
      if (changes.some(({ path }) => affectsBuild(path))) this.store.setState({ isCurrent: false });
    });
  }

  report(problems: readonly Problem[]): void {
    // A library crate's problems come once for each program that uses it.
    const distinct = new Map(problems.map((problem) => [problem.rendered, problem]));
    this.store.setState({ problems: [...distinct.values()], isCurrent: true });
  }
}

export function affectsBuild(path: string): boolean {
  return /\.(rs|toml)$|(^|\/)idls\//.test(path);
}
