import type { FileContent } from "../../runtime/project/files.ts";
import { builtInTutorials } from "../../runtime/project/tutorials/built-in.ts";
import { parseTutorial, type TutorialSource, tutorialSource } from "../../runtime/project/tutorials/tutorial.ts";
import { UserError } from "../../runtime/project/user-error.ts";
import type { Ide } from "../ide.ts";
import { randomId } from "../storage/random-id.ts";

/** Continues the tutorial if it has been started. */
export async function startBuiltInTutorial(ide: Ide, id: string): Promise<void> {
  const started = ide.projects.live.findLast(({ tutorial }) => tutorial?.id === id);
  const source = builtInTutorials().find((tutorial) => tutorial.id === id)?.source;
  if (!source) throw new UserError(`There is no tutorial "${id}".`);
  if (!started) await createProject(ide, { id, source }, `tutorial-${id}`, true);
  else if (started.id !== ide.projects.record?.id) await ide.projects.open(started);
  makeRoom(ide);
}

export async function startImportedTutorial(ide: Ide, files: Readonly<Record<string, FileContent>>): Promise<void> {
  const source = tutorialSource(files);
  await createProject(ide, { id: randomId(), source }, parseTutorial(source).title, false);
  makeRoom(ide);
}

function createProject(
  { projects }: Ide,
  tutorial: { id: string; source: TutorialSource },
  name: string,
  isTrusted: boolean,
): Promise<void> {
  return projects.create({
    name: projects.unusedName(name),
    isTrusted,
    contents: parseTutorial(tutorial.source).starterFiles,
    tutorial: { ...tutorial, step: 0, completed: [] },
  });
}

/** On a phone the reader is the Tutorials panel itself. Elsewhere it stands beside the editor, and needs the width. */
function makeRoom({ layout }: Ide): void {
  const { isNarrow } = layout.store.getState();
  layout.store.setState({ view: isNarrow ? "tutorials" : innerWidth >= 1400 ? "files" : undefined });
}
