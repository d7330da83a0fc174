import { crateMacros } from "../crate-macros/registry.ts";
import { standardMacros } from "../expand/library/registry.ts";
import type { MacroRegistry } from "../expand/macro-api.ts";

/** What `cfg` says of the target, as in a release build with Solana's toolchain. */
export const TARGET_CFG: readonly string[] = [
  'target_os="solana"',
  'target_arch="sbf"',
  'target_endian="little"',
  'target_pointer_width="64"',
  'target_vendor="unknown"',
  'target_env=""',
  'panic="abort"',
  "overflow_checks",
];

export const MACROS: MacroRegistry = { ...standardMacros, ...crateMacros };
