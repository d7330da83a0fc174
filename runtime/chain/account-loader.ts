import type { AccountKey } from "./account-keys.ts";
import { INCINERATOR, isLoader, LOADER_V4, NATIVE_LOADER, SYSTEM_PROGRAM, SYSVAR_OWNER, Sysvar } from "./addresses.ts";
import type { Budget } from "./budget.ts";
import { ByteWriter, NO_BYTES, U64_MAX } from "./bytes.ts";
import { TransactionFailure } from "./errors.ts";
import type { TransactionAccount } from "./instruction-account.ts";
import { programDataAddressOf } from "./loader-state.ts";
import { decodeNonceState, NONCE_ACCOUNT_SIZE } from "./nonce.ts";
import { minimumBalance } from "./sysvars.ts";
import type { Message } from "./transaction.ts";
import type { Account, AccountSource, Address, ChainSettings, Rent } from "./types.ts";

const ACCOUNT_BASE_SIZE = 64;
const LOOKUP_TABLE_BASE_SIZE = 8248;
const MISSING: Account = { lamports: 0n, data: NO_BYTES, owner: SYSTEM_PROGRAM, executable: false, rentEpoch: U64_MAX };

export function loadAccounts(
  message: Message,
  keys: AccountKey[],
  source: AccountSource,
  rent: Rent,
): TransactionAccount[] {
  return keys.map(({ address, isSigner, isWritable }, index) => {
    const before = source(address);
    const isInstructions = address === Sysvar.instructions;
    const { lamports, data, owner, executable, rentEpoch } = isInstructions
      ? { ...MISSING, owner: SYSVAR_OWNER, data: encodeInstructions(message, keys) }
      : (before ?? MISSING);
    const account = { address, isSigner, isWritable, index, before, lamports, data, owner, executable, rentEpoch };
    if (isWritable && rentEpoch !== U64_MAX && lamports >= minimumBalance(rent, data.length))
      account.rentEpoch = U64_MAX;
    return account;
  });
}

/** The Instructions sysvar: a table of offsets, the instructions, and room for the current index. */
function encodeInstructions({ instructions }: Message, keys: AccountKey[]): Uint8Array {
  const writer = new ByteWriter().u16(instructions.length);
  let offset = 2 + 2 * instructions.length;
  for (const { accounts, data } of instructions) {
    if (offset > 0xffff) throw new TransactionFailure("SanitizeFailure");
    writer.u16(offset);
    offset += 2 + 33 * accounts.length + 32 + 2 + data.length;
  }
  for (const { programIdIndex, accounts, data } of instructions) {
    writer.u16(accounts.length);
    for (const index of accounts) {
      const { address, isSigner, isWritable } = keys[index];
      writer.u8((isSigner ? 1 : 0) | (isWritable ? 2 : 0)).address(address);
    }
    writer.address(keys[programIdIndex].address).u16(data.length).bytes(data);
  }
  return writer.u16(0).finish();
}

export function chargeFee(payer: TransactionAccount, fee: bigint, rent: Rent): void {
  if (payer.lamports === 0n) throw new TransactionFailure("AccountNotFound");
  const isNonce = payer.data.length === NONCE_ACCOUNT_SIZE && !!decodeNonceState(payer.data)?.nonce;
  if (payer.owner !== SYSTEM_PROGRAM || (payer.data.length > 0 && !isNonce)) {
    throw new TransactionFailure("InvalidAccountForFee");
  }
  const reserve = isNonce ? minimumBalance(rent, NONCE_ACCOUNT_SIZE) : 0n;
  if (payer.lamports < reserve + fee) throw new TransactionFailure("InsufficientFundsForFee");
  payer.lamports -= fee;
  checkRent(payer, rent);
}

/** An account may end below the exempt minimum only if it is empty, or is no worse off than it was. */
export function checkRent({ address, index, before, lamports, data, owner }: TransactionAccount, rent: Rent): void {
  if (lamports === 0n) return;
  if (before && lamports >= before.lamports && data.length <= before.data.length && owner === before.owner) return;
  if (lamports >= minimumBalance(rent, data.length) || address === INCINERATOR) return;
  throw new TransactionFailure({ InsufficientFundsForRent: { account_index: index } });
}

/** The size that counts against the transaction's limit, which includes the code of any upgradeable program. */
export function loadedSize(message: Message, accounts: TransactionAccount[], source: AccountSource): number {
  let size = message.lookups.length * LOOKUP_TABLE_BASE_SIZE;
  const counted: Address[] = [];
  for (const { before } of accounts) {
    if (!before) continue;
    size += ACCOUNT_BASE_SIZE + before.data.length;
    const address = programDataAddressOf(before);
    if (!address || counted.includes(address) || accounts.some((account) => account.address === address)) continue;
    counted.push(address);
    const programData = source(address);
    if (programData) size += ACCOUNT_BASE_SIZE + programData.data.length;
  }
  return size;
}

export function checkLoadedSize(size: number, budget: Budget): void {
  if (size > budget.loadedAccountsDataSizeLimit) throw new TransactionFailure("MaxLoadedAccountsDataSizeExceeded");
}

export function checkProgram(
  { address, before, owner, executable }: TransactionAccount,
  rules: ChainSettings["rules"],
): void {
  if (rules === "litesvm") {
    if (!executable && address !== NATIVE_LOADER) throw new TransactionFailure("InvalidProgramForExecution");
  } else if (!before) {
    throw new TransactionFailure("ProgramAccountNotFound");
  } else if (owner !== NATIVE_LOADER && owner !== LOADER_V4 && !isLoader(owner)) {
    throw new TransactionFailure("InvalidProgramForExecution");
  }
}
