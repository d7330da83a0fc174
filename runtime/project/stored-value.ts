import * as v from "valibot";
import type { KeyValueStorage } from "./storage.ts";
import { UserError } from "./user-error.ts";

/** One JSON value in storage. It reads through on every access, so that two tabs see each other's changes. */
export class StoredValue<T> {
  readonly #storage: KeyValueStorage;
  readonly #key: string;
  readonly #schema: v.GenericSchema<unknown, T>;
  readonly #listeners = new Set<() => void>();
  readonly #initial: T;
  #cached: { text: string; value: T } | undefined;

  constructor(storage: KeyValueStorage, key: string, schema: v.GenericSchema<unknown, T>, initial: T) {
    this.#storage = storage;
    this.#key = key;
    this.#schema = schema;
    this.#initial = initial;
  }

  /** Refuses what it cannot read, rather than start afresh and overwrite it. */
  get(): T {
    const text = this.#storage.getItem(this.#key);
    if (text === null) return this.#initial;
    if (this.#cached?.text === text) return this.#cached.value;
    const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), this.#schema), text);
    if (!parsed.success) {
      throw new UserError(`The stored "${this.#key}" is damaged, or was written by a newer version of Tidepool.`);
    }
    this.#cached = { text, value: parsed.output };
    return parsed.output;
  }

  set(value: T): void {
    this.#storage.setItem(this.#key, JSON.stringify(value));
    this.notify();
  }

  notify(): void {
    for (const listener of this.#listeners) listener();
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
