import type { Crate } from "./defs.ts";

/**
 * A cache whose entries are stored in the crate that they are about, and so die with it.
 *
 * One `WeakMap` for all crates would say the same, but V8 marks everything in a weak table that grows during a
 * collection. Dead builds then pile up by the gigabyte, and the tables that hold them get slow.
 */
export class CrateCache<Key, Value> {
  /** For types that mention no crate. */
  private crateless: Map<Key, Value> | undefined = undefined;

  in(crate: Crate | undefined): Map<Key, Value> {
    let table = (crate ? crate.caches.get(this) : this.crateless) as Map<Key, Value> | undefined;
    if (!table) {
      table = new Map();
      if (crate) crate.caches.set(this, table);
      else this.crateless = table;
    }
    return table;
  }
}

/** A definition, a type or anything else that knows the youngest crate that it mentions. */
export interface InCrate {
  readonly crate: Crate | undefined;
}

/** A `CrateCache` whose keys say where they belong. */
export class CrateMap<Key extends InCrate, Value> extends CrateCache<Key, Value> {
  get(key: Key): Value | undefined {
    return this.in(key.crate).get(key);
  }

  set(key: Key, value: Value): void {
    this.in(key.crate).set(key, value);
  }
}
