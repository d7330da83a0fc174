/** `declare_program!(name)`: a module for calling the program that `idls/name.json` describes. */
import { refuse } from "../crate-macros/shared.ts";
import type { FunctionLikeMacro, MacroContext, Splice } from "../expand/macro-api.ts";
import { stringLiteral } from "../syntax/literal.ts";
import type { SourceFile } from "../syntax/span.ts";
import { accountReader, accountWriter } from "./account-data.ts";
import { cpiAliasName, type MirrorKind, mirrorStruct } from "./accounts/client.ts";
import { discriminatorConstant } from "./discriminator.ts";
import { readIdl } from "./idl/read.ts";
import { identifier, rustConstant, rustDefinition, rustFields, rustType, typeName } from "./idl/rust-types.ts";
import type { Idl, IdlDiscriminated, IdlInstructionAccount } from "./idl/spec.ts";
import { pascalCase } from "./names.ts";
import { cpiFunction } from "./program.ts";

export const declareProgram: FunctionLikeMacro = {
  kind: "function",
  expand(input, context) {
    const reader = context.reader(input);
    const name = reader.name();
    if (!name || !reader.expectEnd()) return undefined;
    const path = `idls/${name.name}.json`;
    const file = findUpwards(path, context);
    if (!file)
      return refuse(
        context,
        `there is no \`${path}\``,
        name.span,
        "put the program's IDL there, in the project's top folder",
      );
    const idl = readIdl(file.text);
    if (typeof idl === "string") return refuse(context, `\`${file.path}\` is not a valid IDL: ${idl}`, name.span);

    const { quote } = context;
    const marker = pascalCase(idl.metadata.name);
    const types = idl.types ?? [];
    const reexport = (names: readonly { readonly name: string }[]): string =>
      `pub use super::__defined::{${names.map((each) => typeName(each.name))}};`;
    const tagged = new Set([...(idl.accounts ?? []), ...(idl.events ?? [])].map((each) => each.name));
    return quote`
      #[allow(unused, non_camel_case_types, non_snake_case, non_upper_case_globals)]
      pub mod ${name} {
        $crate::declare_id!(${stringLiteral(idl.address)});
        pub mod program {
          #[derive(Clone)]
          pub struct ${marker};
          impl $crate::Id for ${marker} { fn id() -> $crate::__private::Pubkey { super::ID } }
        }
        mod __defined {
          ${types.map((type) => rustDefinition(type, types))}
          ${idl.accounts?.map((account) => accountImpls(account, idl, context))}
          ${idl.events?.map((event) => [discriminatorImpl(typeName(event.name), event, context), `impl $crate::Event for ${typeName(event.name)} {}`])}
        }
        pub mod accounts { ${reexport(idl.accounts ?? [])} }
        pub mod events { ${reexport(idl.events ?? [])} }
        pub mod types { ${reexport(types.filter((type) => !tagged.has(type.name)))} }
        pub mod constants { ${idl.constants?.map((each) => rustConstant(each.name, each.type, each.value))} }
        pub mod error { ${errorEnum(idl)} }
        pub mod ${context.libraryCfg.has("anchor_v1") ? "parsers" : "utils"} {
          ${parser("Account", idl.accounts ?? [], "AccountDeserialize::try_deserialize_unchecked(&mut &data[..])", context)}
          ${parser("Event", idl.events ?? [], "__private::read_event(data)", context)}
        }
        pub mod client {
          pub mod args { use super::super::__defined::*; ${argumentStructs(idl, context)} }
          pub mod accounts { ${accountStructs(idl, "client", context)} }
        }
        pub mod cpi {
          use super::__defined::*;
          pub use $crate::__private::Return;
          pub mod accounts { ${accountStructs(idl, "cpi", context)} }
          ${cpiFunctions(idl, context)}
        }
      }`;
  },
};

function findUpwards(path: string, context: MacroContext): SourceFile | undefined {
  const folders = context.callSite.file.path.split("/").slice(0, -1);
  for (let depth = folders.length; depth >= 0; depth--) {
    const file = context.readFile([...folders.slice(0, depth), path].join("/"));
    if (file) return file;
  }
  return undefined;
}

function discriminatorImpl(name: string, { discriminator }: IdlDiscriminated, context: MacroContext): Splice {
  return context.quote`impl $crate::Discriminator for ${name} { ${discriminatorConstant(Uint8Array.from(discriminator), context)} }`;
}

function accountImpls(account: IdlDiscriminated, idl: Idl, context: MacroContext): Splice {
  const name = typeName(account.name);
  const { serialization = "borsh" } = idl.types?.find((type) => type.name === account.name) ?? {};
  const header = (trait: string): string => `impl $crate::${trait} for ${name}`;
  const plain = serialization === "bytemuckunsafe" ? ["Pod", "Zeroable"] : [];
  return [
    discriminatorImpl(name, account, context),
    `${header("Owner")} { fn owner() -> $crate::__private::Pubkey { super::ID } }`,
    accountReader(
      header("AccountDeserialize"),
      name,
      serialization === "borsh" ? "read_account_body" : "read_zero_copy",
      context,
    ),
    serialization === "borsh" ? accountWriter(header("AccountSerialize"), context) : `${header("ZeroCopy")} {}`,
    plain.map((trait) => `unsafe ${header(`__private::bytemuck::${trait}`)} {}`),
  ];
}

/** An enum of the given types, read from bytes that start with one's discriminator. */
function parser(
  name: string,
  items: readonly IdlDiscriminated[],
  read: string,
  { quote, libraryCfg }: MacroContext,
): Splice {
  const variants = items.map((item) => `${typeName(item.name)}(super::__defined::${typeName(item.name)}),`);
  const tests = items.map(
    (item) =>
      `if data.starts_with(&[${item.discriminator}]) { return $crate::${read}.map(Self::${typeName(item.name)}); }`,
  );
  return quote`
    pub enum ${name} { ${variants} }
    #[check_when_used]
    impl ${name} {
      pub fn ${libraryCfg.has("anchor_v1") ? "parse" : "try_from_bytes"}(data: &[u8]) -> $crate::Result<Self> {
        ${tests}
        Err($crate::prelude::ProgramError::InvalidArgument.into())
      }
    }`;
}

function errorEnum({ errors, metadata }: Idl): Splice {
  if (!errors?.length) return undefined;
  const variants = errors.map(({ name, code }) => `${identifier(name)} = ${code}`);
  return `#[$crate::error_code(offset = 0, external)] pub enum ${pascalCase(metadata.name)}Error { ${variants} }`;
}

function argumentStructs({ instructions }: Idl, context: MacroContext): Splice {
  return instructions.map((instruction) => {
    const name = pascalCase(instruction.name);
    const body = instruction.args.length > 0 ? rustFields(instruction.args, "pub") : ";";
    return [
      `#[derive($crate::AnchorSerialize, $crate::AnchorDeserialize)] pub struct ${name} ${body}`,
      discriminatorImpl(name, instruction, context),
      `impl $crate::InstructionData for ${name} {}`,
    ];
  });
}

/** A struct for each instruction, and for each distinct nested group, which the IDL knows only by its field's name. */
function accountStructs({ instructions }: Idl, kind: MirrorKind, context: MacroContext): Splice {
  const structs = instructions.map(({ name, accounts }) => ({ name: pascalCase(name), accounts }));
  const nameOf = (field: string, accounts: readonly IdlInstructionAccount[]): string => {
    const same = structs.find((struct) => JSON.stringify(struct.accounts) === JSON.stringify(accounts));
    if (same) return same.name;
    let name = pascalCase(field);
    for (let suffix = 2; structs.some((struct) => struct.name === name); suffix++)
      name = `${pascalCase(field)}${suffix}`;
    structs.push({ name, accounts });
    return name;
  };
  const items: Splice[] = [];
  // The list grows as nested groups are found.
  for (const { name, accounts } of structs) {
    const fields = accounts.map((account) => ({
      name: identifier(account.name),
      isOptional: account.optional ?? false,
      isSigner: account.signer ?? false,
      isWritable: account.writable ?? false,
      nested: account.accounts && nameOf(account.name, account.accounts),
    }));
    items.push(mirrorStruct(name, fields, kind, "super::super::ID", context));
  }
  return items;
}

function cpiFunctions({ instructions }: Idl, context: MacroContext): Splice {
  return instructions.map(({ name, args, returns }) => {
    const signature = {
      name: identifier(name),
      accounts: cpiAliasName(pascalCase(name)),
      struct: `super::client::args::${pascalCase(name)}`,
      args: args.map((argument) => ({ name: identifier(argument.name), type: rustType(argument.type) })),
      returns: returns && rustType(returns),
    };
    return cpiFunction(signature, context);
  });
}
