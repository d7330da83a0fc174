import type { BuildRequest, Problem } from "../../runtime/compiler/api.ts";
import { compilerSources, loadWorkspace } from "../../runtime/project/workspace.ts";
import type { Ide } from "../ide.ts";
import type { OpenProject } from "../projects/open-project.ts";
import { affectsBuild } from "./problems.ts";

const PAUSE_MS = 200;

/**
 * Checks the open project whenever typing pauses. On opening a project it also builds it and throws the result away,
 * which warms the compiler for the first real build.
 */
export class BackgroundChecker {
  readonly #ide: Ide;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts edits, so that an answer about older text is dropped. */
  #version = 0;
  #isChecking = false;
  #isWarm = false;

  constructor(ide: Ide) {
    this.#ide = ide;
    ide.projects.onFilesChanged((changes) => changes.some(({ path }) => affectsBuild(path)) && this.#schedule());
    ide.projects.store.subscribe(({ current }, previous) => current !== previous.current && this.#schedule());
    this.#schedule();
  }

  #schedule(): void {
    this.#version++;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), PAUSE_MS);
  }

  async #check(): Promise<void> {
    const { projects, problems, settings, terminal } = this.#ide;
    const project = projects.current;
    const isWanted = settings.get("editor.checkAsYouType") === "on";
    if (!project || (this.#isWarm && (!isWanted || problems.store.getState().isCurrent))) return;
    // A command's build must not queue behind a check.
    if (this.#isChecking || terminal.store.getState().running !== undefined) return this.#schedule();
    const version = this.#version;
    this.#isChecking = true;
    try {
      // A stranger's project is built only when asked.
      const found = await this.#problemsOf(project, this.#isWarm || !projects.record ? "check" : "program");
      this.#isWarm = true;
      if (isWanted && version === this.#version) problems.report(found);
    } catch {
      // A broken manifest or a stopped worker: `build` reports those, with their causes.
    } finally {
      this.#isChecking = false;
    }
  }

  async #problemsOf(project: OpenProject, output: BuildRequest["output"]): Promise<Problem[]> {
    const { crates, members, programs } = loadWorkspace(project);
    const files = compilerSources(project);
    const found: Problem[] = [];
    for (const { name } of programs.length > 0 ? programs : members) {
      const request: BuildRequest = { files, crates, target: name, output: programs.length > 0 ? output : "check" };
      found.push(...(await this.#ide.compiler.build(request)).problems);
    }
    return found;
  }
}
