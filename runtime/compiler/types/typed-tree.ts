/**
 * The typed tree: what the type checker gives MIR construction. Nothing in it is implicit. Methods and overloaded
 * operators are calls; autoderef, autoref, reborrows, coercions and default binding modes are nodes; `for`, `while`,
 * `?` and ranges are spelled out. Types are normalised and may mention the owner's generic parameters.
 */
import type { ArithmeticOperator, BinaryOperator, JumpTarget, Local } from "../resolve/body.ts";
import type { BodyOwner, ConstDef, StaticDef, VariantDef } from "../resolve/defs.ts";
import type { TypeRef } from "../resolve/type-ref.ts";
import type { Span } from "../syntax/span.ts";
import type { Ty } from "./ty.ts";

export interface TypedBody {
  readonly owner: BodyOwner;
  readonly parameters: readonly TypedPattern[];
  readonly returnType: Ty;
  readonly value: TypedExpr;
  /** The tree is then fit for the editor but must not be lowered. */
  readonly hasErrors: boolean;
}

export type ClosureKind = "fn" | "fnMut" | "fnOnce";

/** What a closure captures, and so its own kind, is worked out from this tree when MIR is built. */
export interface Closure {
  readonly id: number;
  readonly owner: BodyOwner;
  readonly span: Span;
  readonly isMove: boolean;
  parameterTypes: readonly Ty[];
  returnType: Ty;
  parameters: readonly TypedPattern[];
  body: TypedExpr;
  /** The most demanding of the `Fn` traits that it is required to implement. */
  requiredKind: ClosureKind | undefined;
}

export interface TypedArm {
  pattern: TypedPattern;
  guard: TypedExpr | undefined;
  body: TypedExpr;
}

export type TypedStatement = { span: Span } & (
  | {
      kind: "let";
      pattern: TypedPattern;
      /** As written, for its lifetimes. */
      annotation?: TypeRef;
      initializer: TypedExpr | undefined;
      otherwise: TypedExpr | undefined;
    }
  | { kind: "expression"; value: TypedExpr }
);

export type Coercion =
  /** From `!`. */
  | "never"
  /** `&[T; N]` to `&[T]` or `&T` to `&dyn Trait` (upcasts too), also through raw pointers and `Box`-like structs. */
  | "unsize"
  /** A function item or a closure without captures to a function pointer. */
  | "functionPointer"
  /** No change of representation: `*mut T` to `*const T`, a safe function pointer to an unsafe one. */
  | "identity";

export type TypedExpr = {
  ty: Ty;
  span: Span;
} /** An integer, `bool` or `char`. A negated literal arrives as one negative value. */ & (
  | { kind: "integer"; value: bigint }
  /** Decimal text, so that an `f32` is rounded once. */
  | { kind: "float"; text: string }
  /** A reference to constant bytes: `&str`, `&[u8; N]` or `&CStr` (with its final zero). */
  | { kind: "bytes"; value: Uint8Array }
  /** A function item or tuple constructor; `ty` says which. */
  | { kind: "function" }
  /** `def` may be a trait's, which `resolveItem` maps to an impl's. */
  | { kind: "const"; def: ConstDef; args: readonly Ty[] }
  | { kind: "constParam"; value: Ty }
  | { kind: "static"; def: StaticDef }
  | { kind: "local"; local: Local }
  /** Of a struct, union or tuple. */
  | { kind: "field"; base: TypedExpr; index: number }
  /** Of a reference, a raw pointer or a `Box`. */
  | { kind: "deref"; operand: TypedExpr }
  /** Of an array or slice by a `usize`. */
  | { kind: "index"; base: TypedExpr; index: TypedExpr }
  /** `ty` says whether it makes a reference or a raw pointer. An implicit `&mut` is a two-phase borrow. */
  | { kind: "borrow"; isMutable: boolean; isImplicit: boolean; operand: TypedExpr }
  | { kind: "tuple"; elements: TypedExpr[] }
  | { kind: "array"; elements: TypedExpr[] }
  | { kind: "repeat"; element: TypedExpr }
  /** Fields are in evaluation order. A direct call of a tuple constructor also arrives as this. */
  | { kind: "adt"; variant: VariantDef; fields: { index: number; value: TypedExpr }[]; base: TypedExpr | undefined }
  /** The callee is a function item or a function pointer. `nameSpan` is what `#[track_caller]` reports. */
  | { kind: "call"; callee: TypedExpr; args: TypedExpr[]; nameSpan: Span }
  /** The callee is a closure, not yet borrowed: its kind decides between `&`, `&mut` and a move. */
  | { kind: "closureCall"; callee: TypedExpr; args: TypedExpr[] }
  | { kind: "closure"; closure: Closure }
  /** Operators here are the built-in ones, on numbers, `bool`, `char` and thin raw pointers. */
  | { kind: "unary"; operator: "-" | "!"; operand: TypedExpr }
  | { kind: "binary"; operator: BinaryOperator; left: TypedExpr; right: TypedExpr }
  | { kind: "logical"; operator: "&&" | "||"; left: TypedExpr; right: TypedExpr }
  | { kind: "assign"; operator: ArithmeticOperator | undefined; place: TypedExpr; value: TypedExpr }
  /** A valid `as` between numbers, `bool`, `char`, fieldless enums, raw pointers and function pointers. */
  | { kind: "cast"; operand: TypedExpr }
  | { kind: "coerce"; coercion: Coercion; operand: TypedExpr }
  | {
      kind: "block";
      statements: TypedStatement[];
      tail: TypedExpr | undefined;
      flavor: "plain" | "unsafe" | "const";
      target: JumpTarget | undefined;
    }
  | { kind: "let"; pattern: TypedPattern; scrutinee: TypedExpr }
  | { kind: "if"; condition: TypedExpr; consequent: TypedExpr; alternative: TypedExpr | undefined }
  | { kind: "match"; scrutinee: TypedExpr; arms: TypedArm[]; origin: "match" | "for" | "try" }
  | { kind: "loop"; target: JumpTarget; body: TypedExpr }
  | { kind: "break"; target: JumpTarget; value: TypedExpr | undefined }
  | { kind: "continue"; target: JumpTarget }
  | { kind: "return"; value: TypedExpr | undefined }
  | { kind: "error" }
);

/** `ty` is the type of the place that the pattern is matched against. */
export type TypedPattern = { ty: Ty; span: Span } & (
  | { kind: "wildcard" }
  /** The local's type is `ty`, or a reference to it. */
  | {
      kind: "binding";
      local: Local;
      byReference: "shared" | "mutable" | undefined;
      subpattern: TypedPattern | undefined;
    }
  /** Through a reference. */
  | { kind: "deref"; pointee: TypedPattern }
  /** A tuple (no variant), struct, union or enum variant. Fields that are not listed match anything. */
  | { kind: "fields"; variant: VariantDef | undefined; fields: { index: number; pattern: TypedPattern }[] }
  /** A literal or a named constant, of type `ty`. Byte string literals arrive as slice patterns instead. */
  | { kind: "constant"; value: TypedExpr }
  | { kind: "range"; start: TypedExpr | undefined; end: TypedExpr | undefined; isInclusive: boolean }
  | { kind: "slice"; prefix: TypedPattern[]; rest: TypedPattern | undefined; suffix: TypedPattern[] }
  | { kind: "or"; alternatives: TypedPattern[] }
);

export type TypedExprOf<Kind extends TypedExpr["kind"]> = Extract<TypedExpr, { kind: Kind }>;
