/** Constraints from old tutorials, each explained and rewritten as today's. */
import type { Diagnostics } from "../../diagnostics.ts";
import type * as ast from "../../syntax/ast.ts";
import { decodeLiteral } from "../../syntax/literal.ts";
import { splitAtCommas, type Tokens } from "../../syntax/token.ts";
import { addConstraint, type Edit, spanOver, textOf } from "../edits.ts";
import { typeArguments } from "../handlers.ts";

const RENAMED = new Map([
  ["belongs_to", "has_one"],
  ["token", "token::mint"],
  ["authority", "token::authority"],
  ["mint_decimals", "mint::decimals"],
]);

function entriesOf(field: ast.Field): Tokens[] {
  return field.attributes
    .flatMap(({ name, args }) => (name === "account" ? splitAtCommas(args ?? []) : []))
    .filter((entry) => entry.length > 0);
}

function isCalled(entry: Tokens, name: string): boolean {
  return entry[0].text === name && entry[1]?.text !== "::";
}

/** The source after `=`. Old versions took it in a string. */
function sourceAfter(entry: Tokens, skipped = 2): string {
  const value = entry.slice(skipped);
  const literal =
    value.length === 1 && value[0].kind === "literal" ? decodeLiteral(value[0].text, () => {}) : undefined;
  if (literal?.kind === "string") return literal.value;
  return value.length > 0 ? textOf(spanOver(value[0], value.at(-1))) : "";
}

/** Reports the field's retired constraints, and says whether there were any. */
export function reportRetiredConstraints(field: ast.Field, struct: ast.StructItem, diagnostics: Diagnostics): boolean {
  const entries = entriesOf(field);
  const errorsBefore = diagnostics.errorCount;
  const report = (entry: Tokens, message: string, help: string, edits: readonly Edit[]): void => {
    const fixes = [{ title: "Rewrite for today's Anchor", edits }];
    diagnostics.error(undefined, message, spanOver(entry[0], entry.at(-1)), { help, fixes });
  };
  const replace = (entry: Tokens, text: string): Edit[] => [{ span: spanOver(entry[0], entry.at(-1)), text }];

  const associated = entries.find((entry) => isCalled(entry, "associated"));
  if (associated) {
    const help =
      'it stood for `seeds` of `b"anchor"`, this account and each `with`; writing those out keeps the address';
    report(
      associated,
      "Anchor no longer has the `associated` constraint",
      help,
      rewriteAssociated(field, entries, struct),
    );
    return true;
  }
  for (const entry of entries) {
    const renamed = entry[1]?.text === "=" ? RENAMED.get(entry[0].text) : undefined;
    if (renamed)
      report(entry, `the \`${entry[0].text}\` constraint has a new name`, `it is now \`${renamed}\``, [
        { span: entry[0], text: renamed },
      ]);
    else if (entry.length === 1 && entry[0].kind === "literal") {
      report(
        entry,
        "a constraint is no longer written as a string",
        "write `constraint = <expression>`",
        replace(entry, `constraint = ${sourceAfter(entry, 0)}`),
      );
    } else if (isCalled(entry, "space") && entry.length === 3 && entry[2].text.startsWith('"')) {
      report(
        entry,
        "`space` is no longer written as a string",
        "remove the quotes",
        replace(entry, `space = ${sourceAfter(entry)}`),
      );
    } else if (isCalled(entry, "init") && entries.length === 1) {
      const help =
        "add them to create the account here. In old tutorials the client creates it first, which is now written `zero`";
      report(entry, "`init` needs `payer` and `space`", help, replace(entry, "zero"));
    }
  }
  return diagnostics.errorCount > errorsBefore;
}

function rewriteAssociated(field: ast.Field, entries: readonly Tokens[], struct: ast.StructItem): Edit[] {
  const values = (name: string): string[] =>
    entries.filter((entry) => isCalled(entry, name)).map((entry) => sourceAfter(entry));
  const named = (name: string): ast.Field | undefined => struct.fields.find((each) => each.name?.name === name);
  const has = (name: string): boolean => values(name).length > 0;
  const keys = [...values("associated"), ...values("with")];
  const seeds = ['b"anchor"', ...keys.map((key) => `${key}.key().as_ref()`)];
  const [payer = keys[0]] = values("payer");
  const [data] = typeArguments(field.type);
  // The last byte held the bump.
  const [space = `8 + borsh::to_vec(&${data ? textOf(data.span) : "()"}::default())?.len() + 1`] = values("space");
  // At first `associated` alone created the account; later it needed `init`, and otherwise checked the address.
  const creates = has("init") || has("payer") || has("space") || (!has("mut") && named("system_program") !== undefined);
  const replaced = ["associated", "with", "payer", "space", "init", ...(creates ? ["mut"] : [])];
  const kept = entries
    .filter((entry) => !replaced.some((name) => isCalled(entry, name)))
    .map((entry) => textOf(spanOver(entry[0], entry.at(-1))));
  const constraints = [
    ...(creates ? ["init", `payer = ${payer}`, `space = ${space}`] : []),
    ...kept,
    `seeds = [${seeds.join(", ")}]`,
    "bump",
  ];

  const lists = field.attributes.flatMap(({ name, args }) =>
    name === "account" && args?.length ? [spanOver(args[0], args.at(-1))] : [],
  );
  const edits = lists.map((span, index) => ({ span, text: index === 0 ? constraints.join(", ") : "" }));
  const payerField = creates ? named(payer) : undefined;
  const isPayerWritable = !payerField || entriesOf(payerField).some((entry) => isCalled(entry, "mut"));
  return isPayerWritable ? edits : [...edits, addConstraint(payerField, "mut")];
}
