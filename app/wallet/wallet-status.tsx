import { WalletMinimal } from "lucide-react";
import { lazy, type ReactNode } from "react";
import { useChain } from "../chain/use-chain.ts";
import { formatSol, shortAddress } from "../components/format.ts";
import { useIde } from "../context.ts";
import { useStored } from "../storage/use-stored.ts";
import { NewWalletDialog } from "./new-wallet-dialog.tsx";

const WalletDialog = lazy(async () => ({ default: (await import("./wallet-dialog.tsx")).WalletDialog }));

export function WalletStatus(): ReactNode {
  const ide = useIde();
  const { layout } = ide;
  const wallet = useStored(ide.wallet);
  const address = wallet.external?.address ?? wallet.current?.keypair.address;
  const balance = useChain(async (rpc) => (address ? rpc.balance(address) : undefined), [address]);

  if (!address) {
    const connect = (): unknown =>
      wallet.accounts.length > 0 ? wallet.connect() : layout.openDialog(<NewWalletDialog />);
    return (
      <button type="button" className="status-item" onClick={connect}>
        <span className="status-dot tone-error" /> Not connected
      </button>
    );
  }
  return (
    <button
      type="button"
      className="status-item"
      title={balance.error ?? address}
      onClick={() => layout.openDialog(<WalletDialog />)}
    >
      <WalletMinimal aria-label="Wallet" />
      <span className="wallet-address-full">{address}</span>
      <span className="wallet-address-short">{shortAddress(address)}</span>
      <strong className="wallet-balance">
        {balance.value !== undefined ? formatSol(balance.value, 4) : balance.error ? "Balance unknown" : "… SOL"}
      </strong>
    </button>
  );
}
