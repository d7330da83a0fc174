import type { Ide } from "../ide.ts";

/** Asks the browser to keep what is stored, and warns before leaving with anything that is not. */
export function guardUnsavedWork({ projects, health }: Ide): void {
  let editedPreview: string | undefined;
  let hasAskedToPersist = false;
  projects.onFilesChanged((changes) => {
    if (!projects.record && changes.some(({ path }) => !path.startsWith("target/")))
      editedPreview = projects.current?.id;
    // Firefox shows a prompt for this, which makes sense only once there is work to keep.
    if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
    hasAskedToPersist = true;
  });
  addEventListener("beforeunload", (event) => {
    const isPreviewEdited = editedPreview !== undefined && editedPreview === projects.current?.id;
    if (isPreviewEdited || (health.problem && hasAskedToPersist)) event.preventDefault();
  });
}
