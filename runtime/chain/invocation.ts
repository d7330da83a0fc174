import { InvalidSyscallMemory, VmFault } from "../sbpf/errors.ts";
import type { Executable } from "../sbpf/executable.ts";
import type { Tracer } from "../sbpf/vm.ts";
import type { AccountKey } from "./account-keys.ts";
import { isLoader, NATIVE_LOADER, Sysvar } from "./addresses.ts";
import { NO_BYTES } from "./bytes.ts";
import { type InstructionError, InstructionFailure, SyscallFailure } from "./errors.ts";
import { InstructionAccount, type Tally, type TransactionAccount } from "./instruction-account.ts";
import type { LogCollector } from "./log-collector.ts";
import type { AccountSource, Address, InnerInstruction, Rent, ReturnData } from "./types.ts";

const MAX_STACK_HEIGHT = 5;
const MAX_INSTRUCTIONS = 64;

/** An instruction that is about to run, is running or has run. */
export interface Frame {
  readonly program: TransactionAccount;
  /** An account that is named twice is the same object twice. */
  readonly accounts: InstructionAccount[];
  readonly data: Uint8Array;
  /** The instructions that this one has invoked so far. */
  readonly callees: Frame[];
}

export type Processor = (invocation: Invocation, frame: Frame) => void;

/** Follows a transaction instruction by instruction. Ordinary execution has none. */
export interface Observer {
  enter(invocation: Invocation, frame: Frame): void;
  /** Before an sBPF program runs, with a way to read an account's data as the program holds it. */
  trace(executable: Executable, currentData: (index: number) => Uint8Array): Tracer;
  exit(invocation: Invocation, failure: string | null): void;
}

export interface InvocationSetup {
  accounts: TransactionAccount[];
  source: AccountSource;
  logs: LogCollector;
  rent: Rent;
  blockhash: string;
  computeUnitLimit: number;
  heapSize: number;
  builtins: ReadonlyMap<Address, Processor>;
  runProgram: Processor;
  observer: Observer | null;
}

/** The running transaction as programs see it: its meter, its call stack, and the rules for entering and leaving. */
export class Invocation {
  remaining: number;
  returnData: ReturnData = { programId: NATIVE_LOADER, data: NO_BYTES };
  readonly stack: Frame[] = [];
  /** The top-level instructions that have started. */
  readonly started: Frame[] = [];
  readonly innerInstructions: InnerInstruction[][] = [];
  /** Programs that this transaction has deployed, changed or closed, and so cannot call. */
  readonly redeployed: Address[] = [];
  private readonly tally: Tally = { lamports: 0n, bytes: 0 };
  private instructionCount = 0;

  constructor(readonly setup: InvocationSetup) {
    this.remaining = setup.computeUnitLimit;
  }

  log(line: string, size?: number): void {
    this.setup.logs.log(line, size);
  }

  /** Logs why an instruction is refused, and gives the failure to throw. */
  refuse(error: InstructionError, reason: string): InstructionFailure {
    this.log(reason);
    return new InstructionFailure(error);
  }

  consume(units: number): void {
    const exceeded = units > this.remaining;
    this.remaining = exceeded ? 0 : this.remaining - units;
    if (exceeded) throw new InstructionFailure("ComputationalBudgetExceeded");
  }

  topLevelFrame(programIndex: number, indexes: Uint8Array, data: Uint8Array): Frame {
    const { accounts } = this.setup;
    const program = accounts[programIndex];
    const held: InstructionAccount[] = [];
    for (let i = 0; i < indexes.length; i++) {
      const state = accounts[indexes[i]];
      const twin = held[indexes.indexOf(indexes[i])];
      held.push(twin ?? new InstructionAccount(state, state.isSigner, state.isWritable, program.address, this.tally));
    }
    return { program, accounts: held, data, callees: [] };
  }

  /** The frame for a call from the running instruction, which can pass on only the privileges that it has. */
  calleeFrame(programId: Address, metas: AccountKey[], data: Uint8Array, signers: Address[]): Frame {
    const caller = this.stack[this.stack.length - 1];
    const merged = new Map<Address, AccountKey>();
    for (const { address, isSigner, isWritable } of metas) {
      if (!this.setup.accounts.some((account) => account.address === address)) {
        throw this.refuse("MissingAccount", `Instruction references an unknown account ${address}`);
      }
      const twin = merged.get(address);
      merged.set(address, {
        address,
        isSigner: isSigner || !!twin?.isSigner,
        isWritable: isWritable || !!twin?.isWritable,
      });
    }

    const granted = new Map<Address, InstructionAccount>();
    for (const { address, isSigner, isWritable } of merged.values()) {
      const held = caller.accounts.find((account) => account.address === address);
      if (!held) throw new InstructionFailure("MissingAccount");
      if (isWritable && !held.isWritable) {
        throw this.refuse("PrivilegeEscalation", `${address}'s writable privilege escalated`);
      }
      if (isSigner && !held.isSigner && !signers.includes(address)) {
        throw this.refuse("PrivilegeEscalation", `${address}'s signer privilege escalated`);
      }
      granted.set(address, new InstructionAccount(held.state, isSigner, isWritable, programId, this.tally));
    }
    const program = caller.accounts.find((account) => account.address === programId)?.state;
    if (!program) throw this.refuse("MissingAccount", `Unknown program ${programId}`);
    return {
      program,
      accounts: metas.map(({ address }) => granted.get(address) as InstructionAccount),
      data,
      callees: [],
    };
  }

  /** Runs an instruction, or throws `InstructionFailure`. A precompile brings its own processor and logs nothing. */
  invoke(frame: Frame, precompile?: () => void): void {
    this.push(frame);
    const { observer } = this.setup;
    observer?.enter(this, frame);
    try {
      if (precompile) precompile();
      else this.process(frame);
      if (this.tally.lamports !== 0n) throw new InstructionFailure("UnbalancedInstruction");
      observer?.exit(this, null);
    } catch (error) {
      if (error instanceof InstructionFailure) observer?.exit(this, String(error.cause ?? error.message));
      throw error;
    } finally {
      this.stack.pop();
    }
  }

  private push(frame: Frame): void {
    const { stack } = this;
    const caller = stack.at(-1);
    if (caller) {
      if (caller.program !== frame.program && stack.some(({ program }) => program === frame.program)) {
        throw new InstructionFailure("ReentrancyNotAllowed");
      }
      if (this.tally.lamports !== 0n) throw new InstructionFailure("UnbalancedInstruction");
    }
    if (this.instructionCount++ >= MAX_INSTRUCTIONS) throw new InstructionFailure("MaxInstructionTraceLengthExceeded");

    if (caller) {
      caller.callees.push(frame);
      this.innerInstructions[this.started.length - 1].push({
        programIdIndex: frame.program.index,
        accounts: new Uint8Array(frame.accounts.map(({ state }) => state.index)),
        data: frame.data,
        stackHeight: stack.length + 1,
      });
      if (stack.length >= MAX_STACK_HEIGHT) throw new InstructionFailure("CallDepth");
    } else {
      this.recordCurrentIndex(this.started.push(frame) - 1);
    }
    stack.push(frame);
  }

  /** The Instructions sysvar ends with the index of the running top-level instruction. */
  private recordCurrentIndex(index: number): void {
    const sysvar = this.setup.accounts.find(({ address }) => address === Sysvar.instructions);
    if (!sysvar) return;
    sysvar.data = sysvar.data.slice();
    sysvar.data[sysvar.data.length - 2] = index;
  }

  private process(frame: Frame): void {
    const { address, owner } = frame.program;
    const { builtins, runProgram } = this.setup;
    const processor = owner === NATIVE_LOADER ? builtins.get(address) : isLoader(owner) ? runProgram : undefined;
    if (!processor) throw new InstructionFailure("UnsupportedProgramId");

    this.returnData = { programId: address, data: NO_BYTES };
    this.log(`Program ${address} invoke [${this.stack.length}]`);
    try {
      processor(this, frame);
    } catch (error) {
      const isFault =
        error instanceof VmFault || error instanceof InvalidSyscallMemory || error instanceof SyscallFailure;
      if (!isFault && !(error instanceof InstructionFailure)) throw error;
      const line = `Program ${address} failed: ${error.message}`;
      this.log(line, new TextEncoder().encode(line).length);
      throw isFault
        ? Object.assign(new InstructionFailure("ProgramFailedToComplete"), { cause: error.message })
        : error;
    }
    this.log(`Program ${address} success`);
  }
}

/** The instruction's account at a position. */
export function accountAt(frame: Frame, index: number): InstructionAccount {
  const account = frame.accounts[index];
  if (!account) throw new InstructionFailure("MissingAccount");
  return account;
}

/** The first `count` accounts, all of which must be there. */
export function requireAccounts(frame: Frame, count: number): InstructionAccount[] {
  accountAt(frame, count - 1);
  return frame.accounts;
}

export function requireSysvar(frame: Frame, index: number, address: Address): void {
  if (accountAt(frame, index).address !== address) throw new InstructionFailure("InvalidArgument");
}
