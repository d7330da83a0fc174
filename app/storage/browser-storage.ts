import { createMemoryStorage, type KeyValueStorage } from "../../runtime/project/storage.ts";
import { MemoryStore } from "../../runtime/rpc/memory-store.ts";
import { type OrderedStore, openIndexedStore, PROJECTS_DATABASE } from "./indexed-store.ts";
import { RetainingStore } from "./retaining-store.ts";
import { classifyFailure, type StorageHealth } from "./storage-health.ts";

export interface IdeStorage {
  /** Wallets, settings and the state of the window. */
  readonly small: KeyValueStorage;
  readonly projects: OrderedStore;
  /** Whether other tabs, and later visits, see the same data. */
  readonly isShared: boolean;
}

/** For an embedded editor, which neither reads nor changes what its visitor has stored. */
export function temporaryStorage(): IdeStorage {
  return { small: createMemoryStorage(), projects: new MemoryStore(), isShared: false };
}

/** Always succeeds: what the browser will not store is kept in memory, and `health` says so. */
export async function openBrowserStorage(health: StorageHealth): Promise<IdeStorage> {
  const database = await openIndexedStore(PROJECTS_DATABASE).catch(() => undefined);
  if (!database) health.report("projects", "unavailable");
  return {
    small: retainingLocalStorage(health),
    projects: database
      ? new RetainingStore(database, (failure) => health.report("projects", classifyFailure(failure)))
      : new MemoryStore(),
    isShared: database !== undefined,
  };
}

function retainingLocalStorage(health: StorageHealth): KeyValueStorage {
  const refused = new Map<string, string>();
  return {
    getItem(key) {
      try {
        return refused.get(key) ?? localStorage.getItem(key);
      } catch {
        return null;
      }
    },
    setItem(key, value) {
      refused.set(key, value);
      try {
        for (const [pendingKey, pendingValue] of refused) {
          localStorage.setItem(pendingKey, pendingValue);
          refused.delete(pendingKey);
        }
        health.report("preferences", undefined);
      } catch (failure) {
        health.report("preferences", classifyFailure(failure));
      }
    },
  };
}

/** Calls `listener` when `source` changes in this tab, or small storage changes in another. */
export function watchStored(source: { subscribe(listener: () => void): () => void }, listener: () => void): () => void {
  const unsubscribe = source.subscribe(listener);
  addEventListener("storage", listener);
  return () => {
    unsubscribe();
    removeEventListener("storage", listener);
  };
}
