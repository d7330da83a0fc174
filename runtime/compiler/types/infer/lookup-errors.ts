/** Explains why a method or associated item was not found. */
import { findImportPaths, importFix } from "../../resolve/errors/suggestions.ts";
import type { Module } from "../../resolve/module.ts";
import type { Span } from "../../syntax/span.ts";
import { displayType } from "../display.ts";
import { indexOf, type ValueItem } from "../impl-index.ts";
import type { Ty } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { describeDef, quotedList } from "../wording.ts";
import type { Checker } from "./checker.ts";
import {
  type Found,
  type Lookup,
  lookUpAssociated,
  lookUpMethod,
  type Reach,
  type ReceiverStep,
  stepTypes,
} from "./lookup.ts";
import { similarName } from "./suggestions.ts";

export function reportAmbiguous(c: Checker, items: readonly ValueItem[], span: Span): TypedExpr {
  const traits = items.flatMap(({ container }) => (container?.kind === "trait" ? [container.name] : []));
  const help =
    traits.length > 0 ? `it is in ${quotedList(traits)}: call it as \`${traits[0]}::${items[0].name}(…)\`` : undefined;
  return c.error("E0034", `more than one \`${items[0].name}\` applies here`, span, { help });
}

function inherentNames(c: Checker, types: readonly Ty[]): string[] {
  return types.flatMap((ty) =>
    c.solver.crates.flatMap((crate) => [...(indexOf(c.cx, crate).inherentItemsOf(c.cx, ty)?.keys() ?? [])]),
  );
}

/** Reports an item that exists but is private, or whose trait is not imported. */
function reportOutOfReach(c: Checker, search: (reach: Reach) => Lookup<Found>, message: string, span: Span): boolean {
  const hidden = search({ privateItems: true });
  if (hidden.kind === "found") {
    c.error("E0624", `${describeDef(hidden.item)} is private`, span);
    return true;
  }
  const unimported = search({ allTraits: true });
  const items =
    unimported.kind === "found" ? [unimported.item] : unimported.kind === "ambiguous" ? unimported.items : [];
  const trait = items[0]?.container;
  if (trait?.kind !== "trait") return false;
  const module = c.module as Module;
  const [path] = c.owner.crate.isLibrary
    ? []
    : findImportPaths(trait.name, "type", module, (target) => target === trait);
  const help = `it comes from the trait \`${trait.name}\`, which is not in scope${path ? `: add \`use ${path};\`` : ""}`;
  c.error("E0599", message, span, { help, fixes: path ? importFix(path, module) : [] });
  return true;
}

export function reportMissingMethod(c: Checker, steps: readonly ReceiverStep[], name: string, span: Span): TypedExpr {
  const types = stepTypes(steps);
  const innermost = types[types.length - 1];
  if (innermost.kind === "variable") {
    const help = `give the number a type, as in \`2_${innermost.head.sort === "float" ? "f64" : "u64"}\``;
    return c.error("E0689", `cannot call \`${name}\` on a number whose type is not yet known`, span, { help });
  }
  const message = `no method named \`${name}\` found for \`${displayType(types[0])}\``;
  if (reportOutOfReach(c, (reach) => lookUpMethod(c, steps, name, span, reach), message, span)) return c.reported(span);

  const names = inherentNames(c, types);
  const isField = types.some(
    (ty) => ty.kind === "adt" && ty.head.variants[0]?.fields.some((field) => field.name === name),
  );
  const wrapper =
    innermost.kind === "adt" && ["option", "result"].includes(innermost.head.attributes.lang ?? "")
      ? innermost
      : undefined;
  let help: string | undefined;
  if (isField) help = `\`${name}\` is a field: remove the parentheses`;
  else if (names.includes(name))
    help = `\`${name}\` exists, but takes no \`self\` or needs bounds that this type lacks`;
  else if (wrapper && inherentNames(c, [c.resolve(wrapper.args[0])]).includes(name)) {
    help = `the value inside the \`${wrapper.head.name}\` has it: get that out first, with \`?\` or a \`match\``;
  } else if (name === "clone") help = "derive `Clone` for the type";
  return c.errorAbout(innermost, "E0599", message, span, help ? { help } : similarName(name, span, names));
}

export function reportMissingAssociated(c: Checker, self: Ty, name: string, span: Span): TypedExpr {
  const variants =
    self.kind === "adt" && self.head.adtKind === "enum" ? self.head.variants.map((each) => each.name) : [];
  const noun = variants.length > 0 ? "variant" : "function";
  const message = `no ${noun} or associated item named \`${name}\` found for \`${displayType(self)}\``;
  if (reportOutOfReach(c, (reach) => lookUpAssociated(c, self, name, span, reach), message, span))
    return c.reported(span);
  return c.errorAbout(
    self,
    "E0599",
    message,
    span,
    similarName(name, span, [...variants, ...inherentNames(c, [self])]),
  );
}
