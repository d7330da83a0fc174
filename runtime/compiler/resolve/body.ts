/**
 * A body with macros expanded and names resolved. Parentheses are gone, destructuring assignment has become a `let`
 * and plain assignments, and every `break` knows its target. An `error` node has already been reported.
 */
import type { Literal } from "../syntax/literal.ts";
import type { Span } from "../syntax/span.ts";
import type { ModuleDef } from "./defs.ts";
import type { ConstRef, GenericArgs, Path, TypeRef } from "./type-ref.ts";

export interface Body {
  /** One for each of the function's parameters, `self` included. */
  readonly parameters: readonly Pattern[];
  readonly value: Expr;
}

/** A variable. The alternatives of an or-pattern share one. */
export interface Local {
  readonly kind: "local";
  readonly name: string;
  readonly span: Span;
  readonly isMutable: boolean;
}

/** The identity of a loop or labelled block. */
export interface JumpTarget {
  readonly span: Span;
}

export type { Literal };

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator;

export interface Block {
  readonly kind: "block";
  readonly span: Span;
  readonly statements: readonly Statement[];
  readonly tail: Expr | undefined;
  readonly flavor: "plain" | "unsafe" | "const";
  /** Set if the block is labelled. */
  readonly target: JumpTarget | undefined;
  /** Set if the block declares or imports items. */
  readonly module: ModuleDef | undefined;
}

export type Statement = { readonly span: Span } & (
  | {
      readonly kind: "let";
      readonly pattern: Pattern;
      readonly type: TypeRef | undefined;
      readonly initializer: Expr | undefined;
      readonly otherwise: Block | undefined;
    }
  | { readonly kind: "expression"; readonly value: Expr; readonly hasSemicolon: boolean }
);

export interface Arm {
  readonly pattern: Pattern;
  readonly guard: Expr | undefined;
  readonly body: Expr;
}

export interface Named<T> {
  readonly name: string;
  readonly nameSpan: Span;
  readonly value: T;
}

export type Expr = { readonly span: Span } & (
  | Block
  | { readonly kind: "literal"; readonly literal: Literal }
  | { readonly kind: "path"; readonly path: Path }
  | { readonly kind: "tuple"; readonly elements: readonly Expr[] }
  | { readonly kind: "array"; readonly elements: readonly Expr[] }
  | { readonly kind: "repeat"; readonly element: Expr; readonly length: ConstRef }
  | {
      readonly kind: "struct";
      readonly path: Path;
      readonly fields: readonly Named<Expr>[];
      readonly base: Expr | undefined;
    }
  | { readonly kind: "call"; readonly callee: Expr; readonly args: readonly Expr[] }
  | {
      readonly kind: "methodCall";
      readonly receiver: Expr;
      readonly name: string;
      readonly nameSpan: Span;
      readonly genericArgs: GenericArgs | undefined;
      readonly args: readonly Expr[];
    }
  | { readonly kind: "field"; readonly base: Expr; readonly name: string; readonly nameSpan: Span }
  | { readonly kind: "index"; readonly base: Expr; readonly index: Expr }
  | { readonly kind: "unary"; readonly operator: "-" | "!" | "*"; readonly operand: Expr }
  | { readonly kind: "binary"; readonly operator: BinaryOperator; readonly left: Expr; readonly right: Expr }
  | { readonly kind: "logical"; readonly operator: "&&" | "||"; readonly left: Expr; readonly right: Expr }
  | {
      readonly kind: "assign";
      readonly operator: ArithmeticOperator | undefined;
      readonly place: Expr;
      readonly value: Expr;
    }
  | { readonly kind: "borrow"; readonly isMutable: boolean; readonly isRaw: boolean; readonly operand: Expr }
  | { readonly kind: "cast"; readonly operand: Expr; readonly type: TypeRef }
  | {
      readonly kind: "range";
      readonly start: Expr | undefined;
      readonly end: Expr | undefined;
      readonly isInclusive: boolean;
    }
  | { readonly kind: "try"; readonly operand: Expr }
  /** Only in a condition or guard, alone or in a chain of `&&`. */
  | { readonly kind: "let"; readonly pattern: Pattern; readonly scrutinee: Expr }
  | {
      readonly kind: "if";
      readonly condition: Expr;
      readonly consequent: Block;
      readonly alternative: Expr | undefined;
    }
  | { readonly kind: "match"; readonly scrutinee: Expr; readonly arms: readonly Arm[] }
  | { readonly kind: "loop"; readonly target: JumpTarget; readonly body: Block }
  | { readonly kind: "while"; readonly target: JumpTarget; readonly condition: Expr; readonly body: Block }
  | {
      readonly kind: "for";
      readonly target: JumpTarget;
      readonly pattern: Pattern;
      readonly iterable: Expr;
      readonly body: Block;
    }
  | { readonly kind: "break"; readonly target: JumpTarget; readonly value: Expr | undefined }
  | { readonly kind: "continue"; readonly target: JumpTarget }
  | { readonly kind: "return"; readonly value: Expr | undefined }
  | {
      readonly kind: "closure";
      readonly isMove: boolean;
      readonly parameters: readonly { readonly pattern: Pattern; readonly type: TypeRef | undefined }[];
      readonly returnType: TypeRef | undefined;
      readonly body: Expr;
    }
  | { readonly kind: "error" }
);

export type Pattern = { readonly span: Span } & (
  | { readonly kind: "wildcard" }
  | {
      readonly kind: "binding";
      readonly local: Local;
      readonly byReference: "shared" | "mutable" | undefined;
      readonly subpattern: Pattern | undefined;
    }
  /** A literal, or `-` applied to one. */
  | { readonly kind: "literal"; readonly value: Expr }
  /** The ends are literals, negated literals or paths. */
  | {
      readonly kind: "range";
      readonly start: Expr | undefined;
      readonly end: Expr | undefined;
      readonly isInclusive: boolean;
    }
  /** A constant, a unit struct or a unit variant. */
  | { readonly kind: "path"; readonly path: Path }
  /** `rest` is the index in `elements` before which `..` stands. */
  | { readonly kind: "tuple"; readonly elements: readonly Pattern[]; readonly rest: number | undefined }
  | {
      readonly kind: "tupleStruct";
      readonly path: Path;
      readonly elements: readonly Pattern[];
      readonly rest: number | undefined;
    }
  | {
      readonly kind: "struct";
      readonly path: Path;
      readonly fields: readonly Named<Pattern>[];
      readonly hasRest: boolean;
    }
  | { readonly kind: "reference"; readonly isMutable: boolean; readonly pointee: Pattern }
  /** `rest` is a wildcard for `..`, and a binding without subpattern for `name @ ..`. */
  | {
      readonly kind: "slice";
      readonly prefix: readonly Pattern[];
      readonly rest: Pattern | undefined;
      readonly suffix: readonly Pattern[];
    }
  | { readonly kind: "or"; readonly alternatives: readonly Pattern[] }
  | { readonly kind: "error" }
);
