import { CrateCache, type InCrate } from "../resolve/crate-cache.ts";
import type { TypeContext } from "./context.ts";

type Query<Key, Result> = (cx: TypeContext, key: Key) => Result;

const IN_PROGRESS = Symbol("in progress");

/**
 * Caches a query on its key, for as long as the key's crate lives. `onCycle` answers a query that depends on itself, which
 * only a wrong program can cause.
 */
export function memoize<Key extends InCrate, Result extends object | boolean>(
  compute: Query<Key, Result>,
  onCycle?: Query<Key, Result>,
): Query<Key, Result> {
  const cache = new CrateCache<Key, Result | typeof IN_PROGRESS>();
  return (cx, key) => {
    const results = cache.in(key.crate);
    const known = results.get(key);
    if (known === IN_PROGRESS) {
      if (!onCycle) throw new Error("a type query depends on itself");
      return onCycle(cx, key);
    }
    if (known !== undefined) return known;
    results.set(key, IN_PROGRESS);
    const result = compute(cx, key);
    results.set(key, result);
    return result;
  };
}

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function getOrCreate<Key, Value>(store: Store<Key, Value>, key: Key, create: () => NoInfer<Value>): Value {
  let value = store.get(key);
  if (value === undefined) {
    value = create();
    store.set(key, value);
  }
  return value;
}
