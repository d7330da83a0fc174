/** Warns of names that break Rust's conventions. */
import type * as ast from "../syntax/ast.ts";
import type { Local } from "./body.ts";
import { dataOf } from "./crate-data.ts";
import type { Def } from "./defs.ts";

type Lint = keyof typeof CONVENTIONS;

function wordsOf(name: string): string[] {
  return name.split(/_+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/).filter(Boolean);
}

const CONVENTIONS = {
  non_snake_case: {
    style: "a snake case",
    breaks: /[A-Z]/,
    convert: (name: string) => wordsOf(name).join("_").toLowerCase(),
  },
  non_upper_case_globals: {
    style: "an upper case",
    breaks: /[a-z]/,
    convert: (name: string) => wordsOf(name).join("_").toUpperCase(),
  },
  non_camel_case_types: {
    style: "an upper camel case",
    breaks: /^_*[a-z]|[A-Za-z]_+[A-Za-z\d]|\d_+[A-Za-z]/,
    convert: (name: string) =>
      wordsOf(name)
        .map((word) => word[0].toUpperCase() + word.slice(1).toLowerCase())
        .join(""),
  },
};

/** Whether `#[allow]` on the item, or on a container or module around it, names one of `lints`. */
export function allowsAny(def: Def, lints: readonly string[]): boolean {
  if (def.attributes.allowedLints?.some((lint) => lint === "warnings" || lints.includes(lint))) return true;
  const outer = (def.kind === "variant" ? def.adt : "container" in def && def.container) || def.module;
  return outer !== def && allowsAny(outer, lints);
}

function warnIfBroken(lint: Lint, noun: string, { name, span }: ast.Ident, owner: Def): void {
  const { style, breaks, convert } = CONVENTIONS[lint];
  if (
    !breaks.test(name) ||
    span.expansion ||
    owner.syntax?.span.expansion ||
    allowsAny(owner, [lint, "nonstandard_style"])
  )
    return;
  const help = `by convention it would be \`${convert(name)}\``;
  dataOf(owner.crate).diagnostics.warning(lint, `${noun} \`${name}\` should have ${style} name`, span, { help });
}

export function lintLocalName(local: Local, owner: Def): void {
  warnIfBroken("non_snake_case", "variable", local, owner);
}

export function lintItemName(def: Def): void {
  if (def.syntax?.span.expansion) return;
  // A trait's impl has to use the trait's names, and foreign code its own.
  const isDictated = "container" in def && def.container?.kind === "impl" && def.container.trait;
  if (isDictated || def.attributes.exportName || !def.syntax) return;
  const noun = def.kind === "adt" ? def.adtKind : def.kind === "typeAlias" ? "type" : def.kind;
  if (def.kind === "const" || def.kind === "static") warnIfBroken("non_upper_case_globals", noun, def, def);
  else if (def.kind === "module" || (def.kind === "function" && !def.foreignAbi))
    warnIfBroken("non_snake_case", noun, def, def);
  else if (def.kind !== "impl" && def.kind !== "function" && !(def.kind === "adt" && def.repr.c))
    warnIfBroken("non_camel_case_types", noun, def, def);
  for (const field of def.kind === "adt" ? def.variants.flatMap((variant) => variant.fields) : []) {
    warnIfBroken("non_snake_case", "field", field, def);
  }
}
