import { InvalidProgram } from "../../sbpf/errors.ts";
import { loadExecutable } from "../../sbpf/loader.ts";
import { InstructionFailure } from "../errors.ts";
import type { InstructionAccount } from "../instruction-account.ts";
import type { Invocation } from "../invocation.ts";
import { decodeLoaderState, encodeLoaderState, type LoaderState } from "../loader-state.ts";
import { isDeployableSyscall } from "../syscalls/table.ts";
import { clockSysvar, readSysvar } from "../sysvars.ts";
import type { Address } from "../types.ts";

export function stateOf(account: InstructionAccount): LoaderState {
  const state = decodeLoaderState(account.data);
  if (!state) throw new InstructionFailure("InvalidAccountData");
  return state;
}

export function setState(account: InstructionAccount, state: LoaderState): void {
  account.write(0, encodeLoaderState(state));
}

export function currentSlot(invocation: Invocation): bigint {
  return readSysvar(invocation.setup.source, clockSysvar).slot;
}

/** Agave borrows these accounts at the same time, which fails if two of them are one. */
export function requireDistinct(...accounts: InstructionAccount[]): void {
  if (new Set(accounts).size < accounts.length) throw new InstructionFailure("AccountBorrowFailed");
}

/** What the log says when there is no authority, when another is given, and when it has not signed. */
const AUTHORITY_REFUSALS = {
  buffer: ["Buffer is immutable", "Incorrect buffer authority provided", "Buffer authority did not sign"],
  programData: ["Program not upgradeable", "Incorrect upgrade authority provided", "Upgrade authority did not sign"],
  close: ["Account is immutable", "Incorrect authority provided", "Authority did not sign"],
};

export function requireAuthority(
  invocation: Invocation,
  kind: keyof typeof AUTHORITY_REFUSALS,
  expected: Address | null,
  given: InstructionAccount,
): void {
  const [immutable, incorrect, unsigned] = AUTHORITY_REFUSALS[kind];
  if (expected === null) throw invocation.refuse("Immutable", immutable);
  if (expected !== given.address) throw invocation.refuse("IncorrectAuthority", incorrect);
  if (!given.isSigner) throw invocation.refuse("MissingRequiredSignature", unsigned);
}

/** Verifies a program's new code, which becomes callable from the next transaction. */
export function acceptCode(invocation: Invocation, program: Address, file: Uint8Array): void {
  try {
    loadExecutable(file, { isSyscall: isDeployableSyscall, deploying: true });
  } catch (error) {
    throw error instanceof InvalidProgram ? invocation.refuse("InvalidAccountData", error.message) : error;
  }
  invocation.redeployed.push(program);
}
