import type { KeyRange, LedgerStore } from "./ledger-store.ts";

/** A `LedgerStore` that lasts as long as the object does. It keeps the values that it is given, and copies nothing. */
export class MemoryStore implements LedgerStore {
  private readonly values = new Map<string, unknown>();
  /** Brought up to date only by a scan, so that a write costs the same however large the ledger is. */
  private sorted: string[] = [];
  private added: string[] = [];
  private hasDeleted = false;

  async get(keys: readonly string[]): Promise<unknown[]> {
    return keys.map((key) => this.values.get(key));
  }

  async scan({ from, to, reverse, limit = Number.POSITIVE_INFINITY }: KeyRange): Promise<[string, unknown][]> {
    this.sort();
    const [start, end] = [lowerBound(this.sorted, from), lowerBound(this.sorted, to)];
    const keys = reverse
      ? this.sorted.slice(Math.max(start, end - limit), end).reverse()
      : this.sorted.slice(start, Math.min(end, start + limit));
    return keys.map((key) => [key, this.values.get(key)]);
  }

  async write(entries: readonly (readonly [string, unknown])[]): Promise<void> {
    for (const [key, value] of entries) {
      if (value === undefined) {
        if (this.values.delete(key)) this.hasDeleted = true;
        continue;
      }
      if (!this.values.has(key)) this.added.push(key);
      this.values.set(key, value);
    }
  }

  async clear(): Promise<void> {
    this.values.clear();
    this.sorted = [];
    this.added = [];
  }

  private sort(): void {
    if (this.added.length > 256) this.sorted = this.sorted.concat(this.added).sort();
    else for (const key of this.added) this.sorted.splice(lowerBound(this.sorted, key), 0, key);
    if (this.hasDeleted) this.sorted = this.sorted.filter((key, i, all) => key !== all[i - 1] && this.values.has(key));
    this.added = [];
    this.hasDeleted = false;
  }
}

function lowerBound(keys: string[], key: string): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
