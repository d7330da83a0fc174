/** Where the locals of one instance live, and what its places and operands come to. */
import type { SlotId } from "../ir/builder-api.ts";
import { BORROWED, localUsage, REASSIGNED } from "../mir/local-usage.ts";
import type { Body, Operand } from "../mir/mir.ts";
import type { MirLocal, Place, Step } from "../mir/place.ts";
import { getOrCreate } from "../types/memo.ts";
import { monomorphize } from "../types/queries.ts";
import { HAS_ALIAS, HAS_OPAQUE, HAS_PARAM, type Ty } from "../types/ty.ts";
import type { Argument } from "./abi.ts";
import { constantData, staticData } from "./constants.ts";
import type { Emitter } from "./emitter.ts";
import { integerConstant, integerKind } from "./integers.ts";
import type { Layout } from "./layout-types.ts";
import { elementAt, elementSite, fieldSite, lengthOf, pointeeSite } from "./projections.ts";
import {
  addressOf,
  copyValue,
  createSlot,
  memorySite,
  read,
  type Site,
  siteIn,
  valueSite,
  variableSite,
} from "./site.ts";

export class Frame {
  private readonly usage: Uint8Array;
  private readonly sites: (Site | undefined)[];
  private readonly slots: (SlotId | undefined)[];
  private readonly layouts = new Map<Ty, Layout>();
  /** A closure's own value. */
  private environment: Site | undefined = undefined;

  /** A closure's environment comes before its parameters. */
  constructor(
    readonly e: Emitter,
    readonly body: Body,
    readonly args: readonly Ty[],
    parameters: readonly Site[],
    result: Site,
  ) {
    this.usage = localUsage(e.cx, body);
    this.sites = new Array(body.locals.length);
    this.slots = new Array(body.locals.length);
    this.sites[0] = result;
    const own = body.closure ? parameters.slice(1) : parameters;
    for (const [index, local] of body.parameters.entries()) {
      this.sites[local.index] = this.settle(own[index], this.usage[local.index], local);
    }
    if (body.closure?.kind === "fnOnce") {
      const usage = body.closure.captures.reduce((all, { place }) => all | this.usage[place.local.index], 0);
      this.environment = this.settle(parameters[0], usage, undefined);
    } else if (body.closure) {
      this.environment = pointeeSite(e, parameters[0]);
    }
  }

  concrete(ty: Ty): Ty {
    return ty.flags & (HAS_PARAM | HAS_ALIAS | HAS_OPAQUE) ? monomorphize(this.e.cx, ty, this.args) : ty;
  }

  layout(ty: Ty): Layout {
    return getOrCreate(this.layouts, ty, () => this.e.layout(this.concrete(ty)));
  }

  private allocate(layout: Layout, usage: number, local: MirLocal | undefined): Site {
    const { e } = this;
    if (layout.size === 0 || (layout.scalars && usage === 0)) return valueSite(layout);
    if (layout.scalars && !(usage & BORROWED)) return variableSite(e, layout);
    const slot = createSlot(e, layout, local?.variable?.name);
    if (local) this.slots[local.index] = slot;
    return memorySite(layout, e.ir.slotAddress(slot));
  }

  /** Moves an argument from its registers to wherever its uses need it. */
  private settle(argument: Site, usage: number, local: MirLocal | undefined): Site {
    if (!argument.layout.scalars || !(usage & (BORROWED | REASSIGNED))) return argument;
    const site = this.allocate(argument.layout, usage, local);
    copyValue(this.e, site, argument);
    return site;
  }

  local(local: MirLocal): Site {
    this.sites[local.index] ??= this.allocate(this.layout(local.place.ty), this.usage[local.index], local);
    return this.sites[local.index] as Site;
  }

  markStorage(local: MirLocal, isLive: boolean): void {
    if (local.role === "parameter") return;
    this.local(local);
    const slot = this.slots[local.index];
    if (slot === undefined) return;
    if (isLive) this.e.ir.slotLive(slot);
    else this.e.ir.slotDead(slot);
  }

  private captured(place: Place): Site | undefined {
    const captures = this.body.closure?.captures ?? [];
    const index = captures.findIndex((capture) => capture.place === place);
    if (index < 0) return undefined;
    const field = fieldSite(this.e, this.environment as Site, index);
    return captures[index].mode === "value" ? field : pointeeSite(this.e, field);
  }

  place(place: Place): Site {
    const captured = place.local.role === "captured" && this.captured(place);
    if (captured) return captured;
    if (!place.base) return this.local(place.local);
    const { e } = this;
    const base = this.place(place.base);
    const step = place.step as Step;
    switch (step.kind) {
      case "deref":
        return pointeeSite(e, base);
      case "field":
        return fieldSite(e, base, step.index, step.variant?.index);
      case "index":
        return elementSite(e, base, read(e, this.local(step.index))[0]);
      case "element":
        return step.isFromEnd
          ? elementSite(e, base, e.add(lengthOf(e, base), -step.index))
          : elementAt(e, base, step.index);
      case "subslice": {
        const length = base.metadata === undefined ? undefined : e.add(base.metadata, -step.prefix - step.suffix);
        return siteIn(base.storage, this.layout(place.ty), elementAt(e, base, step.prefix).offset, length);
      }
    }
  }

  operand(operand: Operand): Site {
    if (operand.kind === "copy" || operand.kind === "move") return this.place(operand.place);
    const { e } = this;
    const layout = this.layout(operand.ty);
    switch (operand.kind) {
      case "integer":
        return valueSite(layout, integerConstant(e, integerKind(layout), operand.value));
      case "static":
        return valueSite(layout, [e.addressOf(staticData(e.lowering, operand.def, e.span))]);
      case "constant":
      case "promoted": {
        const data = constantData(e.lowering, this.body.owner, operand.expr, this.args);
        const value = siteIn({ kind: "data", data }, this.layout(operand.expr.ty));
        return operand.kind === "constant" ? value : valueSite(layout, [addressOf(e, value)]);
      }
      default:
        return valueSite(layout);
    }
  }

  argument(operand: Operand): Argument {
    return { site: this.operand(operand), isOwned: operand.kind === "move" };
  }
}
