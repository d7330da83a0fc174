/** The `solana-bankrun` package over a Tidepool chain. */
import { Keypair, type Message, PublicKey } from "@solana/web3.js";
import { BPF_LOADER, SYSTEM_PROGRAM } from "../../../chain/addresses.ts";
import type { Chain } from "../../../chain/chain.ts";
import { describeTransactionError } from "../../../chain/errors.ts";
import { EPOCH_SCHEDULE, LAMPORTS_PER_SIGNATURE } from "../../../chain/sysvars.ts";
import { parseTransaction } from "../../../chain/transaction.ts";
import type { TransactionResult } from "../../../chain/types.ts";
import { artifactPaths } from "../../../project/artifact-paths.ts";
import type { Environment } from "../../sandbox/environment.ts";
import {
  type AccountInfoBytes,
  createChain,
  fromAccountInfo,
  toAccountInfo,
  toWire,
  type Web3Transaction,
} from "./private-chain.ts";
import { readProgram, workspaceAddresses } from "./programs.ts";
import { asInstance, Clock, EpochSchedule, Rent } from "./sysvars.ts";

const PAYER_BALANCE = 1_000_000_000_000_000n;
const BLOCKHASH_LIFETIME = 150n;

type AddedProgram = { readonly name: string; readonly programId: PublicKey };
type AddedAccount = { readonly address: PublicKey; readonly info: AccountInfoBytes };

class BanksTransactionMeta {
  readonly logMessages: string[];
  readonly returnData: { programId: PublicKey; data: Uint8Array } | null;
  readonly computeUnitsConsumed: bigint;

  constructor({ logs, returnData, computeUnits }: TransactionResult) {
    this.logMessages = logs;
    this.returnData = returnData && { programId: new PublicKey(returnData.programId), data: returnData.data };
    this.computeUnitsConsumed = BigInt(computeUnits);
  }
}

class BanksTransactionResultWithMeta {
  readonly result: string | null;
  readonly meta: BanksTransactionMeta | null;

  constructor(result: TransactionResult) {
    this.result = result.err && describeTransactionError(result.err);
    this.meta = result.err && result.logs.length === 0 ? null : new BanksTransactionMeta(result);
  }
}

/** As in Bankrun, the blockhash moves on by itself while the earlier ones stay valid. */
class BanksClient {
  readonly #chain: Chain;
  readonly #blockhashes = new Set<string>();

  constructor(chain: Chain) {
    this.#chain = chain;
    this.#blockhashes.add(chain.latestBlockhash());
  }

  async getAccount(address: PublicKey): Promise<AccountInfoBytes | null> {
    return toAccountInfo(this.#chain.getAccount(String(address)));
  }

  async getBalance(address: PublicKey): Promise<bigint> {
    return this.#chain.getAccount(String(address))?.lamports ?? 0n;
  }

  async sendTransaction(transaction: Web3Transaction): Promise<void> {
    await this.tryProcessTransaction(transaction);
  }

  async processTransaction(transaction: Web3Transaction): Promise<BanksTransactionMeta | null> {
    const { result, meta } = await this.tryProcessTransaction(transaction);
    if (result) throw Object.assign(new Error(result), { logs: meta?.logMessages });
    return meta;
  }

  async tryProcessTransaction(transaction: Web3Transaction): Promise<BanksTransactionResultWithMeta> {
    const result = this.#chain.sendTransaction(this.#admit(toWire(transaction)));
    this.#chain.expireBlockhash();
    this.#blockhashes.add(this.#chain.latestBlockhash());
    return new BanksTransactionResultWithMeta(result);
  }

  async simulateTransaction(transaction: Web3Transaction): Promise<BanksTransactionResultWithMeta> {
    const { settings } = this.#chain;
    const wire = this.#admit(toWire(transaction, false));
    settings.verifySignatures = false;
    const result = this.#chain.simulateTransaction(wire);
    settings.verifySignatures = true;
    return new BanksTransactionResultWithMeta(result);
  }

  async getTransactionStatus(signature: string): Promise<object | null> {
    const result = this.#chain.getTransaction(signature);
    const err = result?.err ? describeTransactionError(result.err) : null;
    return result && { slot: await this.getSlot(), confirmations: null, err, confirmationStatus: "finalized" };
  }

  getTransactionStatuses(signatures: string[]): Promise<(object | null)[]> {
    return Promise.all(signatures.map((signature) => this.getTransactionStatus(signature)));
  }

  async getSlot(): Promise<bigint> {
    return this.#chain.getClock().slot;
  }

  getBlockHeight(): Promise<bigint> {
    return this.getSlot();
  }

  async getRent(): Promise<Rent> {
    return asInstance(Rent, this.#chain.getRent());
  }

  async getClock(): Promise<Clock> {
    return asInstance(Clock, this.#chain.getClock());
  }

  async getLatestBlockhash(): Promise<[string, bigint]> {
    return [this.#chain.latestBlockhash(), (await this.getSlot()) + BLOCKHASH_LIFETIME];
  }

  async getFeeForMessage({ header }: Message): Promise<bigint> {
    return BigInt(header.numRequiredSignatures) * LAMPORTS_PER_SIGNATURE;
  }

  /** The chain knows only the latest blockhash, so it checks just those that were never handed out, as a nonce is. */
  #admit(wire: Uint8Array): Uint8Array {
    this.#chain.settings.checkBlockhash = !this.#blockhashes.has(parseTransaction(wire).message.recentBlockhash);
    return wire;
  }
}

export class ProgramTestContext {
  readonly banksClient: BanksClient;
  readonly payer = Keypair.generate();
  readonly lastBlockhash: string;
  readonly #chain: Chain;

  constructor(chain: Chain) {
    this.#chain = chain;
    this.banksClient = new BanksClient(chain);
    this.lastBlockhash = chain.latestBlockhash();
    const now = BigInt(Math.floor(Date.now() / 1000));
    chain.setClock(new Clock(1n, now, 0n, 1n, now));
    const balance = {
      lamports: PAYER_BALANCE,
      data: new Uint8Array(),
      owner: SYSTEM_PROGRAM,
      executable: false,
      rentEpoch: 0n,
    };
    chain.setAccount(this.payer.publicKey.toBase58(), balance);
  }

  get genesisConfig(): object {
    return {
      rent: asInstance(Rent, this.#chain.getRent()),
      epochSchedule: asInstance(EpochSchedule, EPOCH_SCHEDULE),
      ticksPerSlot: 64n,
    };
  }

  setAccount(address: PublicKey, account: AccountInfoBytes): void {
    this.#chain.setAccount(String(address), fromAccountInfo(account));
  }

  setClock(clock: Clock): void {
    this.#chain.setClock(clock);
  }

  setRent(rent: Rent): void {
    this.#chain.setRent(rent);
  }

  warpToSlot(slot: bigint): void {
    const epoch = BigInt(slot) / EPOCH_SCHEDULE.slotsPerEpoch;
    this.setClock({ ...this.#chain.getClock(), slot: BigInt(slot), epoch, leaderScheduleEpoch: epoch + 1n });
  }

  warpToEpoch(epoch: bigint): void {
    this.warpToSlot(BigInt(epoch) * EPOCH_SCHEDULE.slotsPerEpoch);
  }
}

export function create(environment: Environment): object {
  async function start(
    programs: AddedProgram[] = [],
    accounts: AddedAccount[] = [],
    computeUnits?: bigint,
  ): Promise<ProgramTestContext> {
    const added = programs.map(({ name, programId }): [string, Uint8Array] => [
      String(programId),
      readProgram(environment, artifactPaths.elf(name), `tests/fixtures/${name}.so`, `${name}.so`),
    ]);
    const chain = createChain(environment);
    chain.settings.computeUnitLimit = computeUnits === undefined ? null : Number(computeUnits);
    for (const [address, elf] of added) chain.addProgram(address, elf, { loader: BPF_LOADER });
    const context = new ProgramTestContext(chain);
    for (const { address, info } of accounts) context.setAccount(address, info);
    return context;
  }

  function startAnchor(
    _path: string,
    extraPrograms: AddedProgram[] = [],
    accounts?: AddedAccount[],
    computeUnits?: bigint,
  ) {
    const own = workspaceAddresses(environment).map(([name, address]) => ({ name, programId: new PublicKey(address) }));
    return start([...own, ...extraPrograms], accounts, computeUnits);
  }

  const classes = { ProgramTestContext, BanksClient, BanksTransactionMeta, BanksTransactionResultWithMeta };
  return { start, startAnchor, Clock, Rent, EpochSchedule, ...classes };
}
