/** Help with the arguments of calls: signatures, and inlay hints. */
import type { Local } from "../resolve/body.ts";
import { printNode } from "../syntax/print.ts";
import type { SourceFile } from "../syntax/span.ts";
import type { Group, Tokens } from "../syntax/token.ts";
import type { InlayHint, SignatureHelp } from "./api.ts";
import type { Semantics } from "./semantics.ts";
import {
  type CodeSymbol,
  documentationOf,
  isLocal,
  type ShownSignature,
  showCall,
  signatureOf,
  typeOfLocal,
} from "./symbols.ts";
import { allPlaces, argumentsOf, calleeOf, lexQuietly, placesAt, type TokenPlace } from "./tokens-at.ts";

const MAX_HINT_LENGTH = 40;

function shownSignature(symbol: CodeSymbol): ShownSignature | undefined {
  if (!("kind" in symbol)) return undefined;
  if (symbol.kind === "function") return symbol.syntax?.kind === "function" ? signatureOf(symbol.syntax) : undefined;
  const variant = symbol.kind === "adt" ? symbol.variants[0] : symbol.kind === "variant" ? symbol : undefined;
  return variant?.shape === "tuple"
    ? showCall(
        symbol.name,
        variant.fields.map(({ syntax }) => printNode(syntax.type)),
        "",
      )
    : undefined;
}

/** Whether the name stands after a `.`, so that the receiver is not among the arguments. */
function isMethodCall({ siblings }: TokenPlace, name: Tokens[number]): boolean {
  return siblings[siblings.indexOf(name) - 1]?.text === ".";
}

export function signatureHelp(file: SourceFile, offset: number, semantics: Semantics): SignatureHelp | undefined {
  for (const place of placesAt(lexQuietly(file), offset)) {
    if (place.tree.start === offset) continue;
    if (place.tree.text === "{") return undefined;
    const name = calleeOf(place);
    const symbol = name && semantics.occurrencesAt(file.path, name.start)[0]?.symbol;
    const signature = symbol && shownSignature(symbol);
    if (!name || !symbol || !signature) continue;
    const activeParameter = argumentsOf(place.tree as Group).filter(
      ({ comma }) => comma !== undefined && comma < offset,
    ).length;
    const parameters = signature.parameters.slice(isMethodCall(place, name) ? 1 : 0);
    return { label: signature.label, documentation: documentationOf(symbol), parameters, activeParameter };
  }
  return undefined;
}

export function inlayHints(file: SourceFile, semantics: Semantics): InlayHint[] {
  const symbols = new Map<number, CodeSymbol>();
  for (const { span, symbol } of semantics.occurrencesIn(file.path, () => true)) {
    if (!symbols.has(span.start)) symbols.set(span.start, symbol);
  }
  const hints: InlayHint[] = [];
  const add = (offset: number, label: string, kind: InlayHint["kind"]): void => {
    const shown = label.length > MAX_HINT_LENGTH ? `${label.slice(0, MAX_HINT_LENGTH - 1)}…` : label;
    hints.push({ position: { path: file.path, ...file.position(offset) }, label: shown, kind });
  };
  for (const place of allPlaces(lexQuietly(file))) {
    const symbol = symbols.get(place.tree.start);
    const type =
      isLocal(symbol) && isUntypedDeclaration(symbol, place, semantics) ? typeOfLocal(symbol, semantics.cx) : undefined;
    if (type && !type.startsWith("{closure")) add(place.tree.end, `: ${type}`, "type");
    const name = calleeOf(place);
    const callee = name && symbols.get(name.start);
    if (!name || !callee) continue;
    const names = parameterNames(callee, isMethodCall(place, name));
    for (const [index, { tokens }] of argumentsOf(place.tree as Group).entries()) {
      if (needsName(names[index], tokens, names.length)) add(tokens[0].start, `${names[index]}:`, "parameter");
    }
  }
  return hints.sort((a, b) => a.position.line - b.position.line || a.position.column - b.position.column);
}

function isUntypedDeclaration(local: Local, { tree, siblings, index }: TokenPlace, { locate }: Semantics): boolean {
  return locate(local.span).start === tree.start && local.name !== "self" && siblings[index + 1]?.text !== ":";
}

function parameterNames(callee: CodeSymbol, hasReceiver: boolean): (string | undefined)[] {
  const syntax = "kind" in callee && callee.kind === "function" ? callee.syntax : undefined;
  if (syntax?.kind !== "function") return [];
  const names = syntax.parameters.map(({ pattern }) =>
    pattern.kind === "name" ? pattern.name.name.replace(/^_+/, "") : undefined,
  );
  return syntax.self && !hasReceiver ? [undefined, ...names] : names;
}

/** A lone argument, or one that mentions the parameter's name, explains itself. */
function needsName(name: string | undefined, tokens: Tokens, parameterCount: number): boolean {
  if (!name || name.length < 2 || parameterCount < 2 || tokens.length === 0) return false;
  return !tokens.some(({ kind, text }) => kind === "ident" && text.toLowerCase().includes(name));
}
