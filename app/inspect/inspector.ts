import { createStore } from "zustand";
import type { FileCoverage } from "../../runtime/shell/inspect/coverage.ts";
import type { LineCost } from "../../runtime/shell/inspect/profile.ts";
import type { Projects } from "../projects/projects.ts";

export interface SourceLine {
  readonly path: string;
  readonly line: number;
}

export type Tool = "profile" | "debugger";

interface InspectorState {
  /** The transaction that each open tool looks at. */
  readonly signatures: Readonly<Partial<Record<Tool, string>>>;
  /** The rest is what the editor shows for them. */
  readonly costs: readonly LineCost[];
  readonly coverage: readonly FileCoverage[];
  readonly pausedAt: SourceLine | undefined;
  readonly breakpoints: readonly SourceLine[];
}

const CLOSED: InspectorState = { signatures: {}, costs: [], coverage: [], pausedAt: undefined, breakpoints: [] };

/** What the profiler, the debugger and `test --coverage` share with the editor. */
export class Inspector {
  readonly store = createStore(() => CLOSED);

  constructor(projects: Projects) {
    projects.store.subscribe(({ current }, previous) => current !== previous.current && this.store.setState(CLOSED));
    // Costs and coverage belong to the lines that were built.
    projects.onFilesChanged((changes) => {
      if (changes.some(({ path }) => path.endsWith(".rs"))) this.store.setState({ costs: [], coverage: [] });
    });
  }

  /** No signature closes the tool. */
  set(tool: Tool, signature: string | undefined): void {
    this.store.setState(({ signatures }) => ({ signatures: { ...signatures, [tool]: signature } }));
  }

  toggleBreakpoint(place: SourceLine): void {
    const { breakpoints } = this.store.getState();
    const others = breakpoints.filter((other) => !isSameLine(other, place));
    this.store.setState({ breakpoints: others.length < breakpoints.length ? others : [...others, place] });
  }
}

export function isSameLine(left: SourceLine | undefined, right: SourceLine | undefined): boolean {
  return left?.path === right?.path && left?.line === right?.line;
}
