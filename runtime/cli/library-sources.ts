import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { LibrarySources } from "../compiler/api.ts";

/** Reads every Rust file of the libraries that programs import. */
export function readLibrarySources(folder = fileURLToPath(new URL("../crates", import.meta.url))): LibrarySources {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".rs"));
  return Object.fromEntries(
    paths.sort().map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path), "utf8")]),
  );
}
