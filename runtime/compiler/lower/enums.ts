/** Reads and writes which variant an enum is. */
import type { BlockId, Value } from "../ir/builder-api.ts";
import { getOrCreate } from "../types/memo.ts";
import type { Emitter } from "./emitter.ts";
import { discriminantsOf } from "./layout.ts";
import { readScalar, type Site, writeScalar } from "./site.ts";

/** Call this after writing the variant's fields. */
export function writeVariant(e: Emitter, site: Site, variant: number): void {
  const { tag, variants } = site.layout;
  if (!tag) return;
  const { tagValue } = variants[variant];
  if (tagValue !== undefined) {
    writeScalar(e, site, tag, e.ir.constant(tagValue));
    return;
  }
  const taken = variants.flatMap((other) => other.tagValue ?? []);
  if (taken.length > 2) return;
  const bits = readScalar(e, site, tag);
  for (const value of taken) e.ir.assume("ne", bits, e.ir.constant(value));
}

/** Ends the block with a switch, asking only for the targets that can be reached. */
export function emitSwitch<Target>(
  e: Emitter,
  value: Value,
  cases: readonly { readonly value: bigint; readonly target: Target }[],
  otherwise: Target,
  blockFor: (target: Target) => BlockId,
): void {
  const { ir } = e;
  const known = ir.constantOf(value);
  const distinct = cases.filter(({ target }) => target !== otherwise);
  if (known !== undefined || distinct.length === 0) {
    ir.jump(blockFor(distinct.find((entry) => entry.value === known)?.target ?? otherwise));
  } else if (distinct.length === 1) {
    const [only] = distinct;
    ir.branch(ir.compare("eq", value, ir.constant(only.value)), blockFor(only.target), blockFor(otherwise));
  } else {
    ir.switch(
      value,
      distinct.map((entry) => ({ value: entry.value, target: blockFor(entry.target) })),
      blockFor(otherwise),
    );
  }
  e.isReachable = false;
}

function commonest<Target>(targets: readonly Target[]): Target {
  const counts = new Map<Target, number>();
  for (const target of targets) counts.set(target, (counts.get(target) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best))[0];
}

/** Ends the block with a jump to the target of the enum's variant. */
export function switchOnVariant<Target>(
  e: Emitter,
  site: Site,
  targetOf: (variant: number) => Target,
  blockFor: (target: Target) => BlockId,
): void {
  const { tag, variants } = site.layout;
  const possible = variants.flatMap((variant, index) =>
    variant.isUninhabited ? [] : { value: variant.tagValue, target: targetOf(index) },
  );
  if (possible.length === 0) {
    e.unreachable();
  } else if (!tag) {
    e.jump(blockFor(possible[0].target));
  } else {
    const cases = possible.filter((entry): entry is { value: bigint; target: Target } => entry.value !== undefined);
    const otherwise =
      possible.find(({ value }) => value === undefined)?.target ?? commonest(cases.map(({ target }) => target));
    emitSwitch(e, readScalar(e, site, tag), cases, otherwise, blockFor);
  }
}

/** Emits code for the enum's variant, if `isWanted` picks it, and carries on afterwards. */
export function forVariant(
  e: Emitter,
  site: Site,
  isWanted: (variant: number) => boolean,
  emit: (variant: number) => void,
): void {
  const end = e.ir.createBlock();
  const blocks = new Map<number, BlockId>();
  const blockFor = (variant: number): BlockId =>
    variant < 0 ? end : getOrCreate(blocks, variant, () => e.ir.createBlock());
  switchOnVariant(e, site, (variant) => (isWanted(variant) ? variant : -1), blockFor);
  for (const [variant, block] of blocks) {
    e.enter(block);
    emit(variant);
    e.jump(end);
  }
  e.enter(end);
}

/** The discriminant, extended to 64 bits. */
export function readDiscriminant(e: Emitter, site: Site): Value {
  const { ir } = e;
  const { ty, tag } = site.layout;
  if (ty.kind !== "adt" || ty.head.adtKind !== "enum") return ir.constant(0);
  if (tag && tag.untaggedVariant === undefined) {
    const bits = readScalar(e, site, tag);
    return tag.isSigned ? ir.signExtend(bits, tag.width) : bits;
  }
  const discriminants = discriminantsOf(e.cx, ty.head);
  const result = ir.createVariable();
  forVariant(
    e,
    site,
    () => true,
    (variant) => ir.setVariable(result, ir.constant(discriminants[variant])),
  );
  return ir.getVariable(result);
}
