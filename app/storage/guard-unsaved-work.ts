import type { Ide } from "../ide.ts";
import type { OpenProject } from "../projects/open-project.ts";

/** Asks the browser to keep what is stored, and stands between the user and losing what is not. */
export function guardUnsavedWork({ projects, health, notices }: Ide): void {
  let editedPreview: OpenProject | undefined;
  let hasEdited = false;
  projects.onFilesChanged((changes) => {
    if (!projects.record && changes.some(({ path }) => !path.startsWith("target/"))) editedPreview = projects.current;
    // Firefox shows a prompt for this, which makes sense only once there is work to keep.
    if (!hasEdited) navigator.storage?.persist?.().catch(() => {});
    hasEdited = true;
  });

  projects.store.subscribe(({ current }) => {
    const left = editedPreview;
    if (!left || left === current) return;
    editedPreview = undefined;
    const wasImported = left.list().every((path) => left.read(path) === current?.read(path));
    if (wasImported) return;
    const keep = (): Promise<void> =>
      projects.create({ name: projects.unusedName(left.name), isTrusted: false, contents: left.contents() });
    notices.show({
      message: `Your changes to the preview of ${left.name} are not saved.`,
      action: { label: "Keep them", run: keep },
    });
  });

  addEventListener("beforeunload", (event) => {
    if (editedPreview || (health.problem && hasEdited)) event.preventDefault();
  });
}
