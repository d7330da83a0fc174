import { createStore } from "zustand";
import { UserError } from "../../runtime/project/user-error.ts";

export interface Notice {
  readonly tone?: "error";
  readonly message: string;
  readonly action?: { readonly label: string; run(): unknown };
}

const SHOWN_AT_ONCE = 4;

/** Messages that appear in a corner. Errors stay until dismissed; the rest leave by themselves. */
export class Notices {
  readonly store = createStore<{ shown: readonly (Notice & { id: number })[] }>(() => ({ shown: [] }));
  #nextId = 0;

  show(notice: Notice): void {
    const id = this.#nextId++;
    const others = this.store.getState().shown.filter((shown) => shown.action || shown.message !== notice.message);
    this.store.setState({ shown: [...others, { ...notice, id }].slice(-SHOWN_AT_ONCE) });
    if (notice.tone !== "error") setTimeout(() => this.dismiss(id), notice.action ? 30_000 : 6_000);
  }

  dismiss(id: number): void {
    this.store.setState(({ shown }) => ({ shown: shown.filter((notice) => notice.id !== id) }));
  }

  /** Runs what the user asked for, and shows its failure. */
  async attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.show({ tone: "error", message: describeError(error) });
    }
  }
}

export function describeError(error: unknown): string {
  if (error instanceof UserError) return error.hint ? `${error.message} ${error.hint}` : error.message;
  return error instanceof Error ? error.message || error.name : String(error);
}
