import { Check, Copy, Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ProjectFiles } from "../../runtime/project/files.ts";
import { createShareLink } from "../../runtime/project/share/share-link.ts";
import { type Shareable, shareableFiles } from "../../runtime/project/share/shareable-files.ts";
import { exportName } from "../../runtime/project/transfer/export-workspace.ts";
import { writeZip } from "../../runtime/project/transfer/zip.ts";
import { Button, useCopy } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { ErrorText, TextField } from "../components/form.tsx";
import { countOf } from "../components/format.ts";
import { download } from "../components/local-files.ts";
import { useIde } from "../context.ts";
import { describeError } from "../notices/notices.ts";
import { siteUrl } from "../workers/generated-assets.ts";

interface Prepared {
  readonly shareable?: Shareable;
  readonly link?: string;
  readonly error?: string;
}

export function ShareDialog(): ReactNode {
  const { shellHost } = useIde();
  const [{ shareable, link, error }] = useState(() => prepare(shellHost.files));
  const frame = `<iframe src="${link?.replace("#", "?embed#")}" title="Tidepool" width="100%" height="560" style="border:0"></iframe>`;

  function saveZip({ name, files }: Shareable): void {
    download(`${exportName(name)}.zip`, writeZip(exportName(name), files));
  }

  return (
    <Dialog
      title="Share this project"
      description="The link holds a copy of the files. Nothing is uploaded, and it never expires."
    >
      {link && <CopyField label="Link" text={link} isPrimary />}
      {link && <CopyField label="Embed in a page" text={frame} />}
      <ErrorText>{error}</ErrorText>
      {shareable && (
        <div className="row">
          <p className="grow muted small">
            {countOf(Object.keys(shareable.files).length, "file")}, with no keys and no build output.
            {shareable.withheld.length > 0 && ` Left out as secret: ${shareable.withheld.join(", ")}.`}
          </p>
          <Button variant={link ? "quiet" : "primary"} icon={Download} onClick={() => saveZip(shareable)}>
            Download a zip
          </Button>
        </div>
      )}
    </Dialog>
  );
}

function CopyField({ label, text, isPrimary }: { label: string; text: string; isPrimary?: boolean }): ReactNode {
  const [isCopied, copy] = useCopy();
  const button = (
    <Button variant={isPrimary ? "primary" : undefined} icon={isCopied ? Check : Copy} onClick={() => copy(text)}>
      {isCopied ? "Copied" : "Copy"}
    </Button>
  );
  return (
    <TextField
      label={label}
      className="mono"
      value={text}
      readOnly
      onFocus={(event) => event.target.select()}
      action={button}
    />
  );
}

function prepare(files: ProjectFiles): Prepared {
  let shareable: Shareable | undefined;
  try {
    shareable = shareableFiles(files);
    return { shareable, link: createShareLink(shareable, siteUrl()) };
  } catch (error) {
    return { shareable, error: describeError(error) };
  }
}
