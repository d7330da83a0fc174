/** An Anchor provider over a chain in the same process, which `anchor-bankrun` and `anchor-litesvm` both are. */

import type { Wallet } from "@anchor-lang/core";
import { base58 } from "@scure/base";
import { type AccountInfo, type PublicKey, SendTransactionError, type Signer } from "@solana/web3.js";
import type { AccountInfoBytes, Web3Transaction } from "./private-chain.ts";

export interface Outcome {
  readonly error: string | null;
  readonly logs: string[];
  readonly unitsConsumed: bigint;
  readonly returnData: { readonly programId: PublicKey; readonly data: Uint8Array } | null;
}

export interface Backend {
  account(address: PublicKey): Promise<AccountInfoBytes | null>;
  slot(): Promise<bigint>;
  blockhash(): Promise<string>;
  minimumBalance(size: bigint): Promise<bigint>;
  execute(transaction: Web3Transaction, action: "send" | "simulate"): Promise<Outcome>;
}

function createConnection(backend: Backend): object {
  const find = async (address: PublicKey): Promise<AccountInfo<Buffer> | null> => {
    const account = await backend.account(address);
    return account && { ...account, data: Buffer.from(account.data) };
  };
  // The real packages throw where a `Connection` gives null, and tests look for this message.
  const get = async (address: PublicKey): Promise<AccountInfo<Buffer>> => {
    const account = await find(address);
    if (!account) throw new Error(`Could not find ${address}`);
    return account;
  };
  const withContext = async (value: unknown): Promise<object> => ({
    context: { slot: Number(await backend.slot()) },
    value: await value,
  });
  const findAll = (addresses: PublicKey[]): Promise<unknown> => Promise.all(addresses.map(find));
  return {
    getAccountInfo: get,
    getAccountInfoAndContext: async (address: PublicKey) => withContext(await get(address)),
    getMultipleAccountsInfo: findAll,
    getMultipleAccountsInfoAndContext: async (addresses: PublicKey[]) => withContext(await findAll(addresses)),
    getBalance: async (address: PublicKey) => (await find(address))?.lamports ?? 0,
    getMinimumBalanceForRentExemption: async (size: number) => Number(await backend.minimumBalance(BigInt(size))),
  };
}

export class InProcessProvider {
  readonly connection: object;
  readonly publicKey: PublicKey;
  readonly wallet: Wallet;
  readonly #backend: Backend;

  constructor(backend: Backend, wallet: Wallet) {
    this.#backend = backend;
    this.wallet = wallet;
    this.publicKey = wallet.publicKey;
    this.connection = createConnection(backend);
  }

  async send(transaction: Web3Transaction, signers?: Signer[]): Promise<string> {
    await this.#backend.execute(await this.#sign(transaction, signers), "send");
    return signatureOf(transaction);
  }

  async sendAndConfirm(transaction: Web3Transaction, signers?: Signer[]): Promise<string> {
    await this.#execute(await this.#sign(transaction, signers), "send");
    return signatureOf(transaction);
  }

  async sendAll(requests: { tx: Web3Transaction; signers?: Signer[] }[]): Promise<string[]> {
    const signatures: string[] = [];
    for (const { tx, signers } of requests) signatures.push(await this.sendAndConfirm(tx, signers));
    return signatures;
  }

  async simulate(transaction: Web3Transaction, signers?: Signer[]): Promise<object> {
    const { logs, unitsConsumed, returnData } = await this.#execute(await this.#sign(transaction, signers), "simulate");
    const data = [Buffer.from(returnData?.data ?? []).toString("base64"), "base64"];
    return {
      logs,
      unitsConsumed: Number(unitsConsumed),
      returnData: returnData && { programId: String(returnData.programId), data },
    };
  }

  async #sign(transaction: Web3Transaction, signers: Signer[] = []): Promise<Web3Transaction> {
    if ("version" in transaction) transaction.sign(signers);
    else {
      transaction.feePayer ??= this.wallet.publicKey;
      transaction.recentBlockhash = await this.#backend.blockhash();
      if (signers.length > 0) transaction.partialSign(...signers);
    }
    return this.wallet.signTransaction(transaction);
  }

  async #execute(transaction: Web3Transaction, action: "send" | "simulate"): Promise<Outcome> {
    const outcome = await this.#backend.execute(transaction, action);
    if (outcome.error === null) return outcome;
    throw new SendTransactionError({
      action,
      signature: signatureOf(transaction),
      transactionMessage: outcome.error,
      logs: outcome.logs,
    });
  }
}

function signatureOf(transaction: Web3Transaction): string {
  return base58.encode(
    ("version" in transaction ? transaction.signatures[0] : transaction.signature) ?? new Uint8Array(64),
  );
}
