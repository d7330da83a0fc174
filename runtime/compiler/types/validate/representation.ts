/** Checks what `repr` and discriminants ask of a type. */
import type { AdtDef } from "../../resolve/defs.ts";
import type { TypeContext } from "../context.ts";
import { declaredFieldType, declaredType } from "../items.ts";
import type { IntegerTy, Ty } from "../ty.ts";

export function checkRepresentation(cx: TypeContext, def: AdtDef): void {
  const { repr, variants, span, name } = def;
  const types = variants.flatMap(({ fields }) => fields.map((field) => declaredFieldType(cx, field)));
  if (def.adtKind === "enum") checkDiscriminants(cx, def);
  if ((repr.integer || repr.c) && variants.length === 0) {
    cx.diagnostics.error("E0084", "an enum without variants cannot have a `repr`", span);
  }
  if (repr.packed && types.some((ty) => ty.kind === "adt" && ty.head.repr.align)) {
    cx.diagnostics.error("E0588", `the packed type \`${name}\` cannot hold a \`repr(align)\` type`, span);
  }
  if (!repr.transparent) return;
  if (variants.length !== 1) {
    cx.diagnostics.error("E0731", "a transparent enum needs exactly one variant", span);
  } else if (types.filter(certainlyTakesSpace).length > 1) {
    cx.diagnostics.error("E0690", `the transparent type \`${name}\` can have only one field with a size`, span);
  }
}

function certainlyTakesSpace({ kind }: Ty): boolean {
  return ["integer", "float", "bool", "char", "reference", "pointer", "functionPointer", "param"].includes(kind);
}

function checkDiscriminants(cx: TypeContext, def: AdtDef): void {
  const written = def.variants.find((variant) => variant.discriminant)?.discriminant;
  if (!written) return;
  if (!def.repr.integer && def.variants.some((variant) => variant.shape !== "unit")) {
    const help = "add one, such as `#[repr(u8)]`";
    cx.diagnostics.error("E0732", "an enum with both fields and discriminants needs an integer `repr`", def.span, {
      help,
    });
    return;
  }
  const { bits, isSigned, name } = (declaredType(cx, written) as IntegerTy).head;
  const owners = new Map<bigint, string>();
  let value = -1n;
  for (const variant of def.variants) {
    const next = variant.discriminant ? cx.later.evaluateInteger(cx, variant.discriminant, []) : value + 1n;
    if (next === undefined) return;
    value = next;
    if (value >= 1n << BigInt(isSigned ? bits - 1 : bits)) {
      cx.diagnostics.error(
        "E0370",
        `the discriminant of \`${variant.name}\` does not fit in \`${name}\``,
        variant.span,
      );
    } else if (owners.has(value)) {
      cx.diagnostics.error("E0081", `\`${owners.get(value)}\` and \`${variant.name}\` are both ${value}`, def.span);
    }
    owners.set(value, variant.name);
  }
}
