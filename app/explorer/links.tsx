import { createContext, type ReactNode, useContext, useMemo } from "react";
import { usePrograms } from "../build/use-programs.ts";
import { CopyButton } from "../components/button.tsx";
import { shortAddress } from "../components/format.ts";
import { useIde } from "../context.ts";
import type { Idl } from "../idl/idl.ts";
import { useStored } from "../storage/use-stored.ts";
import { KNOWN_ADDRESSES } from "./known-addresses.ts";
import "./explorer.css";

/** What the IDE knows of addresses: wallets, the open project's programs, and Solana's own. */
export interface AddressBook {
  nameOf(address: string): string | undefined;
  idlOf(address: string): Idl | undefined;
}

const AddressBookContext = createContext<AddressBook>({
  nameOf: (address) => KNOWN_ADDRESSES.get(address),
  idlOf: () => undefined,
});

export function useAddressBook(): AddressBook {
  return useContext(AddressBookContext);
}

export function WithAddressBook({ children }: { children: ReactNode }): ReactNode {
  const { accounts } = useStored(useIde().wallet);
  const { programs } = usePrograms();
  const book = useMemo((): AddressBook => {
    const programAt = (address: string) => programs.find((program) => program.address === address);
    return {
      nameOf: (address) =>
        KNOWN_ADDRESSES.get(address) ??
        programAt(address)?.name ??
        accounts.find(({ keypair }) => keypair.address === address)?.name,
      idlOf: (address) => programAt(address)?.idl,
    };
  }, [accounts, programs]);
  return <AddressBookContext value={book}>{children}</AddressBookContext>;
}

interface AddressLinkProps {
  address: string;
  /** Shows the address even if it has a name. */
  isUnnamed?: boolean;
  hasCopy?: boolean;
}

export function AddressLink({ address, isUnnamed, hasCopy }: AddressLinkProps): ReactNode {
  const { layout } = useIde();
  const name = useAddressBook().nameOf(address);
  const isNamed = name !== undefined && !isUnnamed;
  function open(): void {
    layout.closeDialog();
    layout.explore({ kind: "account", id: address });
  }
  return (
    <span className="address-link">
      <button type="button" className={isNamed ? "link" : "link mono"} title={address} onClick={open}>
        {isNamed ? name : shortAddress(address, 5)}
      </button>
      {hasCopy && <CopyButton text={address} label="Copy the address" />}
    </span>
  );
}
