/**
 * Types, without lifetimes. Const arguments are types here too, so one list holds an item's generic arguments.
 *
 * Invariant: a type with no inference variable in it is interned, so outside inference `===` is type equality.
 * Invariant: it is interned in the youngest crate that it mentions (`crate`) and dies with that crate, so builds leave
 * nothing behind. Keep per-type caches in a `CrateMap`, and per-instance caches on the type `functionType` gives.
 */
import { CrateCache } from "../resolve/crate-cache.ts";
import type {
  AdtDef,
  AnonymousConstDef,
  Crate,
  FunctionDef,
  GenericParam,
  TraitDef,
  TypeAliasDef,
  VariantDef,
} from "../resolve/defs.ts";
import type { Bound } from "../resolve/type-ref.ts";
import type { Span } from "../syntax/span.ts";
import type { Closure } from "./typed-tree.ts";

export const HAS_PARAM = 1;
export const HAS_VARIABLE = 2;
/** A projection or an unevaluated constant, which normalisation replaces. */
export const HAS_ALIAS = 4;
export const HAS_OPAQUE = 8;
export const HAS_ERROR = 16;
export const HAS_CLOSURE = 32;

/** What a type is applied to. All types share one shape, which keeps the hot paths monomorphic. */
interface Shape<Kind extends string, Head> {
  readonly kind: Kind;
  readonly head: Head;
  readonly args: readonly Ty[];
  readonly flags: number;
  readonly id: number;
  readonly crate: Crate | undefined;
}

export interface IntegerInfo {
  readonly name: string;
  readonly bits: 8 | 16 | 32 | 64 | 128;
  readonly isSigned: boolean;
}

/** The part of a `dyn` type that is not a type. */
export interface DynInfo {
  readonly id: number;
  /** Absent if there are only auto traits, which are not recorded. */
  readonly trait: TraitDef | undefined;
  /** The associated types that it fixes. Their values end `args`, after the trait's arguments (without `Self`). */
  readonly bindings: readonly TypeAliasDef[];
}

/** One `impl Trait` in a return type. Its arguments are its function's. */
export interface OpaqueDef {
  readonly id: number;
  readonly owner: FunctionDef;
  readonly crate: Crate;
  readonly span: Span;
  readonly bounds: readonly Bound[];
}

export interface Variable {
  readonly span: Span;
  sort: "general" | "integer" | "float";
  value: Ty | undefined;
}

export type IntegerTy = Shape<"integer", IntegerInfo>;
export type AdtTy = Shape<"adt", AdtDef>;
/** The zero-sized type of a function or of a tuple constructor. */
export type FunctionTy = Shape<"function", FunctionDef | VariantDef>;
/** Its arguments are those of the item that it is written in. */
export type ClosureTy = Shape<"closure", Closure>;
export type DynTy = Shape<"dyn", DynInfo>;
/** `<args[0] as Trait<args[1..]>>::Name`, followed by the associated type's own arguments. */
export type ProjectionTy = Shape<"projection", TypeAliasDef>;
export type OpaqueTy = Shape<"opaque", OpaqueDef>;
export type VariableTy = Shape<"variable", Variable>;

export type Ty =
  | IntegerTy
  | Shape<"float", 32 | 64>
  | Shape<"bool", undefined>
  | Shape<"char", undefined>
  | Shape<"str", undefined>
  | Shape<"never", undefined>
  | AdtTy
  /** The head says whether it is mutable; `args[0]` is the pointee. */
  | Shape<"reference", boolean>
  | Shape<"pointer", boolean>
  | Shape<"tuple", undefined>
  /** `args` are the element and the length. */
  | Shape<"array", undefined>
  | Shape<"slice", undefined>
  | FunctionTy
  /** The head says whether it is unsafe; `args` are the parameters, then the result. */
  | Shape<"functionPointer", boolean>
  | ClosureTy
  | DynTy
  | Shape<"param", GenericParam>
  | ProjectionTy
  | OpaqueTy
  /** A const argument's value; `bool` and `char` as numbers. */
  | Shape<"value", bigint>
  | Shape<"unevaluated", AnonymousConstDef>
  | VariableTy
  | Shape<"error", undefined>;

export const NO_ARGS: readonly Ty[] = [];

/** By hash. */
const interned = new CrateCache<number, Ty[]>();
let nextId = 1;

export function younger(a: Crate | undefined, b: Crate | undefined): Crate | undefined {
  if (!a || !b || a === b) return a ?? b;
  if (a.isLibrary !== b.isLibrary) return a.isLibrary ? b : a;
  return a.serial > b.serial ? a : b;
}

export function sameTypes(a: readonly Ty[], b: readonly Ty[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function intern<T extends Ty>(
  kind: T["kind"],
  head: T["head"],
  args: readonly Ty[],
  headHash: number,
  ownFlags = 0,
  headCrate: Crate | undefined = undefined,
): T {
  let flags = ownFlags;
  let crate = headCrate;
  let hash = headHash;
  for (const arg of args) {
    flags |= arg.flags;
    crate = younger(crate, arg.crate);
    hash = (Math.imul(hash, 0x9e3779b1) + arg.id) & 0x3fffffff;
  }
  if (flags & HAS_VARIABLE) return { kind, head, args, flags, id: 0, crate } as T;
  const table = interned.in(crate);
  const bucket = table.get(hash);
  if (bucket) {
    for (const ty of bucket) if (ty.kind === kind && ty.head === head && sameTypes(ty.args, args)) return ty as T;
  }
  const ty = { kind, head, args, flags, id: nextId++, crate } as T;
  if (bucket) bucket.push(ty);
  else table.set(hash, [ty]);
  return ty;
}

function integer(name: string, bits: IntegerInfo["bits"]): IntegerTy {
  return intern<IntegerTy>("integer", { name, bits, isSigned: name[0] === "i" }, NO_ARGS, 0);
}

export const U8 = integer("u8", 8);
const U16 = integer("u16", 16);
const U32 = integer("u32", 32);
const U64 = integer("u64", 64);
const U128 = integer("u128", 128);
export const USIZE = integer("usize", 64);
const I8 = integer("i8", 8);
const I16 = integer("i16", 16);
export const I32 = integer("i32", 32);
const I64 = integer("i64", 64);
const I128 = integer("i128", 128);
export const ISIZE = integer("isize", 64);
const F32: Ty = intern("float", 32, NO_ARGS, 0);
export const F64: Ty = intern("float", 64, NO_ARGS, 0);
export const BOOL: Ty = intern("bool", undefined, NO_ARGS, 0);
export const CHAR: Ty = intern("char", undefined, NO_ARGS, 0);
export const STR: Ty = intern("str", undefined, NO_ARGS, 0);
export const NEVER: Ty = intern("never", undefined, NO_ARGS, 0);
export const ERROR: Ty = intern("error", undefined, NO_ARGS, 0, HAS_ERROR);
export const UNIT: Ty = tupleType(NO_ARGS);

export const INTEGER_TYPES: readonly IntegerTy[] = [U8, U16, U32, U64, U128, USIZE, I8, I16, I32, I64, I128, ISIZE];

export const PRIMITIVE_TYPES: ReadonlyMap<string, Ty> = new Map<string, Ty>([
  ...INTEGER_TYPES.map((ty): [string, Ty] => [ty.head.name, ty]),
  ["f32", F32],
  ["f64", F64],
  ["bool", BOOL],
  ["char", CHAR],
  ["str", STR],
]);

export function adtType(def: AdtDef, args: readonly Ty[]): AdtTy {
  return intern<AdtTy>("adt", def, args, def.id, 0, def.crate);
}

export function referenceType(pointee: Ty, isMutable: boolean): Ty {
  return intern("reference", isMutable, [pointee], isMutable ? 1 : 2);
}

export function pointerType(pointee: Ty, isMutable: boolean): Ty {
  return intern("pointer", isMutable, [pointee], isMutable ? 3 : 4);
}

export function tupleType(elements: readonly Ty[]): Ty {
  return intern("tuple", undefined, elements, 5);
}

export function arrayType(element: Ty, length: Ty): Ty {
  return intern("array", undefined, [element, length], 6);
}

export function sliceType(element: Ty): Ty {
  return intern("slice", undefined, [element], 7);
}

export function functionType(def: FunctionDef | VariantDef, args: readonly Ty[]): FunctionTy {
  return intern<FunctionTy>("function", def, args, def.id, 0, def.crate);
}

export function functionPointerType(parameters: readonly Ty[], result: Ty, isUnsafe: boolean): Ty {
  return intern("functionPointer", isUnsafe, [...parameters, result], 8);
}

export function closureType(closure: Closure, args: readonly Ty[]): ClosureTy {
  return intern<ClosureTy>("closure", closure, args, closure.id, HAS_CLOSURE, closure.owner.crate);
}

export function dynType(info: DynInfo, args: readonly Ty[]): DynTy {
  return intern<DynTy>("dyn", info, args, info.id, 0, info.trait?.crate);
}

export function paramType(param: GenericParam): Ty {
  return intern("param", param, NO_ARGS, param.id, HAS_PARAM, param.owner.crate);
}

export function projectionType(def: TypeAliasDef, args: readonly Ty[]): ProjectionTy {
  return intern<ProjectionTy>("projection", def, args, def.id, HAS_ALIAS, def.crate);
}

export function opaqueType(def: OpaqueDef, args: readonly Ty[]): Ty {
  return intern("opaque", def, args, def.id, HAS_OPAQUE, def.owner.crate);
}

export function valueType(value: bigint): Ty {
  return intern("value", value, NO_ARGS, Number(BigInt.asUintN(29, value)));
}

export function unevaluatedType(def: AnonymousConstDef, args: readonly Ty[]): Ty {
  return intern("unevaluated", def, args, def.id, HAS_ALIAS, def.crate);
}

export function variableType(sort: Variable["sort"], span: Span): VariableTy {
  const head: Variable = { span, sort, value: undefined };
  return { kind: "variable", head, args: NO_ARGS, flags: HAS_VARIABLE, id: 0, crate: undefined };
}

/** The same type constructor over other arguments. */
export function withArgs(ty: Ty, args: readonly Ty[]): Ty {
  switch (ty.kind) {
    case "adt":
      return adtType(ty.head, args);
    case "reference":
      return referenceType(args[0], ty.head);
    case "pointer":
      return pointerType(args[0], ty.head);
    case "tuple":
      return tupleType(args);
    case "array":
      return arrayType(args[0], args[1]);
    case "slice":
      return sliceType(args[0]);
    case "function":
      return functionType(ty.head, args);
    case "functionPointer":
      return functionPointerType(args.slice(0, -1), args[args.length - 1], ty.head);
    case "closure":
      return closureType(ty.head, args);
    case "dyn":
      return dynType(ty.head, args);
    case "projection":
      return projectionType(ty.head, args);
    case "opaque":
      return opaqueType(ty.head, args);
    case "unevaluated":
      return unevaluatedType(ty.head, args);
    default:
      return ty;
  }
}

/** Replaces each generic parameter with the argument at its index. It does not normalise. */
export function substitute(ty: Ty, args: readonly Ty[]): Ty {
  if (!(ty.flags & HAS_PARAM)) return ty;
  if (ty.kind === "param") return args[ty.head.index] ?? ty;
  return withArgs(ty, substituteAll(ty.args, args));
}

export function substituteAll(types: readonly Ty[], args: readonly Ty[]): readonly Ty[] {
  return types.map((ty) => substitute(ty, args));
}

/** Whether the type mentions none of the user's crates, so that it and what is known of it outlive a build. */
export function isLasting(ty: Ty): boolean {
  return ty.crate?.isLibrary ?? true;
}

export function flagsOf(types: readonly Ty[]): number {
  let flags = 0;
  for (const ty of types) flags |= ty.flags;
  return flags;
}

/** Whether `test` holds for the type or for any type inside it. */
export function someType(ty: Ty, test: (part: Ty) => boolean): boolean {
  return test(ty) || ty.args.some((arg) => someType(arg, test));
}
