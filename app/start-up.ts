import { countOf } from "./components/format.ts";
import { offerUndoOfDeletions } from "./files/file-operations.ts";
import type { Ide } from "./ide.ts";
import { workOffline } from "./offline/work-offline.ts";
import { listenForShortcuts } from "./palette/shortcuts.ts";
import { createFromTemplate } from "./projects/gallery.ts";
import { openLink } from "./share/open-link.ts";
import { guardUnsavedWork } from "./storage/guard-unsaved-work.ts";
import { connectTerminal } from "./terminal/connect-terminal.ts";
import { acceptDroppedFiles } from "./transfer/dropped-files.ts";

/** Two tabs that make a first visit together make the same project, rather than one each. */
const FIRST_PROJECT_ID = "first";
/** Long enough for the editor to draw before anything else competes with it. */
const FIRST_PAINT_MS = 50;
const COMPILER_HEAD_START_MS = 5000;

/** Joins the parts of the IDE to each other and to the page, and opens the first thing to show. */
export async function startUp(ide: Ide): Promise<void> {
  const theme = new URLSearchParams(location.search).get("theme");
  if (ide.isEmbedded && (theme === "dark" || theme === "light")) ide.settings.set("ui.theme", theme);
  connectTerminal(ide);
  listenForShortcuts(ide);
  offerUndoOfDeletions(ide.projects, ide.notices);
  ide.projects.store.subscribe(({ current }) => {
    document.title = current ? `${current.name} · Tidepool` : "Tidepool";
  });
  if (!ide.isEmbedded) {
    guardUnsavedWork(ide);
    acceptDroppedFiles(ide);
  }
  await ide.notices.attempt(() => openProject(ide));
  void openLink(ide);
  addEventListener("hashchange", () => openLink(ide));
}

async function openProject({ projects, notices }: Ide): Promise<void> {
  const unreadable = await projects.refresh();
  if (unreadable > 0) {
    const message = `${countOf(unreadable, "project")} saved by a newer version of Tidepool cannot be opened here.`;
    notices.show({ tone: "error", message });
  }
  if (projects.store.getState().records.length === 0)
    await createFromTemplate(projects, "anchor", "counter", FIRST_PROJECT_ID);
  else await projects.openLatest();
  void projects.emptyOldDeletions();
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Loads, once the editor is up, what the first command would otherwise wait for. */
export async function warmUp(ide: Ide): Promise<void> {
  await pause(FIRST_PAINT_MS);
  // The compiler goes first: a first build waits for it, and on few cores the rest would slow it down.
  const compilerIsWarm = Promise.race([ide.checker.start(), pause(COMPILER_HEAD_START_MS)]);
  const shell = await ide.terminal.shell();
  await compilerIsWarm;
  shell.warmUp();
  if (!ide.isEmbedded) await workOffline(ide.notices);
}
