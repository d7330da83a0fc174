/** Turns a checked format call into a `fmt::Arguments`, in the encoding that `core/src/fmt` reads. */
import { stringLiteral } from "../../syntax/literal.ts";
import type { Span } from "../../syntax/span.ts";
import type { Tokens } from "../../syntax/token.ts";
import { type MacroContext, type Splice, separated } from "../macro-api.ts";
import { type FormatCall, NOTATIONS, parseFormatCall, referencesOf } from "./format-call.ts";
import type { Placeholder, Reference } from "./format-string.ts";

const NEXT_VALUE = "\x7f";
const LONGEST_TEXT = 126;

/** Where each option sits in a style word, as in `fmt/style.rs`. */
const BIT = { align: 21n, "+": 23n, "-": 24n, alternate: 25n, zero: 26n, "x?": 27n, "X?": 28n } as const;
const COUNTS = [
  { name: "width", flag: 29n, shift: 32n },
  { name: "precision", flag: 30n, shift: 48n },
] as const;

export function expandFormatArgs(input: Tokens, context: MacroContext, suffix: string): Tokens | undefined {
  const call = parseFormatCall(input, context);
  return call && argumentsOf(call, context, "", suffix);
}

/** The text of a call that has no placeholders. */
export function plainTextOf({ pieces }: FormatCall): string | undefined {
  return pieces.every((piece) => typeof piece === "string") ? pieces.join("") : undefined;
}

export function argumentsOf(call: FormatCall, context: MacroContext, prefix: string, suffix: string): Tokens {
  const { quote } = context;
  const plain = plainTextOf(call);
  if (plain !== undefined) {
    return quote`($crate::fmt::Arguments { __template: ${stringLiteral(prefix + plain + suffix)}, __values: &[] })`;
  }
  const { borrow, bind } = argumentAccess(call, context);
  const values: Splice[] = [];
  let template = "";
  let text = prefix;
  let isStyled = false;
  for (const piece of call.pieces) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    const options = styleOf(piece, borrow, context);
    const entries = options ? [options] : isStyled ? [quote`$crate::fmt::Argument::style(0)`] : [];
    const { tokens, span } = borrow(piece.value);
    entries.push(context.quoteAt(span)`$crate::fmt::Argument::${NOTATIONS[piece.notation]}(${tokens})`);
    values.push(...entries);
    template += encodeText(text) + NEXT_VALUE.repeat(entries.length);
    text = "";
    isStyled = options !== undefined;
  }
  template += encodeText(text + suffix);
  const array = bind(quote`[${separated(values)}]`);
  return quote`($crate::fmt::Arguments { __template: ${escapedLiteral(template)}, __values: &${array} })`;
}

type Borrow = (reference: Reference) => { tokens: Tokens; span: Span };

/** Arguments are evaluated once each, in the order written. Usually that is the order of use, and nothing is bound. */
function argumentAccess(call: FormatCall, context: MacroContext): { borrow: Borrow; bind(array: Tokens): Tokens } {
  const { quote, quoteAt } = context;
  const uses = call.pieces.flatMap((piece) => (typeof piece === "string" ? [] : referencesOf(piece)));
  const isInOrder = uses.flatMap((use) => call.indexOf(use) ?? []).every((index, position) => index === position);
  const tuple = isInOrder ? undefined : context.privateName("args");
  const borrowed = (index: number): Tokens => quoteAt(call.args[index].span)`&${call.args[index]}`;
  return {
    borrow(reference) {
      const index = call.indexOf(reference);
      if (index === undefined) {
        const span = call.spanOf(reference);
        return { tokens: quoteAt(span)`&${String(reference.key)}`, span };
      }
      const { span } = call.args[index];
      return { tokens: tuple ? quoteAt(span)`${tuple}.${index}` : borrowed(index), span };
    },
    bind: (array) =>
      tuple ? quote`match (${call.args.map((_, index) => [borrowed(index), ","])}) { ${tuple} => ${array} }` : array,
  };
}

/** The entry that sets a placeholder's options, if it has any. */
function styleOf(placeholder: Placeholder, borrow: Borrow, { quote, quoteAt }: MacroContext): Tokens | undefined {
  const { fill = " ", align, sign, isAlternate, isZeroPadded, notation } = placeholder;
  let bits = BigInt((fill.codePointAt(0) ?? 32) ^ 32);
  if (align) bits |= BigInt(" <^>".indexOf(align)) << BIT.align;
  if (sign === "+" || sign === "-") bits |= 1n << BIT[sign];
  if (isAlternate) bits |= 1n << BIT.alternate;
  if (isZeroPadded) bits |= 1n << BIT.zero;
  const isDebugHex = notation === "x?" || notation === "X?";
  if (isDebugHex) bits |= 1n << BIT[notation];
  const computed: Splice[] = [];
  for (const { name, flag, shift } of COUNTS) {
    const count = placeholder[name];
    if (count === undefined) continue;
    bits |= 1n << flag;
    if (typeof count === "number") bits |= BigInt(count) << shift;
    else {
      const { tokens, span } = borrow(count);
      computed.push(quoteAt(span)`| $crate::fmt::Argument::count(${tokens}, ${shift})`);
    }
  }
  if (bits === 0n) return undefined;
  // A `Display` may hand its formatter to a `Debug`, so `{:#}` needs the indenter too.
  const needsDebugHooks = isDebugHex || (isAlternate && (notation === "?" || notation === ""));
  return quote`$crate::fmt::Argument::${needsDebugHooks ? "debug_style" : "style"}(${bits} ${computed})`;
}

/** Text in runs of whole characters, each after its length in bytes. */
function encodeText(text: string): string {
  let encoded = "";
  let run = "";
  let size = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    const width = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (size + width > LONGEST_TEXT) {
      encoded += String.fromCharCode(size) + run;
      [run, size] = ["", 0];
    }
    run += character;
    size += width;
  }
  return size === 0 ? encoded : encoded + String.fromCharCode(size) + run;
}

function escapedLiteral(text: string): string {
  return `"${text.replace(/[^ !#-[\]-~\u0080-\uffff]/g, (unit) => `\\x${unit.charCodeAt(0).toString(16).padStart(2, "0")}`)}"`;
}
