import { equalBytes } from "@noble/curves/utils.js";
import type { SolanaSignMessageFeature, SolanaSignTransactionFeature } from "@solana/wallet-standard-features";
import { getWallets } from "@wallet-standard/app";
import type { WalletWithFeatures } from "@wallet-standard/base";
import type { StandardConnectFeature } from "@wallet-standard/features";
import { UserError } from "../../runtime/project/user-error.ts";
import type { ExternalWallet } from "../../runtime/project/wallet.ts";

export type Extension = WalletWithFeatures<
  StandardConnectFeature & SolanaSignTransactionFeature & Partial<SolanaSignMessageFeature>
>;

const SIGNATURE_BYTES = 64;
const VERSION_FLAG = 0x80;

/** The Wallet Standard extensions that can sign Solana transactions. */
export function findExtensions(): Extension[] {
  return getWallets()
    .get()
    .filter(
      (wallet): wallet is Extension =>
        "standard:connect" in wallet.features && "solana:signTransaction" in wallet.features,
    );
}

export async function connectExtension({ name, features }: Extension): Promise<ExternalWallet> {
  const [account] = (await features["standard:connect"].connect()).accounts;
  if (!account) throw new UserError(`${name} shared no account.`);
  return {
    name,
    address: account.address,
    /** Extensions sign whole transactions, so the message is wrapped in one and the signature taken out again. */
    async sign(message) {
      const header = message[0] & VERSION_FLAG ? 1 : 0;
      const signerCount = message[header];
      const messageStart = 1 + signerCount * SIGNATURE_BYTES;
      const transaction = new Uint8Array(messageStart + message.length);
      transaction[0] = signerCount;
      transaction.set(message, messageStart);
      const [{ signedTransaction }] = await features["solana:signTransaction"].signTransaction({
        account,
        transaction,
      });
      if (!equalBytes(signedTransaction.subarray(messageStart), message)) {
        throw new UserError(
          `${name} changed the transaction before signing it.`,
          "Turn off its automatic fees, or use the built-in wallet.",
        );
      }
      // The keys follow three header bytes and their count, which fits in one byte.
      const keyAt = (index: number): Uint8Array => message.subarray(header + 4 + 32 * index, header + 36 + 32 * index);
      const index = Array.from({ length: signerCount }).findIndex((_, at) =>
        equalBytes(keyAt(at), Uint8Array.from(account.publicKey)),
      );
      if (index < 0) throw new UserError(`${name}'s account is not a signer of this transaction.`);
      return signedTransaction.slice(1 + index * SIGNATURE_BYTES, 1 + (index + 1) * SIGNATURE_BYTES);
    },
    async signMessage(message) {
      const signed = await features["solana:signMessage"]?.signMessage({ account, message });
      if (!signed) throw new UserError(`${name} cannot sign messages.`);
      return signed[0].signature;
    },
  };
}
