import { expect, test } from "vitest";
import { SourceFile } from "../syntax/span.ts";
import { defineFunction } from "../testing/define-function.ts";
import { buildGraph } from "./builder.ts";
import { SymbolCache } from "./symbol-cache.ts";

const file = new SourceFile("lib.rs", "", false);
const at = (start) => ({ file, start, end: start, expansion: undefined });
const data = (bytes, relocations = []) => ({ kind: "data", bytes: Uint8Array.from(bytes), align: 1, relocations });

const leaf = (value, options = {}) =>
  defineFunction({ name: "leaf", resultCount: 1, ...options }, (ir) => ir.return([ir.constant(value)]));

const caller = (...targets) =>
  defineFunction({ name: "caller" }, (ir) => {
    for (const target of targets) {
      if (target.kind === "function") ir.call(target, []);
      else ir.syscall("use", [ir.addressOf(target)]);
    }
    ir.return([]);
  });

const callees = (standIn) => buildGraph(standIn).blocks[0].nodes.map(({ target }) => target);

function isReused(first, second) {
  const cache = new SymbolCache();
  return cache.startBuild()(first) === cache.startBuild()(second);
}

test("an equal function gets the stand-in of the build before", () => {
  expect(isReused(caller(leaf(1), data([1])), caller(leaf(1), data([1])))).toBe(true);
});

test.each([
  ["a callee's constant", leaf(1), leaf(2)],
  ["a constant beyond 53 bits", leaf(2n ** 60n), leaf(2n ** 60n + 1n)],
  ["a callee's inline hint", leaf(1), leaf(1, { inline: "never" })],
  ["a callee's name", leaf(1), leaf(1, { name: "other" })],
  ["the bytes of data", data([1]), data([2])],
  ["data behind a pointer", ...[1, 2].map((byte) => data([0], [{ offset: 0, target: data([byte]), addend: 0 }]))],
  ["a pointer's addend", ...[0, 1].map((addend) => data([0], [{ offset: 0, target: data([1]), addend }]))],
  ["which library function is called", leaf(1, { isLasting: true }), leaf(1, { isLasting: true })],
])("a change of %s reaches the caller", (_, before, after) => {
  expect(isReused(caller(before), caller(after))).toBe(false);
});

test("a function that has moved is reused at its new place", () => {
  const cache = new SymbolCache();
  const first = cache.startBuild()(leaf(1, { span: at(5) }));
  expect(cache.startBuild()(leaf(1, { span: at(9) }))).toBe(first);
  expect(buildGraph(first).blocks[0].exit.origin.span.start).toBe(9);
});

test("equal functions share a stand-in only if they come from one place", () => {
  const swap = new SymbolCache().startBuild();
  const [first, twin, other] = callees(swap(caller(...[5, 5, 9].map((start) => leaf(1, { span: at(start) })))));
  expect(twin).toBe(first);
  expect([first.span.start, other.span.start]).toEqual([5, 9]);
});

test("recursion leads back to the stand-in, which is never reused", () => {
  const recursive = () => {
    const outer = defineFunction({ name: "outer" }, (ir) => {
      ir.call(caller(outer), []);
      ir.return([]);
    });
    return outer;
  };
  const standIn = new SymbolCache().startBuild()(recursive());
  expect(callees(callees(standIn)[0])).toEqual([standIn]);
  expect(isReused(recursive(), recursive())).toBe(false);
});

test("what one build does not use is forgotten", () => {
  const cache = new SymbolCache();
  const first = cache.startBuild()(leaf(1));
  cache.startBuild()(leaf(2));
  expect(cache.startBuild()(leaf(1))).not.toBe(first);
});
