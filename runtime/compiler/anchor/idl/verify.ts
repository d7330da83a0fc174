/** Mistakes that show only once a program's types and constants are known. */
import type { Diagnostics } from "../../diagnostics.ts";
import type { Span } from "../../syntax/span.ts";
import type { TypeContext } from "../../types/context.ts";
import { displayType } from "../../types/display.ts";
import { signatureOf } from "../../types/items.ts";
import { monomorphize } from "../../types/queries.ts";
import type { AdtTy, Ty } from "../../types/ty.ts";
import type { Handler } from "../handlers.ts";
import { accountsStructOf } from "./accounts.ts";
import { DECLARED_ARGUMENTS } from "./evaluators.ts";
import { findMethod } from "./values.ts";

export interface Tagged {
  readonly name: string;
  readonly span: Span;
  readonly discriminator: readonly number[];
}

/** One discriminator that starts with another would let one thing pass for the other. */
export function verifyDiscriminators(items: readonly Tagged[], diagnostics: Diagnostics): void {
  for (const [index, item] of items.entries()) {
    if (item.discriminator.length === 0) {
      diagnostics.error(undefined, `the discriminator of \`${item.name}\` is empty`, item.span);
      return;
    }
    const clash = items
      .slice(0, index)
      .find(({ discriminator }) => discriminator.every((byte, at) => byte === (item.discriminator[at] ?? byte)));
    if (clash) {
      const message = `the discriminators of \`${clash.name}\` and \`${item.name}\` cannot be told apart`;
      diagnostics.error(undefined, message, item.span, { secondary: [{ span: clash.span, message: "the other one" }] });
    }
  }
}

/** `#[instruction(...)]` reads the same bytes as the handler's arguments. Anchor 1 insists that the types agree. */
export function verifyArguments(
  cx: TypeContext,
  handler: Handler,
  accounts: AdtTy,
  given: readonly Ty[],
  isStrict: boolean,
): void {
  const struct = accountsStructOf(accounts.head);
  const declaration = struct?.args.length ? findMethod(cx, accounts.head, DECLARED_ARGUMENTS) : undefined;
  if (!struct || !declaration) return;
  const declared = signatureOf(cx, declaration).parameters.map((type) => monomorphize(cx, type, accounts.args));
  const index = declared.findIndex((type, at) => type !== given[at]);
  if (index < 0) return;
  const handlerName = handler.item.name.name;
  const found = index < given.length ? `is a \`${displayType(given[index])}\`` : "does not exist";
  const message = `\`#[instruction]\` reads a \`${displayType(declared[index])}\` here, but argument ${index + 1} of \`${handlerName}\` ${found}`;
  const details = { help: "list the handler's arguments in order from the first; those at the end may be left out" };
  if (isStrict) cx.diagnostics.error(undefined, message, struct.args[index].type.span, details);
  else cx.diagnostics.warning("instruction_arguments", message, struct.args[index].type.span, details);
}
