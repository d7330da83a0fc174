import { ed25519 } from "@noble/curves/ed25519.js";
import { base58 } from "@scure/base";
import * as v from "valibot";
import { UserError } from "./user-error.ts";

/** Whatever can sign a transaction: a keypair, or a wallet extension. */
export interface Signer {
  readonly address: string;
  /** Signs the serialised message of a transaction. */
  sign(message: Uint8Array): Promise<Uint8Array>;
}

const PKCS8_PREFIX = [0x30, 0x2e, 2, 1, 0, 0x30, 5, 6, 3, 0x2b, 0x65, 0x70, 4, 0x22, 4, 0x20];
const keypairFile = v.pipe(
  v.string(),
  v.parseJson(),
  v.array(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255))),
  v.length(64),
);

export class Keypair implements Signer {
  /** The seed followed by the public key. */
  readonly secretKey: Uint8Array;
  readonly address: string;
  #nativeKey: Promise<CryptoKey | undefined> | undefined;

  /** Trusts that the two halves belong together; `parse` checks it. */
  constructor(secretKey: Uint8Array) {
    this.secretKey = secretKey;
    this.address = base58.encode(secretKey.subarray(32));
  }

  static generate(): Keypair {
    const seed = crypto.getRandomValues(new Uint8Array(32));
    return new Keypair(Uint8Array.of(...seed, ...ed25519.getPublicKey(seed)));
  }

  /** Reads the Solana CLI's format. `source` names the file in errors. */
  static parse(text: string, source = "The file"): Keypair {
    const parsed = v.safeParse(keypairFile, text);
    if (!parsed.success) throw new UserError(`${source} is not a keypair: expected a JSON array of 64 bytes.`);
    const keypair = new Keypair(Uint8Array.from(parsed.output));
    if (base58.encode(ed25519.getPublicKey(keypair.#seed)) !== keypair.address) {
      throw new UserError(`${source} is not a keypair: its public key does not match its secret key.`);
    }
    return keypair;
  }

  /** The Solana CLI's format. */
  toFile(): string {
    return JSON.stringify([...this.secretKey]);
  }

  async sign(message: Uint8Array): Promise<Uint8Array> {
    this.#nativeKey ??= importNativeKey(this.#seed);
    const key = await this.#nativeKey;
    if (!key) return ed25519.sign(message, this.#seed);
    return new Uint8Array(await crypto.subtle.sign("Ed25519", key, Uint8Array.from(message)));
  }

  get #seed(): Uint8Array {
    return this.secretKey.subarray(0, 32);
  }
}

/** WebCrypto signs ten times faster, but is missing on plain HTTP and in older browsers. */
async function importNativeKey(seed: Uint8Array): Promise<CryptoKey | undefined> {
  try {
    return await crypto.subtle.importKey("pkcs8", Uint8Array.of(...PKCS8_PREFIX, ...seed), "Ed25519", false, ["sign"]);
  } catch {
    return undefined;
  }
}
