import assert from "node:assert/strict";
import { FailedTransactionMetadata, Account as LiteAccount, LiteSVM, type TransactionMetadata } from "litesvm";
import type { LiteSvm } from "litesvm/dist/internal";
import type { MachineOptions } from "../../sbpf/machine.ts";
import { NATIVE_LOADER, NATIVE_MINT, NATIVE_MINT_2022, STAKE_CONFIG, SYSTEM_PROGRAM, Sysvar } from "../addresses.ts";
import { addressAt, addressBytes } from "../base58.ts";
import { BUNDLED_PROGRAMS } from "../bundled-programs.ts";
import { encodeBase64, equalBytes, NO_BYTES, U64_MAX } from "../bytes.ts";
import { Chain } from "../chain.ts";
import type { TransactionError } from "../errors.ts";
import { programAccounts } from "../genesis.ts";
import { programDataAddressOf } from "../loader-state.ts";
import { clockSysvar, DEFAULT_RENT, rentSysvar, type SysvarCodec } from "../sysvars.ts";
import type { Account, Address, ProgramOptions, TransactionResult } from "../types.ts";
import { bundledPrograms } from "./programs.ts";

export interface TwinOptions {
  /** Off by default, which lets a test name any signer and saves most of its time. */
  verifySignatures?: boolean;
  machine?: MachineOptions;
}

/** Our chain and LiteSVM side by side. Whatever is sent goes to both, and any difference throws. */
export class TwinChain {
  readonly chain: Chain;
  /** The binding under the package's wrapper, which takes wire bytes as they are. */
  readonly judge: LiteSvm;

  constructor({ verifySignatures = false, machine }: TwinOptions = {}) {
    this.chain = new Chain({ programs: bundledPrograms, verifySignatures, machine });
    this.judge = (new LiteSVM().withSigverify(verifySignatures) as unknown as { inner: LiteSvm }).inner;
    this.alignGenesis();
  }

  /** The two start with different balances, slots and rent, none of which is a rule. */
  private alignGenesis(): void {
    const builtins = this.chain.getProgramAccounts(NATIVE_LOADER).map(([address]) => address);
    for (const address of [...builtins, ...Object.values(Sysvar), STAKE_CONFIG, NATIVE_MINT, NATIVE_MINT_2022]) {
      this.chain.setAccount(address, this.judgeAccount(address));
    }
    for (const { address, programData } of BUNDLED_PROGRAMS) {
      for (const key of programData ? [address, programData] : [address])
        this.chain.setAccount(key, this.judgeAccount(key));
    }
    this.setSysvar(rentSysvar, DEFAULT_RENT);
  }

  getAccount(address: Address): Account | null {
    return this.chain.getAccount(address);
  }

  setAccount(address: Address, fields: Partial<Account>): void {
    const account = {
      lamports: 0n,
      data: NO_BYTES,
      owner: SYSTEM_PROGRAM,
      executable: false,
      rentEpoch: U64_MAX,
      ...fields,
    };
    const { lamports, data, owner, executable, rentEpoch } = account;
    this.judge.setAccount(
      addressBytes(address),
      new LiteAccount(lamports, data, addressBytes(owner), executable, rentEpoch),
    );
    this.chain.setAccount(address, account);
  }

  /** Sets the balance of a wallet. */
  fund(address: Address, lamports = 100_000_000_000n): void {
    this.setAccount(address, { lamports });
  }

  addProgram(address: Address, file: Uint8Array, options?: ProgramOptions): void {
    for (const [key, account] of programAccounts(this.chain.getRent(), address, file, options))
      this.setAccount(key, account);
  }

  setSysvar<T>(sysvar: SysvarCodec<T>, value: T): void {
    this.setAccount(sysvar.address, { ...this.getAccount(sysvar.address), data: sysvar.encode(value) });
  }

  warpToSlot(slot: bigint): void {
    this.setSysvar(clockSysvar, { ...this.chain.getClock(), slot });
  }

  latestBlockhash(): string {
    return this.chain.latestBlockhash();
  }

  expireBlockhash(): void {
    this.judge.expireBlockhash();
    this.chain.expireBlockhash();
    this.chain.setAccount(Sysvar.recentBlockhashes, this.judgeAccount(Sysvar.recentBlockhashes));
  }

  /** Compares the result, logs, compute units, inner instructions, return data and every account. */
  send(wire: Uint8Array): TransactionResult {
    const ours = this.chain.sendTransaction(wire);
    const theirs = this.judge.sendVersionedTransaction(wire);
    const isFailure = theirs instanceof FailedTransactionMetadata;
    assert.deepEqual(summarizeOurs(ours), {
      err: isFailure ? /err: (.*?), meta: /s.exec(theirs.toString())?.[1] : null,
      ...summarizeTheirs(isFailure ? theirs.meta() : theirs),
    });
    for (const { address } of ours.accounts) this.compareAccount(address);
    // LiteSVM goes on running a closed program until its account is next written.
    for (const { address, after } of ours.accounts) {
      const programData = after && programDataAddressOf(after);
      if (programData && !this.getAccount(programData)) this.setAccount(address, after);
    }
    return ours;
  }

  private compareAccount(address: Address): void {
    const [ours, theirs] = [this.getAccount(address), this.judgeAccount(address)];
    // LiteSVM keeps a fee payer that a failed transaction has emptied.
    if (!ours && theirs?.lamports === 0n) {
      this.setAccount(address, {});
      return;
    }
    const isSame = ours && theirs && equalBytes(ours.data, theirs.data);
    const summary = (account: Account | null) => account && { ...account, address, data: isSame || hex(account.data) };
    assert.deepEqual(summary(ours), summary(theirs));
  }

  private judgeAccount(address: Address): Account | null {
    const account = this.judge.getAccount(addressBytes(address));
    return (
      account && {
        lamports: account.lamports(),
        data: new Uint8Array(account.data()),
        owner: addressAt(account.owner()),
        executable: account.executable(),
        rentEpoch: account.rentEpoch(),
      }
    );
  }
}

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

/** As Rust's `Debug` prints it. */
function debugError(error: TransactionError): string {
  if (typeof error === "string") return error;
  if ("DuplicateInstruction" in error) return `DuplicateInstruction(${error.DuplicateInstruction})`;
  if ("InsufficientFundsForRent" in error) {
    return `InsufficientFundsForRent { account_index: ${error.InsufficientFundsForRent.account_index} }`;
  }
  const [index, cause] = error.InstructionError;
  return `InstructionError(${index}, ${typeof cause === "string" ? cause : `Custom(${cause.Custom})`})`;
}

function summarizeOurs({ err, logs, computeUnits, innerInstructions, returnData }: TransactionResult) {
  return {
    err: err && debugError(err),
    logs,
    computeUnits,
    innerInstructions: innerInstructions.map((list) =>
      list.map((inner) => [inner.stackHeight, inner.programIdIndex, hex(inner.accounts), hex(inner.data)]),
    ),
    returnData: returnData && [returnData.programId, encodeBase64(returnData.data)],
  };
}

function summarizeTheirs(meta: TransactionMetadata) {
  const returned = meta.returnData();
  return {
    logs: meta.logs(),
    computeUnits: Number(meta.computeUnitsConsumed()),
    innerInstructions: meta.innerInstructions().map((list) =>
      list.map((inner) => {
        const instruction = inner.instruction();
        return [
          inner.stackHeight(),
          instruction.programIdIndex(),
          hex(instruction.accounts()),
          hex(instruction.data()),
        ];
      }),
    ),
    returnData: returned.data().length > 0 ? [addressAt(returned.programId()), encodeBase64(returned.data())] : null,
  };
}
