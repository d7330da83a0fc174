import { type ReactNode, useState } from "react";
import { Dialog } from "../components/dialog.tsx";
import { DialogForm } from "../components/form.tsx";
import { countOf } from "../components/format.ts";
import { useIde } from "../context.ts";
import type { Ide } from "../ide.ts";
import { type Backup, readBackup, restoreProjects, restoreWalletAndSettings } from "./backup.ts";

export function offerRestore({ layout }: Ide, text: string): void {
  layout.openDialog(<RestoreDialog backup={readBackup(text)} />);
}

function RestoreDialog({ backup }: { backup: Backup }): ReactNode {
  const { projects, wallet, settings, chains, notices } = useIde();
  const [replacesChain, setReplacesChain] = useState(backup.ledger.length > 0);

  async function restore(): Promise<void> {
    await restoreProjects(backup, projects);
    restoreWalletAndSettings(backup, wallet, settings);
    if (!projects.current) await projects.openLatest();
    if (!replacesChain) return notices.show({ message: "Restored the backup." });
    const previous = await chains.local.dump();
    await chains.local.replace(backup.ledger);
    notices.show({
      message: "Restored the backup.",
      action: { label: "Keep the old chain", run: () => chains.local.replace(previous) },
    });
  }

  return (
    <Dialog
      title="Restore a backup"
      description={`It holds ${countOf(backup.projects.length, "project")}. Its projects and wallet accounts are added to yours, and none is overwritten.`}
    >
      <DialogForm submitLabel="Restore" onSubmit={restore}>
        {backup.ledger.length > 0 && (
          <label className="row">
            <input
              type="checkbox"
              checked={replacesChain}
              onChange={(event) => setReplacesChain(event.target.checked)}
            />
            Also replace the in-browser chain with the backup's
          </label>
        )}
      </DialogForm>
    </Dialog>
  );
}
