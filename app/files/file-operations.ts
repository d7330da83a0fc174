import { isWithin } from "../../runtime/project/paths.ts";
import { checkedPath } from "../../runtime/project/transfer/safe-path.ts";
import { UserError } from "../../runtime/project/user-error.ts";
import { countOf } from "../components/format.ts";
import type { Notices } from "../notices/notices.ts";
import type { OpenProject, ProjectContents } from "../projects/open-project.ts";
import type { Projects } from "../projects/projects.ts";

/** The path that a typed name gives, if nothing is in its way. */
export function freePath(project: OpenProject, typed: string): string {
  const path = checkedPath(typed.trim());
  if (Object.keys(project.contents(path)).length > 0) throw new UserError(`${path} already exists.`);
  const blocker = project.list().find((file) => isWithin(path, file));
  if (blocker) throw new UserError(`${blocker} is a file, so it cannot hold ${path}.`);
  return path;
}

/** Offers to undo each deletion, be it from the file tree or the terminal. */
export function offerUndoOfDeletions(projects: Projects, notices: Notices): void {
  projects.onFilesChanged((changes, origin) => {
    const { current } = projects;
    const written = new Set(changes.map(({ after }) => after));
    // What reappears at another path was moved.
    const deleted = changes.flatMap(({ path, before, after }) =>
      after === undefined && before !== undefined && !written.has(before) && current?.read(path) === undefined
        ? [[path, before] as const]
        : [],
    );
    const files = deleted.filter(([path, before]) => before !== true && !isRebuilt(path));
    if (!current || origin !== "here" || files.length === 0) return;
    notices.show({
      message: `Deleted ${files.length === 1 ? files[0][0] : countOf(files.length, "file")}.`,
      action: { label: "Undo", run: () => putBack(projects, current.id, Object.fromEntries(deleted)) },
    });
  });
}

function isRebuilt(path: string): boolean {
  return path.startsWith("target/") && !path.endsWith("-keypair.json");
}

async function putBack(projects: Projects, id: string, contents: ProjectContents): Promise<void> {
  const record = projects.live.find((candidate) => candidate.id === id);
  if (projects.current?.id !== id && record) await projects.open(record);
  const project = projects.current;
  if (project?.id !== id) throw new UserError("The project that held these files is gone.");
  // A file made since then keeps its place.
  const placed = Object.entries(contents).map(([path, state]) => [
    project.read(path) === undefined ? path : `${path}.restored`,
    state,
  ]);
  project.add(Object.fromEntries(placed));
}
