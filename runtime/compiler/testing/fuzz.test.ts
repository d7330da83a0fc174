import { expect, test } from "vitest";
import { fuzzOne } from "./fuzz.ts";

/** `FUZZ_SEEDS=1000..50000` searches further. */
const [first, last] = (process.env.FUZZ_SEEDS ?? "0..400").split("..").map(Number);

test("random programs give the same result interpreted, unoptimised and optimised", { timeout: 0 }, () => {
  let compiled = 0;
  for (let seed = first; seed < last; seed++) {
    const { interpreted, unoptimized = interpreted, optimized } = fuzzOne(seed);
    expect(unoptimized, `seed ${seed}, unoptimised`).toBe(interpreted);
    if (optimized === undefined) continue;
    expect(optimized, `seed ${seed}, optimised`).toBe(interpreted);
    compiled++;
  }
  expect(compiled / (last - first)).toBeGreaterThan(0.99);
});
