import { artifactPaths } from "../../runtime/project/artifact-paths.ts";
import { readProgramKeypair } from "../../runtime/project/artifacts.ts";
import { type ProjectFiles, readText } from "../../runtime/project/files.ts";
import { loadWorkspace } from "../../runtime/project/workspace.ts";
import { type Idl, parseIdl } from "../idl/idl.ts";

export interface ProjectProgram {
  readonly name: string;
  /** Undefined until the first build. */
  readonly address: string | undefined;
  readonly elfSize: number | undefined;
  readonly idl: Idl | undefined;
}

/** A project's programs, as of their last build. Throws `UserError` over a broken manifest or keypair. */
export function programsOf(project: ProjectFiles): ProjectProgram[] {
  return loadWorkspace(project).programs.map(({ name }) => {
    const idl = parseIdl(readText(project, artifactPaths.idl(name)));
    const address = readProgramKeypair(project, name)?.address ?? idl?.address;
    return { name, address, idl, elfSize: project.read(artifactPaths.elf(name))?.length };
  });
}
