/**
 * Turns candidates into a tree of tests. One test sorts as many leading candidates as it decides; the others are tried
 * when those fail. No candidate is copied, so the code grows with the patterns and not with their combinations.
 */
import type { BinaryOperator } from "../resolve/body.ts";
import type { FunctionDef, VariantDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import { BOOL, functionType, referenceType, USIZE } from "../types/ty.ts";
import { buildHeldOperand } from "./build-place.ts";
import { borrowOperand } from "./build-value.ts";
import type { Builder } from "./builder.ts";
import { type Candidate, candidateFor, forEachBinding, refine, type Test } from "./match-candidates.ts";
import type { Block, Operand, Rvalue } from "./mir.ts";
import { integerBounds } from "./pattern-values.ts";

type TestOf<Kind extends Test["kind"]> = Test & { kind: Kind };

export interface MatchTree {
  readonly b: Builder;
  /** The scrutinee's. */
  readonly span: Span;
  /** Finishes the current block for a candidate that has passed, and gives the block where its guard has failed. */
  readonly onMatch: (candidate: Candidate) => Block | undefined;
}

/** Tests the candidates in order, from the current block. Control goes to `otherwise` if none matches. */
export function buildTests(tree: MatchTree, all: readonly Candidate[], otherwise: Block): void {
  const { b } = tree;
  let candidates = expandAlternatives(b, all);
  while (candidates.length > 0) {
    const [first] = candidates;
    const [test] = first.tests;
    if (!test) {
      const guardFailed = tree.onMatch(first);
      if (!guardFailed) return;
      b.block = guardFailed;
      candidates = candidates.slice(1);
      continue;
    }
    const fallback = b.newBlock();
    candidates = candidates.slice(buildTest(tree, test, candidates, fallback));
    b.block = fallback;
  }
  b.goto(otherwise, tree.span);
}

function bindsAnything(test: TestOf<"or">): boolean {
  let binds = false;
  forEachBinding(test.alternatives[0], () => {
    binds = true;
  });
  return binds;
}

/** Splits candidates at their or-patterns, unless that would repeat other tests for no binding's sake. */
function expandAlternatives(b: Builder, candidates: readonly Candidate[]): readonly Candidate[] {
  return candidates.flatMap((candidate) => {
    const [test] = candidate.tests;
    if (test?.kind !== "or" || (candidate.tests.length > 1 && !bindsAnything(test))) return candidate;
    const { place } = test;
    return expandAlternatives(
      b,
      test.alternatives.map((pattern) => refine(b, candidate, test, [{ pattern, place }])),
    );
  });
}

/** Builds the first candidate's first test and all that follows from it. Returns how many candidates that covers. */
function buildTest(tree: MatchTree, test: Test, candidates: readonly Candidate[], fallback: Block): number {
  const { b } = tree;
  if (test.kind === "variant") return buildVariantSwitch(tree, test, candidates, fallback);
  if (test.kind === "range" && test.low === test.high) return buildIntegerSwitch(tree, test, candidates, fallback);
  if (test.kind === "length" && test.isExact) return buildLengthSwitch(tree, test, candidates, fallback);
  if (test.kind === "or") buildAlternatives(tree, test, fallback);
  else if (test.kind === "compare") buildComparison(tree, test, fallback);
  else if (test.kind === "length") compare(b, ">=", lengthOf(tree, test), integer(USIZE, test.length), test, fallback);
  else buildRangeCheck(tree, test, fallback);
  buildTests(tree, [refine(b, candidates[0], test, test.kind === "length" ? test.parts : [])], fallback);
  return 1;
}

/** Groups the leading candidates by what each demands of one place, stopping at the first that demands nothing. */
function sortCandidates<Key>(
  b: Builder,
  { place }: Test,
  candidates: readonly Candidate[],
  keyOf: (test: Test) => Key | undefined,
): { groups: Map<Key, Candidate[]>; count: number } {
  const groups = new Map<Key, Candidate[]>();
  let count = 0;
  for (const candidate of candidates) {
    const test = candidate.tests.find((own) => own.place === place && keyOf(own) !== undefined);
    if (!test) break;
    const key = keyOf(test) as Key;
    const refined = refine(b, candidate, test, "parts" in test ? test.parts : []);
    if (!groups.get(key)?.push(refined)) groups.set(key, [refined]);
    count++;
  }
  return { groups, count };
}

function buildGroups(tree: MatchTree, groups: Iterable<Candidate[]>, targets: readonly Block[], fallback: Block): void {
  let index = 0;
  for (const group of groups) {
    tree.b.block = targets[index++];
    buildTests(tree, group, fallback);
  }
}

function buildVariantSwitch(
  tree: MatchTree,
  test: TestOf<"variant">,
  candidates: readonly Candidate[],
  fallback: Block,
): number {
  const { b, span } = tree;
  const keyOf = (own: Test): VariantDef | undefined => (own.kind === "variant" ? own.variant : undefined);
  const { groups, count } = sortCandidates(b, test, candidates, keyOf);
  const variants = [...groups.keys()];
  const targets = variants.map(() => b.newBlock());
  if (variants.length < test.variant.adt.variants.length) targets.push(fallback);
  b.terminate({ kind: "switchVariant", place: test.place, variants, targets, span });
  buildGroups(tree, groups.values(), targets, fallback);
  return count;
}

function buildSwitch(tree: MatchTree, operand: Operand, groups: Map<bigint, Candidate[]>, fallback: Block): void {
  const { b, span } = tree;
  const values = [...groups.keys()];
  const targets = values.map(() => b.newBlock());
  if (operand.ty === BOOL) {
    const targetOf = (value: bigint): Block => targets[values.indexOf(value)] ?? fallback;
    b.terminate({ kind: "branch", condition: operand, targets: [targetOf(1n), targetOf(0n)], span });
  } else {
    b.terminate({ kind: "switch", operand, values, targets: [...targets, fallback], span });
  }
  buildGroups(tree, groups.values(), targets, fallback);
}

function buildIntegerSwitch(tree: MatchTree, test: Test, candidates: readonly Candidate[], fallback: Block): number {
  const keyOf = (own: Test): bigint | undefined => (own.kind === "range" && own.low === own.high ? own.low : undefined);
  const { groups, count } = sortCandidates(tree.b, test, candidates, keyOf);
  buildSwitch(tree, read(tree, test), groups, fallback);
  return count;
}

function buildLengthSwitch(tree: MatchTree, test: Test, candidates: readonly Candidate[], fallback: Block): number {
  const keyOf = (own: Test): bigint | undefined =>
    own.kind === "length" && own.isExact ? BigInt(own.length) : undefined;
  const { groups, count } = sortCandidates(tree.b, test, candidates, keyOf);
  buildSwitch(tree, lengthOf(tree, test), groups, fallback);
  return count;
}

function buildAlternatives({ b, span }: MatchTree, { alternatives, place }: TestOf<"or">, fallback: Block): void {
  const success = b.newBlock();
  const onMatch = (): undefined => void b.goto(success, span);
  const candidates = alternatives.map((pattern) => candidateFor(b, 0, { pattern, place }));
  buildTests({ b, span, onMatch }, candidates, fallback);
  b.block = success;
}

function integer(ty: Operand["ty"], value: bigint | number): Operand {
  return { kind: "integer", ty, value: BigInt(value) };
}

function read({ span }: MatchTree, { place }: Test): Operand {
  return { kind: "copy", ty: place.ty, place, span };
}

function lengthOf({ b, span }: MatchTree, { place }: Test): Operand {
  return b.operandTemporary(USIZE, span, (length) => b.assign(length, { kind: "length", place }, span));
}

function continueIf(b: Builder, value: Rvalue, span: Span, fallback: Block): void {
  const condition = b.operandTemporary(BOOL, span, (place) => b.assign(place, value, span));
  const success = b.newBlock();
  b.terminate({ kind: "branch", condition, targets: [success, fallback], span });
  b.block = success;
}

function compare(
  b: Builder,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
  test: Test,
  fallback: Block,
): void {
  continueIf(b, { kind: "binary", operator, left, right }, test.span, fallback);
}

function buildRangeCheck(tree: MatchTree, test: TestOf<"range">, fallback: Block): void {
  const { ty } = test.place;
  const { min, max } = integerBounds(ty);
  if (test.low > min) compare(tree.b, ">=", read(tree, test), integer(ty, test.low), test, fallback);
  if (test.high < max) compare(tree.b, "<=", read(tree, test), integer(ty, test.high), test, fallback);
}

/** A constant that may be a pattern has a derived `PartialEq`, so calling that is the same as matching its fields. */
function buildComparison(tree: MatchTree, test: TestOf<"compare">, fallback: Block): void {
  const { b } = tree;
  const { place, value, span } = test;
  if (place.ty.kind === "float" || place.ty.kind === "pointer") {
    compare(b, test.operator, read(tree, test), buildHeldOperand(b, value), test, fallback);
    return;
  }
  const isIndirect = place.ty.kind === "reference" && value.ty.kind === "reference";
  const subject = isIndirect ? place.deref() : place;
  const expected: Operand =
    value.ty === referenceType(subject.ty, false)
      ? { kind: "constant", ty: value.ty, expr: value }
      : { kind: "promoted", ty: referenceType(value.ty, false), expr: value };
  const eq = b.cx.langTrait("partial_eq").items.find((item) => item.name === "eq") as FunctionDef;
  const callee: Operand = { kind: "zeroSized", ty: functionType(eq, [subject.ty, subject.ty]) };
  const args = [borrowOperand(b, subject, false, tree.span), expected];
  continueIf(b, { kind: "call", callee, args, nameSpan: span }, span, fallback);
}
