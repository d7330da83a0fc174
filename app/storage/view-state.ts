import * as v from "valibot";
import type { KeyValueStorage } from "../../runtime/project/storage.ts";

/** Conveniences such as open tabs and command history. Unlike the user's work, what cannot be read is just reset. */
export class ViewState {
  readonly #storage: KeyValueStorage;

  constructor(storage: KeyValueStorage) {
    this.#storage = storage;
  }

  get<T>(name: string, schema: v.GenericSchema<unknown, T>): T | undefined {
    const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), this.#storage.getItem(keyOf(name)));
    return parsed.success ? parsed.output : undefined;
  }

  set(name: string, value: unknown): void {
    this.#storage.setItem(keyOf(name), JSON.stringify(value));
  }
}

function keyOf(name: string): string {
  return `tidepool.view.1.${name}`;
}
