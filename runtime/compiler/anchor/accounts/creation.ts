/** `init`, `init_if_needed` and `zero`, which turn a field's `&AccountInfo` into its declared type. */
import { type Quote, type Splice, separated } from "../../expand/macro-api.ts";
import type * as ast from "../../syntax/ast.ts";
import { stringLiteral } from "../../syntax/literal.ts";
import { MINT_EXTENSIONS } from "./mint-extensions.ts";
import { type AccountField, type Constraint, findField } from "./model.ts";
import type { FieldScope } from "./scope.ts";

export function creation(scope: FieldScope): Splice[] {
  const { constraints, name, presentType } = scope.field;
  const constraint = constraints.init ?? constraints.get("zero");
  if (!constraint) return [];
  const quote = scope.context.quoteAt(constraint.span);
  if (constraint.name === "zero") return [quote`let ${name}: ${presentType} = ${zeroed(scope, quote)}?;`];
  const systemProgram = findField(scope.struct, "system_program");
  return [
    systemProgram?.isOptional
      ? quote`$crate::__private::present(&${systemProgram.name}, ${stringLiteral("system_program")})?;`
      : undefined,
    quote`let ${name}: ${presentType} = ${create(scope, constraint, quote)}?;`,
  ];
}

/** The `Option<&Pubkey>` of a field that may be optional. */
export function optionalKey({ name, isOptional }: AccountField, quote: Quote, owner?: Splice): Splice {
  return isOptional
    ? quote`$crate::__private::optional_key(&${owner}${name})`
    : quote`$crate::__private::Some($crate::__private::info(&${owner}${name}).key)`;
}

function zeroed({ field, struct, label, context }: FieldScope, quote: Quote): Splice {
  const earlier = struct.fields
    .slice(0, context.libraryCfg.has("anchor_v0_31") ? struct.fields.indexOf(field) : 0)
    .filter(({ constraints }) => constraints.init ?? constraints.has("zero"));
  return quote`$crate::__private::zeroed(
    ${field.name},
    <${field.dataType} as $crate::Discriminator>::DISCRIMINATOR.len(),
    &[${separated(earlier.map((other) => optionalKey(other, quote)))}],
    ${label},
  )`;
}

function create(scope: FieldScope, init: Constraint, quote: Quote): Splice {
  const { field, locals, label } = scope;
  const { constraints } = field;
  // Validation has made sure of every value that is needed.
  const value = (name: string): ast.Expr => constraints.value(name) as ast.Expr;
  const ifNeeded = init.name === "init_if_needed";
  const payer = scope.infoIfNeeded(
    value("payer"),
    ifNeeded ? quote`$crate::__private::is_system_owned(${field.name})` : true,
  );
  const seeds = constraints.get("seeds");
  const address =
    seeds &&
    scope.context.quoteAt(seeds.span)`.at(${scope.seeds(value("seeds"))}, ${locals.programId}, &mut ${scope.bump})?`;
  const account = quote`$crate::__private::NewAccount::new(${field.name}, ${payer}, &${locals.rent}, ${label}) ${address}`;
  const tokenProgram = (family: string): Splice =>
    scope.infoOf(constraints.value(`${family}::token_program`) ?? "token_program");
  const spl = (kind: string, fields: Splice): Splice =>
    quote`::anchor_spl::__private::${ifNeeded ? "create_if_needed" : "create"}(&${account}, &::anchor_spl::__private::${kind} { ${fields} })`;

  if (constraints.has("token::mint")) {
    return spl(
      "NewTokenAccount",
      quote`
      token_program: ${tokenProgram("token")},
      authority: ${scope.keyOf(value("token::authority"))},
      mint: ${scope.infoOf(value("token::mint"))},`,
    );
  }
  if (constraints.has("associated_token::mint")) {
    return spl(
      "NewAssociatedAccount",
      quote`
      system_program: ${scope.infoOf("system_program")},
      token_program: ${tokenProgram("associated_token")},
      associated_token_program: ${scope.infoOf("associated_token_program")},
      authority: ${scope.infoOf(value("associated_token::authority"))},
      mint: ${scope.infoOf(value("associated_token::mint"))},`,
    );
  }
  if (constraints.has("mint::decimals")) {
    const key = (name: string): Splice =>
      constraints.has(name) ? quote`$crate::__private::Some(${scope.keyOf(value(name))})` : "$crate::__private::None";
    const extensions = MINT_EXTENSIONS.filter(({ keys }) =>
      keys.some(({ constraint }) => constraints.has(constraint)),
    ).map(
      ({ type, keys }) =>
        quote`::anchor_spl::__private::NewExtension(::anchor_spl::__private::ExtensionType::${type}, ${key(keys[0].constraint)}, ${key(keys[1]?.constraint)}),`,
    );
    return spl(
      "NewMint",
      quote`
      token_program: ${tokenProgram("mint")},
      decimals: ${value("mint::decimals")},
      authority: ${scope.keyOf(value("mint::authority"))},
      freeze_authority: ${key("mint::freeze_authority")},
      extensions: ${extensions.length > 0 ? quote`[${extensions}]` : "()"},`,
    );
  }
  const owner = constraints.has("owner") ? ["&", value("owner")] : locals.programId;
  return quote`${account}.${ifNeeded ? "create_if_needed" : "create"}(${value("space")}, ${owner})`;
}
