/** The checks of an account that is loaded, in Anchor's order: which of two errors a client sees depends on it. */
import type { Quote, Splice } from "../../expand/macro-api.ts";
import { MINT_EXTENSIONS } from "./mint-extensions.ts";
import { bareName, type Constraint, findField } from "./model.ts";
import type { FieldScope } from "./scope.ts";

type Check = (quote: Quote, constraint: Constraint) => Splice;

export function fieldChecks(scope: FieldScope): Splice[] {
  const { field, label, locals, context } = scope;
  const { constraints, name } = field;
  const each = (constraintName: string, check: Check): Splice[] =>
    constraints.named(constraintName).map((constraint) => enforce(check, constraint, scope));
  const exists = constraints.init === undefined;
  // Creating an account proves it writable and signed for, and makes it exempt from rent.
  const implied = constraints.get("init_if_needed") ?? constraints.get("zero");
  const imply = (applies: boolean, check: Check): Splice[] =>
    implied && applies ? [enforce(check, implied, scope)] : [];

  const writable: Check = (quote) => quote`$crate::__private::writable(${scope.info}, ${label})`;
  const signer: Check = (quote) => quote`$crate::__private::signer(${scope.info}, ${label})`;
  const rentExempt: Check = (quote) => quote`$crate::__private::rent_exempt(${scope.info}, &${locals.rent}, ${label})`;
  const sameKeys = (quote: Quote, actual: Splice, expected: Splice, error: string): Splice =>
    quote`$crate::__private::same_keys(${actual}, ${expected}, $crate::__private::errors::${error}, ${label})`;
  const data = field.kind === "AccountLoader" || field.kind === "LazyAccount" ? [name, ".load()?"] : name;

  return [
    ...each("realloc", (quote, { value }) => {
      const length = quote`${scope.info}.data_len()`;
      const payer = scope.infoIfNeeded(constraints.value("realloc::payer") ?? "payer", [length, "!=", value]);
      const zero = constraints.value("realloc::zero");
      const call = quote`$crate::__private::reallocate(${scope.info}, ${value}, ${payer}, ${zero}, ${locals.reallocs}, ${label})`;
      if (!findField(scope.struct, "system_program")?.isOptional) return call;
      return quote`({ let _ = ${scope.infoIfNeeded("system_program", [length, "<", value])}; ${call} })`;
    }),
    ...(exists ? [...seedsCheck(scope), ...associatedTokenChecks(scope)] : []),
    ...each("mut", writable),
    ...imply(true, writable),
    ...each("signer", signer),
    ...imply(constraints.isSigner && !constraints.has("signer"), signer),
    ...each("has_one", (quote, { value }) => {
      const target = value?.kind === "path" ? value.path : undefined;
      return sameKeys(quote, ["&", data, ".", target], value && scope.keyOf(value), "ConstraintHasOne");
    }),
    ...constraints.named("constraint").map(({ span, value, error }) => {
      const quote = context.quoteAt(span);
      const raised = error ? quote`$crate::error::Error::from(${error})` : "$crate::__private::errors::ConstraintRaw";
      return quote`if !${value} { return $crate::__private::Err(${raised}.caused_by(${label})); }`;
    }),
    ...each("owner", (quote, { value }) => sameKeys(quote, [scope.info, ".owner"], ["&", value], "ConstraintOwner")),
    ...(bareName(constraints.value("rent_exempt")) === "enforce" ? each("rent_exempt", rentExempt) : []),
    ...imply(!constraints.has("rent_exempt"), rentExempt),
    ...each("executable", (quote) => quote`$crate::__private::executable(${scope.info}, ${label})`),
    ...each("close", (quote, { value }) => {
      const differs = quote`${scope.info}.key != ${value && scope.keyOf(value)}`;
      return quote`$crate::__private::holds(${differs}, $crate::__private::errors::ConstraintClose, ${label})`;
    }),
    ...each("address", (quote, { value }) => sameKeys(quote, [scope.info, ".key"], ["&", value], "ConstraintAddress")),
    ...(exists ? tokenChecks(scope) : []),
  ];
}

/** Makes a statement of a check, which is an expression of type `Result<()>`. */
function enforce(check: Check, constraint: Constraint, { context }: FieldScope): Splice {
  const quote = context.quoteAt(constraint.span);
  const result = check(quote, constraint);
  if (!constraint.error) return quote`${result}?;`;
  const error = context.privateName("error");
  return quote`if let $crate::__private::Err(${error}) = ${result} {
    return $crate::__private::Err(${error}.replaced_by($crate::error::Error::from(${constraint.error})));
  }`;
}

function seedsCheck(scope: FieldScope): Splice[] {
  const { constraints } = scope.field;
  const seeds = constraints.get("seeds");
  if (!seeds?.value) return [];
  const quote = scope.context.quoteAt(seeds.span);
  const otherProgram = constraints.value("seeds::program");
  const program = otherProgram ? scope.keyOf(otherProgram) : scope.locals.programId;
  const bump = constraints.value("bump");
  const list = scope.seeds(seeds.value);
  return [
    bump
      ? quote`$crate::__private::derived_address(${scope.info}, ${list}, ${bump}, ${program}, ${scope.label})?;`
      : quote`${scope.bump} = $crate::__private::find_address(${scope.info}, ${list}, ${program}, &${scope.label})?;`,
  ];
}

/** A token constraint that holds if `condition` does, given the constraint's value. */
function tokenCheck(
  scope: FieldScope,
  name: string,
  error: string,
  condition: (quote: Quote, key: Splice, value: Splice) => Splice,
): Splice[] {
  const { span, value } = scope.field.constraints.get(name) ?? {};
  if (!span || !value) return [];
  const quote = scope.context.quoteAt(span);
  const holds = condition(quote, scope.keyOf(value), value);
  return [quote`$crate::__private::holds_unnamed(${holds}, $crate::__private::errors::${error})?;`];
}

function ownerCheck(scope: FieldScope, name: string, error: string): Splice[] {
  return tokenCheck(scope, name, error, (quote, key) => quote`${scope.info}.owner == ${key}`);
}

function associatedTokenChecks(scope: FieldScope): Splice[] {
  const { constraints, name } = scope.field;
  const mint = constraints.get("associated_token::mint");
  const authority = constraints.value("associated_token::authority");
  if (!mint?.value || !authority) return [];
  const quote = scope.context.quoteAt(mint.span);
  const program = constraints.value("associated_token::token_program");
  return [
    ...ownerCheck(scope, "associated_token::token_program", "ConstraintAssociatedTokenTokenProgram"),
    quote`::anchor_spl::__private::associated_address(
      ${scope.info},
      &${name}.owner,
      [${scope.keyOf(authority)}, ${program ? scope.keyOf(program) : "&::anchor_spl::token::ID"}, ${scope.keyOf(mint.value)}],
      ${scope.label},
    )?;`,
  ];
}

function tokenChecks(scope: FieldScope): Splice[] {
  const { name, constraints } = scope.field;
  const hasKey = (constraint: string, member: string, error: string): Splice[] =>
    tokenCheck(scope, constraint, error, (quote, key) => quote`${name}.${member} == *${key}`);
  const hasAuthority = (constraint: string, member: string, error: string): Splice[] =>
    tokenCheck(scope, constraint, error, (quote, key) => quote`${name}.${member}.contains(${key})`);
  const extensionChecks = MINT_EXTENSIONS.flatMap(({ type, missing, keys }) =>
    keys.flatMap(({ constraint, mismatch }, index) => {
      const { span, value } = constraints.get(constraint) ?? {};
      if (!span || !value) return [];
      return [
        scope.context.quoteAt(span)`::anchor_spl::__private::mint_extension_key(
          ${scope.info}, (::anchor_spl::__private::ExtensionType::${type}, ${index}), ${scope.keyOf(value)},
          $crate::__private::errors::${missing}, $crate::__private::errors::${mismatch},
        )?;`,
      ];
    }),
  );
  return [
    ...hasKey("token::authority", "owner", "ConstraintTokenOwner"),
    ...hasKey("token::mint", "mint", "ConstraintTokenMint"),
    ...ownerCheck(scope, "token::token_program", "ConstraintTokenTokenProgram"),
    ...tokenCheck(
      scope,
      "mint::decimals",
      "ConstraintMintDecimals",
      (quote, _, value) => quote`${name}.decimals == ${value}`,
    ),
    ...hasAuthority("mint::authority", "mint_authority", "ConstraintMintMintAuthority"),
    ...hasAuthority("mint::freeze_authority", "freeze_authority", "ConstraintMintFreezeAuthority"),
    ...ownerCheck(scope, "mint::token_program", "ConstraintMintTokenProgram"),
    ...extensionChecks,
  ];
}
