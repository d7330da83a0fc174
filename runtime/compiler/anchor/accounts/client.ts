/** The two mirrors of an `Accounts` struct: of addresses, for clients, and of `AccountInfo`s, for other programs. */
import type { MacroContext, Quote, Splice } from "../../expand/macro-api.ts";
import { snakeCase } from "../names.ts";

export type MirrorKind = "client" | "cpi";

export interface MirrorField {
  readonly name: Splice;
  readonly isOptional: boolean;
  readonly isSigner: boolean;
  readonly isWritable: boolean;
  /** The name of a nested struct's own mirror. */
  readonly nested: string | undefined;
}

export function clientModuleName(structName: string, kind: MirrorKind): string {
  return `__${kind === "cpi" ? "cpi_" : ""}client_accounts_${snakeCase(structName)}`;
}

/** An alias of the struct for other programs that always takes a lifetime, as an empty struct does not. */
export function cpiAliasName(structName: string): string {
  return `__${structName}`;
}

/** `programId` stands for an optional account that is left out. */
export function mirrorStruct(
  name: string,
  fields: readonly MirrorField[],
  kind: MirrorKind,
  programId: Splice,
  { quote }: MacroContext,
): Splice {
  const isCpi = kind === "cpi";
  const lifetime = isCpi && fields.length > 0 ? "<'info>" : undefined;
  const declarations = fields.map(({ name, isOptional, nested }) => {
    const type = nested
      ? [nested, lifetime]
      : isCpi
        ? "$crate::__private::AccountInfo<'info>"
        : "$crate::__private::Pubkey";
    return quote`pub ${name}: ${isOptional ? quote`$crate::__private::Option<${type}>` : type},`;
  });
  const metas = (): Splice =>
    fields.map((field) => {
      if (field.nested)
        return quote`metas.extend($crate::ToAccountMetas::to_account_metas(&self.${field.name}, is_signer));`;
      const push = (account: Splice): Splice => {
        const signs = field.isSigner ? "is_signer.unwrap_or(true)" : false;
        return quote`$crate::__private::push_meta(&mut metas, ${account} ${isCpi ? ".key" : undefined}, ${signs}, ${field.isWritable});`;
      };
      return whenPresent(field, push, absentMeta(programId, quote), quote);
    });
  const infos = (): Splice =>
    fields.map((field) =>
      field.nested
        ? quote`infos.extend($crate::ToAccountInfos::to_account_infos(&self.${field.name}));`
        : whenPresent(
            field,
            (account) => quote`$crate::__private::push_info(&mut infos, ${account});`,
            undefined,
            quote,
          ),
    );
  const forPrograms = (): Splice => quote`
    #[doc(hidden)]
    pub type ${cpiAliasName(name)}<'info> = ${name} ${lifetime};
    #[check_when_used]
    impl<'info> $crate::ToAccountInfos<'info> for ${name} ${lifetime} { ${infosMethod(infos, fields.length, "'info", quote)} }`;
  return quote`
    pub struct ${name} ${lifetime} { ${declarations} }
    #[check_when_used]
    impl ${lifetime} $crate::ToAccountMetas for ${name} ${lifetime} { ${metasMethod(metas, fields.length, quote)} }
    ${isCpi ? forPrograms : undefined}`;
}

function whenPresent(field: MirrorField, use: (account: Splice) => Splice, otherwise: Splice, quote: Quote): Splice {
  if (!field.isOptional) return use(quote`&self.${field.name}`);
  return quote`if let $crate::__private::Some(account) = &self.${field.name} { ${use("account")} } else { ${otherwise} }`;
}

export function absentMeta(programId: Splice, quote: Quote): Splice {
  return quote`$crate::__private::push_meta(&mut metas, &${programId}, false, false);`;
}

/** `to_account_metas`, from statements that add to `metas`. */
export function metasMethod(statements: Splice, count: number, quote: Quote): Splice {
  return quote`
    fn to_account_metas(&self, is_signer: $crate::__private::Option<bool>) -> $crate::__private::Vec<$crate::__private::AccountMeta> {
      let mut metas = $crate::__private::Vec::with_capacity(${count});
      ${statements}
      metas
    }`;
}

/** `to_account_infos`, from statements that add to `infos`. It leaves room for the program's account. */
export function infosMethod(statements: Splice, count: number, lifetime: Splice, quote: Quote): Splice {
  return quote`
    fn to_account_infos(&self) -> $crate::__private::Vec<$crate::__private::AccountInfo<${lifetime}>> {
      let mut infos = $crate::__private::Vec::with_capacity(${count + 1});
      ${statements}
      infos
    }`;
}
