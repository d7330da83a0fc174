/** `#[derive(Accounts)]`. */
import { callSiteName, debugImpl, refuse } from "../../crate-macros/shared.ts";
import { type DeriveMacro, implGenerics, type MacroContext, type Splice } from "../../expand/macro-api.ts";
import type * as ast from "../../syntax/ast.ts";
import { findAttribute } from "../../syntax/attributes.ts";
import { stringLiteral } from "../../syntax/literal.ts";
import { tokensOf } from "../../syntax/token.ts";
import { DECLARATIONS } from "../declarations.ts";
import { withEventAccounts } from "../event-cpi.ts";
import { idlSupport } from "../idl/evaluators.ts";
import { absentMeta, clientModuleName, infosMethod, type MirrorKind, metasMethod, mirrorStruct } from "./client.ts";
import { optionalKey } from "./creation.ts";
import { type AccountField, type AccountsStruct, bareName, findField, isSigner, isWrittenBack } from "./model.ts";
import { readAccountsStruct } from "./read.ts";
import { hasOptionalBump, tryAccountsLocals } from "./scope.ts";
import { tryAccountsBody } from "./try-accounts.ts";
import { validateAccounts } from "./validate.ts";

export const deriveAccounts: DeriveMacro = {
  kind: "derive",
  helpers: ["account", "instruction"],
  defines: ({ name: { name } }) => [bumpsName(name), clientModuleName(name, "client"), clientModuleName(name, "cpi")],
  expand(written, context) {
    if (written.kind !== "struct") return refuse(context, "only a struct can derive `Accounts`", written.name.span);
    const item = findAttribute(written.attributes, "event_cpi") ? withEventAccounts(written, context) : written;
    const read = readAccountsStruct(item, context);
    const isValid = read !== undefined && validateAccounts(read, context);
    // After a mistake the traits are still implemented, so that it causes no further errors.
    const struct = read ?? { item, fields: [], args: [], evaluators: new Map() };
    context.state(DECLARATIONS).accountsStructs.set(item.name, struct);

    const { quote } = context;
    const { header, lifetime } = headers(item, context);
    const locals = tryAccountsLocals(context);
    const bumps = bumpsName(item.name.name);
    return quote`
      ${header(quote`$crate::Accounts<${lifetime}, ${bumps}>`)} {
        #[inline(never)]
        #[allow(unused_variables)]
        fn try_accounts(
          ${locals.programId}: &$crate::__private::Pubkey,
          ${locals.accounts}: &mut $crate::__private::Remaining<${lifetime}>,
          ${locals.data}: &[u8],
          ${locals.bumps}: &mut ${bumps},
          ${locals.reallocs}: &mut $crate::__private::Reallocs,
        ) -> $crate::Result<Self> {
          ${isValid ? () => tryAccountsBody(struct, locals, context) : "loop {}"}
        }
      }
      ${header(quote`$crate::AccountsExit<${lifetime}>`)} { ${isValid ? () => exitMethod(struct, context) : undefined} }
      ${header("$crate::Bumps")} { type Bumps = ${bumps}; }
      ${bumpsStruct(struct, bumps, context)}
      ${listingImpls(struct, context)}
      ${mirrorModule(struct, "client", context)}
      ${context.cfg.has('feature="cpi"') ? mirrorModule(struct, "cpi", context) : undefined}
      ${isValid ? idlSupport(struct, context) : undefined}`;
  },
};

function bumpsName(structName: string): string {
  return `${structName}Bumps`;
}

/** Anchor's traits take the struct's first lifetime, or a fresh one if it has none. */
function headers(
  item: ast.StructItem,
  { quote }: MacroContext,
): { header: (trait: Splice) => Splice; lifetime: Splice } {
  const { params, args, predicates } = implGenerics(item.generics);
  const own = item.generics.params.find(({ kind }) => kind === "lifetime")?.name;
  return {
    lifetime: own ?? "'info",
    header: (trait) =>
      quote`impl<${own ? undefined : "'info,"} ${params}> ${trait} for ${item.name}<${args}> where ${predicates}`,
  };
}

function exitMethod(struct: AccountsStruct, context: MacroContext): Splice {
  const self = callSiteName(context, "self");
  const programId = callSiteName(context, "program_id");
  const steps = struct.fields.flatMap(({ name, kind, constraints, isOptional }): Splice[] => {
    const label = stringLiteral(name.name);
    const close = constraints.get("close");
    if (!close?.value) {
      const holdsData = !["Signer", "SystemAccount", "UncheckedAccount", "AccountInfo"].includes(kind);
      const writesBack = kind === "nested" || (constraints.isWritable && holdsData);
      return writesBack
        ? [context.quoteAt(name.span)`$crate::__private::exit(&${self}.${name}, ${programId}, ${label})?;`]
        : [];
    }
    const quote = context.quoteAt(close.span);
    const target = findField(struct, bareName(close.value));
    // The destination may be a path into a nested struct, which has to follow `self.` as tokens.
    const place = quote`&${self}.${tokensOf(close.value)}`;
    const destination = target?.isOptional
      ? quote`$crate::__private::present(${place}, ${stringLiteral(target.name.name)})?`
      : place;
    const account = context.privateName("account");
    const closing = quote`$crate::__private::blaming($crate::__private::close($crate::__private::info(${account}), $crate::__private::info(${destination})), ${label})?;`;
    return [
      isOptional
        ? quote`if let $crate::__private::Some(${account}) = &${self}.${name} { ${closing} }`
        : quote`let ${account} = &${self}.${name}; ${closing}`,
    ];
  });
  if (steps.length === 0) return undefined;
  return context.quote`fn exit(&${self}, ${programId}: &$crate::__private::Pubkey) -> $crate::Result<()> { ${steps} $crate::__private::Ok(()) }`;
}

/** A nested struct's path without its last name, and that name. */
function splitPath({ path }: AccountField): { prefix: Splice; last: string } {
  const { segments, isGlobal } = path;
  const prefix = segments.slice(0, -1).map(({ name, span }) => [{ name, span }, "::"]);
  return { prefix: [isGlobal ? "::" : undefined, prefix], last: segments[segments.length - 1].name };
}

function bumpsStruct({ fields }: AccountsStruct, name: string, context: MacroContext): Splice {
  const { quote } = context;
  const members = fields.flatMap((field): { name: ast.Ident; type: Splice; initial: Splice }[] => {
    const { name, constraints } = field;
    if (field.kind === "nested") {
      const { prefix, last } = splitPath(field);
      return [
        {
          name,
          type: context.quoteAt(field.path.span)`${prefix}${bumpsName(last)}`,
          initial: "$crate::__private::Default::default()",
        },
      ];
    }
    if (!constraints.has("seeds") || constraints.value("bump")) return [];
    return hasOptionalBump(field, context)
      ? [{ name, type: "$crate::__private::Option<u8>", initial: "$crate::__private::None" }]
      : [{ name, type: "u8", initial: 255 }];
  });
  return quote`
    pub struct ${name} { ${members.map(({ name, type }) => ["pub", name, ":", type, ","])} }
    #[check_when_used]
    impl $crate::__private::Default for ${name} {
      #[inline]
      fn default() -> Self { Self { ${members.map(({ name, initial }) => [name, ":", initial, ","])} } }
    }
    #[check_when_used]
    impl $crate::__private::Clone for ${name} { fn clone(&self) -> Self { *self } }
    impl $crate::__private::Copy for ${name} {}
    ${debugImpl(
      name,
      members.map((member) => member.name),
      context,
    )}`;
}

/** The impls that list the struct's accounts. */
function listingImpls({ item, fields }: AccountsStruct, context: MacroContext): Splice {
  const { quote } = context;
  const { header, lifetime } = headers(item, context);
  const infos = (): Splice =>
    fields.map(({ name }) => quote`infos.extend($crate::ToAccountInfos::to_account_infos(&self.${name}));`);
  const metas = (): Splice =>
    fields.map(({ name, isOptional, constraints }) => {
      const signs = constraints.isSigner ? "$crate::__private::Some(true)" : "$crate::__private::None";
      const extend = quote`metas.extend($crate::ToAccountMetas::to_account_metas(&self.${name}, ${signs}));`;
      return isOptional
        ? quote`if self.${name}.is_some() { ${extend} } else { ${absentMeta("crate::ID", quote)} }`
        : extend;
    });
  const writtenKeys = (): Splice =>
    fields.map((field) => {
      if (field.kind === "nested") return quote`keys.extend($crate::__private::written_keys(&self.${field.name}));`;
      return isWrittenBack(field) ? quote`keys.extend(${optionalKey(field, quote, "self.")}.copied());` : undefined;
    });
  const duplicates = quote`#[check_when_used] ${header("$crate::DuplicateMutableAccountKeys")} {
    fn duplicate_mutable_account_keys(&self) -> $crate::__private::Vec<$crate::__private::Pubkey> {
      let mut keys = $crate::__private::Vec::new();
      ${writtenKeys}
      keys
    }
  }`;
  return quote`
    #[check_when_used] ${header(quote`$crate::ToAccountInfos<${lifetime}>`)} { ${infosMethod(infos, fields.length, lifetime, quote)} }
    #[check_when_used] ${header("$crate::ToAccountMetas")} { ${metasMethod(metas, fields.length, quote)} }
    ${context.libraryCfg.has("anchor_v1") ? duplicates : undefined}`;
}

function mirrorModule({ item, fields }: AccountsStruct, kind: MirrorKind, context: MacroContext): Splice {
  const { quote } = context;
  const imports = new Map<string, Splice>();
  const mirrored = fields.map((field) => {
    const { name, isOptional, constraints, path } = field;
    const { prefix, last } = splitPath(field);
    if (field.kind === "nested") {
      const base = path.isGlobal || path.segments[0].name === "crate" ? undefined : "super::";
      imports.set(last, context.quoteAt(path.span)`pub use ${base}${prefix}${clientModuleName(last, kind)}::${last};`);
    }
    return {
      name,
      isOptional,
      isSigner: isSigner(field),
      isWritable: constraints.isWritable,
      nested: field.kind === "nested" ? last : undefined,
    };
  });
  return quote`
    #[doc(hidden)]
    #[check_when_used]
    pub mod ${clientModuleName(item.name.name, kind)} {
      ${[...imports.values()]}
      ${mirrorStruct(item.name.name, mirrored, kind, "crate::ID", context)}
    }`;
}
