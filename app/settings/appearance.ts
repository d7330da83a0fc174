import { createStore, type StoreApi } from "zustand";
import type { Settings } from "../../runtime/project/settings.ts";
import { watchStored } from "../storage/browser-storage.ts";

export interface Appearance {
  readonly theme: "dark" | "light";
  readonly font: string;
  readonly fontSize: number;
  readonly wordWrap: boolean;
  readonly inlayHints: boolean;
  readonly hasVimKeys: boolean;
  readonly screenReader: boolean;
}

/** Follows the settings and the system's theme. The document has the new tokens by the time subscribers hear. */
export function followAppearance(settings: Settings): StoreApi<Appearance> {
  const prefersLight = matchMedia("(prefers-color-scheme: light)");

  function apply(): Appearance {
    const chosen = settings.get("ui.theme");
    const theme = chosen === "light" || (chosen === "system" && prefersLight.matches) ? "light" : "dark";
    const font = settings.get("ui.font");
    Object.assign(document.documentElement.dataset, { theme, font });
    return {
      theme,
      font,
      fontSize: Number(settings.get("ui.fontSize")),
      wordWrap: settings.get("editor.wordWrap") === "on",
      inlayHints: settings.get("editor.inlayHints") === "on",
      hasVimKeys: settings.get("editor.keybinding") === "vim",
      screenReader: settings.get("ui.screenReader") === "on",
    };
  }

  const store = createStore(apply);
  function update(): void {
    const next = apply();
    if (JSON.stringify(next) !== JSON.stringify(store.getState())) store.setState(next);
  }
  watchStored(settings, update);
  prefersLight.addEventListener("change", update);
  return store;
}
