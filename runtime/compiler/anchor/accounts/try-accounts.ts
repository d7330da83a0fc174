/** The body of `Accounts::try_accounts`: take every account, create the new ones, then check the rest. */
import { type MacroContext, type Splice, separated } from "../../expand/macro-api.ts";
import { stringLiteral } from "../../syntax/literal.ts";
import { fieldChecks } from "./checks.ts";
import { creation, optionalKey } from "./creation.ts";
import { type AccountField, type AccountsStruct, bareName, isWrittenBack } from "./model.ts";
import { FieldScope, type Locals } from "./scope.ts";

export function tryAccountsBody(struct: AccountsStruct, locals: Locals, context: MacroContext): Splice {
  const { quote } = context;
  const { fields } = struct;
  const check = (field: AccountField): Splice => checkField(new FieldScope(field, struct, locals, context));
  return quote`
    ${readArguments(struct, locals, context)}
    ${fields.map((field) => take(field, locals, context))}
    ${fields.some(needsRent) ? quote`let ${locals.rent} = $crate::__private::rent()?;` : undefined}
    ${fields.filter(({ constraints }) => constraints.init).map(check)}
    ${context.libraryCfg.has("anchor_v1") ? duplicateCheck(struct, context) : undefined}
    ${fields.filter(({ constraints }) => !constraints.init).map(check)}
    $crate::__private::Ok(Self { ${separated(fields.map(({ name }) => name))} })`;
}

function readArguments({ args }: AccountsStruct, { data }: Locals, context: MacroContext): Splice {
  if (args.length === 0) return undefined;
  const rest = context.privateName("rest");
  const reads = args.map(
    ({ name, type }) =>
      context.quoteAt(type.span)`let ${name}: ${type} = $crate::__private::next_argument(&mut ${rest})?;`,
  );
  return context.quote`let mut ${rest} = ${data}; ${reads}`;
}

function isCreated({ constraints }: AccountField): boolean {
  return constraints.init !== undefined || constraints.has("zero");
}

function needsRent(field: AccountField): boolean {
  return isCreated(field) || bareName(field.constraints.value("rent_exempt")) === "enforce";
}

function take(field: AccountField, locals: Locals, context: MacroContext): Splice {
  const { name, syntax, isOptional } = field;
  const { accounts, programId, data, bumps, reallocs } = locals;
  const quote = context.quoteAt(syntax.type.span);
  if (field.kind === "nested") {
    return quote`let ${name}: ${syntax.type} = $crate::Accounts::try_accounts(${programId}, ${accounts}, ${data}, &mut ${bumps}.${name}, ${reallocs})?;`;
  }
  if (isCreated(field)) {
    return isOptional
      ? quote`let ${name} = $crate::__private::next_optional(${accounts}, ${programId})?;`
      : quote`let ${name} = $crate::__private::next(${accounts})?;`;
  }
  const label = stringLiteral(name.name);
  return isOptional
    ? quote`let ${name}: ${syntax.type} = $crate::__private::load_optional(${accounts}, ${programId}, ${label})?;`
    : quote`let ${name}: ${syntax.type} = $crate::__private::load(${accounts}, ${label})?;`;
}

function checkField(scope: FieldScope): Splice {
  const { field, context } = scope;
  if (field.constraints.all.length === 0) return undefined;
  const statements = [creation(scope), fieldChecks(scope)];
  if (!field.isOptional) return statements;
  const { name } = field;
  const quote = context.quoteAt(name.span);
  if (!isCreated(field)) return quote`if let $crate::__private::Some(${name}) = &${name} { ${statements} }`;
  return quote`let ${name} = match ${name} {
    $crate::__private::Some(${name}) => { ${statements} $crate::__private::Some(${name}) }
    $crate::__private::None => $crate::__private::None,
  };`;
}

function duplicateCheck({ fields, item }: AccountsStruct, context: MacroContext): Splice {
  const quote = context.quoteAt(item.name.span);
  const written = fields
    .filter(isWrittenBack)
    .map(
      (field) => quote`$crate::__private::Written(${optionalKey(field, quote)}, ${stringLiteral(field.name.name)}),`,
    );
  const nested = fields
    .filter(({ kind }) => kind === "nested")
    .map(({ name }) => quote`$crate::__private::written_keys(&${name}),`);
  if (nested.length > 0) return quote`$crate::__private::distinct_with_nested(&[${written}], &[${nested}])?;`;
  return written.length > 1 ? quote`$crate::__private::distinct(&[${written}])?;` : undefined;
}
