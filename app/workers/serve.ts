import { expose } from "comlink";
import { randomId } from "../storage/random-id.ts";

export interface Supervised {
  /** The name of a lock held for as long as the worker lives, where the browser has locks. */
  holdLifeLock(): Promise<string | undefined>;
}

/** The worker's side of `SupervisedWorker`. */
export function serve(service: object): void {
  const supervised: Supervised = {
    async holdLifeLock() {
      const name = `tidepool.worker.${randomId()}`;
      return (await holdLock(name)) ? name : undefined;
    },
  };
  expose(Object.assign(service, supervised));
}

/** Waits for a lock and never gives it back. False where there are no locks: on plain HTTP, or with storage blocked. */
export function holdLock(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(false);
    navigator.locks.request(name, () => new Promise(() => resolve(true))).catch(() => resolve(false));
  });
}
