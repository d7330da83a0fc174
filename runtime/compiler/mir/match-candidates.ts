/** Flattens patterns into the tests that they make and the variables that they bind. */
import type { Local } from "../resolve/body.ts";
import type { VariantDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { TypedExpr, TypedPattern } from "../types/typed-tree.ts";
import type { Builder } from "./builder.ts";
import { integerBounds, integerPatternValue, isIntegerLike } from "./pattern-values.ts";
import type { Place } from "./place.ts";
import { knownLength } from "./type-properties.ts";

export interface Binding {
  readonly variable: Local;
  readonly source: Place;
  readonly byReference: "shared" | "mutable" | undefined;
  readonly span: Span;
}

/** A pattern, and the place that it is matched against. */
export interface Subject {
  readonly pattern: TypedPattern;
  readonly place: Place;
}

/** One thing that must hold of a place. Its `parts` may be looked at only once it does. */
export type Test = { readonly place: Place; readonly span: Span } & (
  | { readonly kind: "variant"; readonly variant: VariantDef; readonly parts: readonly Subject[] }
  /** Inclusive, on an integer, `bool` or `char`. */
  | { readonly kind: "range"; readonly low: bigint; readonly high: bigint }
  | { readonly kind: "length"; readonly length: number; readonly isExact: boolean; readonly parts: readonly Subject[] }
  | { readonly kind: "compare"; readonly operator: "==" | ">=" | "<=" | "<"; readonly value: TypedExpr }
  | { readonly kind: "or"; readonly alternatives: readonly TypedPattern[] }
);

/** What remains to be tested before an arm is chosen, and what it binds so far. */
export interface Candidate {
  readonly arm: number;
  readonly tests: readonly Test[];
  readonly bindings: readonly Binding[];
}

function sliceParts(pattern: TypedPattern & { kind: "slice" }, place: Place): Subject[] {
  const { prefix, rest, suffix } = pattern;
  const length = knownLength(place.ty);
  const element = (part: TypedPattern, index: number, isFromEnd: boolean): Subject => ({
    pattern: part,
    place: place.project({ kind: "element", index, isFromEnd }, place.ty.args[0]),
  });
  const parts = prefix.map((part, index) => element(part, index, false));
  if (rest && rest.kind !== "wildcard") {
    const step = { kind: "subslice", prefix: prefix.length, suffix: suffix.length } as const;
    parts.push({ pattern: rest, place: place.project(step, rest.ty) });
  }
  for (const [index, part] of suffix.entries()) {
    const fromEnd = suffix.length - index;
    parts.push(length === undefined ? element(part, fromEnd, true) : element(part, length - fromEnd, false));
  }
  return parts;
}

function flattenRange(b: Builder, pattern: TypedPattern & { kind: "range" }, place: Place, tests: Test[]): void {
  const { start, end, isInclusive, span } = pattern;
  if (!isIntegerLike(place.ty)) {
    if (start) tests.push({ kind: "compare", operator: ">=", value: start, place, span });
    if (end) tests.push({ kind: "compare", operator: isInclusive ? "<=" : "<", value: end, place, span });
    return;
  }
  const { min, max } = integerBounds(place.ty);
  const low = start ? integerPatternValue(b.cx, start) : min;
  const high = end ? integerPatternValue(b.cx, end) - (isInclusive ? 0n : 1n) : max;
  if (low > min || high < max) tests.push({ kind: "range", low, high, place, span });
}

function flatten(b: Builder, { pattern, place }: Subject, tests: Test[], bindings: Binding[]): void {
  const { span } = pattern;
  switch (pattern.kind) {
    case "wildcard":
      break;
    case "binding":
      // What `x @ Some(y)` copies out of `x` must be read before `x` is moved.
      if (pattern.subpattern) flatten(b, { pattern: pattern.subpattern, place }, tests, bindings);
      bindings.push({ variable: pattern.local, source: place, byReference: pattern.byReference, span });
      break;
    case "deref":
      flatten(b, { pattern: pattern.pointee, place: place.deref() }, tests, bindings);
      break;
    case "fields": {
      const { variant } = pattern;
      const parts = pattern.fields.map((field) => ({
        pattern: field.pattern,
        place: place.field(field.index, field.pattern.ty, variant),
      }));
      if (variant && variant.adt.variants.length > 1) tests.push({ kind: "variant", variant, parts, place, span });
      else for (const part of parts) flatten(b, part, tests, bindings);
      break;
    }
    case "constant":
      if (isIntegerLike(place.ty)) {
        const value = integerPatternValue(b.cx, pattern.value);
        tests.push({ kind: "range", low: value, high: value, place, span });
      } else {
        tests.push({ kind: "compare", operator: "==", value: pattern.value, place, span });
      }
      break;
    case "range":
      flattenRange(b, pattern, place, tests);
      break;
    case "slice": {
      const parts = sliceParts(pattern, place);
      const length = pattern.prefix.length + pattern.suffix.length;
      if (place.ty.kind === "array" || (length === 0 && pattern.rest)) {
        for (const part of parts) flatten(b, part, tests, bindings);
      } else {
        tests.push({ kind: "length", length, isExact: !pattern.rest, parts, place, span });
      }
      break;
    }
    case "or":
      tests.push({ kind: "or", alternatives: pattern.alternatives, place, span });
      break;
  }
}

/** The candidate with the test `passed` replaced by whatever `parts` demand. Or-patterns come last, as they fork. */
export function refine(
  b: Builder,
  candidate: Candidate,
  passed: Test | undefined,
  parts: readonly Subject[],
): Candidate {
  const tests: Test[] = [];
  const added: Binding[] = [];
  for (const part of parts) flatten(b, part, tests, added);
  for (const test of candidate.tests) if (test !== passed) tests.push(test);
  if (tests.length > 1) tests.sort((x, y) => Number(x.kind === "or") - Number(y.kind === "or"));
  return { arm: candidate.arm, tests, bindings: [...added, ...candidate.bindings] };
}

export function candidateFor(b: Builder, arm: number, subject: Subject): Candidate {
  return refine(b, { arm, tests: [], bindings: [] }, undefined, [subject]);
}

/** Visits the bindings in source order. An or-pattern's alternatives all bind the same, so only the first counts. */
export function forEachBinding(
  pattern: TypedPattern,
  visit: (binding: TypedPattern & { kind: "binding" }) => void,
): void {
  switch (pattern.kind) {
    case "binding":
      visit(pattern);
      if (pattern.subpattern) forEachBinding(pattern.subpattern, visit);
      break;
    case "deref":
      forEachBinding(pattern.pointee, visit);
      break;
    case "fields":
      for (const field of pattern.fields) forEachBinding(field.pattern, visit);
      break;
    case "slice":
      for (const part of pattern.prefix) forEachBinding(part, visit);
      if (pattern.rest) forEachBinding(pattern.rest, visit);
      for (const part of pattern.suffix) forEachBinding(part, visit);
      break;
    case "or":
      forEachBinding(pattern.alternatives[0], visit);
      break;
  }
}
