/** The rules about which constraints go together. None is ever silently ignored, as each is a security check. */
import { refuse } from "../../crate-macros/shared.ts";
import type { MacroContext } from "../../expand/macro-api.ts";
import { type AccountField, type AccountsStruct, bareName, type Constraint, findField } from "./model.ts";

interface Mistake {
  readonly at: Constraint;
  readonly message: string;
  readonly help?: string;
}

/** A constraint, and one that it means nothing without. `init` stands for `init_if_needed` too. */
const NEEDS: readonly (readonly [string, string])[] = [
  ["init", "payer"],
  ["payer", "init"],
  ["space", "init"],
  ["seeds", "bump"],
  ["bump", "seeds"],
  ["seeds::program", "seeds"],
  ["realloc", "mut"],
  ["realloc", "realloc::payer"],
  ["realloc", "realloc::zero"],
  ["realloc::payer", "realloc"],
  ["realloc::zero", "realloc"],
  ["associated_token::mint", "associated_token::authority"],
  ["associated_token::authority", "associated_token::mint"],
  ["associated_token::token_program", "associated_token::mint"],
];

const NEEDS_WITH_INIT: readonly (readonly [string, string])[] = [
  ["token::mint", "token::authority"],
  ["token::authority", "token::mint"],
  ["mint::decimals", "mint::authority"],
  ["mint::authority", "mint::decimals"],
];

const CONFLICTS: readonly (readonly [string, string, string])[] = [
  ["mut", "init", "`init` already makes the account writable"],
  ["mut", "zero", "`zero` already makes the account writable"],
  ["zero", "init", "`zero` is for an account that an earlier instruction created"],
  ["realloc", "init", "`space` gives a new account its size"],
  ["seeds::program", "init", "a program can create only its own addresses"],
  ["seeds", "associated_token::mint", "an associated token account's address is already derived"],
  ["token::mint", "associated_token::mint", "`associated_token::mint` already checks the mint"],
];

const DATA_KINDS = ["Account", "AccountLoader", "InterfaceAccount", "LazyAccount", "Migration"];

/** Reports at most one mistake for each field, and says whether there were none. */
export function validateAccounts(struct: AccountsStruct, context: MacroContext): boolean {
  let isValid = true;
  for (const field of struct.fields) {
    const mistake = mistakesOf(field, struct, context).next().value;
    if (mistake) refuse(context, mistake.message, mistake.at.span, mistake.help);
    else warnOfIdleConstraints(field, context);
    isValid &&= !mistake;
  }
  return isValid;
}

/** What kind of token account `init` makes, if any. */
function tokenFamily({ constraints }: AccountField): string | undefined {
  return ["token::mint", "associated_token::mint", "mint::decimals"]
    .find((name) => constraints.has(name))
    ?.split("::")[0];
}

/** Anchor accepts these, and neither sets them up nor checks them. */
function warnOfIdleConstraints(field: AccountField, { diagnostics }: MacroContext): void {
  const family = tokenFamily(field);
  for (const { name, span } of field.constraints.init ? field.constraints.all : []) {
    const own = /^(token|associated_token|mint)::/.exec(name.replace("extensions::", "mint::"))?.[1];
    if (own && own !== family) {
      diagnostics.warning("idle_constraint", `\`${name}\` has no effect here`, span, {
        help: `it is for a new account with other \`${own}::\` constraints`,
      });
    }
  }
}

function* mistakesOf(
  field: AccountField,
  struct: AccountsStruct,
  context: MacroContext,
): Generator<Mistake, undefined> {
  const { constraints, kind } = field;
  const get = (name: string): Constraint | undefined => (name === "init" ? constraints.init : constraints.get(name));
  for (const at of constraints.all) {
    if (kind === "nested" && at.name !== "constraint") {
      yield { at, message: `\`${at.name}\` needs an account, and this field's type is not one that Anchor knows` };
    }
    if (["zero", "close", "realloc"].includes(at.name) && !DATA_KINDS.includes(kind)) {
      yield { at, message: `\`${at.name}\` needs an \`Account\` or an \`AccountLoader\`` };
    }
    if (at.name === "close" && !constraints.isWritable) yield { at, message: "`close` needs `mut`" };
    if (at.name === "has_one" && !bareName(at.value))
      yield { at, message: "`has_one` takes the name of another account" };
    if (at.name === "rent_exempt" && !/^(skip|enforce)$/.test(bareName(at.value) ?? "")) {
      yield { at, message: "`rent_exempt` is either `skip` or `enforce`" };
    }
  }
  for (const [name, other, help] of CONFLICTS) {
    const at = get(name);
    if (at && get(other)) yield { at, message: `\`${name}\` cannot go with \`${get(other)?.name}\``, help };
  }
  for (const [name, needed] of constraints.init ? [...NEEDS, ...NEEDS_WITH_INIT] : NEEDS) {
    const at = get(name);
    if (at && !get(needed)) yield { at, message: `\`${at.name}\` needs \`${needed}\`` };
  }
  if (constraints.init) yield* initMistakes(constraints.init, field, struct, context);
  const realloc = constraints.get("realloc");
  if (realloc) yield* programMistakes(realloc, "system_program", field, struct);
  for (const payer of [constraints.get("payer"), constraints.get("realloc::payer")]) {
    if (payer) yield* payerMistakes(payer, field, struct);
  }
}

function* initMistakes(
  at: Constraint,
  field: AccountField,
  struct: AccountsStruct,
  context: MacroContext,
): Generator<Mistake> {
  const { constraints } = field;
  if (at.name === "init_if_needed" && !context.libraryCfg.has('feature="init-if-needed"')) {
    const help =
      'add `features = ["init-if-needed"]` to anchor-lang in Cargo.toml, and make sure that a second call cannot reset the account';
    yield { at, message: "`init_if_needed` needs the `init-if-needed` feature", help };
  }
  if (at.name === "init" && constraints.has("init_if_needed"))
    yield { at, message: "`init` cannot go with `init_if_needed`" };
  if (![...DATA_KINDS, "AccountInfo", "UncheckedAccount"].includes(field.kind)) {
    yield {
      at,
      message: `\`${at.name}\` cannot create a \`${field.kind}\``,
      help: "use an `Account` or an `UncheckedAccount`",
    };
  }
  const bump = constraints.get("bump");
  if (bump?.value)
    yield { at: bump, message: `\`${at.name}\` finds the bump itself`, help: "write `bump` without a value" };

  const family = tokenFamily(field);
  const space = constraints.get("space");
  if (family && space)
    yield { at: space, message: "the token program decides this account's size", help: "remove `space`" };
  if (!family && !space) {
    yield {
      at,
      message: `\`${at.name}\` needs \`space\``,
      help: "add `space = 8 + ...`: 8 for the discriminator, then the data's size",
    };
  }
  yield* programMistakes(at, "system_program", field, struct);
  if (!family) return;
  const tokenProgram = constraints.value(`${family}::token_program`);
  const tokenProgramName = tokenProgram ? bareName(tokenProgram) : "token_program";
  if (tokenProgramName) yield* programMistakes(at, tokenProgramName, field, struct);
  if (family === "associated_token") yield* programMistakes(at, "associated_token_program", field, struct);
  const mintConstraint = constraints.get(`${family}::mint`);
  const mint = findField(struct, bareName(mintConstraint?.value));
  if (mintConstraint && mint?.constraints.init && struct.fields.indexOf(mint) > struct.fields.indexOf(field)) {
    yield {
      at: mintConstraint,
      message: "accounts are created in order, so the mint must be declared before this one",
    };
  }
}

const PROGRAM_TYPES = new Map([
  ["system_program", "System"],
  ["token_program", "Token"],
  ["associated_token_program", "AssociatedToken"],
]);

function* programMistakes(
  at: Constraint,
  name: string,
  field: AccountField,
  struct: AccountsStruct,
): Generator<Mistake> {
  const program = findField(struct, name);
  if (!program) {
    const help = `add \`pub ${name}: Program<'info, ${PROGRAM_TYPES.get(name) ?? "Token"}>\` to the struct`;
    yield { at, message: `\`${at.name}\` needs a \`${name}\` account`, help };
  } else if (program.isOptional && !field.isOptional)
    yield { at, message: `\`${name}\` cannot be optional when this account is not` };
}

function* payerMistakes(at: Constraint, field: AccountField, struct: AccountsStruct): Generator<Mistake> {
  const name = bareName(at.value);
  if (!name) return;
  const payer = findField(struct, name);
  if (!payer) yield { at, message: `the payer \`${name}\` is not an account of this struct` };
  else if (!payer.constraints.isWritable) {
    yield {
      at,
      message: `the payer \`${name}\` must be writable, as its balance changes`,
      help: `add \`#[account(mut)]\` to \`${name}\``,
    };
  } else if (payer.isOptional && !field.isOptional)
    yield { at, message: "the payer cannot be optional when this account is not" };
}
