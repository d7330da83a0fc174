/** Rust types as the IDL describes them. */
import { macroStateOf } from "../../expand/macro-api.ts";
import type { AdtDef, Def, VariantDef } from "../../resolve/defs.ts";
import type * as ast from "../../syntax/ast.ts";
import { docComments } from "../../syntax/attributes.ts";
import type { Span } from "../../syntax/span.ts";
import type { TypeContext } from "../../types/context.ts";
import { displayType } from "../../types/display.ts";
import { constParamType, declaredFieldType } from "../../types/items.ts";
import { normalizeIn } from "../../types/queries.ts";
import type { AdtTy, Ty } from "../../types/ty.ts";
import { DECLARATIONS, type Declarations } from "../declarations.ts";
import { type IdlFields, type IdlGenericArg, type IdlType, type IdlTypeDef, unlessEmpty } from "./spec.ts";

const STANDARD_CRATES = ["core", "alloc", "std"];

export function docsOf(syntax: ast.Attributed | undefined): readonly string[] | undefined {
  const lines = docComments(syntax?.attributes ?? []).map((line) => line.trim());
  return unlessEmpty(lines.filter((line) => !line.startsWith("CHECK:")));
}

/** The identity by which the macros know an item. */
export function writtenName({ syntax }: Def): ast.Ident | undefined {
  return syntax && "name" in syntax ? syntax.name : undefined;
}

/** What the macros of the item's own crate recorded about it. */
export function recorded<T>(def: Def, table: (declarations: Declarations) => ReadonlyMap<ast.Ident, T>): T | undefined {
  const declarations = macroStateOf(def.crate, DECLARATIONS);
  const name = writtenName(def);
  return declarations && name && table(declarations).get(name);
}

function fullPath(def: Def): string {
  return def.kind === "module" && !def.parent
    ? def.crate.name
    : `${fullPath(def.kind === "module" ? (def.parent as Def) : def.module)}::${def.name}`;
}

/** Collects the definitions of the types that are mentioned. */
export class TypeTable {
  private readonly definitions = new Map<AdtDef, IdlTypeDef | undefined>();

  constructor(private readonly cx: TypeContext) {}

  /** A placeholder until `finalName` replaces it, as a type's name depends on whether another shares it. */
  nameOf(adt: AdtDef): string {
    if (!this.definitions.has(adt)) {
      this.definitions.set(adt, undefined);
      this.definitions.set(adt, this.define(adt));
    }
    return fullPath(adt);
  }

  /** Types go by their own names, or by their paths where two would collide. */
  finalNames(): ReadonlyMap<string, string> {
    const adts = [...this.definitions.keys()];
    const unique = adts.filter((adt) => !adts.some((other) => other !== adt && other.name === adt.name));
    return new Map(unique.map((adt) => [fullPath(adt), adt.name]));
  }

  all(): IdlTypeDef[] {
    return [...this.definitions.values()].filter((definition) => definition !== undefined);
  }

  /** `span` is where the type is written. */
  describe(ty: Ty, span: Span): IdlType {
    switch (ty.kind) {
      case "bool":
        return "bool";
      case "integer":
        return ty.head.name.replace("size", "64");
      case "float":
        return `f${ty.head}`;
      case "str":
        return "string";
      case "reference":
        return this.describe(ty.args[0], span);
      case "slice":
        return this.sequence(ty.args[0], span);
      case "array": {
        const length = ty.args[1];
        return {
          array: [
            this.describe(ty.args[0], span),
            length.kind === "param" ? { generic: length.head.name } : Number(length.head),
          ],
        };
      }
      case "param":
        return { generic: ty.head.name };
      case "adt":
        return (ty.head.crate.isLibrary && this.libraryType(ty, span)) || this.defined(ty, span);
      default:
        return this.unsupported(ty, span);
    }
  }

  private sequence(element: Ty, span: Span): IdlType {
    const type = this.describe(element, span);
    return type === "u8" ? "bytes" : { vec: type };
  }

  private libraryType(ty: AdtTy, span: Span): IdlType | undefined {
    const { name, crate } = ty.head;
    const [argument] = ty.args;
    if (name === "Pubkey") return "pubkey";
    if (name === "String") return "string";
    if (name === "Option") return { option: this.describe(argument, span) };
    if (name === "Box") return this.describe(argument, span);
    if (["Vec", "VecDeque", "BTreeSet", "HashSet"].includes(name)) return this.sequence(argument, span);
    return STANDARD_CRATES.includes(crate.name) ? this.unsupported(ty, span) : undefined;
  }

  private unsupported(ty: Ty, span: Span): IdlType {
    const name = displayType(ty);
    this.cx.diagnostics.warning("idl_unsupported_type", `the IDL cannot describe \`${name}\``, span, {
      help: "Anchor's clients will not be able to use it: wrap the values in a struct, and use a `Vec` of those for a map",
    });
    return { defined: { name } };
  }

  private defined({ head, args }: AdtTy, span: Span): IdlType {
    const generics = args.map((argument): IdlGenericArg => {
      return argument.kind === "value"
        ? { kind: "const", value: String(argument.head) }
        : { kind: "type", type: this.describe(argument, span) };
    });
    return { defined: { name: this.nameOf(head), generics: unlessEmpty(generics) } };
  }

  private define(adt: AdtDef): IdlTypeDef {
    const serialization = recorded(adt, ({ serializations }) => serializations);
    const generics = adt.generics.params.map((param) =>
      param.kind === "typeParam"
        ? { kind: "type", name: param.name }
        : { kind: "const", name: param.name, type: displayType(constParamType(this.cx, param)) },
    );
    return {
      name: fullPath(adt),
      docs: docsOf(adt.syntax),
      serialization,
      repr: reprOf(adt, serialization),
      generics: unlessEmpty(generics),
      type:
        adt.adtKind === "enum"
          ? {
              kind: "enum",
              variants: adt.variants.map((variant) => ({ name: variant.name, fields: this.fields(variant) })),
            }
          : { kind: "struct", fields: this.fields(adt.variants[0]) },
    };
  }

  private fields({ shape, fields, adt }: VariantDef): IdlFields | undefined {
    if (shape === "unit") return undefined;
    // A library's struct can only be used through a wrapper that is written to pass for it.
    const inner = shape === "tuple" && fields.length === 1 ? declaredFieldType(this.cx, fields[0]) : undefined;
    if (adt.adtKind === "struct" && inner?.kind === "adt" && isForeignRecord(inner.head))
      return this.fields(inner.head.variants[0]);
    const stored = fields.filter(({ syntax }) => !isSkipped(syntax));
    const types = stored.map((field) =>
      this.describe(normalizeIn(this.cx, adt, declaredFieldType(this.cx, field)), field.syntax.type.span),
    );
    return shape === "tuple"
      ? types
      : stored.map(({ name, syntax }, index) => ({ name, docs: docsOf(syntax), type: types[index] }));
  }
}

function isForeignRecord({ crate, adtKind, variants }: AdtDef): boolean {
  return (
    crate.isLibrary && !STANDARD_CRATES.includes(crate.name) && adtKind === "struct" && variants[0].shape === "record"
  );
}

function isSkipped({ attributes }: ast.Field): boolean {
  return attributes.some(
    ({ name, args }) => name === "borsh_skip" || (name === "borsh" && args?.some(({ text }) => text === "skip")),
  );
}

function reprOf({ repr, syntax }: AdtDef, serialization: string | undefined): IdlTypeDef["repr"] {
  if (repr.transparent) return { kind: "transparent" };
  if (!repr.c && !repr.packed && !repr.align && !repr.integer) return undefined;
  // `zero_copy(unsafe)` adds `repr(C)` to keep the fields in order, where Anchor relies on rustc doing so.
  const addsC =
    serialization === "bytemuckunsafe" &&
    !syntax?.attributes.some(
      ({ name, span, args }) => name === "repr" && !span.expansion && args?.some(({ text }) => text === "C"),
    );
  return { kind: repr.c && !addsC ? "c" : "rust", packed: repr.packed ? true : undefined, align: repr.align };
}
