/** Throughput beside LiteSVM, and how costs grow with ten times the usual size. All in Node. */
import type { Throughput } from "../runtime/chain/testing/throughput.ts";
import type { Scale } from "../runtime/rpc/testing/scale.ts";
import { callIsolated } from "./isolated.ts";
import { count, growth, type Row } from "./report.ts";

export async function* throughput(): AsyncGenerator<Row> {
  for (const verifies of [false, true]) {
    const results = await callIsolated<Throughput[]>(
      "runtime/chain/testing/throughput.ts",
      "measureThroughput",
      verifies,
    );
    for (const { workload, tidepool, litesvm } of results) {
      const measure = `Transactions a second${verifies ? ", signatures checked" : ""}: ${workload}`;
      const ratio = tidepool / litesvm;
      const judgement = verifies ? { target: "" } : { target: "≥ 0.5×", isMet: ratio >= 0.5 };
      yield { measure, result: count(tidepool), baseline: count(litesvm), ratio, ...judgement };
    }
  }
}

export async function* scale(): AsyncGenerator<Row> {
  const build = (lines: number, samples: number): Promise<number> =>
    callIsolated("bench/build-time.ts", "rebuildTime", lines, samples);
  yield growth("Build, 20,000 lines against 2,000", await build(20_000, 3), await build(2000, 7), 12);
  const ledger = (size: number): Promise<Scale> => callIsolated("runtime/rpc/testing/scale.ts", "measureScale", size);
  const [usual, full] = [await ledger(5000), await ledger(50_000)];
  yield growth("A transaction, after 50,000 (100,000 accounts) against 5,000", full.transaction, usual.transaction, 2);
  yield growth("Opening that ledger", full.startUp, usual.startUp, 2);
}
