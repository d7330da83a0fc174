import { RESERVED_ADDRESSES, UPGRADEABLE_LOADER } from "./addresses.ts";
import type { LoadedAddresses } from "./lookup-table.ts";
import type { Message } from "./transaction.ts";
import type { Address } from "./types.ts";

export interface AccountKey {
  address: Address;
  isSigner: boolean;
  isWritable: boolean;
}

/** Every account of a message in order, with the privileges that it really gets. */
export function accountKeysOf(message: Message, loaded: LoadedAddresses): AccountKey[] {
  const { header, accountKeys, instructions } = message;
  const addresses = accountKeys.concat(loaded.writable, loaded.readonly);
  const programsAreReadOnly = !addresses.includes(UPGRADEABLE_LOADER);
  const signers = header.numRequiredSignatures;

  const asksToWrite = (index: number) => {
    if (index < signers) return index < signers - header.numReadonlySignedAccounts;
    if (index < accountKeys.length) return index < accountKeys.length - header.numReadonlyUnsignedAccounts;
    return index < accountKeys.length + loaded.writable.length;
  };
  return addresses.map((address, index) => ({
    address,
    isSigner: index < signers,
    isWritable:
      asksToWrite(index) &&
      !RESERVED_ADDRESSES.has(address) &&
      !(programsAreReadOnly && instructions.some(({ programIdIndex }) => programIdIndex === index)),
  }));
}
