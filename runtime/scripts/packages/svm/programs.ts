import { artifactPaths } from "../../../project/artifact-paths.ts";
import { toBytes } from "../../../project/files.ts";
import type { Environment } from "../../sandbox/environment.ts";

/** Reads the first of `paths` that exists. */
export function readProgram({ files, spec }: Environment, ...paths: string[]): Uint8Array {
  const content = paths.map((path) => files.read(path)).find((found) => found !== undefined);
  if (content) return toBytes(content);
  const built = spec.programs.map(({ name }) => artifactPaths.elf(name)).join(", ");
  throw new Error(`Program file not found: ${paths.join(", ")}.${built ? ` This project builds ${built}.` : ""}`);
}

/** The project's programs, at their own addresses and at those that Anchor.toml lists. */
export function workspaceAddresses({ spec }: Environment): [name: string, address: string][] {
  return spec.programs.flatMap(({ name, address, manifestAddress = address }) =>
    [...new Set([address, manifestAddress])].map((each): [string, string] => [name, each]),
  );
}
