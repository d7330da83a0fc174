/** One line of the results, with its baseline from the same run where it has one. */
export interface Row {
  readonly measure: string;
  readonly result: string;
  readonly baseline?: string;
  readonly ratio?: number;
  readonly target: string;
  /** Absent when the row could not be judged. */
  readonly isMet?: boolean;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function count(value: number): string {
  return Math.round(value).toLocaleString("en-US");
}

export function milliseconds(value: number): string {
  return `${value < 10 ? value.toFixed(2) : count(value)} ms`;
}

/** How a time at ten times the usual size compares with the usual one. */
export function growth(measure: string, large: number, usual: number, limit: number): Row {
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

export function elapsed(task: () => void): number {
  const start = performance.now();
  task();
  return performance.now() - start;
}

export const TABLE_HEAD =
  "| Measure | Tidepool | Baseline | Ratio | Target | Met |\n| --- | --- | --- | --- | --- | --- |";

export function tableLine({ measure, result, baseline = "", ratio, target, isMet }: Row): string {
  const verdict = isMet === undefined ? "" : isMet ? "yes" : "**no**";
  return `| ${[measure, result, baseline, ratio === undefined ? "" : `${ratio.toFixed(2)}×`, target, verdict].join(" | ")} |`;
}
