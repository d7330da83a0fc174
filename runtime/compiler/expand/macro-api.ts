/**
 * The interface for macros written in TypeScript. A library names one with `#[builtin_macro] macro_rules! name {}`.
 *
 * Invariant: a macro never throws over its input. It reports to `context.diagnostics` and returns undefined, which
 * stands for an error that causes no further ones.
 * Invariant: as with Rust's procedural macros, generated names are resolved as if written at the call, so they see and
 * are seen by the user's tokens. `context.privateName` gives a variable that is not.
 */
import type { Edition } from "../api.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { Crate } from "../resolve/defs.ts";
import type * as ast from "../syntax/ast.ts";
import type { SourceFile, Span } from "../syntax/span.ts";
import type { Delimiter, Group, Tokens, TokenTree } from "../syntax/token.ts";

/** By the macro's name, or by the key in `#[builtin_macro = "key"]`. */
export type MacroRegistry = Readonly<Record<string, BuiltinMacro>>;

export type BuiltinMacro = FunctionLikeMacro | DeriveMacro | AttributeMacro;

export interface FunctionLikeMacro {
  readonly kind: "function";
  expand(input: Tokens, context: MacroContext): Tokens | undefined;
}

export interface DeriveMacro {
  readonly kind: "derive";
  /** Attributes that the derive reads, which are then allowed on the item, its variants and its fields. */
  readonly helpers?: readonly string[];
  /**
   * The names that it adds to the item's module. Its impls must all be for the item or for what it adds, since it may
   * not be run until one of those is asked about.
   */
  defines?(item: ast.AdtItem): readonly string[];
  /** Returns the items to add. `item` has had `cfg` and `cfg_attr` applied, and still has its `derive` attributes. */
  expand(item: ast.AdtItem, context: MacroContext): Tokens | undefined;
}

export interface AttributeMacro {
  readonly kind: "attribute";
  /**
   * Returns the items that replace `item`; after an error, `item` stays. `item` lacks the attribute being expanded, and
   * `cfg` has been applied to it and to its fields, variants, parameters or (in a module) direct items.
   */
  expand(args: Tokens, item: ast.Item, context: MacroContext): Tokens | undefined;
}

/**
 * What `${...}` accepts in a template. Each hole stands for whole tokens, so it cannot be part of a name or a string.
 * - Tokens, names and nodes keep their spans. Fields, variants and parameters bring their `attributes`.
 * - An expression stays one operand. An item is not parsed again, so `{ ...item, attributes }` splices as changed.
 * - A string is Rust source, such as a name or `stringLiteral(text)`. Numbers and booleans are literals.
 * - A list is concatenated (see `separated`), and undefined is nothing.
 * - A function is called when its tokens are needed. Inside braces that may be never, so it must have no effects.
 */
export type Splice =
  | TokenTree
  | ast.Node
  | ast.Ident
  | string
  | number
  | bigint
  | boolean
  | undefined
  | readonly Splice[]
  | (() => Splice);

/** In a template, `$crate` is the library that declared the macro, and backslashes are Rust's. */
export type Quote = (template: TemplateStringsArray, ...splices: readonly Splice[]) => Tokens;

/** Names a value that lasts for one crate's compilation. Declare it once, at the top of a module. */
export interface MacroStateKey<T> {
  create(): T;
}

/** Its functions are bound, so they can be destructured. */
export interface MacroContext {
  /** The whole call, the attribute, or the derive's name. */
  readonly callSite: Span;
  readonly diagnostics: Diagnostics;
  /** The crate being compiled. */
  readonly crateName: string;
  readonly edition: Edition;
  readonly env: Readonly<Record<string, string>>;
  /** Such as `test` and `feature="x"`. */
  readonly cfg: ReadonlySet<string>;
  /** The `cfg` of the library that declared the macro, which tells its dialect and features. */
  readonly libraryCfg: ReadonlySet<string>;
  /** The named modules around the call, starting with the crate. */
  readonly modulePath: readonly string[];
  /** Generated tokens point at `callSite`. */
  readonly quote: Quote;
  /** Generated tokens point at `span`, and see the variables that a name written there would. */
  quoteAt(span: Span): Quote;
  /** A variable name that only this use of the macro can see. */
  privateName(name: string): ast.Ident;
  /** A reader over tokens. An error at their end points at `end`, or else at the call. */
  reader(tokens: Tokens, end?: Span): TokenReader;
  /** These parse all of `tokens`, reporting what is wrong or left over. */
  parseExpr(tokens: Tokens): ast.Expr;
  parseType(tokens: Tokens): ast.Type;
  parseItems(tokens: Tokens): readonly ast.Item[];
  /** Comma-separated expressions. `name = value` is a `binary` expression. */
  parseExprList(tokens: Tokens): readonly ast.Expr[];
  /** Expands `expr` for as long as it is a macro call, as `format_args!` does with `concat!(...)`. */
  expandEagerly(expr: ast.Expr): ast.Expr;
  /** Evaluates the inside of `cfg(...)`. */
  evaluateCfg(predicate: Tokens): boolean;
  /** Reads a file by its path from the project's root, or from the folder of `relativeTo`. */
  readFile(path: string, relativeTo?: SourceFile): SourceFile | undefined;
  /** The tokens of a file, for `include!`. */
  lex(file: SourceFile): Tokens;
  state<T>(key: MacroStateKey<T>): T;
}

/** A cursor for macros with a grammar of their own. It reports its first mistake and sets `hasFailed`. */
export interface TokenReader {
  /** Also true after a mistake, so that loops end. */
  readonly atEnd: boolean;
  readonly hasFailed: boolean;
  /** Past the end, a token of kind `end`. */
  peek(ahead?: number): TokenTree;
  next(): TokenTree;
  /** Takes the keyword, name or punctuation if it comes next. */
  eat(text: string): boolean;
  expect(text: string): boolean;
  expectEnd(): boolean;
  /** Any identifier, keywords included. */
  name(): ast.Ident | undefined;
  group(delimiter: Delimiter): Group | undefined;
  /** Stops before a token that cannot continue it, such as `,` or `@`. */
  expr(): ast.Expr;
  type(): ast.Type;
  pattern(): ast.Pattern;
  /** A path as types write it. */
  path(): ast.Path;
  rest(): Tokens;
}

/** `parts` with `separator` between them. */
export function separated(parts: readonly Splice[], separator = ","): Splice {
  return parts.map((part, index) => (index === 0 ? part : [separator, part]));
}

/** The pieces of `impl<params> Trait for Name<args> where predicates`. */
export interface ImplGenerics {
  /** Each with its bounds and without its default, followed by a comma. */
  readonly params: Splice;
  /** Each followed by a comma. `Name<>` is valid Rust. */
  readonly args: Splice;
  /** Each followed by a comma. An empty `where` is valid Rust. */
  readonly predicates: Splice;
}

export function implGenerics({ params, predicates }: ast.Generics): ImplGenerics {
  return {
    params: params.map(({ kind, name, type, bounds }) =>
      kind === "const" ? ["const", name, ":", type, ","] : [name, ":", separated(bounds, "+"), ","],
    ),
    args: params.map(({ name }) => [name, ","]),
    predicates: predicates.map((predicate) => [predicate, ","]),
  };
}

/** What macros recorded under `key` while `crate` was collected. */
export function macroStateOf<T>(crate: Crate, key: MacroStateKey<T>): T | undefined {
  return crate.macroState.get(key) as T | undefined;
}
