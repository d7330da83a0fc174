/** What LiteSVM's and Bankrun's interfaces share: a Tidepool chain inside the sandbox, in web3.js's terms. */
import { type AccountInfo, PublicKey, type Transaction, type VersionedTransaction } from "@solana/web3.js";
import { Chain } from "../../../chain/chain.ts";
import type { Account } from "../../../chain/types.ts";
import type { Environment } from "../../sandbox/environment.ts";

export type AccountInfoBytes = AccountInfo<Uint8Array>;
export type Web3Transaction = Transaction | VersionedTransaction;

export function createChain({ packages }: Environment): Chain {
  return new Chain({ programs: (file) => packages.asset(`programs/${file}`) });
}

export function toAccountInfo(account: Account | null): AccountInfoBytes | null {
  if (!account) return null;
  const { lamports, data, owner, executable, rentEpoch } = account;
  return {
    lamports: Number(lamports),
    data: Uint8Array.from(data),
    owner: new PublicKey(owner),
    executable,
    rentEpoch: Number(rentEpoch),
  };
}

export function fromAccountInfo({ lamports, data, owner, executable, rentEpoch = 0 }: AccountInfoBytes): Account {
  const epoch = BigInt(rentEpoch) < 1n << 64n ? BigInt(rentEpoch) : (1n << 64n) - 1n;
  return { lamports: BigInt(lamports), data, owner: String(owner), executable, rentEpoch: epoch };
}

/** Leaves the signatures for the chain to judge. */
export function toWire(transaction: Web3Transaction, requireAllSignatures = true): Uint8Array {
  return "version" in transaction
    ? transaction.serialize()
    : transaction.serialize({ requireAllSignatures, verifySignatures: false });
}
