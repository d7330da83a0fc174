import type { DeriveMacro, FunctionLikeMacro, MacroRegistry } from "../macro-api.ts";
import { deriveEq, deriveHash, deriveOrd, derivePartialEq, derivePartialOrd } from "./derive-comparisons.ts";
import { deriveClone, deriveCopy, deriveDebug, deriveDefault } from "./derive-values.ts";
import { expandFormatArgs } from "./format-args.ts";
import { expandAssert, panicking } from "./panics.ts";
import * as source from "./source-macros.ts";

const call = (expand: FunctionLikeMacro["expand"]): FunctionLikeMacro => ({ kind: "function", expand });
const derive = (expand: DeriveMacro["expand"], ...helpers: string[]): DeriveMacro => ({
  kind: "derive",
  helpers,
  expand,
});

/** The macros that `core` declares with `#[builtin_macro]`. */
export const standardMacros: MacroRegistry = {
  format_args: call((input, context) => expandFormatArgs(input, context, "")),
  format_args_nl: call((input, context) => expandFormatArgs(input, context, "\n")),
  panic: call(panicking("explicit panic", "")),
  unreachable: call(panicking("internal error: entered unreachable code")),
  todo: call(panicking("not yet implemented")),
  unimplemented: call(panicking("not implemented")),
  assert: call(expandAssert),
  concat: call(source.concat),
  stringify: call(source.stringify),
  cfg: call(source.cfg),
  cfg_select: call(source.cfgSelect),
  line: call(source.line),
  column: call(source.column),
  file: call(source.file),
  module_path: call(source.modulePath),
  env: call(source.env),
  option_env: call(source.optionEnv),
  include: call(source.include),
  include_str: call(source.includeStr),
  include_bytes: call(source.includeBytes),
  compile_error: call(source.compileError),
  Clone: derive(deriveClone),
  Copy: derive(deriveCopy),
  Debug: derive(deriveDebug),
  Default: derive(deriveDefault, "default"),
  PartialEq: derive(derivePartialEq),
  Eq: derive(deriveEq),
  PartialOrd: derive(derivePartialOrd),
  Ord: derive(deriveOrd),
  Hash: derive(deriveHash),
};
