import { createStore } from "zustand";
import type { Problem } from "../../runtime/compiler/api.ts";
import type { Projects } from "../projects/projects.ts";

interface ProblemsState {
  /** What the latest build or check found in the project's Rust. */
  readonly problems: readonly Problem[];
  /** What TypeScript found in the script being shown. */
  readonly inScript: readonly Problem[];
}

export function allProblems({ problems, inScript }: ProblemsState): Problem[] {
  return [...problems, ...inScript];
}

/** The open project's errors and warnings. */
export class Problems {
  readonly store = createStore<ProblemsState>(() => ({ problems: [], inScript: [] }));
  /** Counts changes to what the compiler reads, and tells `onEdit` of each. */
  revision = 0;
  onEdit: (() => void) | undefined;
  #found = { revision: -1, isWhole: false };

  constructor(projects: Projects) {
    const edited = (): void => {
      this.revision++;
      this.onEdit?.();
    };
    projects.store.subscribe(({ current }, previous) => {
      if (current === previous.current) return;
      this.store.setState({ problems: [], inScript: [] });
      edited();
    });
    projects.onFilesChanged(
      (changes) => changes.some(({ path }) => /\.(rs|toml)$|(^|\/)idls\//.test(path)) && edited(),
    );
  }

  /** Whether their positions are those of the source as it is now. */
  get areCurrent(): boolean {
    return this.#found.revision === this.revision;
  }

  /** Whether they are current, and come from checking everything rather than the surroundings of an edit. */
  get areSettled(): boolean {
    return this.areCurrent && this.#found.isWhole;
  }

  /** `revision` is the one that the compiler was given. */
  report(problems: readonly Problem[], revision: number, isWhole = true): void {
    this.#found = { revision, isWhole };
    // A library crate's problems come once for each program that uses it.
    const distinct = new Map(problems.map((problem) => [problem.rendered, problem]));
    this.store.setState({ problems: [...distinct.values()] });
  }

  reportScript(inScript: readonly Problem[]): void {
    this.store.setState({ inScript });
  }
}
