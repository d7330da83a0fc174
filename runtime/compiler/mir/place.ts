import type { Local } from "../resolve/body.ts";
import type { StaticDef, VariantDef } from "../resolve/defs.ts";
import type { TypeRef } from "../resolve/type-ref.ts";
import type { Span } from "../syntax/span.ts";
import type { Ty } from "../types/ty.ts";

/** A `captured` local stands, in a closure's body, for a variable of the code around it. */
export type LocalRole = "result" | "parameter" | "variable" | "temporary" | "captured";

export class MirLocal {
  readonly place: Place;
  /** Set on the temporary that holds a static's address. */
  staticDef: StaticDef | undefined = undefined;
  /** Set on the reference through which a guard sees a variable that is not bound yet. */
  guarded: Local | undefined = undefined;
  /** Set on a temporary that becomes part of a constant's value. */
  isNeverDropped = false;
  /** A variable's type as it is written, with its lifetimes. */
  annotation: TypeRef | undefined = undefined;

  constructor(
    readonly index: number,
    readonly role: LocalRole,
    ty: Ty,
    readonly span: Span,
    readonly variable: Local | undefined,
  ) {
    this.place = new Place(this, undefined, undefined, ty);
  }
}

export type Step =
  /** Of a reference, a raw pointer or a `Box`. */
  | { readonly kind: "deref" }
  /** `variant` is set for enums only. */
  | { readonly kind: "field"; readonly index: number; readonly variant: VariantDef | undefined }
  | { readonly kind: "index"; readonly index: MirLocal }
  /** From a pattern. Counted from the end, the last element is 1. */
  | { readonly kind: "element"; readonly index: number; readonly isFromEnd: boolean }
  /** All but `prefix` elements at the start and `suffix` at the end. */
  | { readonly kind: "subslice"; readonly prefix: number; readonly suffix: number };

const DEREF: Step = { kind: "deref" };

export function sameStep(a: Step, b: Step): boolean {
  switch (a.kind) {
    case "deref":
      return b.kind === "deref";
    case "field":
      return b.kind === "field" && a.index === b.index && a.variant === b.variant;
    case "index":
      return b.kind === "index" && a.index === b.index;
    case "element":
      return b.kind === "element" && a.index === b.index && a.isFromEnd === b.isFromEnd;
    case "subslice":
      return b.kind === "subslice" && a.prefix === b.prefix && a.suffix === b.suffix;
  }
}

/** A local or a path from one. Invariant: places are interned within their body, so `===` compares them. */
export class Place {
  readonly depth: number;
  /** Whether the path goes through a pointer, and so leaves the local's own memory. */
  readonly isIndirect: boolean;
  private children: Place[] | undefined = undefined;

  constructor(
    readonly local: MirLocal,
    readonly base: Place | undefined,
    readonly step: Step | undefined,
    readonly ty: Ty,
  ) {
    this.depth = base ? base.depth + 1 : 0;
    this.isIndirect = base !== undefined && (base.isIndirect || step === DEREF);
  }

  project(step: Step, ty: Ty): Place {
    this.children ??= [];
    for (const child of this.children) if (sameStep(child.step as Step, step)) return child;
    const child = new Place(this.local, this, step, ty);
    this.children.push(child);
    return child;
  }

  deref(): Place {
    return this.project(DEREF, this.ty.args[0]);
  }

  field(index: number, ty: Ty, variant?: VariantDef): Place {
    return this.project({ kind: "field", index, variant: variant?.adt.adtKind === "enum" ? variant : undefined }, ty);
  }

  /** Whether `other` is this place or lies below it. */
  isPrefixOf(other: Place): boolean {
    if (other.local !== this.local) return false;
    let prefix = other;
    while (prefix.depth > this.depth) prefix = prefix.base as Place;
    return prefix === this;
  }

  /** This place and its prefixes, the local first. */
  path(): Place[] {
    const path = new Array<Place>(this.depth + 1);
    for (let prefix: Place | undefined = this; prefix; prefix = prefix.base) path[prefix.depth] = prefix;
    return path;
  }

  /** The same path from another root, which may belong to another body. */
  rebase(root: Place): Place {
    return this.base ? this.base.rebase(root).project(this.step as Step, this.ty) : root;
  }
}
