/** Records what each generated file was made from, so that it is made again only when one of those changes. */
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** @typedef {Record<string, string>} Stamp The state of files, by path from the root. */

/** @param {string} path */
function stateOf(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs}:${stats.size}` : "missing";
}

/**
 * A file changed at or after `since` may have been read before the change, so it is recorded as stale.
 * @param {Iterable<string>} paths
 * @param {number} since
 * @returns {Stamp}
 */
export function stampOf(paths, since = Number.POSITIVE_INFINITY) {
  const states = [...paths].map((path) => [path, stateOf(path)]);
  return Object.fromEntries(
    states.map(([path, state]) => [path, Number.parseFloat(state) >= since ? "changing" : state]),
  );
}

/**
 * @param {string} name
 * @returns {Stamp | undefined} The stamp, if every file is as it records.
 */
export function currentStamp(name) {
  try {
    const stamp = JSON.parse(readFileSync(join(ROOT, ".cache/stamps", `${name}.json`), "utf8"));
    return Object.entries(stamp).every(([path, state]) => stateOf(path) === state) ? stamp : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} name
 * @param {Stamp} stamp
 */
export function saveStamp(name, stamp) {
  writeAtomically(`.cache/stamps/${name}.json`, JSON.stringify(stamp));
}

/**
 * Another process that reads the file meanwhile gets the old one or the new one, never a part.
 * @param {string} path
 * @param {string | Uint8Array} content
 */
export function writeAtomically(path, content) {
  const temporary = join(ROOT, ".cache", `${process.pid}.tmp`);
  for (const file of [temporary, join(ROOT, path)]) mkdirSync(dirname(file), { recursive: true });
  writeFileSync(temporary, content);
  renameSync(temporary, join(ROOT, path));
}
