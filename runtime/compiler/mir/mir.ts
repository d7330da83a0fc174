/**
 * MIR: a body as a graph of blocks, with every temporary, move and drop spelled out. It is generic, so it is built
 * once however many instances there are.
 *
 * Invariant: nothing unwinds, so calls, drops and checked arithmetic are statements and blocks end only at real jumps.
 * Invariant: an assignment's place holds no value and overlaps none of its operands, so results are built in place.
 * Invariant: `dead` is left out on the way to a `return`, which ends all storage.
 */
import type { BinaryOperator } from "../resolve/body.ts";
import type { BodyOwner, Crate, StaticDef, VariantDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { ClosureTy, Ty } from "../types/ty.ts";
import type { Closure, ClosureKind, Coercion, TypedExpr } from "../types/typed-tree.ts";
import type { MirLocal, Place } from "./place.ts";

export interface PlaceOperand {
  readonly kind: "copy" | "move";
  readonly ty: Ty;
  readonly place: Place;
  readonly span: Span;
}

export type Operand =
  | PlaceOperand
  | { readonly kind: "integer"; readonly ty: Ty; readonly value: bigint }
  /** The unit value or a function item. */
  | { readonly kind: "zeroSized"; readonly ty: Ty }
  /** An expression that is evaluated at compile time. */
  | { readonly kind: "constant"; readonly ty: Ty; readonly expr: TypedExpr }
  /** A `'static` reference to the value of such an expression. */
  | { readonly kind: "promoted"; readonly ty: Ty; readonly expr: TypedExpr }
  | { readonly kind: "static"; readonly ty: Ty; readonly def: StaticDef };

/** A `twoPhase` borrow is shared until its first use and mutable from then on. */
export type BorrowKind = "shared" | "mutable" | "twoPhase" | "rawConst" | "rawMut";

export type Rvalue =
  | { readonly kind: "use"; readonly operand: Operand }
  /** `capture` is set where a closure takes the borrow. */
  | { readonly kind: "borrow"; readonly borrow: BorrowKind; readonly place: Place; readonly capture?: CaptureSite }
  /** A tuple, array, closure, struct or variant, with operands in field order; a union has only `unionField`'s. */
  | {
      readonly kind: "aggregate";
      readonly variant: VariantDef | undefined;
      readonly operands: readonly Operand[];
      readonly unionField?: number;
    }
  | { readonly kind: "repeat"; readonly operand: Operand }
  /** Arithmetic panics on overflow and on division by zero. */
  | { readonly kind: "unary"; readonly operator: "-" | "!"; readonly operand: Operand }
  | { readonly kind: "binary"; readonly operator: BinaryOperator; readonly left: Operand; readonly right: Operand }
  | { readonly kind: "cast"; readonly operand: Operand }
  | { readonly kind: "coerce"; readonly coercion: Exclude<Coercion, "never">; readonly operand: Operand }
  /** Of an array or slice. */
  | { readonly kind: "length"; readonly place: Place }
  | { readonly kind: "call"; readonly callee: Operand; readonly args: readonly Operand[]; readonly nameSpan: Span }
  /** `args[0]` is the closure, or a reference to it, as its kind demands. */
  | { readonly kind: "closureCall"; readonly closure: ClosureTy; readonly args: readonly Operand[] };

export type RvalueOf<Kind extends Rvalue["kind"]> = Extract<Rvalue, { kind: Kind }>;

/** What is left to drop of a place that may have been moved from, wholly or in part. */
export type DropPlan =
  | { readonly kind: "whole"; readonly place: Place }
  | { readonly kind: "ifFlag"; readonly flag: MirLocal; readonly place: Place; readonly plan: DropPlan }
  | { readonly kind: "parts"; readonly place: Place; readonly plans: readonly DropPlan[] }
  | { readonly kind: "byVariant"; readonly place: Place; readonly plans: ReadonlyMap<VariantDef, DropPlan> };

export type Statement = { readonly span: Span } & (
  | { readonly kind: "assign"; readonly place: Place; readonly value: Rvalue }
  /** Drops whatever of `place` is initialised. Drop elaboration says what that is, in `plan`; no plan means all. */
  | { readonly kind: "drop"; readonly place: Place; readonly isReplace: boolean; readonly plan?: DropPlan }
  | { readonly kind: "live" | "dead"; readonly local: MirLocal }
  /** Panics unless `index` is within the array or slice. */
  | { readonly kind: "boundsCheck"; readonly place: Place; readonly index: MirLocal }
);

export type StatementOf<Kind extends Statement["kind"]> = Statement & { kind: Kind };

export type Terminator = { readonly span: Span } & (
  | { readonly kind: "goto"; readonly targets: readonly Block[] }
  /** Goes to the first target if the condition is true, else to the second. */
  | { readonly kind: "branch"; readonly condition: Operand; readonly targets: readonly Block[] }
  /** There is a target for each value, then one for all others. */
  | {
      readonly kind: "switch";
      readonly operand: Operand;
      readonly values: readonly bigint[];
      readonly targets: readonly Block[];
    }
  /** There is a target for each listed variant, then one for the others if there are any. */
  | {
      readonly kind: "switchVariant";
      readonly place: Place;
      readonly variants: readonly VariantDef[];
      readonly targets: readonly Block[];
    }
  | { readonly kind: "return" | "unreachable"; readonly targets: readonly Block[] }
);

export interface Block {
  /** Its place in `Body.blocks`. */
  index: number;
  statements: Statement[];
  terminator: Terminator;
  /** On the error path of a `?`. */
  isCold: boolean;
  isLoopHead: boolean;
}

export interface CaptureSite {
  readonly closure: Closure;
  /** The use inside the closure that decided how the place is captured. */
  readonly useSpan: Span;
}

export interface Capture {
  /** In the closure's body; its local is a `captured` one. */
  readonly place: Place;
  readonly mode: "shared" | "mutable" | "value";
  /** The type of the closure's field. */
  readonly ty: Ty;
  readonly useSpan: Span;
}

export interface ClosureInfo {
  readonly closure: Closure;
  /** The least demanding way to call it that its body allows. */
  readonly kind: ClosureKind;
  readonly captures: readonly Capture[];
}

export interface Body {
  readonly owner: BodyOwner;
  readonly crate: Crate;
  readonly span: Span;
  /** The result comes first. */
  readonly locals: readonly MirLocal[];
  /** A closure's own parameters, without its environment. */
  readonly parameters: readonly MirLocal[];
  /** Only the reachable ones, in reverse postorder: the entry first, and each block after those that dominate it. */
  readonly blocks: readonly Block[];
  readonly closure: ClosureInfo | undefined;
  /** The closures that this body itself makes. */
  readonly closures: readonly Closure[];
}
