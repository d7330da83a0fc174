import { ED25519_TORSION_SUBGROUP, ed25519 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE, concatBytes, numberToBytesLE } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { PublicKey, SystemProgram } from "@solana/web3.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_TABLES, solveWithTables } from "./curves/ed25519-tables.ts";
import { Field, PRIME } from "./curves/field-25519.ts";
import { solveWithBigInts, verifySignatures, verifySignaturesNatively } from "./signatures.ts";
import { TwinChain } from "./testing/twin-chain.ts";
import { unsignedWire } from "./testing/wire.ts";
import { parseTransaction } from "./transaction.ts";

const { Point } = ed25519;
const { ORDER } = Point.Fn;
const SMALL = ED25519_TORSION_SUBGROUP.map((hex) => Point.fromHex(hex));
const times = (scalar, torsion = Point.ZERO) => Point.BASE.multiplyUnsafe(scalar).add(torsion).toBytes();
const below = (limit) => fc.bigInt(0n, limit - 1n);

test("the field agrees with BigInt, up to the largest factors that it allows", () => {
  const field = new Field();
  const [a, b, result] = [field.allocate(1), field.allocate(1), field.allocate(1)];
  const property = fc.property(below(2n ** 260n), below(2n ** 260n), fc.boolean(), (x, y, negates) => {
    field.write(result, 0n);
    field.write(a, x);
    field.write(b, y);
    if (negates) field.subtract(a, result, a);
    for (const element of [a, a, b, b]) field.add(element, element, element);
    field.multiply(result, a, b);
    const product = Point.Fp.create((negates ? -16n : 16n) * x * y);
    expect(field.read(result)).toBe(product);
    field.invert(result, result);
    expect(field.read(result)).toBe(product && Point.Fp.inv(product));
  });
  const edges = [0n, 1n, PRIME - 1n, PRIME, PRIME + 1n, 2n ** 260n - 1n];
  const examples = edges.flatMap((x) => edges.flatMap((y) => [false, true].map((negates) => [x, y, negates])));
  fc.assert(property, { seed: 1, numRuns: 1000, examples });
});

test("the tables agree with the curve library, for more keys than they hold", () => {
  const arbitrary = fc.sample(fc.uint8Array({ minLength: 32, maxLength: 32 }), { seed: 1, numRuns: 3 * MAX_TABLES });
  const nonCanonical = Array.from({ length: 19 }, (_, y) => numberToBytesLE(PRIME + BigInt(y), 32));
  const keys = fc.constantFrom(...arbitrary, ...nonCanonical, ...SMALL.map((point) => point.toBytes()));
  const property = fc.property(below(ORDER), below(ORDER), keys, (response, challenge, key) => {
    expect(solveWithTables(response, challenge, key)).toBe(solveWithBigInts(response, challenge, key));
  });
  const edges = [0n, 1n, 2n ** 252n - 1n, ORDER - 1n];
  const examples = edges.flatMap((response) => edges.map((challenge) => [response, challenge, times(1n)]));
  fc.assert(property, { seed: 1, numRuns: Number(process.env.GENERATED_SIGNATURES ?? 400), examples });
});

const twin = new TwinChain({ verifySignatures: true });

/** Signs a transfer by the equation alone, and gives the verdict, on which LiteSVM and every verifier must agree. */
async function isAccepted({ secret = 7n, nonce = 9n, key = times(secret), commitment = times(nonce), excess = 0n }) {
  const payer = new PublicKey(key);
  twin.fund(`${payer}`);
  const transfer = SystemProgram.transfer({ fromPubkey: payer, toPubkey: PublicKey.unique(), lamports: 1e7 });
  const wire = unsignedWire([transfer], { payer: `${payer}`, blockhash: twin.latestBlockhash() });
  const challenge = bytesToNumberLE(sha512(concatBytes(commitment, key, wire.subarray(65)))) % ORDER;
  wire.set(concatBytes(commitment, numberToBytesLE(((nonce + challenge * secret) % ORDER) + excess, 32)), 1);
  const { err } = twin.send(wire);
  expect([null, "SignatureFailure"]).toContain(err);
  const transaction = parseTransaction(wire);
  expect([verifySignatures(transaction), await verifySignaturesNatively(transaction)]).toEqual([!err, !err]);
  return !err;
}

test("an honest signature is accepted", async () => {
  expect(await isAccepted({})).toBe(true);
});

test.each([
  ["a wrong response", { excess: 1n }],
  ["a response that is not reduced", { excess: ORDER }],
  ["another key's signature", { key: times(8n) }],
  ["a key that is no point", { key: numberToBytesLE(2n, 32) }],
  ["a commitment that is no point", { commitment: numberToBytesLE(2n, 32) }],
  ["the negative of the commitment", { commitment: times(ORDER - 9n) }],
  ["the neutral key in another encoding", { secret: 0n, key: numberToBytesLE(PRIME + 1n, 32) }],
  ["the neutral commitment in another encoding", { nonce: 0n, commitment: numberToBytesLE(PRIME + 1n, 32) }],
])("%s is refused", async (_, parts) => {
  expect(await isAccepted(parts)).toBe(false);
});

test("a key or a commitment of small order is refused", async () => {
  for (const point of SMALL) {
    // One of them is the System Program's address, which cannot pay.
    if (point.toBytes().some(Boolean)) expect(await isAccepted({ secret: 0n, key: point.toBytes() })).toBe(false);
    expect(await isAccepted({ nonce: 0n, commitment: point.toBytes() })).toBe(false);
  }
});

test("a part of small order is not multiplied away", async () => {
  const verdicts = new Set();
  for (const point of SMALL.filter((each) => !each.is0())) {
    expect(await isAccepted({ commitment: times(9n, point) })).toBe(false);
    // Such a key's signature holds only when the challenge happens to cancel that part.
    for (let nonce = 1n; nonce < 8n; nonce++) verdicts.add(await isAccepted({ nonce, key: times(7n, point) }));
  }
  expect(verdicts).toEqual(new Set([true, false]));
});
