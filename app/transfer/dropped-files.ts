import type { Ide } from "../ide.ts";
import { addImported } from "./transfer-actions.ts";

/** A zip or a folder dropped anywhere on the page becomes a project. */
export function acceptDroppedFiles(ide: Ide): void {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", onDrop, { capture: true });

  function onDrop(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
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
