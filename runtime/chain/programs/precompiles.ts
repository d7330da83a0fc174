import { p256 } from "@noble/curves/nist.js";
import { bytesToNumberBE } from "@noble/curves/utils.js";
import { keccak_256 } from "@noble/hashes/sha3.js";
import { ED25519_PROGRAM, SECP256K1_PROGRAM, SECP256R1_PROGRAM } from "../addresses.ts";
import { ByteReader, equalBytes } from "../bytes.ts";
import { isInRange, recoverPublicKey } from "../curves/secp256k1.ts";
import { InstructionFailure } from "../errors.ts";
import { decodeEdwardsPoint, verifyEd25519 } from "../signatures.ts";
import type { Address } from "../types.ts";

/** Checks the signatures that an instruction lists, which may lie in the data of any instruction of the transaction. */
type Precompile = (data: Uint8Array, instructions: Uint8Array[]) => void;

const Invalid = { publicKey: 0, recoveryId: 1, signature: 2, offsets: 3, size: 4 } as const;
const refuse = (code: number) => new InstructionFailure({ Custom: code });
const THIS_INSTRUCTION = 0xffff;

/** The table that the Ed25519 and P-256 programs share. Each part is fetched on demand, as errors come in order. */
function* signedMessages(data: Uint8Array, instructions: Uint8Array[], keySize: number) {
  if (data.length < 2 + 14 * data[0]) throw refuse(Invalid.size);
  const reader = new ByteReader(data, 2);
  const part = (offset: number, size: number, index: number) => () => {
    const source = index === THIS_INSTRUCTION ? data : instructions[index];
    if (!source || offset + size > source.length) throw refuse(Invalid.offsets);
    return source.subarray(offset, offset + size);
  };
  for (let i = 0; i < data[0]; i++) {
    yield {
      signature: part(reader.u16(), 64, reader.u16()),
      publicKey: part(reader.u16(), keySize, reader.u16()),
      message: part(reader.u16(), reader.u16(), reader.u16()),
    };
  }
}

const ed25519: Precompile = (data, instructions) => {
  if (data.length < 2 || (data[0] === 0 && data.length > 2)) throw refuse(Invalid.size);
  for (const { signature, publicKey, message } of signedMessages(data, instructions, 32)) {
    if (signature()[63] & 0xe0) throw refuse(Invalid.signature);
    if (!decodeEdwardsPoint(publicKey())) throw refuse(Invalid.publicKey);
    if (!verifyEd25519(signature(), message(), publicKey())) throw refuse(Invalid.signature);
  }
};

const secp256r1: Precompile = (data, instructions) => {
  if (data.length < 2 || data[0] === 0 || data[0] > 8) throw refuse(Invalid.size);
  for (const parts of signedMessages(data, instructions, 33)) {
    const [signature, publicKey, message] = [parts.signature(), parts.publicKey(), parts.message()];
    const [r, s] = [signature.subarray(0, 32), signature.subarray(32)].map(bytesToNumberBE);
    const order = p256.Point.Fn.ORDER;
    if (r === 0n || r >= order || s === 0n || s > order / 2n) throw refuse(Invalid.signature);
    if (!p256.utils.isValidPublicKey(publicKey, true)) throw refuse(Invalid.publicKey);
    if (!p256.verify(signature, message, publicKey)) throw refuse(Invalid.signature);
  }
};

const secp256k1: Precompile = (data, instructions) => {
  if (data.length === 0 || (data[0] === 0 && data.length > 1) || data.length < 1 + 11 * data[0]) {
    throw refuse(Invalid.size);
  }
  const reader = new ByteReader(data, 1);
  const part = (offset: number, size: number, index: number, whenMissing: number = Invalid.offsets) => {
    if (index >= instructions.length) throw refuse(whenMissing);
    if (offset + size > instructions[index].length) throw refuse(Invalid.signature);
    return instructions[index].subarray(offset, offset + size);
  };
  for (let i = 0; i < data[0]; i++) {
    const signature = part(reader.u16(), 65, reader.u8(), Invalid.size);
    if (!isInRange(signature)) throw refuse(Invalid.signature);
    if (signature[64] > 3) throw refuse(Invalid.recoveryId);
    const ethereumAddress = part(reader.u16(), 20, reader.u8());
    const message = part(reader.u16(), reader.u16(), reader.u8());
    const publicKey = recoverPublicKey(keccak_256(message), signature.subarray(0, 64), signature[64]);
    if (!publicKey || !equalBytes(keccak_256(publicKey).subarray(12), ethereumAddress)) throw refuse(Invalid.signature);
  }
};

export const PRECOMPILES: ReadonlyMap<Address, Precompile> = new Map([
  [ED25519_PROGRAM, ed25519],
  [SECP256K1_PROGRAM, secp256k1],
  [SECP256R1_PROGRAM, secp256r1],
]);
