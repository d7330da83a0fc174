import { grainGenConstants, type PoseidonFn, poseidon } from "@noble/curves/abstract/poseidon.js";
import { bn254 } from "@noble/curves/bn254.js";
import { bytesToNumberBE, numberToBytesBE } from "@noble/curves/utils.js";
import { check } from "./pairing-group.ts";

/** Circom's parameters, by the number of inputs. */
const PARTIAL_ROUNDS = [56, 57, 56, 60, 60, 63, 64, 63, 60, 66, 60, 65];
export const MAX_POSEIDON_INPUTS = PARTIAL_ROUNDS.length;

const permutations: PoseidonFn[] = [];

/** The constants come from the generator in the Poseidon paper, when a width is first used. */
function permutationFor(inputs: number): PoseidonFn {
  const options = {
    Fp: bn254.fields.Fr,
    t: inputs + 1,
    roundsFull: 8,
    roundsPartial: PARTIAL_ROUNDS[inputs - 1],
    sboxPower: 5,
  };
  permutations[inputs] ??= poseidon({ ...options, ...grainGenConstants(options) });
  return permutations[inputs];
}

/** Hashes big-endian elements of the BN254 scalar field, or throws `InvalidElement`. */
export function poseidonHash(inputs: Uint8Array[]): Uint8Array {
  check(inputs.length > 0 && inputs.every((input) => input.length === 32));
  const values = inputs.map(bytesToNumberBE);
  check(values.every((value) => value < bn254.fields.Fr.ORDER));
  return numberToBytesBE(permutationFor(values.length)([0n, ...values])[0], 32);
}
