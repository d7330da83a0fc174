/** `#[account]`, `#[zero_copy]`, `#[event]` and `#[constant]`. */
import { implHeader, optionsOf, parseOptions, refuse } from "../crate-macros/shared.ts";
import { hashDiscriminator } from "../crate-macros/spl-discriminator.ts";
import type { AttributeMacro, MacroContext, Splice } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute } from "../syntax/attributes.ts";
import { stringLiteral } from "../syntax/literal.ts";
import { printTokens } from "../syntax/print.ts";
import { DECLARATIONS } from "./declarations.ts";
import { customDiscriminator, discriminatorConstant, isAllZero, knownBytes } from "./discriminator.ts";

export const account: AttributeMacro = {
  kind: "attribute",
  expand(args, item, context) {
    if (item.kind !== "struct") return refuse(context, "`#[account]` goes on a struct", context.callSite);
    const { quote } = context;
    const options = parseOptions(args);
    const namespace = options.find(({ name }) => name.startsWith('"'))?.name.slice(1, -1);
    const zeroCopyOption = options.find(({ name }) => name === "zero_copy");
    const unknown = options.find(({ name }) => !/^("|zero_copy$|discriminator$)/.test(name));
    if (unknown) {
      const help = "constraints go on the fields of a `#[derive(Accounts)]` struct";
      return refuse(context, `\`#[account]\` on a struct does not take \`${unknown.name}\``, unknown.span, help);
    }
    const custom = customDiscriminator(options, context);
    if (custom && isAllZero(custom))
      refuse(context, "a discriminator cannot be all zeros, as new accounts are", custom.span);
    const discriminator = custom ?? hashDiscriminator(`${namespace || "account"}:${item.name.name}`);
    context
      .state(DECLARATIONS)
      .dataTypes.set(item.name, { discriminator: knownBytes(discriminator), isOwnAccount: !namespace });

    const owner = quote`${implHeader(item, "$crate::Owner")} { #[inline] fn owner() -> $crate::__private::Pubkey { crate::ID } }`;
    const definition = zeroCopyOption
      ? zeroCopyAccount(item, zeroCopyOption.value[0]?.text === "unsafe", context)
      : borshAccount(item, context);
    return quote`
      ${definition}
      ${implHeader(item, "$crate::Discriminator")} { ${discriminatorConstant(discriminator, context)} }
      ${namespace ? undefined : owner}`;
  },
};

/** The impl of `AccountDeserialize`, where `readBody` names the function for what follows the discriminator. */
export function accountReader(header: Splice, name: string, readBody: string, { quote }: MacroContext): Splice {
  return quote`#[check_when_used] ${header} {
    #[inline]
    fn try_deserialize(data: &mut &[u8]) -> $crate::Result<Self> {
      $crate::__private::read_account(data, ${stringLiteral(name)})
    }
    #[inline]
    fn try_deserialize_unchecked(data: &mut &[u8]) -> $crate::Result<Self> { $crate::__private::${readBody}(*data) }
  }`;
}

export function accountWriter(header: Splice, { quote }: MacroContext): Splice {
  return quote`#[check_when_used] ${header} {
    #[inline]
    fn try_serialize<__W: $crate::__private::Write>(&self, writer: &mut __W) -> $crate::Result<()> {
      $crate::__private::write_account(self, writer)
    }
  }`;
}

function borshAccount(item: ast.StructItem, context: MacroContext): Splice {
  return context.quote`
    #[derive($crate::AnchorSerialize, $crate::AnchorDeserialize, $crate::__private::Clone)]
    ${item}
    ${accountWriter(implHeader(item, "$crate::AccountSerialize"), context)}
    ${accountReader(implHeader(item, "$crate::AccountDeserialize"), item.name.name, "read_account_body", context)}
    ${context.libraryCfg.has('feature="lazy-account"') ? lazyLoaders(item, context) : undefined}`;
}

function zeroCopyAccount(item: ast.StructItem, isUnsafe: boolean, context: MacroContext): Splice {
  const { quote } = context;
  const unchecked = quote`
    unsafe ${implHeader(item, "$crate::__private::bytemuck::Pod")} {}
    unsafe ${implHeader(item, "$crate::__private::bytemuck::Zeroable")} {}`;
  return quote`
    ${zeroCopyStruct(item, isUnsafe, context)}
    ${isUnsafe ? unchecked : undefined}
    ${implHeader(item, "$crate::ZeroCopy")} {}
    ${accountReader(implHeader(item, "$crate::AccountDeserialize"), item.name.name, "read_zero_copy", context)}`;
}

/** The `load_<field>` methods of a `LazyAccount`. */
function lazyLoaders(item: ast.StructItem, { quote }: MacroContext): Splice {
  if (item.generics.params.length > 0) return undefined;
  const variants = [
    { load: "load", guard: "Ref", borrow: "&" },
    { load: "load_mut", guard: "RefMut", borrow: "&mut" },
  ];
  const methods = item.fields.flatMap(({ name, type }, index) =>
    variants.map(({ load, guard, borrow }) => ({
      signature: quote`fn ${`${load}_${name?.name ?? index}`}(&self) -> $crate::Result<$crate::__private::${guard}<'_, ${type}>>`,
      body: quote`{ $crate::__private::Ok($crate::__private::${guard}::map(self.${load}()?, |data| ${borrow} data.${name ?? index})) }`,
    })),
  );
  const trait = `Lazy${item.name.name}`;
  return quote`
    ${item.visibility} trait ${trait} { ${methods.map(({ signature }) => [signature, ";"])} }
    #[check_when_used]
    impl ${trait} for $crate::accounts::lazy_account::LazyAccount<'_, ${item.name}> {
      ${methods.map(({ signature, body }) => [signature, body])}
    }`;
}

export const zeroCopy: AttributeMacro = {
  kind: "attribute",
  expand(args, item, context) {
    if (item.kind !== "struct") return refuse(context, "`#[zero_copy]` goes on a struct", context.callSite);
    const stray = args.find(({ text }) => text !== "unsafe");
    if (stray) return refuse(context, "`#[zero_copy]` takes only `unsafe`", stray);
    return context.quote`${zeroCopyStruct(item, args.length > 0, context)}`;
  },
};

function zeroCopyStruct(item: ast.StructItem, isUnsafe: boolean, context: MacroContext): Splice {
  const { quote } = context;
  context.state(DECLARATIONS).serializations.set(item.name, isUnsafe ? "bytemuckunsafe" : "bytemuck");
  const derived = item.attributes.map(({ name, args }) => (name === "derive" ? printTokens(args ?? []) : "")).join();
  const plainDerives = ["Pod", "Zeroable"]
    .filter((trait) => !isUnsafe && !new RegExp(`\\b${trait}\\b`).test(derived))
    .map((trait) => quote`$crate::__private::bytemuck::${trait},`);
  const written = optionsOf(item.attributes, "repr").map(({ name }) => name);
  // Clients read the fields in order, which only `repr(C)` promises.
  const needsOrder = written.length === 0 || (isUnsafe && !written.includes("C") && !written.includes("transparent"));
  const repr = isUnsafe && written.length === 0 ? "#[repr(C, packed)]" : "#[repr(C)]";
  const accessors = item.fields.flatMap(({ name, attributes }) => {
    const type = findAttribute(attributes, "accessor")?.args;
    if (!type || !name) return [];
    return quote`
      pub fn ${`get_${name.name}`}(&self) -> ${type} { $crate::__private::ZeroCopyAccessor::get(&self.${name}) }
      pub fn ${`set_${name.name}`}(&mut self, value: &${type}) { self.${name} = $crate::__private::ZeroCopyAccessor::set(value); }`;
  });
  const fields = item.fields.map((field) => ({
    ...field,
    attributes: field.attributes.filter(({ name }) => name !== "accessor"),
  }));
  const stripped: ast.StructItem = { ...item, fields };
  return quote`
    #[derive($crate::__private::Clone, $crate::__private::Copy, ${plainDerives})]
    ${needsOrder ? repr : undefined}
    ${stripped}
    ${accessors.length > 0 ? quote`${implHeader(item, undefined)} { ${accessors} }` : undefined}`;
}

export const event: AttributeMacro = {
  kind: "attribute",
  expand(args, item, context) {
    if (item.kind !== "struct") return refuse(context, "`#[event]` goes on a struct", context.callSite);
    const discriminator =
      customDiscriminator(parseOptions(args), context) ?? hashDiscriminator(`event:${item.name.name}`);
    const declarations = context.state(DECLARATIONS);
    declarations.events.push(item.name);
    declarations.dataTypes.set(item.name, { discriminator: knownBytes(discriminator), isOwnAccount: false });
    // `#[index]` is a marker of old versions that never had an effect.
    const fields = item.fields.map((field) => ({
      ...field,
      attributes: field.attributes.filter(({ name }) => name !== "index"),
    }));
    const stripped: ast.StructItem = { ...item, fields };
    return context.quote`
      #[derive($crate::AnchorSerialize, $crate::AnchorDeserialize)]
      ${stripped}
      ${implHeader(item, "$crate::Event")} {}
      ${implHeader(item, "$crate::Discriminator")} { ${discriminatorConstant(discriminator, context)} }`;
  },
};

export const constant: AttributeMacro = {
  kind: "attribute",
  expand(_, item, context) {
    if (item.kind !== "const") return context.quote`${item}`;
    const { constants } = context.state(DECLARATIONS);
    const formatter = `__idl_constant_${constants.length}`;
    constants.push({ name: item.name, formatter });
    return context.quote`
      ${item}
      #[check_when_used]
      fn ${formatter}() -> $crate::__private::idl::Text { $crate::__private::idl::debug(&${item.name}) }`;
  },
};
