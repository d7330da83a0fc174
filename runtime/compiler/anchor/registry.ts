import type { MacroRegistry } from "../expand/macro-api.ts";
import { account, constant, event, zeroCopy } from "./account-data.ts";
import { deriveAccounts } from "./accounts/derive.ts";
import { declareId } from "./declare-id.ts";
import { declareProgram } from "./declare-program.ts";
import { errorCode } from "./error-code.ts";
import { emitCpi, eventCpi } from "./event-cpi.ts";
import { initSpace } from "./init-space.ts";
import { accessControl, handlerOption, program } from "./program.ts";

/** By the keys in `runtime/crates/anchor-lang/src/macros.rs`. */
export const anchorMacros: MacroRegistry = {
  "anchor::program": program,
  "anchor::Accounts": deriveAccounts,
  "anchor::account": account,
  "anchor::zero_copy": zeroCopy,
  "anchor::InitSpace": initSpace,
  "anchor::error_code": errorCode,
  "anchor::event": event,
  "anchor::constant": constant,
  "anchor::access_control": accessControl,
  "anchor::instruction": handlerOption,
  "anchor::declare_id": declareId,
  "anchor::declare_program": declareProgram,
  "anchor::event_cpi": eventCpi,
  "anchor::emit_cpi": emitCpi,
};
