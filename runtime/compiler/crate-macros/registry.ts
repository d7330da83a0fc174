import { anchorMacros } from "../anchor/registry.ts";
import type { MacroRegistry } from "../expand/macro-api.ts";
import { address } from "./address.ts";
import { borshDeserialize, borshSerialize } from "./borsh.ts";
import { pod, zeroable } from "./bytemuck.ts";
import { fromPrimitive, toPrimitive } from "./num-derive.ts";
import { splDiscriminate } from "./spl-discriminator.ts";
import { thiserror } from "./thiserror.ts";

/** The procedural macros of every library but core, alloc and std. */
export const crateMacros: MacroRegistry = {
  ...anchorMacros,
  "solana::address": address,
  "thiserror::Error": thiserror,
  BorshSerialize: borshSerialize,
  BorshDeserialize: borshDeserialize,
  Pod: pod,
  Zeroable: zeroable,
  FromPrimitive: fromPrimitive,
  ToPrimitive: toPrimitive,
  SplDiscriminate: splDiscriminate,
};
