/**
 * An edit outside a function's body can change what any other item means, but seldom changes more than a few. So the
 * crate is collected again, and only the items likeliest to have changed are checked: the edited one, those that were
 * wrong, and those that name what was edited.
 *
 * Invariant: every new error that this gives is real. It may miss some, which the whole check that follows finds.
 */
import { explainRetiredSpellings } from "../anchor/retired.ts";
import type { BuildRequest, Problem } from "../api.ts";
import type { Diagnostic } from "../diagnostics.ts";
import type { Analysis } from "../driver/analyze.ts";
import { toProblems } from "../driver/report.ts";
import type { Focus } from "../resolve/crate-data.ts";
import type { Module } from "../resolve/module.ts";
import type * as ast from "../syntax/ast.ts";
import { type Span, subSpan, userFacingSpan } from "../syntax/span.ts";
import { isWithin, shifted, type TextChange, textChange, touches } from "./text-change.ts";

/** How much source to check, in characters: about 130 lines. */
const BUDGET = 4_000;

/** An item as it was written, which is checked or left out as a whole. */
interface Unit {
  /** With its attributes, and so with all that macros make of it. */
  readonly span: Span;
  readonly syntax: ast.Item;
  /** The header of the impl or trait that it is in. */
  readonly header: Span | undefined;
}

const isError = ({ severity }: Diagnostic): boolean => severity === "error";

interface ItemEdit {
  readonly change: TextChange;
  readonly units: readonly Unit[];
  readonly edited: readonly Unit[];
  /** What the edit leaves of the budget. */
  readonly room: number;
}

/** Undefined if the change is too large, or of a kind that only a whole check can judge. */
function asItemEdit(base: Analysis, files: BuildRequest["files"]): ItemEdit | undefined {
  const change = textChange(base.request.files, files);
  const crates = base.cx.crates.filter((crate) => !crate.isLibrary);
  // An impl inside a body applies everywhere, but is only found by lowering that body.
  if (!change || crates.some(({ impls }) => impls.some(({ module }) => module.isBlock))) return undefined;
  // After a syntax error, the items that were read need not be those that were meant.
  if (crates.some(({ hasSyntaxErrors }) => hasSyntaxErrors)) return undefined;
  const units = crates
    .flatMap(({ items }) => items.filter((def): def is Module => def.kind === "module"))
    .flatMap(({ file, contents }) => (file && contents ? unitsOf(contents.items, undefined) : []));
  const edited = units.filter(({ span }) => touches(span, change.removed));
  const room = [change.added, ...edited.map(({ span }) => span)].reduce((left, span) => left - sizeOf(span), BUDGET);
  return room < 0 ? undefined : { change, units, edited, room };
}

/** Where the items that an edit touches are in the new text. */
export function editedItems(base: Analysis, files: BuildRequest["files"]): Span[] | undefined {
  const edit = asItemEdit(base, files);
  return edit && placesOf(edit.edited, edit);
}

export function focusOn(places: readonly Span[]): Focus {
  return (def) => places.some((place) => touches(userFacingSpan(def.span), place));
}

export function problemsAfterItemEdit(base: Analysis, files: BuildRequest["files"]): Problem[] | undefined {
  const edit = asItemEdit(base, files);
  if (!edit) return undefined;
  const { change } = edit;
  const old = explainRetiredSpellings(base.cx.diagnostics.all, base.crate);
  const chosen = chooseUnits(edit, old.filter(isError));
  const { cx, crate, isChecked } = base.recheck(files, focusOn(placesOf(chosen, edit)));
  const found = explainRetiredSpellings(cx.diagnostics.all, crate).filter(isError);
  const stillHolds = (each: Diagnostic): boolean => {
    const span = userFacingSpan(each.span);
    return !touches(span, change.removed) && !(isError(each) && chosen.some((unit) => isWithin(span, unit.span)));
  };
  const all = [...found, ...(isChecked ? old.filter(stillHolds).map((each) => shifted(each, change.shift)) : [])];
  return toProblems(all.some(isError) ? all.filter(isError) : all);
}

/** Where units are in the new text, with their headers and with all that the edit added. */
function placesOf(units: readonly Unit[], { change: { removed, added, shift }, edited }: ItemEdit): Span[] {
  const touched = [removed, ...edited.map(({ span }) => span)];
  const start = Math.min(...touched.map((span) => span.start));
  const end = Math.max(...touched.map((span) => span.end)) - removed.end + added.end;
  return [
    subSpan(added, start, end),
    ...units.flatMap(({ span, header }) => (header ? [span, header] : span)).map(shift),
  ];
}

function sizeOf({ start, end }: Span): number {
  return end - start;
}

function startOf({ attributes, span }: ast.Item): number {
  return attributes[0]?.span.start ?? span.start;
}

function unitsOf(items: readonly ast.Item[], header: Span | undefined): Unit[] {
  return items.flatMap((syntax): Unit[] => {
    const span = subSpan(syntax.span, startOf(syntax), syntax.span.end);
    const members =
      syntax.kind === "module" || syntax.kind === "impl" || syntax.kind === "trait" ? syntax.body : undefined;
    const inner = members?.items ?? [];
    if (inner.length === 0) return [{ span, syntax, header }];
    // Stops short of the first member, which would otherwise touch it.
    const head = subSpan(span, span.start, startOf(inner[0]) - 1);
    return [{ span: head, syntax, header }, ...unitsOf(inner, syntax.kind === "module" ? undefined : head)];
  });
}

function chooseUnits(
  { change: { removed, added }, units, edited, room: allowed }: ItemEdit,
  errors: readonly Diagnostic[],
): Unit[] {
  let room = allowed;
  const wrong = units.filter(({ span }) => errors.some((error) => isWithin(userFacingSpan(error.span), span)));
  const names = new Set([...wordsAt(removed), ...wordsAt(added), ...edited.flatMap((unit) => namesAt(unit, removed))]);
  const users = [...names].map((name) => unitsNaming(name, units)).sort((a, b) => a.length - b.length);
  const chosen = new Set(edited);
  for (const unit of [...wrong, ...users.flat()]) {
    const size = sizeOf(unit.span);
    if (chosen.has(unit) || size > room) continue;
    chosen.add(unit);
    room -= size;
  }
  return [...chosen];
}

/** The words in a span, and those that it cuts through. */
function wordsAt({ file: { text }, start, end }: Span): string[] {
  let [from, to] = [start, end];
  while (/\w/.test(text[from - 1] ?? "")) from--;
  while (/\w/.test(text[to] ?? "")) to++;
  return text.slice(from, to).match(/\w+/g) ?? [];
}

/** The names of the item, and of its field or variant at `place`. */
function namesAt({ syntax }: Unit, place: Span): string[] {
  const members = syntax.kind === "enum" ? syntax.variants : "fields" in syntax ? syntax.fields : [];
  const named = [syntax, ...members.filter(({ span }) => touches(span, place))];
  return named.flatMap((each) => ("name" in each && each.name ? each.name.name : []));
}

function unitsNaming(name: string, units: readonly Unit[]): Unit[] {
  const word = new RegExp(`\\b${name}\\b`);
  return units.filter(({ span: { file, start, end } }) => word.test(file.text.slice(start, end)));
}
