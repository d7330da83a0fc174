/**
 * Collection that waits until its results are asked for. It serves the crates of which little is looked at: libraries,
 * and a user's crate that is checked in part.
 *
 * Invariant: what is put off is done before any name or impl that it makes could be missed.
 */
import { Collector } from "./collector.ts";
import type { CrateData } from "./crate-data.ts";
import type { AdtData } from "./item-defs.ts";
import type { Module } from "./module.ts";

export function mayPutOff(def: AdtData | Module): boolean {
  const { isLibrary, focus } = def.crate.source;
  return !def.module.isBlock && (isLibrary || focus?.(def) === false);
}

/** Gives a function that runs `collect` the first time that it is called. */
export function putOff(crate: CrateData, collect: (collector: Collector) => void): () => void {
  let isDone = false;
  const run = (): void => {
    if (isDone) return;
    isDone = true;
    // It may be asked for in the middle of an import, whose misses so far say nothing about these items.
    const { importSearch } = crate;
    crate.importSearch = undefined;
    const collector = new Collector(crate);
    collect(collector);
    collector.finish();
    crate.importSearch = importSearch;
  };
  crate.putOff.push(run);
  return run;
}
