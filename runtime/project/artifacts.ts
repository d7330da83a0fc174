import { artifactPaths } from "./artifact-paths.ts";
import { type ProjectFiles, readText } from "./files.ts";
import { Keypair } from "./keypair.ts";

export function readProgramKeypair(files: ProjectFiles, crate: string): Keypair | undefined {
  const path = artifactPaths.keypair(crate);
  const text = readText(files, path);
  return text === undefined ? undefined : Keypair.parse(text, path);
}

export function ensureProgramKeypair(files: ProjectFiles, crate: string): Keypair {
  const existing = readProgramKeypair(files, crate);
  if (existing) return existing;
  const keypair = Keypair.generate();
  files.write(artifactPaths.keypair(crate), keypair.toFile());
  return keypair;
}
