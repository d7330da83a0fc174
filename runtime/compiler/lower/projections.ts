/** From a site to the sites of its parts, and the sizes of unsized values. */
import type { Condition, Value } from "../ir/builder-api.ts";
import type { Emitter } from "./emitter.ts";
import { arrayLength, elementLayout } from "./layout.ts";
import type { FieldLayout, Layout } from "./layout-types.ts";
import { addressOf, memorySite, read, type Site, siteIn } from "./site.ts";

/** A vtable is a list of words: these three, then the methods, then the supertraits' vtables. */
export const VTABLE = { drop: 0, size: 8, align: 16, methods: 24 } as const;

function alignUp(e: Emitter, offset: Value, align: Value): Value {
  const { ir } = e;
  return ir.binary("and", e.add(ir.binary("add", offset, align), -1), ir.binary("sub", ir.constant(0), align));
}

/** The alignment that the last field of an unsized struct has within it. */
function alignOfTail(e: Emitter, { ty, variants }: Layout, metadata: Value | undefined): Value {
  const own = alignOfValue(e, (variants[0].fields.at(-1) as FieldLayout).layout, metadata);
  const packed = ty.kind === "adt" ? ty.head.repr.packed : undefined;
  return packed === undefined ? own : pick(e, "ult", own, e.ir.constant(packed));
}

/** `a` if it compares so with `b`, else `b`. */
function pick(e: Emitter, condition: Condition, a: Value, b: Value): Value {
  return e.choose(
    e.ir.compare(condition, a, b),
    () => a,
    () => b,
  );
}

export function alignOfValue(e: Emitter, layout: Layout, metadata: Value | undefined): Value {
  const { ir } = e;
  const known = ir.constant(layout.align);
  if (layout.metadata !== "vtable") return known;
  if (layout.ty.kind === "dyn") return ir.load(metadata as Value, VTABLE.align, 8);
  const tail = alignOfTail(e, layout, metadata);
  return layout.align === 1 ? tail : pick(e, "ugt", tail, known);
}

export function sizeOfValue(e: Emitter, layout: Layout, metadata: Value | undefined): Value {
  const { ir } = e;
  if (metadata === undefined) return ir.constant(layout.size);
  if (layout.ty.kind === "dyn") return ir.load(metadata, VTABLE.size, 8);
  const tail = layout.variants[0]?.fields.at(-1);
  if (!tail) return e.scale(metadata, elementLayout(e.cx, layout.ty).size);
  const offset = alignUp(e, ir.constant(tail.offset), alignOfTail(e, layout, metadata));
  return alignUp(e, ir.binary("add", offset, sizeOfValue(e, tail.layout, metadata)), alignOfValue(e, layout, metadata));
}

export function fieldSite(e: Emitter, site: Site, index: number, variant = 0): Site {
  const { offset, layout } = site.layout.variants[variant].fields[index];
  if (layout.metadata === "none") return siteIn(site.storage, layout, site.offset + offset);
  if (layout.metadata === "length" || offset === 0)
    return siteIn(site.storage, layout, site.offset + offset, site.metadata);
  const aligned = alignUp(e, e.ir.constant(offset), alignOfTail(e, site.layout, site.metadata));
  return memorySite(layout, e.ir.binary("add", addressOf(e, site), aligned), site.metadata);
}

export function fieldSites(e: Emitter, site: Site, variant = 0): Site[] {
  return site.layout.variants[variant].fields.map((_, index) => fieldSite(e, site, index, variant));
}

/** What a reference, raw pointer or `Box` points at. */
export function pointeeSite(e: Emitter, pointer: Site): Site {
  const [address, metadata] = read(e, pointer);
  return memorySite(e.layout(pointer.layout.ty.args[0]), address, metadata);
}

export function lengthOf(e: Emitter, sequence: Site): Value {
  return sequence.metadata ?? e.ir.constant(arrayLength(sequence.layout.ty));
}

export function elementAt(e: Emitter, sequence: Site, index: number): Site {
  const element = elementLayout(e.cx, sequence.layout.ty);
  return siteIn(sequence.storage, element, sequence.offset + index * element.size);
}

export function elementSite(e: Emitter, sequence: Site, index: Value): Site {
  const known = e.ir.constantOf(index);
  if (known !== undefined && known < 256n && sequence.storage.kind === "memory")
    return elementAt(e, sequence, Number(known));
  const element = elementLayout(e.cx, sequence.layout.ty);
  return memorySite(element, e.ir.binary("add", addressOf(e, sequence), e.scale(index, element.size)));
}
