import { Download, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toText } from "../../runtime/project/files.ts";
import { Keypair } from "../../runtime/project/keypair.ts";
import { Button } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { DialogForm, ErrorText, useTask } from "../components/form.tsx";
import { chooseFiles, download } from "../components/local-files.ts";
import { useIde } from "../context.ts";
import "./wallet.css";

export function NewWalletDialog(): ReactNode {
  const { wallet } = useIde();
  const [keypair, setKeypair] = useState(Keypair.generate);
  const task = useTask();
  return (
    <Dialog
      title="Create your wallet"
      description="It pays for and signs your transactions. Its key is stored unencrypted in this browser, so use it for testing only."
    >
      <DialogForm submitLabel="Continue" onSubmit={() => wallet.add(keypair)}>
        <div className="card stack">
          <div>
            <p className="muted small">Address</p>
            <p className="mono wallet-address">{keypair.address}</p>
          </div>
          <div className="row wrap">
            <Button icon={Download} onClick={() => download("wallet-keypair.json", keypair.toFile())}>
              Save keypair
            </Button>
            <Button
              variant="quiet"
              icon={Upload}
              onClick={() => task.start(async () => setKeypair((await chooseKeypair()) ?? keypair))}
            >
              Import keypair
            </Button>
          </div>
          <ErrorText>{task.error}</ErrorText>
        </div>
        <p className="muted small">Clearing this site's data removes the wallet. A saved keypair brings it back.</p>
      </DialogForm>
    </Dialog>
  );
}

/** Asks for a file in the Solana CLI's format. */
export async function chooseKeypair(): Promise<Keypair | undefined> {
  const [file] = await chooseFiles({ accept: ".json" });
  return file && Keypair.parse(toText(new Uint8Array(await file.arrayBuffer())), file.name);
}
