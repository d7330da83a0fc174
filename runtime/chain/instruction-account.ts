import type { AccountKey } from "./account-keys.ts";
import { isZeroed, matchesAt, U64_MAX } from "./bytes.ts";
import { type InstructionError, InstructionFailure } from "./errors.ts";
import type { Account, Address } from "./types.ts";

export const MAX_ACCOUNT_SIZE = 10 * 1024 * 1024;
/** How much a program can grow an account in one instruction. */
export const MAX_GROWTH_PER_INSTRUCTION = 10 * 1024;
const MAX_GROWTH_PER_TRANSACTION = 2 * MAX_ACCOUNT_SIZE;

/** An account while a transaction runs. Its `data` is replaced and never written to, so it can be shared. */
export interface TransactionAccount extends AccountKey {
  readonly index: number;
  /** As the transaction found it. */
  readonly before: Account | null;
  lamports: bigint;
  data: Uint8Array;
  owner: Address;
  executable: boolean;
  rentEpoch: bigint;
}

/** Net changes over all accounts of a transaction. */
export interface Tally {
  lamports: bigint;
  bytes: number;
}

/** An account as one instruction holds it. Every change goes through here, which enforces who may make it. */
export class InstructionAccount {
  constructor(
    readonly state: TransactionAccount,
    readonly isSigner: boolean,
    readonly isWritable: boolean,
    private readonly programId: Address,
    private readonly tally: Tally,
  ) {}

  get address(): Address {
    return this.state.address;
  }

  get lamports(): bigint {
    return this.state.lamports;
  }

  get data(): Uint8Array {
    return this.state.data;
  }

  get owner(): Address {
    return this.state.owner;
  }

  setLamports(lamports: bigint): void {
    if (lamports < 0n || lamports > U64_MAX) throw new InstructionFailure("ArithmeticOverflow");
    if (lamports < this.lamports && this.owner !== this.programId) {
      throw new InstructionFailure("ExternalAccountLamportSpend");
    }
    if (!this.isWritable) throw new InstructionFailure("ReadonlyLamportChange");
    this.tally.lamports += lamports - this.lamports;
    this.state.lamports = lamports;
  }

  addLamports(lamports: bigint): void {
    this.setLamports(this.lamports + lamports);
  }

  setOwner(owner: Address): void {
    if (this.owner !== this.programId || !this.isWritable || !isZeroed(this.data)) {
      throw new InstructionFailure("ModifiedProgramId");
    }
    this.state.owner = owner;
  }

  /** Takes the bytes that a program left in its memory. Leaving them as they were is always allowed. */
  syncData(memory: Uint8Array, at: number, size: number): void {
    if (size === this.data.length && matchesAt(memory, at, this.data)) return;
    this.requireChange(size);
    this.replaceData(memory.slice(at, at + size));
  }

  resize(size: number): void {
    this.requireChange(size);
    const data = new Uint8Array(size);
    data.set(this.data.subarray(0, size));
    this.replaceData(data);
  }

  write(offset: number, bytes: Uint8Array): void {
    this.requireChange(this.data.length);
    if (offset + bytes.length > this.data.length) throw new InstructionFailure("AccountDataTooSmall");
    const data = new Uint8Array(this.data);
    data.set(bytes, offset);
    this.replaceData(data);
  }

  /** Throws unless the running program may give this account new data of the given size. */
  requireChange(size: number): void {
    let error: InstructionError | undefined;
    if (size > MAX_ACCOUNT_SIZE) error = "InvalidRealloc";
    else if (this.tally.bytes + size - this.data.length > MAX_GROWTH_PER_TRANSACTION) {
      error = "MaxAccountsDataAllocationsExceeded";
    } else if (!this.isWritable) error = "ReadonlyDataModified";
    else if (this.owner !== this.programId) error = "ExternalAccountDataModified";
    if (error) throw new InstructionFailure(error);
  }

  private replaceData(data: Uint8Array): void {
    this.tally.bytes += data.length - this.data.length;
    this.state.data = data;
  }
}
