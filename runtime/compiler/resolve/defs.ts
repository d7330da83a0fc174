/**
 * Definitions: the items of a crate once macros are expanded and names resolved.
 *
 * Invariant: a definition's identity is its object. Later passes key their caches on it, so a library's results last
 * as long as its `Crate` and a user crate's results die with the build.
 * Invariant: any property that holds a `TypeRef`, `Generics` or `Body` may be a lazy getter, so library text is lowered
 * only when reached.
 */
import type { Edition } from "../api.ts";
import type * as ast from "../syntax/ast.ts";
import type { Span } from "../syntax/span.ts";
import type { Body } from "./body.ts";
import type { Bound, ConstRef, Generics, Path, TypeRef } from "./type-ref.ts";

export interface Crate {
  readonly name: string;
  /** Two builds of a library have the same key only if their code means the same. */
  readonly key: string;
  readonly edition: Edition;
  readonly isLibrary: boolean;
  /** Greater than the serial of every crate that this one depends on. */
  readonly serial: number;
  readonly root: ModuleDef;
  /** Direct dependencies, core, alloc and std included. */
  readonly dependencies: readonly Crate[];
  /** Every definition but modules' imports and macros: nested and associated items too. Grows as parts are lowered. */
  readonly items: readonly Def[];
  /** The impls among `items`. */
  readonly impls: readonly ImplDef[];
  /** Items marked `#[lang = "name"]`. */
  readonly langItems: ReadonlyMap<string, Def>;
  /** Its text did not parse, so parts of it may be missing, and what later passes would report is noise. */
  readonly hasSyntaxErrors: boolean;
  /** What macros recorded through `MacroContext.state`. Read it with `macroStateOf`. */
  readonly macroState: ReadonlyMap<object, unknown>;
  /** What later passes have learnt about it. Only `CrateCache` reads this. */
  readonly caches: WeakMap<object, unknown>;
}

/** Public, or visible inside the given module. */
export type Visibility = "public" | ModuleDef;

export type InlineHint = "always" | "hint" | "never";

/** The built-in attributes that matter after expansion. */
export interface Attributes {
  readonly lang?: string;
  readonly inline?: InlineHint;
  readonly isCold?: boolean;
  readonly tracksCaller?: boolean;
  /** From `#[no_mangle]` or `#[export_name]`. */
  readonly exportName?: string;
  readonly mustUse?: boolean;
  readonly isNonExhaustive?: boolean;
  /** `#[fundamental]`-style markers and others without arguments that only the libraries use. */
  readonly markers?: readonly string[];
  readonly allowedLints?: readonly string[];
  readonly test?: { readonly isIgnored: boolean; readonly shouldPanic: { readonly expected?: string } | undefined };
  readonly docs?: string;
}

interface DefBase {
  /** Unique among all definitions, for hashing. */
  readonly id: number;
  readonly name: string;
  /** The name's span; for an impl, its header's. */
  readonly span: Span;
  readonly crate: Crate;
  /** The innermost module around it, which may be a block's anonymous one. A crate root has itself. */
  readonly module: ModuleDef;
  /** Items of traits and trait impls, variants, and variants' fields are public. */
  readonly visibility: Visibility;
  readonly attributes: Attributes;
  /** What it was made from, after `cfg` and macros. Crate roots, blocks and anonymous constants have none. */
  readonly syntax: ast.Item | ast.Variant | undefined;
}

export interface ModuleDef extends DefBase {
  readonly kind: "module";
  readonly parent: ModuleDef | undefined;
  /** True for the anonymous module that holds a block's items. */
  readonly isBlock: boolean;
  /** Traits whose methods code here may call: declared, imported, from enclosing blocks or in the prelude. */
  readonly traitsInScope: ReadonlySet<TraitDef>;
}

export interface Repr {
  readonly c?: boolean;
  readonly transparent?: boolean;
  readonly packed?: number;
  readonly align?: number;
  /** The name of the integer type, such as `u8`. */
  readonly integer?: string;
}

export interface AdtDef extends DefBase {
  readonly kind: "adt";
  readonly adtKind: "struct" | "enum" | "union";
  readonly generics: Generics;
  /** A struct or union has exactly one. */
  readonly variants: readonly VariantDef[];
  readonly repr: Repr;
  /** Set if its derives have been put off. It must be called before looking for its impls. */
  readonly expandDerives: (() => void) | undefined;
}

export interface VariantDef extends DefBase {
  readonly kind: "variant";
  readonly adt: AdtDef;
  readonly index: number;
  readonly shape: "record" | "tuple" | "unit";
  readonly fields: readonly FieldDef[];
  readonly discriminant: AnonymousConstDef | undefined;
}

export interface FieldDef {
  /** `0`, `1` and so on in a tuple variant. */
  readonly name: string;
  readonly span: Span;
  readonly index: number;
  readonly variant: VariantDef;
  readonly crate: Crate;
  readonly syntax: ast.Field;
  readonly visibility: Visibility;
  readonly type: TypeRef;
}

export type Container = TraitDef | ImplDef;

export interface FunctionDef extends DefBase {
  readonly kind: "function";
  readonly container: Container | undefined;
  readonly generics: Generics;
  /** Whether `parameters[0]` is `self`, whose type is written out (`&Self`). */
  readonly hasSelf: boolean;
  readonly parameters: readonly TypeRef[];
  /** The unit tuple where none is written. */
  readonly returnType: TypeRef;
  readonly isConst: boolean;
  /** True for `unsafe fn`, and for functions of an `extern` block not marked `safe`. */
  readonly isUnsafe: boolean;
  /** The ABI of the `extern` block that declares it: `intrinsic`, or `C` for a syscall. */
  readonly foreignAbi: string | undefined;
  /** Known without lowering the body. */
  readonly hasBody: boolean;
  readonly body: Body | undefined;
}

export interface ConstDef extends DefBase {
  readonly kind: "const";
  readonly container: Container | undefined;
  readonly type: TypeRef;
  readonly hasBody: boolean;
  readonly body: Body | undefined;
}

export interface StaticDef extends DefBase {
  readonly kind: "static";
  readonly isMutable: boolean;
  readonly type: TypeRef;
  readonly body: Body | undefined;
}

/** An array length, a const argument or a discriminant. It is not among `Crate.items`. */
export interface AnonymousConstDef extends DefBase {
  readonly kind: "anonymousConst";
  /** The item whose generic parameters and `Self` are in scope. */
  readonly owner: Def;
  readonly body: Body;
}

/** A type alias, or an associated type when it has a container. */
export interface TypeAliasDef extends DefBase {
  readonly kind: "typeAlias";
  readonly container: Container | undefined;
  readonly generics: Generics;
  readonly bounds: readonly Bound[];
  readonly type: TypeRef | undefined;
}

export type AssociatedDef = FunctionDef | ConstDef | TypeAliasDef;

export interface TraitDef extends DefBase {
  readonly kind: "trait";
  /** `params[0]` is `Self`; supertraits are predicates on it. */
  readonly generics: Generics;
  readonly isAuto: boolean;
  readonly isUnsafe: boolean;
  readonly items: readonly AssociatedDef[];
}

export interface ImplDef extends DefBase {
  readonly kind: "impl";
  readonly generics: Generics;
  /** Resolves to a `TraitDef`, or is an error path. */
  readonly trait: Path | undefined;
  readonly selfType: TypeRef;
  readonly isNegative: boolean;
  readonly isUnsafe: boolean;
  readonly items: readonly AssociatedDef[];
}

export interface GenericParam {
  readonly kind: "typeParam" | "constParam";
  readonly id: number;
  readonly name: string;
  readonly span: Span;
  readonly owner: Def;
  readonly crate: Crate;
  /** Its place among the owner's type and const arguments, which start with those of the owner's container. */
  readonly index: number;
  /** Stands for an `impl Trait` in a parameter's type. These come after the written ones. */
  readonly isSynthetic: boolean;
  readonly defaultType: TypeRef | undefined;
  readonly defaultValue: ConstRef | undefined;
  /** A const parameter's type. */
  readonly type: TypeRef | undefined;
}

export type BodyOwner = FunctionDef | ConstDef | StaticDef | AnonymousConstDef;

export type Def = ModuleDef | AdtDef | VariantDef | BodyOwner | TypeAliasDef | TraitDef | ImplDef;

export function isVisibleFrom(visibility: Visibility, module: ModuleDef): boolean {
  if (visibility === "public") return true;
  for (let scope: ModuleDef | undefined = module; scope; scope = scope.parent) {
    if (scope === visibility) return true;
  }
  return false;
}

/** Macros mark what they generate without any of the user's code in it; like a library's, it is checked once reached. */
export function isCheckedWhenUsed(def: Def): boolean {
  if (def.attributes.markers?.includes("check_when_used")) return true;
  return "container" in def && def.container !== undefined && isCheckedWhenUsed(def.container);
}
