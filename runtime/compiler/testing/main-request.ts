import type { BuildRequest } from "../api.ts";

/** The request for a single file with a `fn main`. */
export function mainRequest(path: string, source: string, optimize: boolean): BuildRequest {
  const crate = { name: "main", version: "0.1.0", edition: editionOf(source), rootFile: path, features: {} };
  return { files: { [path]: source }, crates: [crate], target: "main", output: "main", optimize };
}

/** A first line such as `//@ edition 2024` overrides the default. */
export function editionOf(source: string): 2018 | 2021 | 2024 {
  return source.startsWith("//@ edition 2024") ? 2024 : source.startsWith("//@ edition 2018") ? 2018 : 2021;
}
