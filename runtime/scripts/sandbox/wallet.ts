import type { Keypair, PublicKey, Transaction, VersionedTransaction } from "@solana/web3.js";
import type { WalletSpec } from "../protocol.ts";
import type { Environment } from "./environment.ts";

type AnyTransaction = Transaction | VersionedTransaction;

/** `pg.wallet`, which is also the wallet of Anchor's providers. */
export interface ScriptWallet {
  readonly name: string;
  readonly publicKey: PublicKey;
  /** Only the built-in wallet has these three. */
  readonly isPg?: true;
  readonly keypair?: Keypair;
  readonly payer?: Keypair;
  signTransaction<T extends AnyTransaction>(transaction: T): Promise<T>;
  signAllTransactions<T extends AnyTransaction>(transactions: T[]): Promise<T[]>;
  signMessage(message: Uint8Array): Promise<Uint8Array>;
}

export function createWallet(environment: Environment, { name, address, secretKey }: WalletSpec): ScriptWallet {
  const web3 = environment.packages.web3();
  const publicKey = new web3.PublicKey(address);
  const keypair = secretKey && web3.Keypair.fromSecretKey(secretKey, { skipValidation: true });
  const signOutside = (bytes: Uint8Array, isTransaction: boolean): Promise<Uint8Array> =>
    environment.channel.request({ kind: "sign", bytes: Uint8Array.from(bytes), isTransaction });

  async function signTransaction<T extends AnyTransaction>(transaction: T): Promise<T> {
    const isVersioned = "version" in transaction;
    if (!keypair) {
      const message = isVersioned ? transaction.message.serialize() : transaction.serializeMessage();
      transaction.addSignature(publicKey, Buffer.from(await signOutside(message, true)));
    } else if (isVersioned) transaction.sign([keypair]);
    else transaction.partialSign(keypair);
    return transaction;
  }

  async function signMessage(message: Uint8Array): Promise<Uint8Array> {
    if (!secretKey) return signOutside(message, false);
    // This is the only way in which web3.js signs plain bytes. The signature follows a header and the key.
    const { data } = web3.Ed25519Program.createInstructionWithPrivateKey({ privateKey: secretKey, message });
    return Uint8Array.from(data.subarray(48, 112));
  }

  return {
    name,
    publicKey,
    ...(keypair && { isPg: true, keypair, payer: keypair }),
    signTransaction,
    signAllTransactions: (transactions) => Promise.all(transactions.map(signTransaction)),
    signMessage,
  };
}
