import type { Ide } from "../ide.ts";
import type { View } from "../layout/layout.ts";
import { VIEWS } from "../layout/views.ts";
import { NewProjectDialog } from "../projects/new-project-dialog.tsx";
import { SettingsDialog } from "../settings/settings-dialog.tsx";
import { ShareDialog } from "../share/lazy-share-dialog.ts";
import { runCommandOf } from "../terminal/command-button.tsx";
import { ImportDialog } from "../transfer/import-dialog.tsx";
import { exportProject, restoreBackup, saveBackup } from "../transfer/transfer-actions.ts";
import { Palette } from "./palette.tsx";

/** Something that the palette lists and a shortcut may start. */
export interface Action {
  readonly title: string;
  /** `Ctrl` stands for Command on a Mac. */
  readonly shortcut?: string;
  run(): unknown;
}

export function actionsOf(ide: Ide): Action[] {
  const { terminal, layout, tabs, projects, settings, appearance, notices } = ide;
  const everywhere: Action[] = [
    { title: "Run", shortcut: "Ctrl+Enter", run: () => terminal.run(runCommandOf(projects.current)) },
    { title: "Build", shortcut: "Ctrl+Shift+B", run: () => terminal.run("build") },
    { title: "Deploy", run: () => terminal.run("deploy") },
    { title: "Test", shortcut: "Ctrl+Shift+Enter", run: () => terminal.run("test") },
    { title: "Stop the running command", run: () => terminal.interrupt() },
    { title: "Go to the terminal, or back to the editor", shortcut: "Ctrl+`", run: () => switchFocus(ide) },
    { title: "Close the file", shortcut: "Alt+W", run: () => tabs.active && tabs.close(tabs.active) },
  ];
  if (ide.isEmbedded) return everywhere;
  async function save(): Promise<void> {
    await tabs.onSave?.();
    if (projects.record && !ide.health.problem) notices.show({ message: "Saved. Tidepool also saves as you type." });
  }
  const views = (Object.keys(VIEWS) as View[]).map((view) => ({
    title: `Show ${VIEWS[view].title}`,
    shortcut: VIEWS[view].shortcut,
    run: () => layout.show(view),
  }));
  return [
    ...everywhere,
    ...views,
    { title: "Show Problems", shortcut: "Ctrl+Shift+M", run: () => layout.showBottom("problems") },
    {
      title: "Show or hide the terminal",
      shortcut: "Ctrl+J",
      run: () => layout.store.setState(({ isBottomOpen }) => ({ isBottomOpen: !isBottomOpen })),
    },
    { title: "Find a file", shortcut: "Ctrl+P", run: () => layout.openDialog(<Palette />) },
    { title: "Find a command", shortcut: "Ctrl+Shift+P", run: () => layout.openDialog(<Palette initial=">" />) },
    { title: "Save", shortcut: "Ctrl+S", run: save },
    { title: "New project", run: () => layout.openDialog(<NewProjectDialog />) },
    { title: "Import a project", run: () => layout.openDialog(<ImportDialog />) },
    { title: "Export the project", run: () => exportProject(ide) },
    { title: "Share the project", run: () => layout.openDialog(<ShareDialog />) },
    { title: "Back up everything", run: () => saveBackup(ide) },
    { title: "Restore a backup", run: () => restoreBackup(ide) },
    {
      title: "Switch between dark and light",
      run: () => settings.set("ui.theme", appearance.getState().theme === "dark" ? "light" : "dark"),
    },
    { title: "Settings", shortcut: "Ctrl+,", run: () => layout.openDialog(<SettingsDialog />) },
  ];
}

function switchFocus({ terminal, tabs, layout }: Ide): void {
  const { xterm } = terminal.screen;
  if (document.activeElement === xterm.textarea && tabs.active) tabs.open(tabs.active);
  else {
    layout.showBottom("terminal");
    // The panel may have been closed, and is in the document only after React's next render.
    requestAnimationFrame(() => xterm.focus());
  }
}
