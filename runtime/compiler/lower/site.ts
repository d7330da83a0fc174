/** Sites: where a value of some layout is while the program runs, and how to read and write it there. */
import type { IrData, SlotId, Value, VariableId } from "../ir/builder-api.ts";
import { displayType } from "../types/display.ts";
import type { Emitter } from "./emitter.ts";
import type { Layout, Scalar } from "./layout-types.ts";

export type Storage =
  | { readonly kind: "memory"; readonly address: Value }
  | { readonly kind: "data"; readonly data: IrData }
  /** One for each of `scalars`. */
  | { readonly kind: "variables"; readonly scalars: readonly Scalar[]; readonly variables: readonly VariableId[] }
  /** Written once, by code that dominates every read. This needs no IR at all, and keeps constants visible. */
  | { readonly kind: "values"; readonly scalars: readonly Scalar[]; readonly values: (Value | undefined)[] };

export interface Site {
  readonly layout: Layout;
  readonly storage: Storage;
  /** From the start of the storage. */
  readonly offset: number;
  /** The length or vtable of an unsized value. */
  readonly metadata: Value | undefined;
}

/** Stack slots cannot be aligned to more, and no instruction needs them to be. */
const MAX_SLOT_ALIGN = 8;

export function siteIn(storage: Storage, layout: Layout, offset = 0, metadata?: Value): Site {
  return { layout, storage, offset, metadata };
}

export function memorySite(layout: Layout, address: Value, metadata?: Value): Site {
  return siteIn({ kind: "memory", address }, layout, 0, metadata);
}

/** A site for a layout that has scalars, holding `values` or ready to be written once. */
export function valueSite(layout: Layout, values: (Value | undefined)[] = []): Site {
  return siteIn({ kind: "values", scalars: layout.scalars as readonly Scalar[], values }, layout);
}

export function variableSite(e: Emitter, layout: Layout): Site {
  const scalars = layout.scalars as readonly Scalar[];
  return siteIn({ kind: "variables", scalars, variables: scalars.map(() => e.ir.createVariable()) }, layout);
}

export function createSlot(e: Emitter, layout: Layout, name: string | undefined): SlotId {
  return e.ir.createSlot(
    layout.size,
    Math.min(layout.align, MAX_SLOT_ALIGN),
    name ?? `a temporary ${displayType(layout.ty)}`,
  );
}

/** Lends `use` an uninitialised piece of the stack. */
export function withSlot(e: Emitter, layout: Layout, use: (site: Site) => void): void {
  const slot = createSlot(e, layout, undefined);
  e.ir.slotLive(slot);
  use(memorySite(layout, e.ir.slotAddress(slot)));
  if (e.isReachable) e.ir.slotDead(slot);
}

export function isInRegisters({ storage }: Site): boolean {
  return storage.kind === "values" || storage.kind === "variables";
}

/** Lends `use` the site's value in memory, copying it there if need be. */
export function inMemory(e: Emitter, site: Site, use: (site: Site) => void): void {
  if (!isInRegisters(site) || site.layout.size === 0) {
    use(site);
    return;
  }
  withSlot(e, site.layout, (slot) => {
    copyValue(e, slot, site);
    use(slot);
  });
}

export function addressOf(e: Emitter, { storage, offset, layout }: Site): Value {
  if (storage.kind === "memory") return e.add(storage.address, offset);
  if (storage.kind === "data" && layout.size > 0) return e.addressOf(storage.data, offset);
  if (layout.size > 0) throw new Error(`this \`${displayType(layout.ty)}\` has no address`);
  return e.ir.constant(layout.align);
}

/** The scalars of a pointer to the site. */
export function pointerTo(e: Emitter, site: Site): Value[] {
  return site.metadata === undefined ? [addressOf(e, site)] : [addressOf(e, site), site.metadata];
}

function readData(e: Emitter, data: IrData, offset: number, width: number): Value {
  const relocation = data.relocations.find((candidate) => candidate.offset === offset);
  if (relocation) return e.addressOf(relocation.target, relocation.addend);
  return e.ir.constant(readBits(data.bytes, offset, width));
}

export function readBits(bytes: Uint8Array, offset: number, width: number): bigint {
  let bits = 0n;
  for (let index = offset + width - 1; index >= offset; index--) bits = (bits << 8n) | BigInt(bytes[index]);
  return bits;
}

function indexAt(scalars: readonly Scalar[], offset: number): number {
  return scalars[0].offset === offset ? 0 : 1;
}

export function readScalar(e: Emitter, { storage, offset: base }: Site, { offset: inner, width }: Scalar): Value {
  const offset = base + inner;
  if (storage.kind === "memory") return e.ir.load(storage.address, offset, width);
  if (storage.kind === "data") return readData(e, storage.data, offset, width);
  const index = indexAt(storage.scalars, offset);
  const value =
    storage.kind === "values"
      ? (storage.values[index] ?? e.ir.undefined())
      : e.ir.getVariable(storage.variables[index]);
  // A scalar that variants share may have been loaded with bytes that are not this variant's.
  return storage.scalars[index].width > width ? e.ir.zeroExtend(value, width) : value;
}

export function writeScalar(
  e: Emitter,
  { storage, offset: base }: Site,
  { offset: inner, width }: Scalar,
  value: Value,
): void {
  const offset = base + inner;
  if (storage.kind === "memory") e.ir.store(storage.address, offset, width, value);
  else if (storage.kind === "data") throw new Error("cannot write to a constant");
  else if (storage.kind === "values") storage.values[indexAt(storage.scalars, offset)] = value;
  else e.ir.setVariable(storage.variables[indexAt(storage.scalars, offset)], value);
}

/** The site's layout must have scalars. */
export function read(e: Emitter, site: Site): Value[] {
  return (site.layout.scalars as readonly Scalar[]).map((scalar) => readScalar(e, site, scalar));
}

export function write(e: Emitter, site: Site, values: readonly Value[]): void {
  const scalars = site.layout.scalars as readonly Scalar[];
  for (let index = 0; index < scalars.length; index++) writeScalar(e, site, scalars[index], values[index]);
}

/** Forgets what a site held, so that the optimiser need not keep it for the parts that are not written next. */
export function clear(e: Emitter, site: Site): void {
  if (site.storage.kind === "variables") write(e, site, [e.ir.undefined(), e.ir.undefined()]);
}

export function copyValue(e: Emitter, destination: Site, source: Site): void {
  const { layout } = source;
  if (layout.scalars) write(e, destination, read(e, source));
  else if (layout.size > 0) e.ir.copy(addressOf(e, destination), addressOf(e, source), e.ir.constant(layout.size));
}
