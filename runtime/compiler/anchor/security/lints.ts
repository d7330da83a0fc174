/** Warnings about the commonest ways in which programs get exploited. Each errs towards silence. */
import { mentions } from "../../crate-macros/shared.ts";
import type { DiagnosticDetails } from "../../diagnostics.ts";
import { macroStateOf } from "../../expand/macro-api.ts";
import type { Crate, Def, FunctionDef } from "../../resolve/defs.ts";
import { docComments } from "../../syntax/attributes.ts";
import type { Span } from "../../syntax/span.ts";
import { tokensOf } from "../../syntax/token.ts";
import { typedBody } from "../../types/check-body.ts";
import type { TypeContext } from "../../types/context.ts";
import { isLintAllowed } from "../../types/lints.ts";
import { type AccountField, type AccountsStruct, bareName, isSigner } from "../accounts/model.ts";
import { DECLARATIONS } from "../declarations.ts";
import { addConstraint, insertLineAbove, spanOver, textOf } from "../edits.ts";
import type { Handler } from "../handlers.ts";
import { accountsStructOf } from "../idl/accounts.ts";
import { writtenName } from "../idl/types.ts";
import { type Account, type AccountUses, UseSurvey } from "./uses.ts";

type Warn = (owner: Def, lint: string, message: string, span: Span, details: DiagnosticDetails) => void;

const AUTHORITY_NAME = /(^|_)(authority|admin|owner|manager)$/;

/** Call it on a crate that has no errors. */
export function warnOfSecurityMistakes(cx: TypeContext, crate: Crate): void {
  if (!cx.crates.some(({ name }) => name === "solana_program")) return;
  const warn: Warn = (owner, lint, message, span, details) => {
    if (!isLintAllowed(owner, lint)) cx.diagnostics.warning(lint, message, span, details);
  };
  const survey = new UseSurvey();
  const functions = crate.items.filter(
    (def): def is FunctionDef => def.kind === "function" && def.hasBody && !def.span.expansion,
  );
  for (const def of functions) survey.add(typedBody(cx, def), def);

  const handlers = macroStateOf(crate, DECLARATIONS)?.program?.handlers ?? [];
  const constrained = new Set<Account>();
  for (const def of crate.items) {
    const struct = def.kind === "adt" ? accountsStructOf(def) : undefined;
    for (const field of struct?.fields ?? []) {
      if (!struct || field.name.span.expansion) continue;
      if (!isUnchecked(field) || isConstrained(field, struct) || isHook(struct, handlers)) constrained.add(field);
      warnIfUnexplained(field, def, warn);
      warnIfNeverSigns(field, struct, survey.of(field), def, warn);
      warnIfBumpIsArgument(field, struct, def, warn);
    }
  }
  for (const [account, uses] of survey.accounts) {
    if (!constrained.has(account) && !uses.isCompared) warnIfTrusted(account, uses, warn);
  }
  for (const { owner, span, parameter } of survey.givenBumps) {
    if (handlers.some(({ item }) => item.name === writtenName(owner))) {
      warn(owner, "caller_chosen_bump", `the caller chooses the bump \`${parameter.name}\``, span, {
        notes: [SEVERAL_BUMPS],
        help: "use `Pubkey::find_program_address`, or a bump that the program stored when it made the account",
      });
    }
  }
}

function isUnchecked({ kind }: AccountField): boolean {
  return kind === "AccountInfo" || kind === "UncheckedAccount";
}

/** Whether a constraint other than `ignored` mentions the field. */
function isMentioned(field: AccountField, { fields }: AccountsStruct, ignored?: string): boolean {
  const names = new Set([field.name.name]);
  return fields.some(({ constraints }) =>
    constraints.all.some(({ name, value }) => name !== ignored && value && mentions(tokensOf(value), names)),
  );
}

function isConstrained(field: AccountField, struct: AccountsStruct): boolean {
  const isPinned = field.constraints.all.some(({ name }) => !["mut", "signer", "executable", "dup"].includes(name));
  return isPinned || isMentioned(field, struct);
}

/** A hook that only reads gives its verdict to the program that calls it, and that program chooses the accounts. */
function isHook({ item, fields }: AccountsStruct, handlers: readonly Handler[]): boolean {
  const handler = handlers.find(({ accountsName }) => accountsName.name === item.name.name);
  const implementsInterface = handler?.item.attributes.some(
    ({ name }) => name === "instruction" || name === "interface",
  );
  return Boolean(implementsInterface) && !fields.some(({ constraints }) => constraints.isWritable);
}

function warnIfUnexplained(field: AccountField, owner: Def, warn: Warn): void {
  const { name, syntax } = field;
  if (!isUnchecked(field) || docComments(syntax.attributes).some((line) => line.includes("CHECK"))) return;
  warn(owner, "unchecked_account", `nothing says why \`${name.name}\` is safe to leave unchecked`, name.span, {
    help: "add a `/// CHECK: <reason>` comment, which Anchor's own build insists on",
    fixes: [{ title: "Add a `/// CHECK:` comment", edits: [insertLineAbove(syntax, "/// CHECK: ")] }],
  });
}

function warnIfNeverSigns(
  field: AccountField,
  struct: AccountsStruct,
  uses: AccountUses,
  owner: Def,
  warn: Warn,
): void {
  const { name, constraints, path } = field;
  const guard = struct.fields
    .flatMap((other) => other.constraints.named("has_one"))
    .find(({ value }) => bareName(value) === name.name);
  if (
    !guard ||
    !AUTHORITY_NAME.test(name.name) ||
    isSigner(field) ||
    !(isUnchecked(field) || field.kind === "SystemAccount")
  )
    return;
  const maySign =
    constraints.has("seeds") || constraints.has("constraint") || uses.members.has("is_signer") || uses.isPassedOn;
  // Beside another signer, it may be there only to receive something or to derive an address.
  const hasOtherSigner = struct.fields.some((other) => other.kind === "nested" || isSigner(other));
  const hasOtherRole = hasOtherSigner && (constraints.isWritable || isMentioned(field, struct, "has_one"));
  if (maySign || hasOtherRole || !struct.fields.some((other) => other.constraints.isWritable)) return;
  const typeName = path.segments[path.segments.length - 1].span;
  warn(
    owner,
    "authority_never_signs",
    `\`${name.name}\` is named as the authority, but does not have to sign`,
    name.span,
    {
      secondary: [{ span: guard.span, message: "this only compares its address" }],
      notes: ["addresses are public, so anyone can pass this one and act in its name"],
      help: "make it a `Signer`",
      fixes: [{ title: "Make it a `Signer`", edits: [{ span: typeName, text: "Signer" }] }],
    },
  );
}

const SEVERAL_BUMPS =
  "about half of all bumps give a valid address, so the caller can pass a second account for the same seeds";

function warnIfBumpIsArgument({ constraints }: AccountField, { args }: AccountsStruct, owner: Def, warn: Warn): void {
  const bump = constraints.get("bump");
  let root = bump?.value;
  while (root?.kind === "field" || root?.kind === "index") root = root.base;
  if (!bump?.value || !args.some(({ name }) => name.name === bareName(root))) return;
  warn(owner, "caller_chosen_bump", `the caller chooses the bump \`${textOf(bump.value.span)}\``, bump.value.span, {
    notes: [SEVERAL_BUMPS],
    help: "write `bump` alone, which finds the canonical one, or use a bump that the program stored",
    fixes: [{ title: "Use the canonical bump", edits: [{ span: spanOver(bump.span, bump.value.span), text: "bump" }] }],
  });
}

function warnIfTrusted(account: Account, uses: AccountUses, warn: Warn): void {
  const field = "constraints" in account ? account : undefined;
  const name = field ? field.name.name : account.name;
  // The runtime itself refuses a write to an account of another program.
  const [decoding] = uses.members.has("owner") || uses.isWritten || uses.isPassedOn ? [] : uses.decodings;
  if (decoding) {
    warn(
      decoding.owner,
      "missing_owner_check",
      `the data of \`${name}\` is read, but nothing checks which program owns it`,
      decoding.span,
      {
        notes: ["an attacker's own program can make an account that holds any bytes"],
        help: field
          ? "make it an `Account<'info, T>`, or add `owner = <the program that writes it>`"
          : `first compare \`${name}.owner\` with the program that writes it`,
        fixes: field && [
          { title: "Require that this program owns it", edits: [addConstraint(field.syntax, "owner = crate::ID")] },
        ],
      },
    );
  }
  // A native program that signs for nothing lends the callee no power that the caller lacks.
  const call = uses.calls.find(({ isSigned }) => field || isSigned);
  if (call) {
    warn(call.owner, "unchecked_program", `\`${name}\` is called, but nothing checks which program it is`, call.span, {
      notes: ["an attacker can pass a program of their own, which gets every signature of the call"],
      help: field
        ? "make it a `Program<'info, T>`, or add `address = <the program's address>`"
        : `first compare \`${name}.key\` with the program's address`,
    });
  }
}
