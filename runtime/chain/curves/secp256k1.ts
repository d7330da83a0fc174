import { secp256k1 } from "@noble/curves/secp256k1.js";
import { bytesToNumberBE } from "@noble/curves/utils.js";

/** Whether both halves of a 64-byte signature are below the group's order. */
export function isInRange(signature: Uint8Array): boolean {
  return [0, 32].every((at) => bytesToNumberBE(signature.subarray(at, at + 32)) < secp256k1.Point.Fn.ORDER);
}

/** The signer's public key as x and y, or null if no key made this signature. */
export function recoverPublicKey(hash: Uint8Array, signature: Uint8Array, recoveryId: number): Uint8Array | null {
  try {
    const point = secp256k1.Signature.fromBytes(signature, "compact").addRecoveryBit(recoveryId).recoverPublicKey(hash);
    return point.toBytes(false).subarray(1);
  } catch {
    return null;
  }
}
