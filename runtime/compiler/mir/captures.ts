/** Works out what a closure captures, and how, from the uses that its MIR makes of the variables around it. */
import type { Span } from "../syntax/span.ts";
import { referenceType } from "../types/ty.ts";
import type { Closure, ClosureKind } from "../types/typed-tree.ts";
import type { Builder } from "./builder.ts";
import type { Capture, ClosureInfo } from "./mir.ts";
import type { Place } from "./place.ts";
import { hasDropImpl } from "./type-properties.ts";
import { type Access, isMutableBorrow, visitBlocks } from "./visit.ts";

type Mode = Capture["mode"];

interface Use {
  place: Place;
  mode: Mode;
  useSpan: Span;
}

const STRENGTH: Record<Mode, number> = { shared: 0, mutable: 1, value: 2 };
const KIND_FOR_MODE: Record<Mode, ClosureKind> = { shared: "fn", mutable: "fnMut", value: "fnOnce" };

function stronger(a: Mode, b: Mode): Mode {
  return STRENGTH[a] >= STRENGTH[b] ? a : b;
}

/** What a use demands. Writing through a raw pointer or a shared reference only reads that pointer. */
function modeOf(place: Place, access: Access): Mode {
  const isWrite = access === "assign" || access === "drop" || isMutableBorrow(access);
  if (!isWrite && access !== "move") return "shared";
  for (let prefix = place; prefix.base; prefix = prefix.base) {
    const pointer = prefix.base.ty;
    if (pointer.kind === "pointer" || (pointer.kind === "reference" && (!pointer.head || !isWrite))) return "shared";
  }
  return isWrite ? "mutable" : "value";
}

/** The longest prefix of a used place that can be captured by itself. */
function capturablePrefix(b: Builder, used: Place, isByValue: boolean): Place {
  const path = used.path();
  let end = 0;
  for (; end < used.depth; end++) {
    const { ty } = path[end];
    const step = path[end + 1].step;
    if (step?.kind === "deref") {
      if (isByValue || ty.kind === "pointer") break;
      // Past a shared reference, precision would only make the closure larger.
      const isLast = !path.slice(end + 2).some((later) => later.step?.kind === "deref");
      if (ty.kind === "reference" && !ty.head && isLast) return path[end + 1];
    } else if (step?.kind !== "field" || step.variant) {
      break;
    } else if (ty.kind === "adt") {
      if (ty.head.adtKind === "union" || ty.head.repr.packed !== undefined) break;
      if (isByValue && hasDropImpl(b.cx, ty.head) && !b.isCopy(used.ty)) break;
    }
  }
  return path[end];
}

/** Adds a use, merging it with those that it overlaps. */
function addUse(uses: Use[], use: Use): void {
  const absorb = (outer: Use, inner: Use): void => {
    if (stronger(outer.mode, inner.mode) === outer.mode) return;
    outer.mode = inner.mode;
    outer.useSpan = inner.useSpan;
  };
  const outer = uses.find((other) => other.place.isPrefixOf(use.place));
  if (outer) {
    absorb(outer, use);
    return;
  }
  for (let index = uses.length - 1; index >= 0; index--) {
    if (use.place.isPrefixOf(uses[index].place)) absorb(use, uses.splice(index, 1)[0]);
  }
  uses.push(use);
}

/** Variables come in the order in which they are first named, and their fields in declaration order. */
function compareUses(a: Use, b: Use): number {
  if (a.place.local !== b.place.local) return a.place.local.index - b.place.local.index;
  const [left, right] = [a.place.path(), b.place.path()];
  const fork = left.findIndex((place, depth) => place !== right[depth]);
  const [x, y] = [left[fork].step, right[fork].step];
  return x?.kind === "field" && y?.kind === "field" ? x.index - y.index : 0;
}

/** Uses in unreachable code count too. */
export function analyzeCaptures(b: Builder, closure: Closure): ClosureInfo {
  const isPrecise = b.owner.crate.edition >= 2021;
  const uses: Use[] = [];
  let strongest: Mode = "shared";
  visitBlocks(b.blocks, (used, access, useSpan) => {
    if (used.local.role !== "captured") return;
    const demand = modeOf(used, access);
    strongest = stronger(strongest, demand);
    const mode = closure.isMove ? "value" : demand;
    addUse(uses, { place: isPrecise ? capturablePrefix(b, used, mode === "value") : used.local.place, mode, useSpan });
  });
  if (!isPrecise) {
    for (const { role, place, span } of b.locals) {
      if (role === "captured") addUse(uses, { place, mode: closure.isMove ? "value" : "shared", useSpan: span });
    }
  }
  const captures = uses.sort(compareUses).map(({ place, mode, useSpan }) => {
    const ty = mode === "value" ? place.ty : referenceType(place.ty, mode === "mutable");
    return { place, mode, ty, useSpan };
  });
  return { closure, kind: KIND_FOR_MODE[strongest], captures };
}
