import type { Remote } from "comlink";
import type { BuildRequest, Problem } from "../../runtime/compiler/api.ts";
import type { RustLanguage } from "../../runtime/compiler/ide/api.ts";
import { readText } from "../../runtime/project/files.ts";
import { compilerSources, crateOf, loadWorkspace } from "../../runtime/project/workspace.ts";
import type { WorkerCompiler } from "../compiler/worker-compiler.ts";
import type { Projects } from "../projects/projects.ts";
import { SupervisedWorker } from "../workers/supervised-worker.ts";
import { type Language, SCRIPT_FILE } from "./language.ts";
import type { ScriptFiles, TypeScriptService } from "./typescript/typescript-service.ts";

/** Rust's answers come from the compiler's worker. */
export function rustLanguage(projects: Projects, compiler: WorkerCompiler): Language {
  const service = <T>(work: (language: Remote<RustLanguage>) => Promise<T>): Promise<T> =>
    compiler.worker.call(({ language }) => work(language));

  async function ask<T>(
    path: string,
    work: (language: Remote<RustLanguage>, project: BuildRequest) => Promise<T>,
  ): Promise<T> {
    const project = projects.current;
    const workspace = project && loadWorkspace(project);
    const crate = workspace && crateOf(workspace, path);
    if (!crate) throw new Error(`${path} belongs to no crate.`);
    const request: BuildRequest = {
      files: compilerSources(project),
      crates: workspace.crates,
      target: crate.name,
      output: "check",
    };
    return service((language) => work(language, request));
  }

  return {
    hover: (at) => ask(at.path, (language, project) => language.hover(project, at)),
    definition: (at) => ask(at.path, (language, project) => language.definition(project, at)),
    references: (at) => ask(at.path, (language, project) => language.references(project, at)),
    rename: (at, name) => ask(at.path, async (language, project) => language.rename(project, at, name)),
    completions: (at) => ask(at.path, (language, project) => language.completions(project, at)),
    signatureHelp: (at) => ask(at.path, (language, project) => language.signatureHelp(project, at)),
    inlayHints: (path) => ask(path, (language, project) => language.inlayHints(project, path)),
    outline: (path, text) => service((language) => language.outline(path, text)),
    format: (_, text) => service(async (language) => language.format(text)),
    libraryText: (path) => service((language) => language.libraryText(path)),
  };
}

export type ScriptLanguage = Language & { problems(path: string): Promise<Problem[]> };

/** TypeScript's answers come from a worker of its own, which is large, and starts when a script is first shown. */
export function scriptLanguage(projects: Projects): ScriptLanguage {
  const worker = new SupervisedWorker<TypeScriptService>(
    "TypeScript",
    () =>
      new Worker(new URL("./typescript/typescript.worker.ts", import.meta.url), { type: "module", name: "typescript" }),
  );

  function ask<T>(work: (service: Remote<TypeScriptService>, files: ScriptFiles) => Promise<T>): Promise<T> {
    const project = projects.current;
    const paths =
      project?.list().filter((path) => SCRIPT_FILE.test(path) || /(?<!\.lines|-keypair)\.json$/.test(path)) ?? [];
    const files = Object.fromEntries(paths.map((path) => [path, (project && readText(project, path)) ?? ""]));
    return worker.call((service) => work(service, files));
  }

  return {
    hover: (at) => ask((service, files) => service.hover(files, at)),
    definition: (at) => ask((service, files) => service.definition(files, at)),
    references: (at) => ask((service, files) => service.references(files, at)),
    rename: (at, name) => ask(async (service, files) => service.rename(files, at, name)),
    completions: (at) => ask((service, files) => service.completions(files, at)),
    signatureHelp: (at) => ask((service, files) => service.signatureHelp(files, at)),
    outline: (path) => ask((service, files) => service.outline(files, path)),
    problems: (path) => ask((service, files) => service.problems(files, path)),
    format: (path, text) => worker.call(async (service) => service.format(path, text)),
    libraryText: (path) => worker.call((service) => service.libraryText(path)),
  };
}

export interface Languages {
  readonly rust: Language;
  readonly script: ScriptLanguage;
}
