import type { StoreApi } from "zustand";
import type { Notices } from "../notices/notices.ts";
import type { Appearance } from "../settings/appearance.ts";
import type { monaco } from "./monaco.ts";

/** Turns Vim's keys on and off with their setting. Their status line sits in a corner of `parent`. */
export function followVimSetting(
  editor: monaco.editor.IStandaloneCodeEditor,
  parent: HTMLElement,
  appearance: StoreApi<Appearance>,
  notices: Notices,
): void {
  const statusLine = Object.assign(document.createElement("div"), { className: "vim-status mono" });
  let vim: { dispose(): void } | undefined;

  async function update(): Promise<void> {
    const library = appearance.getState().hasVimKeys ? await import("monaco-vim") : undefined;
    // The setting may have changed again while the library loaded.
    if (!appearance.getState().hasVimKeys) {
      vim?.dispose();
      vim = undefined;
      statusLine.remove();
    } else if (library && !vim) {
      parent.append(statusLine);
      vim = library.initVimMode(editor, statusLine);
    }
  }
  appearance.subscribe(() => notices.attempt(update));
  void notices.attempt(update);
}
