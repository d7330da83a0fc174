import { hmac } from "@noble/hashes/hmac.js";
import { md5, ripemd160, sha1 } from "@noble/hashes/legacy.js";
import { sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { sha3_256 } from "@noble/hashes/sha3.js";
import type { CHash } from "@noble/hashes/utils.js";

const HASHES = new Map<string, CHash>(
  Object.entries({ md5, ripemd160, sha1, sha256, sha384, sha512, sha3256: sha3_256 }),
);

interface Hasher {
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
}

function hashNamed(algorithm: string): CHash {
  const hash = HASHES.get(algorithm.toLowerCase().replace("-", ""));
  if (!hash) throw new Error(`Digest method not supported: ${algorithm}`);
  return hash;
}

function toBuffer(data: string | Uint8Array, encoding?: BufferEncoding): Buffer {
  return typeof data === "string" ? Buffer.from(data, encoding) : Buffer.from(data);
}

function chainable(hasher: Hasher): object {
  return {
    update(data: string | Uint8Array, encoding?: BufferEncoding) {
      hasher.update(toBuffer(data, encoding));
      return this;
    },
    digest: (encoding?: BufferEncoding) =>
      encoding ? toBuffer(hasher.digest()).toString(encoding) : toBuffer(hasher.digest()),
  };
}

function randomInt(...bounds: [max: number] | [min: number, max: number]): number {
  const [min, max] = bounds.length === 1 ? [0, bounds[0]] : bounds;
  return min + Number(crypto.getRandomValues(new BigUint64Array(1))[0] % BigInt(max - min));
}

/** The hashing and randomness of `node:crypto`. */
export function create(): object {
  return {
    createHash: (algorithm: string) => chainable(hashNamed(algorithm).create()),
    createHmac: (algorithm: string, key: string | Uint8Array) =>
      chainable(hmac.create(hashNamed(algorithm), toBuffer(key))),
    randomBytes: (size: number) => Buffer.from(crypto.getRandomValues(new Uint8Array(size))),
    randomInt,
    randomUUID: () => crypto.randomUUID(),
    getRandomValues: (array: Uint8Array<ArrayBuffer>) => crypto.getRandomValues(array),
    subtle: crypto.subtle,
    webcrypto: crypto,
  };
}
