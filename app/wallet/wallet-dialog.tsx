import {
  Check,
  ChevronsUpDown,
  Download,
  Droplets,
  History,
  LogOut,
  Pencil,
  Plug,
  Plus,
  Send,
  Trash2,
  Upload,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import { UserError } from "../../runtime/project/user-error.ts";
import type { WalletAccount } from "../../runtime/project/wallet.ts";
import { isBase58 } from "../../runtime/shell/cluster/addresses.ts";
import { parseAmount, SOL_DECIMALS } from "../../runtime/shell/cluster/amounts.ts";
import { useChain } from "../chain/use-chain.ts";
import { Button, CopyButton } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { DialogForm, ErrorText, PromptDialog, TextField } from "../components/form.tsx";
import { formatSol, shortAddress } from "../components/format.ts";
import { download } from "../components/local-files.ts";
import { DropdownMenu, type MenuItem } from "../components/menu.tsx";
import { useIde } from "../context.ts";
import { TokenBalances } from "../explorer/token-balances.tsx";
import type { Ide } from "../ide.ts";
import { useStored } from "../storage/use-stored.ts";
import { clusterTitle } from "./cluster-menu.tsx";
import { connectExtension, findExtensions } from "./extensions.ts";
import { chooseKeypair } from "./new-wallet-dialog.tsx";

export function WalletDialog(): ReactNode {
  const ide = useIde();
  const { layout, terminal, settings } = ide;
  const { current, external } = useStored(ide.wallet);
  const address = external?.address ?? current?.keypair.address ?? "";
  const balance = useChain((rpc) => rpc.balance(address), [address]);

  function leaveFor(action: () => unknown): void {
    layout.closeDialog();
    action();
  }

  return (
    <Dialog
      title="Wallet"
      description={
        external
          ? `${external.name} keeps this key, and asks before it signs.`
          : "For testing only: its keys are stored unencrypted in this browser."
      }
    >
      <div className="card stack">
        <div className="row">
          <DropdownMenu groups={accountMenu(ide)}>
            <Button aria-label={`Account: ${external?.name ?? current?.name}`}>
              {external?.name ?? current?.name} <ChevronsUpDown aria-hidden />
            </Button>
          </DropdownMenu>
          <span className="grow" />
          <span className="badge">{clusterTitle(settings.cluster)}</span>
        </div>
        <p className="wallet-total">{balance.value === undefined ? "… SOL" : formatSol(balance.value)}</p>
        <ErrorText>{balance.error}</ErrorText>
        <div className="row">
          <span className="grow mono muted wallet-address">{address}</span>
          <CopyButton text={address} label="Copy the address" />
        </div>
      </div>
      <div className="row">
        <Button className="grow" icon={Droplets} onClick={() => leaveFor(() => terminal.run("airdrop"))}>
          Airdrop
        </Button>
        <Button className="grow" icon={Send} onClick={() => layout.openDialog(<SendDialog />)}>
          Send
        </Button>
        <Button
          className="grow"
          icon={History}
          onClick={() => leaveFor(() => layout.explore({ kind: "account", id: address }))}
        >
          History
        </Button>
      </div>
      <TokenBalances owner={address} />
    </Dialog>
  );
}

function accountMenu(ide: Ide): MenuItem[][] {
  const { wallet, layout } = ide;
  const { current, external } = wallet;
  function switchTo(change: () => unknown): void {
    change();
    wallet.setExternal(undefined);
  }
  async function importAccount(): Promise<void> {
    const keypair = await chooseKeypair();
    if (keypair) switchTo(() => wallet.add(keypair));
  }
  function disconnect(): void {
    layout.closeDialog();
    switchTo(() => wallet.disconnect());
  }
  return [
    wallet.accounts.map(({ name, keypair }) => ({
      label: name,
      hint: shortAddress(keypair.address),
      icon: !external && name === current?.name ? Check : undefined,
      run: () => switchTo(() => wallet.select(name)),
    })),
    findExtensions().map((extension) => ({
      label: `Connect ${extension.name}`,
      icon: external?.name === extension.name ? Check : Plug,
      run: async () => wallet.setExternal(await connectExtension(extension)),
    })),
    [
      { label: "New account", icon: Plus, run: () => switchTo(() => wallet.add()) },
      { label: "Import keypair…", icon: Upload, run: importAccount },
    ],
    current && !external ? itemsFor(ide, current) : [],
    [{ label: "Disconnect", icon: LogOut, run: disconnect }],
  ];
}

function itemsFor({ wallet, layout, notices }: Ide, { name, keypair }: WalletAccount): MenuItem[] {
  const rename = (
    <PromptDialog
      title="Rename the account"
      label="Name"
      initial={name}
      submitLabel="Rename"
      onSubmit={(newName) => wallet.rename(name, newName)}
    />
  );
  function remove(): void {
    wallet.remove(name);
    notices.show({ message: `Removed ${name}.`, action: { label: "Undo", run: () => wallet.add(keypair, name) } });
  }
  const confirmRemoval = (
    <Dialog
      title={`Remove ${name}?`}
      description="Unless you have saved its keypair, its SOL and its authority over programs are lost for good."
    >
      <DialogForm submitLabel="Remove" onSubmit={remove} />
    </Dialog>
  );
  return [
    { label: "Save keypair", icon: Download, run: () => download("wallet-keypair.json", keypair.toFile()) },
    { label: "Rename…", icon: Pencil, run: () => layout.openDialog(rename) },
    { label: "Remove…", icon: Trash2, run: () => layout.openDialog(confirmRemoval) },
  ];
}

function SendDialog(): ReactNode {
  const { terminal } = useIde();
  const [recipient, setRecipient] = useState("");
  const [amount, setAmount] = useState("");
  function send(): void {
    if (!isBase58(recipient, 32)) throw new UserError("The recipient is not an address.");
    parseAmount(amount, SOL_DECIMALS);
    terminal.assertIdle();
    void terminal.run(`solana transfer ${recipient} ${amount} --allow-unfunded-recipient`);
  }
  return (
    <Dialog title="Send SOL">
      <DialogForm submitLabel="Send" onSubmit={send}>
        <TextField
          label="Recipient"
          className="mono"
          required
          value={recipient}
          onChange={(text) => setRecipient(text.trim())}
        />
        <TextField
          label="Amount"
          note="SOL"
          inputMode="decimal"
          required
          value={amount}
          onChange={(text) => setAmount(text.trim())}
        />
      </DialogForm>
    </Dialog>
  );
}
