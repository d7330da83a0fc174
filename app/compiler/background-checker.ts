import type { BuildRequest, Problem } from "../../runtime/compiler/api.ts";
import { compilerSources, loadWorkspace } from "../../runtime/project/workspace.ts";
import type { Ide } from "../ide.ts";
import type { OpenProject } from "../projects/open-project.ts";

type Parts = Pick<Ide, "projects" | "problems" | "terminal" | "settings" | "compiler">;

/** How long typing must pause before each kind of check. */
const QUICK_PAUSE_MS = 25;
const WHOLE_PAUSE_MS = 110;
const CONFIRMING_PAUSE_MS = 500;

/**
 * Checks the open project as it is typed: at once around a small edit, and as a whole when typing pauses. Its first
 * check goes on to a full build, which warms the compiler and which `build` reuses if nothing has changed since.
 */
export class BackgroundChecker {
  readonly #ide: Parts;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isChecking = false;
  #isWarm = false;
  #firstIdle: Promise<void> | undefined;
  #onIdle = (): void => {};

  constructor(ide: Parts) {
    this.#ide = ide;
  }

  /** Resolves when the compiler has first caught up. */
  start(): Promise<void> {
    this.#firstIdle ??= new Promise((resolve) => {
      this.#onIdle = resolve;
      this.#ide.problems.onEdit = () => this.#schedule("quick", QUICK_PAUSE_MS);
      void this.#check("whole");
    });
    return this.#firstIdle;
  }

  #schedule(kind: "quick" | "whole", pause: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(kind), pause);
  }

  async #check(kind: "quick" | "whole"): Promise<void> {
    const { projects, problems, terminal } = this.#ide;
    const project = projects.current;
    if (!project || problems.areSettled || (this.#isWarm && !this.#isWanted)) return this.#onIdle();
    // A command's build must not queue behind a check.
    if (this.#isChecking || terminal.store.getState().running !== undefined)
      return this.#schedule(kind, QUICK_PAUSE_MS);
    const { revision } = problems;
    this.#isChecking = true;
    try {
      const found = await (kind === "quick" ? this.#checkEdit(project) : this.#checkAll(project));
      if (revision !== problems.revision || problems.areSettled) return;
      if (found && this.#isWanted) problems.report(found, revision, kind === "whole");
      if (kind === "quick") this.#schedule("whole", found ? CONFIRMING_PAUSE_MS : WHOLE_PAUSE_MS);
    } catch {
      // A broken manifest or a stopped worker: `build` reports those, with their causes.
    } finally {
      this.#isChecking = false;
      this.#onIdle();
    }
  }

  get #isWanted(): boolean {
    return this.#ide.settings.get("editor.checkAsYouType") === "on";
  }

  async #checkEdit(project: OpenProject): Promise<readonly Problem[] | undefined> {
    const requests = requestsFor(project, "check");
    // The compiler remembers only the crate that it analysed last.
    if (requests.length !== 1) return undefined;
    return this.#ide.compiler.worker.call(async ({ language }) => language.quickProblems(requests[0]));
  }

  async #checkAll(project: OpenProject): Promise<readonly Problem[]> {
    const { projects, terminal } = this.#ide;
    // A stranger's project is built only when asked.
    const mayBuild = !this.#isWarm && projects.record?.isTrusted;
    const found = await this.#problemsOf(requestsFor(project, "check"));
    this.#isWarm = true;
    // A command that has started meanwhile is waiting for the compiler, perhaps with other text.
    const builds = mayBuild && terminal.store.getState().running === undefined;
    return builds ? this.#problemsOf(requestsFor(project, "program")) : found;
  }

  async #problemsOf(requests: readonly BuildRequest[]): Promise<readonly Problem[]> {
    const found: Problem[] = [];
    for (const request of requests) found.push(...(await this.#ide.compiler.build(request)).problems);
    return found;
  }
}

function requestsFor(project: OpenProject, output: BuildRequest["output"]): BuildRequest[] {
  const { crates, members, programs } = loadWorkspace(project);
  const files = compilerSources(project);
  if (programs.length === 0) return members.map(({ name }) => ({ files, crates, target: name, output: "check" }));
  return programs.map(({ name }) => ({ files, crates, target: name, output }));
}
