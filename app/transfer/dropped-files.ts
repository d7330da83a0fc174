import type { Ide } from "../ide.ts";
import { addImported } from "./transfer-actions.ts";

/** A zip or a folder dropped anywhere on the page becomes a project. */
export function acceptDroppedFiles(ide: Ide): void {
  addEventListener("dragenter", claim, { capture: true });
  addEventListener("dragover", claim, { capture: true });
  addEventListener("drop", onDrop, { capture: true });

  function onDrop(event: DragEvent): void {
    if (!claim(event) || !event.dataTransfer) return;
    // The drop's contents can be reached only during the event.
    const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    const files = [...event.dataTransfer.files];
    void ide.notices.attempt(async () => {
      const { readChosen, readDropped } = await import("./read-local-files.ts");
      await addImported(ide, await (entries.length > 0 ? readDropped(entries) : readChosen(files)));
      ide.layout.closeDialog();
    });
  }
}

/** Takes a drag of files away from the browser and from Monaco, which would each open them in their own way. */
function claim(event: DragEvent): boolean {
  if (!event.dataTransfer?.types.includes("Files")) return false;
  event.preventDefault();
  event.stopPropagation();
  return true;
}
