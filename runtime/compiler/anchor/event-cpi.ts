import { refuse } from "../crate-macros/shared.ts";
import type { AttributeMacro, FunctionLikeMacro, MacroContext } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";

export const eventCpi: AttributeMacro = {
  kind: "attribute",
  expand(_, item, context) {
    if (item.kind !== "struct") return refuse(context, "`#[event_cpi]` goes on an `Accounts` struct", context.callSite);
    return context.quote`${withEventAccounts(item, context)}`;
  },
};

export function withEventAccounts(item: ast.StructItem, context: MacroContext): ast.StructItem {
  const { quote } = context;
  const ownLifetime = item.generics.params.find(({ kind }) => kind === "lifetime")?.name;
  const isV1 = context.libraryCfg.has("anchor_v1");
  const type = isV1
    ? quote`$crate::prelude::UncheckedAccount<${ownLifetime ?? "'info"}>`
    : quote`$crate::prelude::AccountInfo<${ownLifetime ?? "'info"}>`;
  const check = isV1 ? "address = crate::EVENT_AUTHORITY_AND_BUMP.0" : 'seeds = [b"__event_authority"], bump';
  const [added] = context.parseItems(quote`
    struct Added<'info> {
      /// CHECK: Only the program can sign for this address.
      #[account(${check})]
      pub event_authority: ${type},
      /// CHECK: The call goes to the running program, whatever this is.
      pub program: ${type},
    }`) as readonly ast.StructItem[];
  const generics = ownLifetime
    ? item.generics
    : { ...item.generics, params: [...added.generics.params, ...item.generics.params] };
  return { ...item, generics, shape: "record", fields: [...item.fields, ...added.fields] };
}

export const emitCpi: FunctionLikeMacro = {
  kind: "function",
  expand(input, context) {
    return context.quote`$crate::__private::emit_by_call(
      &${context.parseExpr(input)},
      $crate::__private::info(&ctx.accounts.event_authority),
      &crate::ID,
      crate::EVENT_AUTHORITY_AND_BUMP.1,
    )?`;
  },
};
