import { FileArchive, FolderOpen, LoaderCircle } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { ErrorText, TextField, useTask } from "../components/form.tsx";
import { chooseFiles } from "../components/local-files.ts";
import { useIde } from "../context.ts";
import { addImported } from "./transfer-actions.ts";

export function ImportDialog({ title = "Import a project" }: { title?: string }): ReactNode {
  const ide = useIde();
  const task = useTask();
  const [url, setUrl] = useState("");

  async function fromDisk(options: Parameters<typeof chooseFiles>[0]): Promise<void> {
    const files = await chooseFiles(options);
    if (files.length === 0) return;
    await task.start(async () => {
      const { readChosen } = await import("./read-local-files.ts");
      await addImported(ide, await readChosen(files));
      ide.layout.closeDialog();
    });
  }

  async function fromGitHub(): Promise<void> {
    const { importFromGitHub } = await import("../../runtime/project/transfer/github.ts");
    await addImported(ide, await importFromGitHub(url));
    ide.layout.closeDialog();
  }

  return (
    <Dialog title={title} description="You can also drop a zip or a folder anywhere on the page.">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void task.start(fromGitHub);
        }}
      >
        <TextField
          label="From GitHub"
          placeholder="github.com/owner/name/tree/main/folder"
          required
          value={url}
          onChange={setUrl}
          action={
            <Button type="submit" variant="primary" disabled={task.isRunning}>
              Import
            </Button>
          }
        />
      </form>
      <div className="field">
        <span className="field-label">From this computer</span>
        <div className="row">
          <Button
            className="grow"
            icon={FileArchive}
            disabled={task.isRunning}
            onClick={() => fromDisk({ accept: ".zip" })}
          >
            Choose a zip
          </Button>
          <Button
            className="grow"
            icon={FolderOpen}
            disabled={task.isRunning}
            onClick={() => fromDisk({ webkitdirectory: true })}
          >
            Choose a folder
          </Button>
        </div>
      </div>
      {task.isRunning && (
        <p className="row muted" role="status">
          <LoaderCircle className="spin" aria-hidden /> Importing…
        </p>
      )}
      <ErrorText>{task.error}</ErrorText>
    </Dialog>
  );
}
