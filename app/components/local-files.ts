import type { FileContent } from "../../runtime/project/files.ts";

/** Hands a file to the browser's downloads. */
export function download(name: string, content: FileContent): void {
  const url = URL.createObjectURL(new Blob([typeof content === "string" ? content : Uint8Array.from(content)]));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Opens the browser's file chooser. Cancelling it gives no files. */
export function chooseFiles(options: { accept?: string; webkitdirectory?: boolean }): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file" }, options);
  return new Promise((resolve) => {
    input.addEventListener("change", () => resolve([...(input.files ?? [])]));
    input.addEventListener("cancel", () => resolve([]));
    input.click();
  });
}
