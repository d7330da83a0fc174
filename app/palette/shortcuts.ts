import type { Ide } from "../ide.ts";
import { actionsOf } from "./actions.tsx";

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function shortcutLabel(shortcut: string): string {
  return IS_MAC && shortcut !== "Ctrl+`"
    ? shortcut.replace("Ctrl+", "⌘").replace("Shift+", "⇧").replace("Alt+", "⌥")
    : shortcut;
}

/** Shortcuts work wherever the focus is, so they are caught before Monaco and xterm see them. */
export function listenForShortcuts(ide: Ide): void {
  const actions = actionsOf(ide);
  function onKeyDown(event: KeyboardEvent): void {
    const action = actions.find(({ shortcut }) => shortcut === nameOf(event));
    if (!action || ide.layout.store.getState().dialog) return;
    event.preventDefault();
    event.stopPropagation();
    void ide.notices.attempt(action.run);
  }
  addEventListener("keydown", onKeyDown, { capture: true });
}

function nameOf({ ctrlKey, metaKey, altKey, shiftKey, key = "", code }: KeyboardEvent): string {
  // On a Mac, Option changes the character, and the system keeps Command+` for itself.
  const name = altKey && IS_MAC ? code.replace("Key", "") : key.length === 1 ? key.toUpperCase() : key;
  const isCtrl = IS_MAC && key !== "`" ? metaKey : ctrlKey;
  return `${isCtrl ? "Ctrl+" : ""}${altKey ? "Alt+" : ""}${shiftKey ? "Shift+" : ""}${name}`;
}
