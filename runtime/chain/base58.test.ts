import { base58 } from "@scure/base";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeBase58, encodeBase58 } from "./base58.ts";

function expectSameAsLibrary(bytes) {
  expect(encodeBase58(bytes)).toBe(base58.encode(bytes));
  expect(decodeBase58(encodeBase58(bytes))).toEqual(bytes);
}

test("the least and greatest bytes of each length encode as the library does", () => {
  for (let length = 0; length <= 70; length++) {
    for (const byte of [0, 1, 255]) expectSameAsLibrary(new Uint8Array(length).fill(byte));
  }
});

test("so do powers of 58, whose lower limbs are zero, and the numbers just below them", () => {
  for (let digits = 1; digits <= 95; digits++) {
    for (const text of ["2".padEnd(digits, "1"), "z".repeat(digits)]) expectSameAsLibrary(base58.decode(text));
  }
});

test("so do any bytes, after any number of zeros", () => {
  const property = fc.property(fc.nat(4), fc.uint8Array({ maxLength: 130, size: "max" }), (zeros, bytes) =>
    expectSameAsLibrary(Uint8Array.from([...new Uint8Array(zeros), ...bytes])),
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
