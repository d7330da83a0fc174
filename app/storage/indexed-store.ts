import { clear, createStore, get, getMany, promisifyRequest } from "idb-keyval";
import type { KeyRange, LedgerStore } from "../../runtime/rpc/ledger-store.ts";

/** Projects are kept in the same kind of ordered map as the ledger. */
export type OrderedStore = LedgerStore;
export type Entry = readonly [key: string, value: unknown];

export const PROJECTS_DATABASE = "tidepool-projects";
export const LEDGER_DATABASE = "tidepool-ledger";

export function withPrefix(prefix: string): KeyRange {
  return { from: prefix, to: `${prefix}\uffff` };
}

/** Rejects where the browser has no IndexedDB, or forbids it. */
export async function openIndexedStore(database: string): Promise<OrderedStore> {
  const store = createStore(database, "entries");
  await get("", store);
  return {
    get: (keys) => getMany([...keys], store),
    scan: (range) => store("readonly", (entries) => (range.reverse ? scanBack(entries, range) : scan(entries, range))),
    write: (changes) => store("readwrite", (entries) => write(entries, changes)),
    clear: () => clear(store),
  };
}

function keyRange({ from, to }: KeyRange): IDBKeyRange {
  return IDBKeyRange.bound(from, to, false, true);
}

async function scan(entries: IDBObjectStore, range: KeyRange): Promise<[string, unknown][]> {
  const [keys, values] = await Promise.all([
    promisifyRequest(entries.getAllKeys(keyRange(range), range.limit)),
    promisifyRequest(entries.getAll(keyRange(range), range.limit)),
  ]);
  return keys.map((key, index) => [String(key), values[index]]);
}

function scanBack(entries: IDBObjectStore, range: KeyRange): Promise<[string, unknown][]> {
  const found: [string, unknown][] = [];
  const request = entries.openCursor(keyRange(range), "prev");
  return new Promise((resolve, reject) => {
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const cursor = request.result;
      if (!cursor || found.length === range.limit) return resolve(found);
      found.push([String(cursor.key), cursor.value]);
      cursor.continue();
    };
  });
}

function write(entries: IDBObjectStore, changes: readonly Entry[]): Promise<void> {
  const { transaction } = entries;
  try {
    for (const [key, value] of changes) {
      if (value === undefined) entries.delete(key);
      else entries.put(value, key);
    }
  } catch (error) {
    transaction.abort();
    throw error;
  }
  // Without this, a tab closed before the requests report back would lose the write.
  transaction.commit();
  return promisifyRequest(transaction);
}
