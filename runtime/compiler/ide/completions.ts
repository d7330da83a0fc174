/**
 * Completion puts a made-up name at the cursor and runs the real front end. Wherever that name fails to resolve,
 * inside macros too, the front end has noted what could have stood there.
 */
import type { BuildRequest } from "../api.ts";
import type { Analysis } from "../driver/analyze.ts";
import { rangeOf } from "../driver/report.ts";
import type { MacroKind } from "../expand/macro-def.ts";
import { NAMESPACES, type Namespace } from "../resolve/binding.ts";
import { isVisibleFrom } from "../resolve/defs.ts";
import { namesInScope } from "../resolve/errors/suggestions.ts";
import { candidateNames, lookupLexical, lookupMember } from "../resolve/lookup.ts";
import { lookupInRibs } from "../resolve/lower/names.ts";
import type { Module } from "../resolve/module.ts";
import type { NameIndex, NameTarget, UnresolvedName } from "../resolve/name-index.ts";
import { SourceFile, type Span } from "../syntax/span.ts";
import { typedBody } from "../types/check-body.ts";
import type { TypeContext } from "../types/context.ts";
import { displayType } from "../types/display.ts";
import { ACCOUNT_CONSTRAINTS } from "./account-constraints.ts";
import type { Completion, Completions, SymbolKind } from "./api.ts";
import { asBodyEdit } from "./body-edit.ts";
import { editedItems, focusOn } from "./item-edit.ts";
import { MemberScope } from "./members.ts";
import { bodiesOf, symbolOf, userCrates } from "./semantics.ts";
import { type CodeSymbol, documentationOf, kindOf, summaryOf } from "./symbols.ts";
import { lexQuietly, placesAt, type TokenPlace } from "./tokens-at.ts";

const MARKER = "cursor_goes_here";

const EXPRESSION_KEYWORDS = "let mut if else match for while loop return break continue true false as move".split(" ");
const ITEM_KEYWORDS = "pub fn struct enum impl use mod const static trait type".split(" ");
const ATTRIBUTES = [
  "derive($0)",
  "cfg($0)",
  "allow($0)",
  "repr($0)",
  "inline",
  "test",
  "instruction($0)",
  "max_len($0)",
  "msg($0)",
];

type Files = BuildRequest["files"];

/** Where the word being completed is, in text that has the marker in its place. */
interface Cursor {
  readonly file: SourceFile;
  readonly offset: number;
  /** Innermost first, starting with the marker. */
  readonly places: readonly TokenPlace[];
  readonly base: Analysis;
  filesWith(text: string): Files;
}

export function complete(file: SourceFile, offset: number, files: Files, base: Analysis): Completions | undefined {
  const { path, text } = file;
  const start = offset - (/\w*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0].length ?? 0);
  const end = offset + (/^\w*/.exec(text.slice(offset))?.[0].length ?? 0);
  const marked = new SourceFile(path, text.slice(0, start) + MARKER + text.slice(end), false);
  const places = placesAt(lexQuietly(marked), start);
  if (places[0]?.tree.text !== MARKER || /^\d/.test(text.slice(start, end))) return undefined;
  const cursor: Cursor = {
    file: marked,
    offset: start,
    places,
    base,
    filesWith: (changed) => ({ ...files, [path]: changed }),
  };
  const items =
    completeAttribute(cursor) ??
    completeName(cursor, marked.text) ??
    completeInMacroCall(cursor) ??
    completeItemStart(cursor);
  const unique = new Map(items.toReversed().map((item) => [item.label, item]));
  const shown = items.filter(
    (item) => unique.get(item.label) === item && !item.label.startsWith("__") && item.label !== MARKER,
  );
  return { range: rangeOf({ file, start, end, expansion: undefined }), items: shown };
}

function plain(label: string, kind: SymbolKind, detail?: string): Completion {
  return { label, kind, detail, documentation: undefined, snippet: undefined };
}

function fromSnippet(snippet: string, documentation?: string): Completion {
  const label = /^[\w:]+/.exec(snippet)?.[0] ?? snippet;
  return {
    label,
    kind: "attribute",
    detail: undefined,
    documentation,
    snippet: snippet === label ? undefined : snippet,
  };
}

function fromSymbol(label: string, symbol: CodeSymbol, cx: TypeContext, addsCall: boolean): Completion {
  const item = { ...plain(label, kindOf(symbol), summaryOf(symbol, cx)), documentation: documentationOf(symbol) };
  if (!addsCall || !("kind" in symbol)) return item;
  if (symbol.kind === "macro")
    return { ...item, label: `${label}!`, snippet: label === "vec" ? "vec![$0]" : `${label}!($0)` };
  if (symbol.kind !== "function" || symbol.syntax?.kind !== "function") return item;
  return { ...item, snippet: `${label}(${symbol.syntax.parameters.length > 0 ? "$0" : ""})` };
}

function previousText({ places: [{ siblings, index }] }: Cursor): string | undefined {
  return siblings[index - 1]?.text;
}

function contains(span: Span | undefined, { file, offset }: Cursor): boolean {
  return span?.file.path === file.path && !span.expansion && span.start <= offset && offset < span.end;
}

function collectAround({ base }: Cursor, files: Files): Analysis {
  const edited = editedItems(base, files);
  return base.recollect(files, edited && focusOn(edited));
}

/** Resolves and types as little as holds the cursor. */
function study(cursor: Cursor, text: string): { cx: TypeContext; names: readonly NameIndex[] } {
  const files = cursor.filesWith(text);
  const edit = asBodyEdit(cursor.base, files);
  if (edit) return { cx: edit.cx, names: [edit.names] };
  const analysis = collectAround(cursor, files);
  const bodies = bodiesOf(analysis);
  const around = bodies.filter(({ syntax }) => contains(syntax?.span, cursor));
  // Outside the user's own bodies, the cursor may be in an attribute that a macro turns into code.
  for (const owner of around.length > 0 || !attributeAround(cursor) ? around : bodies) typedBody(analysis.cx, owner);
  return { cx: analysis.cx, names: userCrates(analysis).flatMap((crate) => crate.names ?? []) };
}

function completeName(cursor: Cursor, text: string): Completion[] | undefined {
  const { cx, names } = study(cursor, text);
  const [{ siblings, index }] = cursor.places;
  const isImport = cursor.places.some((place) => statementStart(place).includes("use"));
  const addsCall = !isImport && !["(", "!", "::"].includes(siblings[index + 1]?.text);

  const member = cx.memberUses.find(({ name }) => name === MARKER);
  if (member) {
    const scope = new MemberScope(cx, member);
    const written =
      member.form === "record"
        ? siblings.filter((_, at) => at === 0 || siblings[at - 1].text === ",").map((tree) => tree.text)
        : [];
    const symbols = [...scope.fields().filter(({ name }) => !written.includes(name)), ...scope.items()];
    const elements = scope.tupleElements().map((ty, at) => plain(`${at}`, "field", displayType(ty)));
    return [...elements, ...symbols.map((symbol) => fromSymbol(symbol.name, symbol, cx, addsCall))];
  }
  const unresolved = names.flatMap((each) => each.unresolved).find(({ name }) => name.name === MARKER);
  if (!unresolved) return undefined;
  const keywords = unresolved.expects === "value" && !unresolved.qualifier ? EXPRESSION_KEYWORDS : [];
  return [...completeFromScope(unresolved, cx, addsCall), ...keywords.map((keyword) => plain(keyword, "keyword"))];
}

/** The words of the statement or item before a place. */
function statementStart({ siblings, index }: TokenPlace): string[] {
  const before = siblings.slice(0, index).map(({ text }) => text);
  return before.slice(before.findLastIndex((text) => text === ";" || text === "{") + 1);
}

function completeFromScope(
  { name: marker, module, ribs, qualifier, expects }: UnresolvedName,
  cx: TypeContext,
  addsCall: boolean,
): Completion[] {
  const lookup = (name: string, namespace: Namespace): NameTarget | undefined => {
    const local =
      qualifier || namespace === "macro" ? undefined : lookupInRibs({ name, span: marker.span }, namespace, ribs);
    const binding = qualifier ? lookupMember(qualifier, name, namespace) : lookupLexical(module, name, namespace);
    return local?.target ?? (binding && isVisibleFrom(binding.visibility, module) ? binding.target : undefined);
  };
  const namespaces: readonly Namespace[] = expects === "type" ? ["type"] : NAMESPACES;
  return [...(qualifier ? candidateNames(qualifier) : namesInScope(module, ribs))].flatMap((name) =>
    namespaces.flatMap((namespace) => {
      const target = lookup(name, namespace);
      if (target?.kind === "primitive") return plain(name, "type");
      const symbol = target && symbolOf(target);
      const isCallable = target?.kind !== "macro" || target.macroKind === "function" || expects === "any";
      return symbol && isCallable ? fromSymbol(name, symbol, cx, addsCall) : [];
    }),
  );
}

/** Half-written arguments often match no rule of a macro, but they do parse as those of a function. */
function completeInMacroCall(cursor: Cursor): Completion[] | undefined {
  const call = cursor.places.find(
    ({ tree, siblings, index }) => tree.text === "(" && siblings[index - 1]?.text === "!",
  );
  if (!call) return undefined;
  const { text } = cursor.file;
  const { start } = call.siblings[call.index - 1];
  return completeName(cursor, `${text.slice(0, start)}_${text.slice(start + 1)}`);
}

function attributeAround({ places }: Cursor): TokenPlace | undefined {
  return places.find(({ tree, siblings, index }) => tree.text === "[" && siblings[index - 1]?.text === "#");
}

function completeAttribute(cursor: Cursor): Completion[] | undefined {
  const attribute = attributeAround(cursor);
  if (attribute?.tree.kind !== "group") return undefined;
  const name = attribute.tree.trees[0].text;
  const depth = cursor.places.indexOf(attribute);
  const previous = previousText(cursor);
  if (depth === 1 && name === MARKER)
    return [...completeMacros(cursor, "attribute"), ...ATTRIBUTES.map((each) => fromSnippet(each))];
  if (name === "derive") return completeMacros(cursor, "derive");
  if (name !== "account") return undefined;
  const [{ siblings, index }] = cursor.places;
  const before = siblings.slice(0, index).map(({ text }) => text);
  const constraint = before.slice(before.lastIndexOf(",") + 1).join("");
  if (depth === 2 && /^(\w+::)?$/.test(constraint)) {
    const matching = ACCOUNT_CONSTRAINTS.filter(([snippet]) => snippet.startsWith(constraint));
    return matching.map(([snippet, documentation]) => fromSnippet(snippet.slice(constraint.length), documentation));
  }
  if (previous === "." || previous === "::") return undefined;
  return [...(completeAccountNames(cursor) ?? []), ...(completeName(cursor, cursor.file.text) ?? [])];
}

/** The other fields of the struct whose attribute the cursor is in. */
function completeAccountNames(cursor: Cursor): Completion[] | undefined {
  const siblings = attributeAround(cursor)?.siblings;
  return siblings
    ?.filter((tree, index) => tree.kind === "ident" && siblings[index + 1]?.text === ":")
    .map(({ text }) => plain(text, "field"));
}

function moduleAround(analysis: Analysis, cursor: Cursor): Module | undefined {
  const modules = userCrates(analysis).flatMap((crate) =>
    crate.items.filter((def): def is Module => def.kind === "module"),
  );
  return modules.findLast(
    ({ file, syntax }) => file?.path === cursor.file.path || (syntax?.body && contains(syntax.span, cursor)),
  );
}

function completeMacros(cursor: Cursor, kind: MacroKind): Completion[] {
  const analysis = collectAround(cursor, cursor.filesWith(cursor.file.text));
  const module = moduleAround(analysis, cursor);
  if (!module) return [];
  return [...namesInScope(module, undefined)].flatMap((name) => {
    const target = lookupLexical(module, name, "macro")?.target;
    return target?.kind === "macro" && target.macroKind === kind
      ? fromSymbol(name, target, analysis.cx, kind === "function")
      : [];
  });
}

function completeItemStart(cursor: Cursor): Completion[] {
  const [place, parent] = cursor.places;
  const holdsItems =
    !parent || statementStart(parent).some((word) => word === "mod" || word === "impl" || word === "trait");
  const startsItem =
    [undefined, ";", "{", "[", "pub"].includes(previousText(cursor)) || place.siblings[place.index - 1].kind === "doc";
  if (!holdsItems || !startsItem || (parent && parent.tree.text !== "{")) return [];
  return [...ITEM_KEYWORDS.map((keyword) => plain(keyword, "keyword")), ...completeMacros(cursor, "function")];
}
