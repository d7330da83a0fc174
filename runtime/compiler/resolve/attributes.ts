/** The attributes that the language itself defines. */
import type { Diagnostics } from "../diagnostics.ts";
import type * as ast from "../syntax/ast.ts";
import { docComments, findAttribute, stringValue } from "../syntax/attributes.ts";
import { decodeLiteral } from "../syntax/literal.ts";
import { printTokens } from "../syntax/print.ts";
import { splitAtCommas, type Tokens, type TokenTree } from "../syntax/token.ts";
import type { Attributes, Repr } from "./defs.ts";

const INERT_ATTRIBUTES = new Set(
  (
    "allow automatically_derived cfg cfg_attr check_when_used cold collapse_debuginfo crate_name crate_type deny " +
    "deprecated doc expect export_name feature forbid global_allocator ignore inline link link_name link_section " +
    "macro_export macro_use must_use no_builtins no_implicit_prelude no_link no_main no_mangle no_std non_exhaustive " +
    "panic_handler path recursion_limit repr should_panic target_feature test track_caller type_length_limit used warn"
  ).split(" "),
);

/** Argument-less attributes that only the libraries may use. `check_when_used` also comes from their macros. */
const MARKERS = new Set([
  "any_lifetimes",
  "bytewise_eq",
  "check_when_used",
  "coerce_unsized",
  "fundamental",
  "non_zero",
  "owns_contents",
]);

export const TOOLS: ReadonlySet<string> = new Set([
  "clippy",
  "diagnostic",
  "miri",
  "rust_analyzer",
  "rustc",
  "rustdoc",
  "rustfmt",
]);

const NO_ATTRIBUTES: Attributes = {};

/** Whether the attribute is not a macro. */
export function isInert({ name, path, span }: ast.Attribute): boolean {
  if (path.length > 1) return TOOLS.has(path[0].name);
  return (
    INERT_ATTRIBUTES.has(name) ||
    (span.file.isLibrary && (MARKERS.has(name) || name === "lang" || name === "builtin_macro"))
  );
}

export function lowerAttributes(attributes: readonly ast.Attribute[]): Attributes {
  if (attributes.length === 0) return NO_ATTRIBUTES;
  const result: { -readonly [Key in keyof Attributes]: Attributes[Key] } = {};
  for (const { name, args, value } of attributes) {
    if (name === "lang") result.lang = stringValue(value);
    else if (name === "inline")
      result.inline = args?.[0]?.text === "always" ? "always" : args?.[0]?.text === "never" ? "never" : "hint";
    else if (name === "cold") result.isCold = true;
    else if (name === "track_caller") result.tracksCaller = true;
    else if (name === "export_name") result.exportName = stringValue(value);
    else if (name === "must_use") result.mustUse = true;
    else if (name === "non_exhaustive") result.isNonExhaustive = true;
    else if (name === "doc")
      result.docs ??= docComments(attributes)
        .map((line) => line.replace(/^ /, ""))
        .join("\n");
    else if (name === "test") result.test = lowerTest(attributes);
    else if (name === "allow" || name === "expect") {
      result.allowedLints = [...(result.allowedLints ?? []), ...splitAtCommas(args ?? []).map(printTokens)];
    } else if (MARKERS.has(name)) result.markers = [...(result.markers ?? []), name];
  }
  return result;
}

function lowerTest(attributes: readonly ast.Attribute[]): Attributes["test"] {
  const panic = findAttribute(attributes, "should_panic");
  const expected = stringValue(panic?.value) ?? stringOf(panic?.args?.[2]);
  return { isIgnored: findAttribute(attributes, "ignore") !== undefined, shouldPanic: panic && { expected } };
}

function stringOf(tree: TokenTree | undefined): string | undefined {
  if (tree?.kind === "fragment")
    return tree.parsed.kind === "literal" || tree.parsed.kind === "expr" ? stringValue(tree.parsed.node) : undefined;
  const literal = tree?.kind === "literal" ? decodeLiteral(tree.text, () => {}) : undefined;
  return literal?.kind === "string" ? literal.value : undefined;
}

export function lowerRepr(item: ast.AdtItem, diagnostics: Diagnostics): Repr {
  const repr: { -readonly [Key in keyof Repr]: Repr[Key] } = {};
  for (const attribute of item.attributes) {
    if (attribute.name !== "repr") continue;
    for (const hint of splitAtCommas(attribute.args ?? [])) {
      const [first = attribute.span, argument] = hint;
      const name = printTokens(hint.slice(0, 1));
      const number = argument?.kind === "group" ? parseAlignment(argument.trees, attribute, diagnostics) : undefined;
      const isInteger = /^[iu](8|16|32|64|128|size)$/.test(name);
      if (isInteger ? item.kind !== "enum" : name === "packed" && item.kind === "enum") {
        diagnostics.error(
          "E0517",
          `\`repr(${name})\` does not apply to ${item.kind === "enum" ? "an" : "a"} ${item.kind}`,
          first,
        );
      } else if (isInteger && repr.integer && repr.integer !== name) {
        diagnostics.error("E0566", "conflicting representation hints", first);
      } else if (isInteger) repr.integer = name;
      else if (name === "C") repr.c = true;
      else if (name === "transparent") repr.transparent = true;
      else if (name === "packed") repr.packed = number ?? 1;
      else if (name === "align" && number) repr.align = Math.max(repr.align ?? 1, number);
      else if (name === "align") diagnostics.error("E0693", "an alignment is written `align(8)`", first);
      else if (name !== "Rust")
        diagnostics.error(
          hint[0]?.kind === "literal" ? "E0565" : "E0552",
          `unrecognized representation hint \`${name}\``,
          first,
        );
    }
  }
  if (repr.transparent && Object.keys(repr).length > 1)
    diagnostics.error(
      "E0692",
      "a `transparent` type cannot have other representation hints",
      findAttribute(item.attributes, "repr")?.span ?? item.span,
    );
  if (repr.packed && repr.align) diagnostics.error("E0587", "a type cannot be both `packed` and `align`ed", item.span);
  return repr;
}

function parseAlignment(trees: Tokens, attribute: ast.Attribute, diagnostics: Diagnostics): number {
  const value = Number(printTokens(trees).replaceAll("_", ""));
  if (value >= 1 && value <= 2 ** 29 && Number.isInteger(Math.log2(value))) return value;
  diagnostics.error("E0589", "an alignment must be a power of two, at most 2^29", trees[0] ?? attribute.span);
  return 1;
}
