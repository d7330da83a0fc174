import { createStore } from "zustand";

export type StorageProblem = "full" | "unavailable";
type Area = "projects" | "ledger" | "preferences";

/** Whether what the user makes is reaching the disk. */
export class StorageHealth {
  readonly store = createStore<Partial<Record<Area, StorageProblem>>>(() => ({}));

  get problem(): StorageProblem | undefined {
    const { projects, ledger, preferences } = this.store.getState();
    return projects ?? ledger ?? preferences;
  }

  report(area: Area, problem: StorageProblem | undefined): void {
    if (this.store.getState()[area] !== problem) this.store.setState({ [area]: problem });
  }
}

export function classifyFailure(failure: unknown): StorageProblem | undefined {
  if (failure === undefined) return undefined;
  return failure instanceof Error && failure.name === "QuotaExceededError" ? "full" : "unavailable";
}
