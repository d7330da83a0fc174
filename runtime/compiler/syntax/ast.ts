/**
 * The syntax tree. Import it as `import type * as ast`.
 *
 * Invariant: nodes are immutable, and an `error` node has already been reported.
 * Invariant: a node's span leaves out its outer attributes, and remembers its tokens (see `tokensOf`).
 * Invariant: in libraries and macros' output, the contents of function bodies, impls and traits are parsed on first use.
 */
import type { Literal } from "./literal.ts";
import type { Span } from "./span.ts";
import type { Group, Tokens } from "./token.ts";

export interface NodeSpan extends Span {
  /** The node is `trees[from..to]`. */
  readonly trees: Tokens;
  readonly from: number;
  readonly to: number;
  /** Expressions and items are spliced into macro output whole; other nodes, as their tokens. */
  readonly role: "expr" | "item" | "other";
}

export interface Node {
  readonly span: NodeSpan;
}

/** A name without any `r#`. A lifetime's or label's includes the quote. The span carries its hygiene. */
export interface Ident {
  readonly name: string;
  readonly span: Span;
}

export interface Attribute extends Node {
  /** The path as text, such as `derive` or `rustfmt::skip`. A doc comment's is `doc`. */
  readonly name: string;
  readonly path: readonly Ident[];
  readonly isInner: boolean;
  /** The contents of `name(...)`. */
  readonly args: Tokens | undefined;
  /** The right side of `name = ...`. */
  readonly value: Expr | undefined;
  /** A doc comment's text, without its markers. */
  readonly comment: string | undefined;
}

export interface Attributed extends Node {
  readonly attributes: readonly Attribute[];
}

export interface Visibility extends Node {
  readonly kind: "private" | "public" | "restricted";
  /** `crate`, `super`, `self`, or the path after `in`. */
  readonly path: readonly Ident[];
}

export interface PathSegment extends Ident {
  readonly args: GenericArgs | undefined;
}

export interface Path extends Node {
  /** Starts with `::`. */
  readonly isGlobal: boolean;
  /** The `<T as Trait>` or `<T>` before the segments. */
  readonly qualifier: { readonly type: Type; readonly trait: Path | undefined } | undefined;
  readonly segments: readonly PathSegment[];
}

/** `(A, B) -> R` is parsed as `<(A, B), Output = R>`. */
export interface GenericArgs extends Node {
  readonly isParenthesized: boolean;
  readonly args: readonly GenericArg[];
}

export type GenericArg =
  | { readonly kind: "lifetime"; readonly lifetime: Ident }
  /** A lone name may still turn out to be a constant. */
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "const"; readonly value: Expr }
  | {
      readonly kind: "binding";
      readonly name: PathSegment;
      readonly type: Type | undefined;
      readonly bounds: readonly Bound[];
    };

export type Bound = Node &
  (
    | {
        readonly kind: "trait";
        readonly path: Path;
        readonly isMaybe: boolean;
        readonly binder: readonly GenericParam[];
      }
    | { readonly kind: "lifetime"; readonly lifetime: Ident }
    | { readonly kind: "use" }
  );

export interface GenericParam extends Attributed {
  readonly kind: "lifetime" | "type" | "const";
  readonly name: Ident;
  readonly bounds: readonly Bound[];
  /** A const parameter's type. */
  readonly type: Type | undefined;
  readonly default: GenericArg | undefined;
}

export type WherePredicate = Node & { readonly bounds: readonly Bound[] } & (
    | { readonly kind: "type"; readonly subject: Type; readonly binder: readonly GenericParam[] }
    | { readonly kind: "lifetime"; readonly subject: Ident }
  );

export interface Generics {
  readonly params: readonly GenericParam[];
  readonly predicates: readonly WherePredicate[];
}

export interface MacroCall extends Node {
  readonly path: Path;
  readonly input: Group;
}

export type Type = Node &
  (
    | { readonly kind: "path"; readonly path: Path }
    | {
        readonly kind: "reference";
        readonly lifetime: Ident | undefined;
        readonly isMutable: boolean;
        readonly pointee: Type;
      }
    | { readonly kind: "pointer"; readonly isMutable: boolean; readonly pointee: Type }
    | { readonly kind: "tuple"; readonly elements: readonly Type[] }
    | { readonly kind: "array"; readonly element: Type; readonly length: Expr }
    | { readonly kind: "slice"; readonly element: Type }
    | {
        readonly kind: "functionPointer";
        readonly binder: readonly GenericParam[];
        readonly parameters: readonly Type[];
        readonly returnType: Type | undefined;
        readonly isUnsafe: boolean;
      }
    | { readonly kind: "dyn"; readonly bounds: readonly Bound[]; readonly hasKeyword: boolean }
    | { readonly kind: "impl"; readonly bounds: readonly Bound[] }
    | { readonly kind: "macro"; readonly call: MacroCall }
    | { readonly kind: "never" | "infer" | "error" }
  );

export interface FieldPattern extends Attributed {
  readonly name: Ident;
  readonly pattern: Pattern;
}

export type Pattern = Node &
  (
    | { readonly kind: "wildcard" | "rest" | "error" }
    /** A binding, unless the name turns out to be a constant, a unit struct or a unit variant. */
    | {
        readonly kind: "name";
        readonly name: Ident;
        readonly isByReference: boolean;
        readonly isMutable: boolean;
        readonly subpattern: Pattern | undefined;
      }
    | { readonly kind: "literal"; readonly value: Expr }
    | {
        readonly kind: "range";
        readonly start: Expr | undefined;
        readonly end: Expr | undefined;
        readonly isInclusive: boolean;
      }
    | { readonly kind: "path"; readonly path: Path }
    | { readonly kind: "tuple" | "slice"; readonly elements: readonly Pattern[] }
    | { readonly kind: "tupleStruct"; readonly path: Path; readonly elements: readonly Pattern[] }
    | {
        readonly kind: "struct";
        readonly path: Path;
        readonly fields: readonly FieldPattern[];
        readonly hasRest: boolean;
      }
    | { readonly kind: "reference"; readonly isMutable: boolean; readonly pointee: Pattern }
    | { readonly kind: "or"; readonly alternatives: readonly Pattern[] }
    | { readonly kind: "macro"; readonly call: MacroCall }
  );

export interface Block extends Node {
  /** The last is the block's value if it is an expression or macro without a semicolon. */
  readonly statements: readonly Statement[];
  readonly innerAttributes: readonly Attribute[];
}

export type Statement = Attributed &
  (
    | {
        readonly kind: "let";
        readonly pattern: Pattern;
        readonly type: Type | undefined;
        readonly initializer: Expr | undefined;
        readonly otherwise: Block | undefined;
      }
    | { readonly kind: "item"; readonly item: Item }
    | { readonly kind: "expression"; readonly value: Expr; readonly hasSemicolon: boolean }
    | { readonly kind: "macro"; readonly call: MacroCall; readonly hasSemicolon: boolean }
  );

export interface Arm extends Attributed {
  readonly pattern: Pattern;
  readonly guard: Expr | undefined;
  readonly body: Expr;
}

export interface ClosureParameter {
  readonly attributes: readonly Attribute[];
  readonly pattern: Pattern;
  readonly type: Type | undefined;
}

export interface FieldValue extends Attributed {
  readonly name: Ident;
  readonly value: Expr;
}

export type Expr = Node &
  (
    | { readonly kind: "literal"; readonly literal: Literal }
    | { readonly kind: "path"; readonly path: Path }
    | { readonly kind: "parenthesized"; readonly inner: Expr }
    | { readonly kind: "attributed"; readonly attributes: readonly Attribute[]; readonly inner: Expr }
    | { readonly kind: "tuple" | "array"; readonly elements: readonly Expr[] }
    | { readonly kind: "repeat"; readonly element: Expr; readonly length: Expr }
    | {
        readonly kind: "struct";
        readonly path: Path;
        readonly fields: readonly FieldValue[];
        readonly base: Expr | undefined;
        /** A bare `..`, as on the left of an assignment. */
        readonly hasRest: boolean;
      }
    | { readonly kind: "call"; readonly callee: Expr; readonly args: readonly Expr[] }
    | {
        readonly kind: "methodCall";
        readonly receiver: Expr;
        readonly method: PathSegment;
        readonly args: readonly Expr[];
      }
    | { readonly kind: "field"; readonly base: Expr; readonly name: Ident }
    | { readonly kind: "index"; readonly base: Expr; readonly index: Expr }
    | { readonly kind: "unary"; readonly operator: "-" | "!" | "*"; readonly operand: Expr }
    /** `&&`, `||`, `=` and `+=` too. */
    | { readonly kind: "binary"; readonly operator: string; readonly left: Expr; readonly right: Expr }
    | { readonly kind: "borrow"; readonly isMutable: boolean; readonly isRaw: boolean; readonly operand: Expr }
    | { readonly kind: "cast"; readonly operand: Expr; readonly type: Type }
    | {
        readonly kind: "range";
        readonly start: Expr | undefined;
        readonly end: Expr | undefined;
        readonly isInclusive: boolean;
      }
    | { readonly kind: "try"; readonly operand: Expr }
    | { readonly kind: "let"; readonly pattern: Pattern; readonly scrutinee: Expr }
    | {
        readonly kind: "block";
        readonly block: Block;
        readonly flavor: "plain" | "unsafe" | "const";
        readonly label: Ident | undefined;
      }
    | {
        readonly kind: "if";
        readonly condition: Expr;
        readonly consequent: Block;
        readonly alternative: Expr | undefined;
      }
    | { readonly kind: "match"; readonly scrutinee: Expr; readonly arms: readonly Arm[] }
    | { readonly kind: "loop"; readonly label: Ident | undefined; readonly body: Block }
    | { readonly kind: "while"; readonly label: Ident | undefined; readonly condition: Expr; readonly body: Block }
    | {
        readonly kind: "for";
        readonly label: Ident | undefined;
        readonly pattern: Pattern;
        readonly iterable: Expr;
        readonly body: Block;
      }
    | {
        readonly kind: "break" | "continue" | "return";
        readonly label: Ident | undefined;
        readonly value: Expr | undefined;
      }
    | {
        readonly kind: "closure";
        readonly isMove: boolean;
        readonly binder: readonly GenericParam[];
        readonly parameters: readonly ClosureParameter[];
        readonly returnType: Type | undefined;
        readonly body: Expr;
      }
    | { readonly kind: "macro"; readonly call: MacroCall }
    /** An `async` block or closure, or `.await`. It is refused only if `cfg` keeps it. */
    | { readonly kind: "async" }
    | { readonly kind: "underscore" | "error" }
  );

interface ItemBase extends Attributed {
  readonly visibility: Visibility;
}

export interface Parameter extends Attributed {
  readonly pattern: Pattern;
  readonly type: Type;
}

export interface SelfParameter extends Attributed {
  readonly name: Ident;
  readonly isReference: boolean;
  readonly lifetime: Ident | undefined;
  /** Of the reference if there is one, and otherwise of the binding. */
  readonly isMutable: boolean;
  /** From `self: Type`. */
  readonly type: Type | undefined;
}

export interface FunctionItem extends ItemBase {
  readonly kind: "function";
  readonly name: Ident;
  readonly generics: Generics;
  readonly self: SelfParameter | undefined;
  /** Without `self`. */
  readonly parameters: readonly Parameter[];
  readonly returnType: Type | undefined;
  readonly isConst: boolean;
  readonly isAsync: boolean;
  readonly safety: "safe" | "unsafe" | undefined;
  readonly abi: string | undefined;
  readonly body: Block | undefined;
}

export interface Field extends Attributed {
  readonly visibility: Visibility;
  /** Absent in a tuple struct or variant. */
  readonly name: Ident | undefined;
  readonly type: Type;
}

export interface Fields {
  readonly shape: "record" | "tuple" | "unit";
  readonly fields: readonly Field[];
}

export interface StructItem extends ItemBase, Fields {
  readonly kind: "struct" | "union";
  readonly name: Ident;
  readonly generics: Generics;
}

export interface Variant extends Attributed, Fields {
  readonly kind: "variant";
  readonly name: Ident;
  readonly discriminant: Expr | undefined;
}

export interface EnumItem extends ItemBase {
  readonly kind: "enum";
  readonly name: Ident;
  readonly generics: Generics;
  readonly variants: readonly Variant[];
}

export type AdtItem = StructItem | EnumItem;

export interface ConstItem extends ItemBase {
  readonly kind: "const" | "static";
  readonly name: Ident;
  readonly isMutable: boolean;
  readonly type: Type;
  readonly value: Expr | undefined;
}

export interface TypeAliasItem extends ItemBase {
  readonly kind: "typeAlias";
  readonly name: Ident;
  readonly generics: Generics;
  readonly bounds: readonly Bound[];
  readonly type: Type | undefined;
}

/** The inside of a file, an impl or a trait. */
export interface ItemList {
  readonly innerAttributes: readonly Attribute[];
  readonly items: readonly Item[];
}

export interface TraitItem extends ItemBase {
  readonly kind: "trait";
  readonly name: Ident;
  readonly generics: Generics;
  readonly supertraits: readonly Bound[];
  readonly isAuto: boolean;
  readonly isUnsafe: boolean;
  readonly body: ItemList;
}

export interface ImplItem extends ItemBase {
  readonly kind: "impl";
  readonly headerSpan: Span;
  readonly generics: Generics;
  readonly trait: Path | undefined;
  readonly selfType: Type;
  readonly isNegative: boolean;
  readonly isUnsafe: boolean;
  readonly body: ItemList;
}

export interface ModuleItem extends ItemBase {
  readonly kind: "module";
  readonly name: Ident;
  /** Absent for `mod name;`. */
  readonly body: ItemList | undefined;
}

export type UseTree = Node & { readonly isGlobal: boolean; readonly prefix: readonly Ident[] } & (
    | { readonly kind: "single"; readonly rename: Ident | undefined }
    | { readonly kind: "glob" }
    | { readonly kind: "nested"; readonly children: readonly UseTree[] }
  );

export interface UseItem extends ItemBase {
  readonly kind: "use";
  readonly tree: UseTree;
}

export interface ExternCrateItem extends ItemBase {
  readonly kind: "externCrate";
  readonly name: Ident;
  readonly rename: Ident | undefined;
}

export interface ExternBlockItem extends ItemBase {
  readonly kind: "externBlock";
  readonly abi: string;
  readonly isUnsafe: boolean;
  readonly body: ItemList;
}

export interface MacroRulesItem extends ItemBase {
  readonly kind: "macroRules";
  readonly name: Ident;
  readonly rules: Group;
}

export interface MacroCallItem extends ItemBase {
  readonly kind: "macro";
  readonly call: MacroCall;
}

export type Item =
  | FunctionItem
  | AdtItem
  | ConstItem
  | TypeAliasItem
  | TraitItem
  | ImplItem
  | ModuleItem
  | UseItem
  | ExternCrateItem
  | ExternBlockItem
  | MacroRulesItem
  | MacroCallItem;
