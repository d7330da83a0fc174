/** Types, paths and generics as written, with names resolved as far as they can be without types. */
import type { Span } from "../syntax/span.ts";
import type { Local } from "./body.ts";
import type { AdtDef, AnonymousConstDef, Def, GenericParam, ImplDef } from "./defs.ts";

export interface LifetimeParam {
  readonly name: string;
  readonly span: Span;
  readonly outlives: readonly Lifetime[];
}

/** `elided` stands for both `'_` and a reference without a lifetime. */
export interface Lifetime {
  readonly target: LifetimeParam | "static" | "elided" | "error";
  readonly span: Span;
}

export interface Generics {
  /** The item's own type and const parameters, without its container's. */
  readonly params: readonly GenericParam[];
  readonly lifetimes: readonly LifetimeParam[];
  /** Bounds on parameters and the where clause, together. */
  readonly predicates: readonly { readonly subject: TypeRef; readonly bounds: readonly Bound[] }[];
}

export type Bound =
  | {
      readonly kind: "trait";
      readonly path: Path;
      /** `?Sized`. */
      readonly isMaybe: boolean;
      /** From `for<'a>`, on the bound or on its whole predicate. */
      readonly binder: readonly LifetimeParam[];
    }
  | { readonly kind: "lifetime"; readonly lifetime: Lifetime };

/** `Fn(A, B) -> R` arrives as `Fn<(A, B), Output = R>`. */
export interface GenericArgs {
  readonly span: Span;
  readonly lifetimes: readonly Lifetime[];
  readonly args: readonly (TypeRef | { readonly kind: "const"; readonly value: ConstRef; readonly span: Span })[];
  readonly bindings: readonly AssociatedBinding[];
}

/** `Item = T` has a type; `Item: Bound` has bounds. */
export interface AssociatedBinding {
  readonly name: string;
  readonly span: Span;
  /** A generic associated type's own arguments. */
  readonly args: GenericArgs | undefined;
  readonly type: TypeRef | undefined;
  readonly bounds: readonly Bound[];
}

export type ConstRef =
  /** An unsuffixed integer literal, the common case, which needs no body. */
  | { readonly kind: "literal"; readonly value: bigint }
  | { readonly kind: "param"; readonly param: GenericParam }
  | { readonly kind: "expression"; readonly def: AnonymousConstDef }
  | { readonly kind: "infer" };

/**
 * What a path names. A struct used as a value or pattern is its `AdtDef`. `Self` is the trait's first parameter inside
 * a trait, and `selfType` (in either namespace) elsewhere.
 */
export type PathTarget =
  | Def
  | GenericParam
  | Local
  | { readonly kind: "primitive"; readonly name: string }
  | { readonly kind: "selfType"; readonly owner: ImplDef | AdtDef };

export type Path =
  /** Also `Enum::Variant`, `Trait::item` and `<T as Trait>::item`, whose target is the trait's item. */
  | {
      readonly kind: "resolved";
      readonly span: Span;
      readonly target: PathTarget;
      readonly args: GenericArgs | undefined;
      /** Arguments on the segment before the last: the enum's or the trait's. */
      readonly parentArgs: GenericArgs | undefined;
      /** The `T` of `<T as Trait>::item`. */
      readonly selfType: TypeRef | undefined;
    }
  /** `Type::name`, which only the type checker can look up. */
  | {
      readonly kind: "relative";
      readonly span: Span;
      readonly base: TypeRef;
      readonly name: string;
      readonly nameSpan: Span;
      readonly args: GenericArgs | undefined;
    }
  /** Already reported. */
  | { readonly kind: "error"; readonly span: Span };

export type TypeRef = { readonly span: Span } & (
  | { readonly kind: "path"; readonly path: Path }
  | { readonly kind: "reference"; readonly lifetime: Lifetime; readonly isMutable: boolean; readonly pointee: TypeRef }
  | { readonly kind: "pointer"; readonly isMutable: boolean; readonly pointee: TypeRef }
  | { readonly kind: "tuple"; readonly elements: readonly TypeRef[] }
  | { readonly kind: "array"; readonly element: TypeRef; readonly length: ConstRef }
  | { readonly kind: "slice"; readonly element: TypeRef }
  | {
      readonly kind: "functionPointer";
      readonly binder: readonly LifetimeParam[];
      readonly parameters: readonly TypeRef[];
      readonly returnType: TypeRef;
      readonly isUnsafe: boolean;
    }
  | { readonly kind: "dyn"; readonly bounds: readonly Bound[] }
  /** `impl Trait` in a return type. In a parameter's type it is a path to a synthetic parameter instead. */
  | { readonly kind: "opaque"; readonly bounds: readonly Bound[] }
  | { readonly kind: "never" }
  | { readonly kind: "infer" }
  | { readonly kind: "error" }
);
