import type { ProjectSnapshot } from "../../runtime/project/transfer/import-files.ts";
import { countOf } from "../components/format.ts";
import { chooseFiles, download } from "../components/local-files.ts";
import type { Ide } from "../ide.ts";

/** Stores files from outside as a new, untrusted project, or as a tutorial if that is what they are. */
export async function addImported(ide: Ide, { name, files }: ProjectSnapshot): Promise<void> {
  if (Object.hasOwn(files, "tutorial.toml")) {
    const { startImportedTutorial } = await import("../tutorials/start-tutorial.ts");
    await startImportedTutorial(ide, files);
    return;
  }
  await ide.projects.create({ name: ide.projects.unusedName(name), isTrusted: false, contents: files });
  ide.notices.show({ message: `Imported ${countOf(Object.keys(files).length, "file")}.` });
}

export async function exportProject({ projects }: Ide): Promise<void> {
  const project = projects.current;
  if (!project) return;
  const { exportName, exportWorkspace } = await import("../../runtime/project/transfer/export-workspace.ts");
  const { writeZip } = await import("../../runtime/project/transfer/zip.ts");
  const name = exportName(project.name);
  download(`${name}.zip`, writeZip(name, exportWorkspace(project)));
}

export async function saveBackup(ide: Ide): Promise<void> {
  const { createBackup } = await import("../storage/backup.ts");
  // A chain that cannot start must not keep the projects from being saved.
  const ledger = await ide.chains.local.dump().catch(() => undefined);
  const backup = await createBackup(ide.projects.repository, ide.storage.small, ledger ?? []);
  download(`tidepool-backup-${new Date().toISOString().slice(0, 10)}.json`, backup);
  ide.notices.show(
    ledger
      ? { message: "The backup holds your wallet's secret keys. Keep it to yourself." }
      : { tone: "error", message: "The chain did not answer, so the backup holds only projects, wallet and settings." },
  );
}

export async function restoreBackup(ide: Ide): Promise<void> {
  const [file] = await chooseFiles({ accept: ".json" });
  if (!file) return;
  const { offerRestore } = await import("../storage/restore-dialog.tsx");
  offerRestore(ide, await file.text());
}
