import { type SettingDefinition, Settings } from "../../runtime/project/settings.ts";
import { createMemoryStorage, type KeyValueStorage } from "../../runtime/project/storage.ts";
import { describeError, type Notices } from "../notices/notices.ts";

const SWITCH = ["on", "off"];

/** The settings that only the IDE acts on. The `setting` command reaches them too. */
export const IDE_SETTINGS: readonly SettingDefinition[] = [
  { id: "ui.theme", description: "Theme", initial: "system", choices: ["system", "dark", "light"] },
  { id: "ui.font", description: "Code font", initial: "jetbrains-mono", choices: ["jetbrains-mono", "system"] },
  { id: "ui.fontSize", description: "Code font size", initial: "13", choices: ["12", "13", "14", "16", "18", "20"] },
  { id: "ui.screenReader", description: "Announce terminal output to screen readers", initial: "off", choices: SWITCH },
  { id: "editor.keybinding", description: "Editor keys", initial: "default", choices: ["default", "vim"] },
  { id: "editor.wordWrap", description: "Wrap long lines", initial: "off", choices: SWITCH },
  { id: "editor.inlayHints", description: "Show inferred types and parameter names", initial: "off", choices: SWITCH },
  { id: "editor.formatOnSave", description: "Format on Ctrl+S", initial: "on", choices: SWITCH },
  { id: "editor.checkAsYouType", description: "Check Rust as you type", initial: "on", choices: SWITCH },
];

/** Settings that cannot be read are left as they are, and must not keep the user from their projects. */
export function openSettings(storage: KeyValueStorage, notices: Notices): Settings {
  const settings = new Settings(storage, IDE_SETTINGS);
  try {
    settings.get(IDE_SETTINGS[0].id);
    return settings;
  } catch (error) {
    notices.show({ tone: "error", message: `${describeError(error)} The default settings apply.` });
    return new Settings(createMemoryStorage(), IDE_SETTINGS);
  }
}
