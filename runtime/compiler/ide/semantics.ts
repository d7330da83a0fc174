/**
 * Which symbol each name in the user's files stands for.
 *
 * Invariant: macros use one written name in many roles, as an Anchor account is a field, a variable and a bump. So a
 * place can have several occurrences, and symbols are told apart by where they are declared, not by identity.
 */
import type { Analysis } from "../driver/analyze.ts";
import { type CrateData, dataOf } from "../resolve/crate-data.ts";
import { type BodyOwner, type Def, isCheckedWhenUsed } from "../resolve/defs.ts";
import type { NameIndex, NameTarget } from "../resolve/name-index.ts";
import { type Span, subSpan } from "../syntax/span.ts";
import { typedBody } from "../types/check-body.ts";
import type { TypeContext } from "../types/context.ts";
import { getOrCreate } from "../types/memo.ts";
import type { BodyEdit } from "./body-edit.ts";
import { MemberScope } from "./members.ts";
import { type CodeSymbol, isLocal } from "./symbols.ts";
import { isWithin } from "./text-change.ts";

export interface Occurrence {
  readonly span: Span;
  readonly symbol: CodeSymbol;
}

/** A written name, whose symbol may take type lookups to find. */
interface Mention {
  readonly span: Span;
  readonly name: string;
  readonly resolve: () => CodeSymbol | undefined;
}

function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

export function isWrittenAs(span: Span, name: string): boolean {
  const text = textOf(span);
  return text === name || text === `r#${name}`;
}

export function keyOf({ name, span }: CodeSymbol): string {
  return `${span.file.path}:${span.start}:${name}`;
}

export function userCrates({ cx }: Analysis): CrateData[] {
  return cx.crates.filter((crate) => !crate.isLibrary).map(dataOf);
}

function itemsInFocus(analysis: Analysis): Def[] {
  return userCrates(analysis).flatMap(({ items, source: { focus } }) => (focus ? items.filter(focus) : items));
}

export function bodiesOf(analysis: Analysis): BodyOwner[] {
  return itemsInFocus(analysis).filter(
    (def): def is BodyOwner => "body" in def && !isCheckedWhenUsed(def) && def.body !== undefined,
  );
}

export class Semantics {
  private readonly mentions = new Map<string, Mention[]>();

  private constructor(
    readonly cx: TypeContext,
    /** Where a symbol's declaration is in the current text. */
    readonly locate: (span: Span) => Span,
  ) {}

  static of(analysis: Analysis): Semantics {
    const { cx } = analysis;
    const semantics = new Semantics(cx, (span) => span);
    // A build stops at the first pass that finds errors, but half-written code needs its types all the same.
    for (const owner of bodiesOf(analysis)) typedBody(cx, owner);
    const crates = userCrates(analysis);
    for (const symbol of itemsInFocus(analysis).flatMap(declaredBy)) {
      if (isWrittenAs(symbol.span, symbol.name)) semantics.add(symbol.span, symbol.name, () => symbol);
    }
    semantics.addUses(crates.flatMap((crate) => crate.names ?? []));
    return semantics;
  }

  /** The same, with one function's body replaced. */
  after({ cx, names, shift, oldSpan, oldBody }: BodyEdit): Semantics {
    const edited = new Semantics(cx, (span) => (span.file.text === oldBody.file.text ? shift(span) : span));
    for (const [local, ty] of this.cx.localTypes) cx.localTypes.set(local, ty);
    for (const [path, mentions] of this.mentions) {
      const isReplaced = ({ span, resolve }: Mention): boolean =>
        isWithin(span, oldBody) || (isWithin(span, oldSpan) && isLocal(resolve()));
      const moved =
        path === oldBody.file.path
          ? mentions.flatMap((each) => (isReplaced(each) ? [] : { ...each, span: shift(each.span) }))
          : [...mentions];
      edited.mentions.set(path, moved);
    }
    edited.addUses([names]);
    return edited;
  }

  private addUses(indexes: readonly NameIndex[]): void {
    const { cx } = this;
    for (const { span, target } of indexes.flatMap(({ uses }) => uses)) {
      const symbol = symbolOf(target);
      // Only items can be written under another name, as an alias or as `Self`.
      if (symbol) this.add(span, symbol.name, () => symbol, target.kind !== "local");
    }
    for (const use of cx.memberUses) {
      let symbol: CodeSymbol | undefined;
      this.add(use.span, use.name, () => {
        symbol ??= new MemberScope(cx, use).resolve();
        return symbol;
      });
    }
  }

  private add(span: Span, name: string, resolve: Mention["resolve"], mayBeAlias = false): void {
    if (span.file.isLibrary) return;
    const mentions = getOrCreate(this.mentions, span.file.path, () => []);
    for (const written of writtenSpans(span, name, mayBeAlias)) mentions.push({ span: written, name, resolve });
  }

  /** All that a place stands for, the user's own declarations first. */
  occurrencesAt(path: string, offset: number): Occurrence[] {
    const here = this.occurrencesIn(path, ({ span }) => span.start <= offset && offset <= span.end);
    return here.toSorted((a, b) => rank(a, this) - rank(b, this));
  }

  occurrencesIn(path: string, accepts: (mention: { span: Span; name: string }) => boolean): Occurrence[] {
    return (this.mentions.get(path) ?? []).filter(accepts).flatMap(({ span, resolve }) => {
      const symbol = resolve();
      return symbol ? { span, symbol } : [];
    });
  }

  /** Every mention of something with this name, aliases included. */
  occurrencesNamed(name: string): Occurrence[] {
    return [...this.mentions.keys()].flatMap((path) => this.occurrencesIn(path, (mention) => mention.name === name));
  }
}

/** What the user declares here, then a variable, then what the user declared elsewhere, then what macros made. */
function rank({ symbol, span }: Occurrence, { locate }: Semantics): number {
  if (isLocal(symbol)) return 1;
  const item = "variant" in symbol ? symbol.variant.adt.syntax : "syntax" in symbol ? symbol.syntax : undefined;
  if (item?.span.expansion && !item.span.file.isLibrary) return 3;
  return isWithin(locate(symbol.span), span) ? 0 : 2;
}

/** A macro's own tokens only borrow a place in the user's text, unless the name is really written there. */
function writtenSpans(span: Span, name: string, mayBeAlias: boolean): Span[] {
  if (span.end === span.start) return [];
  if (isWrittenAs(span, name)) return [span];
  const text = textOf(span);
  if (!/^r?#*"/.test(text)) return mayBeAlias && !span.expansion && /^[\w#]+$/.test(text) ? [span] : [];
  const placeholders = [...text.matchAll(/(?<=(?<!\{)(?:\{\{)*\{)\w+(?=[:}])|\w+(?=\$)/g)].filter(
    ([word]) => word === name,
  );
  return placeholders.map(({ index }) => subSpan(span, span.start + index, span.start + index + name.length));
}

function declaredBy(def: Def): CodeSymbol[] {
  const generics =
    "generics" in def ? [...def.generics.params.filter(({ name }) => name !== "Self"), ...def.generics.lifetimes] : [];
  const fields =
    def.kind === "adt" ? def.variants.flatMap((variant) => (variant.shape === "record" ? variant.fields : [])) : [];
  return def.kind === "impl" ? generics : [def, ...generics, ...fields];
}

export function symbolOf(target: NameTarget): CodeSymbol | undefined {
  if (target.kind === "error" || target.kind === "primitive") return undefined;
  if (target.kind === "lifetime") return target.param;
  if (target.kind !== "selfType") return target;
  if (target.owner.kind === "adt") return target.owner;
  const { selfType } = target.owner;
  const named = selfType.kind === "path" && selfType.path.kind === "resolved" ? selfType.path.target : undefined;
  return named?.kind === "adt" ? named : undefined;
}
