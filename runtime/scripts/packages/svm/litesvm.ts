/**
 * The `litesvm` package over a Tidepool chain. Its 0.x releases speak web3.js and later ones speak Kit; here each call
 * answers in the dialect of its arguments.
 */

import { base58 } from "@scure/base";
import { PublicKey } from "@solana/web3.js";
import type { Chain } from "../../../chain/chain.ts";
import * as sysvars from "../../../chain/sysvars.ts";
import type { Account } from "../../../chain/types.ts";
import type { Environment } from "../../sandbox/environment.ts";
import {
  FailedTransactionMetadata,
  InnerInstruction,
  SimulatedTransactionInfo,
  TransactionMetadata,
  toMetadata,
} from "./litesvm-results.ts";
import {
  type AccountInfoBytes,
  createChain,
  fromAccountInfo,
  toAccountInfo,
  toWire,
  type Web3Transaction,
} from "./private-chain.ts";
import { readProgram } from "./programs.ts";
import { asInstance, Clock, EpochRewards, EpochSchedule, Rent } from "./sysvars.ts";

type Key = PublicKey | string;
type Outcome = TransactionMetadata | FailedTransactionMetadata;

interface KitTransaction {
  readonly messageBytes: Uint8Array;
  readonly signatures: Readonly<Record<string, Uint8Array | null>>;
}

interface KitAccount {
  readonly address: string;
  readonly lamports: bigint;
  readonly data: Uint8Array;
  readonly programAddress: string;
  readonly executable: boolean;
}

class ComputeBudget {
  computeUnitLimit = 1_400_000n;
}

function kitAccount(address: string, account: Account | null): object {
  if (!account) return { address, exists: false };
  const { lamports, data, owner, executable } = account;
  return {
    address,
    exists: true,
    lamports,
    data: data.slice(),
    programAddress: owner,
    executable,
    space: BigInt(data.length),
  };
}

function kitWire({ messageBytes, signatures }: KitTransaction): Uint8Array {
  const signed = Object.values(signatures).flatMap((signature) => [...(signature ?? new Uint8Array(64))]);
  const isVersion1 = messageBytes[0] === 0x81;
  return Uint8Array.from(isVersion1 ? [...messageBytes, ...signed] : [signed.length / 64, ...signed, ...messageBytes]);
}

class Svm {
  readonly #environment: Environment;
  readonly #chain: Chain;

  constructor(environment: Environment) {
    this.#environment = environment;
    this.#chain = createChain(environment);
  }

  withComputeBudget({ computeUnitLimit }: ComputeBudget): this {
    return this.#with({ computeUnitLimit: Number(computeUnitLimit) });
  }

  withSigverify(verifySignatures: boolean): this {
    return this.#with({ verifySignatures });
  }

  withBlockhashCheck(checkBlockhash: boolean): this {
    return this.#with({ checkBlockhash });
  }

  withTransactionHistory(capacity: bigint): this {
    return this.#with({ historyCapacity: Number(capacity) });
  }

  withLogBytesLimit(limit?: bigint): this {
    return this.#with({ logBytesLimit: limit === undefined ? null : Number(limit) });
  }

  minimumBalanceForRentExemption(dataLength: bigint): bigint {
    return this.#chain.minimumBalance(Number(dataLength));
  }

  getAccount(address: Key): object | null {
    const account = this.#chain.getAccount(String(address));
    return typeof address === "string" ? kitAccount(address, account) : toAccountInfo(account);
  }

  getProgramAccounts(program: Key): object[] {
    return this.#chain.getProgramAccounts(String(program)).map(([address, account]) => kitAccount(address, account));
  }

  setAccount(...args: [Key, AccountInfoBytes] | [KitAccount]): void {
    if (args.length === 2) this.#chain.setAccount(String(args[0]), fromAccountInfo(args[1]));
    else {
      const { address, lamports, data, programAddress, executable } = args[0];
      this.#chain.setAccount(address, { lamports, data, owner: programAddress, executable, rentEpoch: 0n });
    }
  }

  getBalance(address: Key): bigint | null {
    return this.#chain.getAccount(String(address))?.lamports ?? null;
  }

  airdrop(address: Key, lamports: bigint): Outcome {
    return toMetadata(this.#chain.airdrop(String(address), BigInt(lamports)));
  }

  addProgram(address: Key, elf: Uint8Array): void {
    this.#chain.addProgram(String(address), elf);
  }

  addProgramWithLoader(address: Key, elf: Uint8Array, loader: Key): void {
    this.#chain.addProgram(String(address), elf, { loader: String(loader) });
  }

  addProgramFromFile(address: Key, path: string): void {
    this.addProgram(address, readProgram(this.#environment, path));
  }

  sendTransaction(transaction: Web3Transaction | KitTransaction): Outcome {
    return toMetadata(this.#chain.sendTransaction(this.#wire(transaction)));
  }

  simulateTransaction(transaction: Web3Transaction | KitTransaction): SimulatedTransactionInfo | Outcome {
    const result = this.#chain.simulateTransaction(this.#wire(transaction));
    if (result.err) return toMetadata(result);
    const accounts = result.accounts
      .filter(({ before, after }) => after && after !== before)
      .map(({ address, after }) => {
        if ("messageBytes" in transaction) return kitAccount(address, after);
        const fields = Object.entries({ ...after, owner: base58.decode(after?.owner ?? "") });
        return [new PublicKey(address), Object.fromEntries(fields.map(([name, value]) => [name, () => value]))];
      });
    return new SimulatedTransactionInfo(result, accounts);
  }

  getTransaction(signature: Uint8Array | string): Outcome | null {
    const result = this.#chain.getTransaction(typeof signature === "string" ? signature : base58.encode(signature));
    return result && toMetadata(result);
  }

  latestBlockhash(): string {
    return this.#chain.latestBlockhash();
  }

  setTransactionMessageLifetimeUsingLatestBlockhash(message: object): object {
    return { ...message, lifetimeConstraint: { blockhash: this.latestBlockhash(), lastValidBlockHeight: 0n } };
  }

  expireBlockhash(): void {
    this.#chain.expireBlockhash();
  }

  warpToSlot(slot: bigint): void {
    this.#chain.warpToSlot(BigInt(slot));
  }

  /** Adds `getClock`, `setClock` and the like. */
  static #defineSysvar<T extends object>(
    name: string,
    codec: sysvars.SysvarCodec<T | bigint>,
    type?: { prototype: T },
  ): void {
    Object.assign(Svm.prototype, {
      [`get${name}`](this: Svm) {
        const value = this.#chain.getSysvar(codec);
        return type ? asInstance(type, value as T) : value;
      },
      [`set${name}`](this: Svm, value: T) {
        this.#chain.setSysvar(codec, value);
      },
    });
  }

  static {
    Svm.#defineSysvar("Clock", sysvars.clockSysvar, Clock);
    Svm.#defineSysvar("Rent", sysvars.rentSysvar, Rent);
    Svm.#defineSysvar("EpochSchedule", sysvars.epochScheduleSysvar, EpochSchedule);
    Svm.#defineSysvar("EpochRewards", sysvars.epochRewardsSysvar, EpochRewards);
    Svm.#defineSysvar("SlotHashes", sysvars.slotHashesSysvar);
    Svm.#defineSysvar("LastRestartSlot", sysvars.lastRestartSlotSysvar);
    // A Tidepool chain always starts with what these ask for.
    for (const part of [
      "Sysvars",
      "Builtins",
      "Precompiles",
      "DefaultPrograms",
      "SplPrograms",
      "NativeMints",
      "Lamports",
    ]) {
      Reflect.set(Svm.prototype, `with${part}`, function (this: Svm) {
        return this;
      });
    }
  }

  #with(settings: Partial<Chain["settings"]>): this {
    Object.assign(this.#chain.settings, settings);
    return this;
  }

  #wire(transaction: Web3Transaction | KitTransaction): Uint8Array {
    return "messageBytes" in transaction ? kitWire(transaction) : toWire(transaction, false);
  }
}

export type LiteSvmPackage = ReturnType<typeof create>;

export function create(environment: Environment) {
  class LiteSVM extends Svm {
    constructor() {
      super(environment);
    }

    static default(): LiteSVM {
      return new LiteSVM();
    }
  }
  const results = { TransactionMetadata, FailedTransactionMetadata, SimulatedTransactionInfo, InnerInstruction };
  return { LiteSVM, ComputeBudget, Clock, Rent, EpochSchedule, EpochRewards, ...results };
}
