import { LOOKUP_TABLE_PROGRAM } from "./addresses.ts";
import { addressAt } from "./base58.ts";
import { MalformedData, tryDecode, U64_MAX } from "./bytes.ts";
import { TransactionFailure } from "./errors.ts";
import { clockSysvar, readSysvar, slotHashesSysvar } from "./sysvars.ts";
import type { TableLookup } from "./transaction.ts";
import type { AccountSource, Address } from "./types.ts";

const HEADER_SIZE = 56;

export interface LookupTable {
  deactivationSlot: bigint;
  lastExtendedSlot: bigint;
  lastExtendedSlotStartIndex: number;
  authority: Address | null;
  /** 32 bytes for each. */
  addresses: Uint8Array;
}

export interface LoadedAddresses {
  writable: Address[];
  readonly: Address[];
}

export function decodeLookupTable(data: Uint8Array): LookupTable | null {
  if (data.length < HEADER_SIZE || (data.length - HEADER_SIZE) % 32 !== 0) return null;
  return tryDecode(data, (reader) => {
    if (reader.u32() !== 1) throw new MalformedData("not a lookup table");
    return {
      deactivationSlot: reader.u64(),
      lastExtendedSlot: reader.u64(),
      lastExtendedSlotStartIndex: reader.u8(),
      authority: reader.option(() => reader.address()),
      addresses: data.subarray(HEADER_SIZE),
    };
  });
}

export function loadAddresses(lookups: TableLookup[], accounts: AccountSource): LoadedAddresses {
  const loaded: LoadedAddresses = { writable: [], readonly: [] };
  for (const lookup of lookups) {
    const addresses = activeAddresses(lookup.accountKey, accounts);
    const resolve = (index: number) => {
      if (index * 32 >= addresses.length) throw new TransactionFailure("InvalidAddressLookupTableIndex");
      return addressAt(addresses, index * 32);
    };
    loaded.writable.push(...Array.from(lookup.writableIndexes, resolve));
    loaded.readonly.push(...Array.from(lookup.readonlyIndexes, resolve));
  }
  return loaded;
}

/** Addresses become usable in the slot after they are added, and stay so while the deactivation is a recent slot. */
function activeAddresses(address: Address, accounts: AccountSource): Uint8Array {
  const account = accounts(address);
  if (!account) throw new TransactionFailure("AddressLookupTableNotFound");
  if (account.owner !== LOOKUP_TABLE_PROGRAM) throw new TransactionFailure("InvalidAddressLookupTableOwner");
  const table = decodeLookupTable(account.data);
  if (!table) throw new TransactionFailure("InvalidAddressLookupTableData");
  const { slot } = readSysvar(accounts, clockSysvar);
  const isActive =
    table.deactivationSlot === U64_MAX ||
    table.deactivationSlot === slot ||
    readSysvar(accounts, slotHashesSysvar).some((recent) => recent.slot === table.deactivationSlot);
  if (!isActive) throw new TransactionFailure("AddressLookupTableNotFound");
  return slot > table.lastExtendedSlot
    ? table.addresses
    : table.addresses.subarray(0, table.lastExtendedSlotStartIndex * 32);
}
