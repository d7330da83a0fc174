import { expect, it } from "vitest";
import { afterMove, findStops } from "./stops.ts";

// Line 2 calls a function of lines 8 and 9.
const STEPS = [[], [1], [1], [2], [8, 2], [], [9, 2], [2], [3], [4]];
const place = (line) => ({ path: "a.rs", line });
const stops = findStops(STEPS.length, (step) => STEPS[step].map(place));

it("stops once on each line reached", () => expect(stops.map(({ step }) => step)).toEqual([1, 3, 4, 6, 7, 8, 9]));

it.each([
  ["into", 3, [], 4],
  ["over", 3, [], 8],
  ["over", 3, [9], 6],
  ["out", 4, [], 7],
  ["back", 1, [], 1],
  ["continue", 1, [2], 3],
  ["continue", 3, [2], 9],
  ["reverse", 9, [2], 3],
  ["start", 9, [2], 1],
])("%s from step %i with breakpoints %j reaches step %i", (move, from, breakpoints, reached) => {
  const index = stops.findIndex(({ step }) => step === from);
  expect(stops[afterMove(stops, index, move, breakpoints.map(place))].step).toBe(reached);
});
