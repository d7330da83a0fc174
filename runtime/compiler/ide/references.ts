import type { BuildRequest } from "../api.ts";
import type { Analysis } from "../driver/analyze.ts";
import { rangeOf } from "../driver/report.ts";
import { isReserved } from "../syntax/keywords.ts";
import type { SourceFile, Span } from "../syntax/span.ts";
import type { RenameResult } from "./api.ts";
import { isWrittenAs, keyOf, type Occurrence, Semantics } from "./semantics.ts";
import { type CodeSymbol, kindOf } from "./symbols.ts";
import { lexQuietly, placesAt } from "./tokens-at.ts";

type Files = BuildRequest["files"];

function placeOf({ file, start }: Span): string {
  return `${file.path}:${start}`;
}

export interface Family {
  readonly symbols: readonly CodeSymbol[];
  /** Everything at each place where one of the symbols is mentioned. */
  readonly places: readonly (readonly Occurrence[])[];
  has(symbol: CodeSymbol): boolean;
}

/**
 * `symbol`, and all that must keep the same name because one written name stands for both: a trait's method and its
 * impls, or the account and the field of a `has_one`. The shorthand `Name { field }` does not tie its two meanings.
 */
export function familyOf(symbol: CodeSymbol, crates: readonly Semantics[]): Family {
  const byPlace = new Map<string, Occurrence[]>();
  for (const each of crates.flatMap((semantics) => semantics.occurrencesNamed(symbol.name))) {
    byPlace.set(placeOf(each.span), [...(byPlace.get(placeOf(each.span)) ?? []), each]);
  }
  const members = new Map([[keyOf(symbol), symbol]]);
  const places = new Set<readonly Occurrence[]>();
  for (const key of members.keys()) {
    for (const here of byPlace.values()) {
      if (places.has(here) || !here.some((each) => keyOf(each.symbol) === key)) continue;
      places.add(here);
      if (!isShorthand(here)) for (const each of here) members.set(keyOf(each.symbol), each.symbol);
    }
  }
  const sorted = [...places].sort(
    ([a], [b]) => a.span.file.path.localeCompare(b.span.file.path) || a.span.start - b.span.start,
  );
  return { symbols: [...members.values()], places: sorted, has: (other) => members.has(keyOf(other)) };
}

const lexed = new WeakMap<SourceFile, ReturnType<typeof lexQuietly>>();

/** Where the field's name would go, if the place is the shorthand for `field: variable`. */
function shorthandStart(here: readonly Occurrence[]): number | undefined {
  const kinds = new Set(here.map(({ symbol }) => kindOf(symbol)));
  if (!kinds.has("field") || kinds.size < 2) return undefined;
  const { file, start } = here[0].span;
  const tokens = lexed.get(file) ?? lexQuietly(file);
  lexed.set(file, tokens);
  const [{ siblings, index }, parent] = placesAt(tokens, start);
  let first = index;
  while (siblings[first - 1]?.text === "ref" || siblings[first - 1]?.text === "mut") first--;
  const standsAlone = (siblings[first - 1]?.text ?? ",") === "," && (siblings[index + 1]?.text ?? ",") === ",";
  return parent?.tree.text === "{" && standsAlone ? siblings[first].start : undefined;
}

function isShorthand(here: readonly Occurrence[]): boolean {
  return shorthandStart(here) !== undefined;
}

interface Replacement {
  readonly span: Span;
  readonly text: string;
}

/** The replacements that rename a family, or why it cannot be. */
function planRename(family: Family, newName: string): Replacement[] | string {
  const [{ name }] = family.symbols;
  const refusal = family.symbols.map(whyFixed).find(Boolean) ?? whyInvalid(newName, name.startsWith("'"));
  if (refusal) return refusal;
  return family.places.flatMap((here): Replacement[] => {
    const [{ span }] = here;
    if (!isWrittenAs(span, name)) return [];
    const start = shorthandStart(here);
    const renamed = here.filter(({ symbol }) => family.has(symbol));
    if (start === undefined || renamed.length === here.length) return [{ span, text: newName }];
    const modifiers = span.file.text.slice(start, span.start);
    const [field, variable] = kindOf(renamed[0].symbol) === "field" ? [newName, name] : [name, newName];
    return [{ span: { ...span, start }, text: `${field}: ${modifiers}${variable}` }];
  });
}

function whyFixed(symbol: CodeSymbol): string | undefined {
  const { name, span } = symbol;
  if (span.file.isLibrary) return `\`${name}\` is declared in a library`;
  if (name === "self" || name === "Self") return `\`${name}\` is a keyword`;
  if ("file" in symbol && symbol.file) return `\`${name}\` is named after its file`;
  return isWrittenAs(span, name) ? undefined : `\`${name}\` is named by a macro`;
}

function whyInvalid(name: string, isLifetime: boolean): string | undefined {
  if (isLifetime !== name.startsWith("'"))
    return isLifetime ? "a lifetime's name starts with `'`" : `\`${name}\` is not a valid name`;
  if (!/^(?:'|r#)?[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name)) return `\`${name}\` is not a valid name`;
  return isReserved(name.replace("'", ""), 2021) ? `\`${name}\` is a keyword` : undefined;
}

function applyReplacements(files: Files, replacements: readonly Replacement[]): Files {
  const changed = { ...files };
  for (const { span, text } of replacements.toReversed()) {
    const before = changed[span.file.path];
    changed[span.file.path] = before.slice(0, span.start) + text + before.slice(span.end);
  }
  return changed;
}

/** `analyses` has one for each of the project's crates. */
export function rename(symbol: CodeSymbol, newName: string, files: Files, analyses: readonly Analysis[]): RenameResult {
  const study = (texts: Files): Semantics[] => analyses.map((analysis) => Semantics.of(analysis.recollect(texts)));
  const errorsIn = (crates: readonly Semantics[]): number =>
    crates.reduce((sum, { cx }) => sum + cx.diagnostics.errorCount, 0);
  const before = study(files);
  const family = familyOf(symbol, before);
  const replacements = planRename(family, newName);
  if (typeof replacements === "string") return { refusal: replacements };

  // If the new name captures or clashes with another, the renamed project has other references or more errors.
  const after = study(applyReplacements(files, replacements));
  const [{ span, text }] = replacements;
  const offset = span.start + (text.startsWith(`${newName}:`) ? 0 : text.length - newName.length);
  const [renamed] = after.flatMap((semantics) => semantics.occurrencesAt(span.file.path, offset));
  if (
    !renamed ||
    familyOf(renamed.symbol, after).places.length !== family.places.length ||
    errorsIn(after) > errorsIn(before)
  ) {
    return { refusal: `renaming it to \`${newName}\` would change what other names mean` };
  }
  return { edits: replacements.map((each) => ({ range: rangeOf(each.span), text: each.text })) };
}
