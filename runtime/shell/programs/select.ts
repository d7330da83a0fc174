import type { ProjectFiles } from "../../project/files.ts";
import { UserError } from "../../project/user-error.ts";
import { type Crate, loadWorkspace } from "../../project/workspace.ts";

/** The project's programs, or the one named. */
export function requirePrograms(files: ProjectFiles, name?: string): readonly Crate[] {
  const { programs } = loadWorkspace(files);
  if (programs.length === 0) {
    throw new UserError(
      "This project has no program.",
      'Write one in src/lib.rs, or in a package whose Cargo.toml has `crate-type = ["cdylib", "lib"]` under [lib].',
    );
  }
  return name === undefined ? programs : [findCrate(programs, name)];
}

export function findCrate(crates: readonly Crate[], name: string): Crate {
  const found = crates.find((crate) => crate.name === name || crate.packageName === name);
  if (found) return found;
  throw new UserError(`This project has no \`${name}\`.`, `It has: ${crates.map((crate) => crate.name).join(", ")}.`);
}
