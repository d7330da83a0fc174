/** Throughput beside LiteSVM, and how costs grow with ten times the usual size. All in this process. */
import { measureThroughput } from "../runtime/chain/testing/throughput.ts";
import { measureScale } from "../runtime/rpc/testing/scale.ts";
import { compile } from "./compile.ts";
import { editable, largeProgram } from "./programs.ts";
import { count, elapsed, median, milliseconds, type Row } from "./report.ts";

export function* throughput(): Generator<Row> {
  for (const verifies of [false, true]) {
    for (const { workload, tidepool, litesvm } of measureThroughput(verifies)) {
      const measure = `Transactions a second${verifies ? ", signatures checked" : ""}: ${workload}`;
      const ratio = tidepool / litesvm;
      const judgement = verifies ? { target: "" } : { target: "≥ 0.5×", isMet: ratio >= 0.5 };
      yield { measure, result: count(tidepool), baseline: count(litesvm), ratio, ...judgement };
    }
  }
}

function growth(measure: string, large: number, usual: number, limit: number): Row {
  const ratio = large / usual;
  return {
    measure,
    result: milliseconds(large),
    baseline: milliseconds(usual),
    ratio,
    target: `≤ ${limit}×`,
    isMet: ratio <= limit,
  };
}

function rebuildTime(lines: number, samples: number): number {
  const source = largeProgram(lines);
  compile(source);
  return median(Array.from({ length: samples }, (_, edits) => elapsed(() => compile(editable(source, edits)))));
}

export async function* scale(): AsyncGenerator<Row> {
  // The large build goes first, so that the usual one is timed with the JavaScript engine as warm as it gets.
  const large = rebuildTime(20_000, 3);
  yield growth("Build, 20,000 lines against 2,000", large, rebuildTime(2000, 7), 12);
  const [usual, full] = [await measureScale(5000), await measureScale(50_000)];
  yield growth("A transaction, after 50,000 (100,000 accounts) against 5,000", full.transaction, usual.transaction, 2);
  yield growth("Opening that ledger", full.startUp, usual.startUp, 2);
}
