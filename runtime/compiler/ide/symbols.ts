/** The things that a name in the source can stand for, and how they are shown. */
import type { MacroDef } from "../expand/macro-def.ts";
import { lowerAttributes } from "../resolve/attributes.ts";
import type { Local } from "../resolve/body.ts";
import type { Def, FieldDef, GenericParam } from "../resolve/defs.ts";
import type { LifetimeParam } from "../resolve/type-ref.ts";
import type * as ast from "../syntax/ast.ts";
import { printNode, printTokens } from "../syntax/print.ts";
import { tokensOf } from "../syntax/token.ts";
import type { TypeContext } from "../types/context.ts";
import { displayType } from "../types/display.ts";
import { traitOfPath } from "../types/generics.ts";
import { resolveType } from "../types/unify.ts";
import type { SymbolKind } from "./api.ts";

export type CodeSymbol = Def | FieldDef | Local | GenericParam | LifetimeParam | MacroDef;

const MAX_MEMBERS_SHOWN = 12;
const MAX_VALUE_LENGTH = 80;

export function isLocal(symbol: CodeSymbol | undefined): symbol is Local {
  return symbol !== undefined && "kind" in symbol && symbol.kind === "local";
}

export function kindOf(symbol: CodeSymbol): SymbolKind {
  if (!("kind" in symbol)) return "variant" in symbol ? "field" : "typeParameter";
  switch (symbol.kind) {
    case "adt":
      return symbol.adtKind === "enum" ? "enum" : "struct";
    case "function":
      return symbol.hasSelf ? "method" : "function";
    case "const":
    case "static":
    case "constParam":
    case "anonymousConst":
      return "constant";
    case "typeAlias":
      return "type";
    case "typeParam":
      return "typeParameter";
    case "local":
      return "variable";
    default:
      return symbol.kind;
  }
}

export function typeOfLocal(local: Local, cx: TypeContext): string | undefined {
  const ty = cx.localTypes.get(local);
  const shown = ty && displayType(resolveType(ty));
  return shown === "_" ? undefined : shown;
}

/** One line of Rust that declares the symbol. */
export function summaryOf(symbol: CodeSymbol, cx: TypeContext): string {
  return tidy(rawSummaryOf(symbol, cx));
}

/** Undoes what shows that a macro wrote the text. */
function tidy(code: string): string {
  return code.replace(/\$crate::(?:[a-z_]+::)*/g, "").replace(/(?<=\w) (?=<\S)|(?<=[<&]) (?=')/g, "");
}

function rawSummaryOf(symbol: CodeSymbol, cx: TypeContext): string {
  if (!("kind" in symbol))
    return "variant" in symbol ? `${symbol.name}: ${printNode(symbol.syntax.type)}` : symbol.name;
  switch (symbol.kind) {
    case "local":
      return `${symbol.isMutable ? "mut " : ""}${symbol.name}: ${typeOfLocal(symbol, cx) ?? "_"}`;
    case "typeParam":
    case "constParam": {
      const params =
        symbol.owner.syntax && "generics" in symbol.owner.syntax ? symbol.owner.syntax.generics.params : [];
      const written = params.find(({ name }) => name.name === symbol.name);
      return written ? printNode(written) : symbol.name;
    }
    case "macro":
      return { function: `${symbol.name}!`, derive: `#[derive(${symbol.name})]`, attribute: `#[${symbol.name}]` }[
        symbol.macroKind
      ];
    case "module":
      return `${symbol.parent ? "mod" : "extern crate"} ${symbol.name}`;
    default:
      return symbol.syntax ? headerOf(symbol.syntax) : symbol.name;
  }
}

/** An item without its body. */
export function headerOf(item: ast.Item | ast.Variant): string {
  if (item.kind === "function") return signatureOf(item).label;
  const tokens = tokensOf(item);
  const hasBody = item.kind !== "variant" && !("value" in item) && tokens.at(-1)?.text === "{";
  const text = printTokens(hasBody || tokens.at(-1)?.text === ";" ? tokens.slice(0, -1) : tokens);
  const isLongValue = "value" in item && text.length > MAX_VALUE_LENGTH;
  return isLongValue ? text.split(" = ")[0] : text.replace(/,$/, "");
}

export interface ShownSignature {
  readonly label: string;
  /** The offsets in `label` of each parameter, `self` included. */
  readonly parameters: readonly (readonly [number, number])[];
}

export function showCall(before: string, parameters: readonly string[], after: string): ShownSignature {
  let start = before.length + 1;
  const offsets = parameters.map((parameter) => {
    const range = [start, start + parameter.length] as const;
    start += parameter.length + ", ".length;
    return range;
  });
  return { label: `${before}(${parameters.join(", ")})${after}`, parameters: offsets };
}

export function signatureOf(item: ast.FunctionItem): ShownSignature {
  const { name, generics, self, parameters, returnType, isConst, safety } = item;
  const qualifiers = `${isConst ? "const " : ""}${safety === "unsafe" ? "unsafe " : ""}`;
  const params = generics.params.length > 0 ? `<${generics.params.map(printNode).join(", ")}>` : "";
  const where = generics.predicates.length > 0 ? ` where ${generics.predicates.map(printNode).join(", ")}` : "";
  const result = returnType ? ` -> ${printNode(returnType)}` : "";
  const shown = [...(self ? [self] : []), ...parameters].map((parameter) => tidy(printNode(parameter)));
  return showCall(`${qualifiers}fn ${name.name}${params}`, shown, tidy(result + where));
}

/** The declaration for a hover: with what it belongs to, or with its members. */
export function declarationOf(symbol: CodeSymbol, cx: TypeContext): string {
  const summary = summaryOf(symbol, cx);
  if (!("kind" in symbol)) return summary;
  if (symbol.kind === "variant") return `${symbol.adt.name}::${summary}`;
  if ("container" in symbol && symbol.container?.syntax)
    return `${tidy(headerOf(symbol.container.syntax))}\n${summary}`;
  if (symbol.kind !== "adt" || (symbol.adtKind !== "enum" && symbol.variants[0].shape !== "record")) return summary;
  const members = symbol.adtKind === "enum" ? symbol.variants : symbol.variants[0].fields;
  const shown = members
    .filter(({ visibility }) => !symbol.crate.isLibrary || visibility === "public")
    .slice(0, MAX_MEMBERS_SHOWN);
  const lines = shown.map((member) => `    ${summaryOf(member, cx)},`);
  if (shown.length === 0) return summary;
  return [`${summary} {`, ...lines, ...(shown.length < members.length ? ["    // ..."] : []), "}"].join("\n");
}

/** A member of a trait's impl inherits the trait's. */
export function documentationOf(symbol: CodeSymbol): string | undefined {
  const own =
    "attributes" in symbol
      ? symbol.attributes
      : "variant" in symbol || "macroKind" in symbol
        ? lowerAttributes(symbol.syntax.attributes)
        : undefined;
  if (own?.docs || !("container" in symbol) || symbol.container?.kind !== "impl") return own?.docs;
  return traitOfPath(symbol.container.trait)?.items.find(({ name }) => name === symbol.name)?.attributes.docs;
}
