/** `#[program]`: the entry point, and the `instruction`, `accounts` and `cpi` modules. */
import { debugImpl, refuse } from "../crate-macros/shared.ts";
import type { AttributeMacro, MacroContext, Splice } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { stringLiteral } from "../syntax/literal.ts";
import { printNode } from "../syntax/print.ts";
import { clientModuleName, cpiAliasName } from "./accounts/client.ts";
import { DECLARATIONS } from "./declarations.ts";
import { discriminatorConstant, knownBytes } from "./discriminator.ts";
import { type Handler, type Program, readProgram } from "./handlers.ts";
import { pascalCase } from "./names.ts";

/** Types known to be `Clone` and `Debug`. */
const COMMON_TYPE = /^(?:bool|[iuf]\d+|[iu]size|char|String|Pubkey|Option|Vec|\d+|[\s<>[\]();,])*$/;

export const program: AttributeMacro = {
  kind: "attribute",
  expand(_, item, context) {
    if (item.kind !== "module" || !item.body) {
      return refuse(context, "`#[program]` goes on a module with its handlers inside braces", context.callSite);
    }
    const declarations = context.state(DECLARATIONS);
    if (declarations.program) return refuse(context, "a crate can have only one `#[program]`", context.callSite);
    const model = readProgram(item, item.body.items, context);
    declarations.program = model;
    const { quote, cfg } = context;
    const marker = pascalCase(item.name.name);
    return quote`
      ${item}
      #[allow(unused_imports)]
      use self::${item.name}::*;
      ${cfg.has('feature="no-entrypoint"') ? undefined : "$crate::__private::entrypoint!(entry);"}
      pub fn entry<'info>(
        program_id: &'info $crate::__private::Pubkey,
        accounts: &'info [$crate::__private::AccountInfo<'info>],
        data: &'info [u8],
      ) -> $crate::__private::ProgramResult {
        $crate::__private::finish(__private::dispatch(&mut $crate::__private::Call { program_id, accounts, data }))
      }
      mod __private {
        ${dispatch(model, context)}
        ${model.handlers.map((handler) => invocation(model, handler, context))}
      }
      pub mod program {
        #[derive($crate::__private::Clone)]
        pub struct ${marker};
        #[check_when_used]
        impl $crate::Id for ${marker} { fn id() -> $crate::__private::Pubkey { super::ID } }
      }
      #[check_when_used]
      pub mod instruction {
        #[allow(unused_imports)]
        use super::*;
        ${() => model.handlers.map((handler) => argumentsStruct(handler, context))}
      }
      #[check_when_used]
      pub mod accounts { ${reexports(model, "client", context)} }
      ${cfg.has('feature="cpi"') ? cpiModule(model, context) : undefined}`;
  },
};

function invocationName({ item }: Handler): string {
  return `run_${item.name.name}`;
}

function selector(discriminator: Uint8Array): string {
  return String(new DataView(discriminator.buffer, discriminator.byteOffset).getBigUint64(0, true));
}

function dispatch({ item, handlers, fallback }: Program, context: MacroContext): Splice {
  const { quote } = context;
  const arms: Splice[] = [];
  const prefixTests: Splice[] = [];
  for (const handler of handlers) {
    const bytes = knownBytes(handler.discriminator);
    const run = context.quoteAt(handler.item.name.span)`${invocationName(handler)}`;
    if (bytes) arms.push(quote`${selector(bytes)} => ${run}(call),`);
    else
      prefixTests.push(quote`if call.data.starts_with(${discriminatorOf(handler, context)}) { return ${run}(call); }`);
  }
  if (context.libraryCfg.has('feature="event-cpi"')) {
    arms.push(quote`$crate::event::EVENT_IX_TAG => call.receive_event(&super::EVENT_AUTHORITY_AND_BUMP.0),`);
  }
  const otherwise = fallback
    ? quote`{ call.check_unreserved()?; super::${item.name}::${fallback.name}(call.program_id, call.accounts, call.data) }`
    : "call.unmatched()";
  return quote`
    #[inline]
    pub(super) fn dispatch<'info>(call: &mut $crate::__private::Call<'info>) -> $crate::Result<()> {
      call.check_program(&super::ID)?;
      ${prefixTests}
      match call.selector() { ${arms} _ => ${otherwise} }
    }`;
}

function discriminatorOf({ structName }: Handler, { quote }: MacroContext): Splice {
  return quote`<super::instruction::${structName} as $crate::Discriminator>::DISCRIMINATOR`;
}

function invocation({ item: module }: Program, handler: Handler, context: MacroContext): Splice {
  const { item, structName, args, returns } = handler;
  const quote = context.quoteAt(item.name.span);
  const call = context.privateName("call");
  const ctx = context.privateName("ctx");
  const values = args.map((_, index) => context.privateName(`argument_${index}`));
  const length = knownBytes(handler.discriminator)?.length ?? [discriminatorOf(handler, context), ".len()"];
  const log = quote`$crate::__private::log::sol_log(${stringLiteral(`Instruction: ${structName}`)});`;
  const fields = args.map(({ name }, index) => [name, ":", values[index], ","]);
  const read = quote`let super::instruction::${structName} { ${fields} } = $crate::__private::arguments(${call}.data)?;`;
  const result = quote`super::${module.name}::${item.name}(${ctx}, ${values.map((value) => [value, ","])})`;
  return quote`
    #[inline(never)]
    fn ${invocationName(handler)}<'info>(${call}: &mut $crate::__private::Call<'info>) -> $crate::Result<()> {
      ${context.cfg.has('feature="no-log-ix-name"') ? undefined : log}
      ${call}.skip(${length});
      ${args.length > 0 ? read : undefined}
      ${call}.run(move |${ctx}| ${returns ? quote`$crate::__private::returning(${result})` : result})
    }`;
}

function argumentsStruct({ structName, args, discriminator }: Handler, context: MacroContext): Splice {
  const { quote } = context;
  const fields = args.map(({ name, parameter }) => ["pub", name, ":", parameter.type, ","]);
  const isCommon =
    context.libraryCfg.has("anchor_v1") && args.every(({ parameter }) => COMMON_TYPE.test(printNode(parameter.type)));
  const names = args.map(({ name }) => name);
  const common = quote`
    #[check_when_used]
    impl $crate::__private::Clone for ${structName} {
      fn clone(&self) -> Self { Self { ${names.map((name) => quote`${name}: self.${name}.clone(),`)} } }
    }
    ${debugImpl(structName, names, context)}`;
  return quote`
    ${isCommon ? common : undefined}
    #[check_when_used]
    #[derive($crate::AnchorSerialize, $crate::AnchorDeserialize)]
    pub struct ${structName} ${args.length > 0 ? quote`{ ${fields} }` : ";"}
    impl $crate::Discriminator for ${structName} { ${discriminatorConstant(discriminator, context)} }
    impl $crate::InstructionData for ${structName} {}
    #[check_when_used]
    impl $crate::Owner for ${structName} { fn owner() -> $crate::__private::Pubkey { super::ID } }`;
}

/** Each `Accounts` struct has a module beside it, which reaches the crate root by the same `use ...::*` as the struct. */
function reexports({ handlers }: Program, kind: "client" | "cpi", context: MacroContext): Splice {
  const structs = new Map(handlers.map(({ accountsName }) => [accountsName.name, accountsName]));
  return [...structs.values()].map(
    ({ name, span }) => context.quoteAt(span)`pub use crate::${clientModuleName(name, kind)}::*;`,
  );
}

export interface CpiSignature {
  readonly name: Splice;
  /** The accounts' type, in the `accounts` module beside the function. */
  readonly accounts: string;
  /** The path of the struct of the arguments. */
  readonly struct: string;
  readonly args: readonly { readonly name: Splice; readonly type: Splice }[];
  readonly returns: Splice;
}

export function cpiFunction({ name, accounts, struct, args, returns }: CpiSignature, context: MacroContext): Splice {
  const { quote } = context;
  const ctx = context.privateName("ctx");
  return quote`
    #[check_when_used]
    pub fn ${name}<'a, 'b, 'c, 'info>(
      ${ctx}: $crate::context::CpiContext<'a, 'b, 'c, 'info, accounts::${accounts}<'info>>,
      ${args.map((argument) => [argument.name, ":", argument.type, ","])}
    ) -> $crate::Result<${returns ? quote`Return<${returns}>` : "()"}> {
      $crate::__private::invoke_anchor(&${ctx}, &${struct} { ${args.map((argument) => [argument.name, ","])} })?;
      $crate::__private::Ok(${returns ? quote`Return::from_program(${ctx}.callee())` : "()"})
    }`;
}

function cpiModule(model: Program, context: MacroContext): Splice {
  const { quote } = context;
  const functions = model.handlers.map(({ item, structName, accountsName, args, returns }) => {
    const typed = args.map(({ name, parameter }) => ({ name, type: parameter.type }));
    const accounts = cpiAliasName(accountsName.name);
    return cpiFunction(
      { name: item.name, accounts, struct: `super::instruction::${structName}`, args: typed, returns },
      context,
    );
  });
  return quote`
    #[check_when_used]
    pub mod cpi {
      #[allow(unused_imports)]
      use super::*;
      pub use $crate::__private::Return;
      pub mod accounts { ${reexports(model, "cpi", context)} }
      ${functions}
    }`;
}

/** `#[instruction(...)]` and `#[interface(...)]` on a handler, which `#[program]` has already read. */
export const handlerOption: AttributeMacro = {
  kind: "attribute",
  expand(_, item, context) {
    if (item.kind === "function") return context.quote`${item}`;
    const help = "on an accounts struct, it goes below `#[derive(Accounts)]`";
    return refuse(context, "this attribute is in the wrong place", context.callSite, help);
  },
};

export const accessControl: AttributeMacro = {
  kind: "attribute",
  expand(args, item, context) {
    if (item.kind !== "function" || !item.body)
      return refuse(context, "`#[access_control]` goes on a function", context.callSite);
    const reader = context.reader(args);
    const checks: Splice[] = [];
    while (!reader.atEnd) {
      const check = reader.expr();
      checks.push(context.quoteAt(check.span)`${check}?;`);
      reader.eat(",");
    }
    if (reader.hasFailed) return undefined;
    const body = context.parseExpr(context.quote`{ ${checks} ${item.body} }`);
    const guarded: ast.FunctionItem = { ...item, body: body.kind === "block" ? body.block : item.body };
    return context.quote`${guarded}`;
  },
};
