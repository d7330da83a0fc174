import type { KeyRange } from "../../runtime/rpc/ledger-store.ts";
import type { Entry, OrderedStore } from "./indexed-store.ts";

/**
 * Keeps in memory whatever the store beneath it refuses, and offers it again with the next write. A full disk
 * therefore loses nothing while the tab is open, and reads (a backup's among them) still see every change.
 */
export class RetainingStore implements OrderedStore {
  readonly #base: OrderedStore;
  readonly #onOutcome: (failure: unknown) => void;
  readonly #refused = new Set<string>();
  /** The latest write of each key that is not known to be stored. */
  readonly #unsaved = new Map<string, Entry>();

  /** `onOutcome` hears why each write failed, or undefined once everything is stored. */
  constructor(base: OrderedStore, onOutcome: (failure: unknown) => void) {
    this.#base = base;
    this.#onOutcome = onOutcome;
  }

  async get(keys: readonly string[]): Promise<unknown[]> {
    const unsaved = keys.map((key) => this.#unsaved.get(key));
    const stored = await this.#base.get(keys);
    return unsaved.map((entry, index) => (entry ? entry[1] : stored[index]));
  }

  async scan(range: KeyRange): Promise<[string, unknown][]> {
    const unsaved = [...this.#unsaved.values()].filter(([key]) => key >= range.from && key < range.to);
    const limit = range.limit === undefined ? undefined : range.limit + unsaved.length;
    const stored = await this.#base.scan({ ...range, limit });
    if (unsaved.length === 0) return stored;
    const direction = range.reverse ? -1 : 1;
    return [...new Map([...stored, ...unsaved])]
      .filter(([, value]) => value !== undefined)
      .sort(([left], [right]) => (left < right ? -direction : direction))
      .slice(0, range.limit);
  }

  /** Never rejects. */
  async write(entries: readonly Entry[]): Promise<void> {
    for (const entry of entries) this.#unsaved.set(entry[0], entry);
    const retried = [...this.#unsaved.values()].filter(([key]) => this.#refused.has(key));
    const batch = [...retried, ...entries];
    this.#refused.clear();
    try {
      await this.#base.write(batch);
      for (const entry of batch) if (this.#unsaved.get(entry[0]) === entry) this.#unsaved.delete(entry[0]);
      if (this.#refused.size === 0) this.#onOutcome(undefined);
    } catch (failure) {
      for (const [key] of batch) this.#refused.add(key);
      this.#onOutcome(failure ?? new Error("The write was refused."));
    }
  }

  async clear(): Promise<void> {
    await this.#base.clear();
    this.#unsaved.clear();
    this.#refused.clear();
  }
}
