import { anchorMacros } from "../anchor/registry.ts";
import type { DeriveMacro, MacroRegistry } from "../expand/macro-api.ts";
import { address } from "./address.ts";
import { borshDeserialize, borshSerialize } from "./borsh.ts";
import { pod, zeroable } from "./bytemuck.ts";
import { fromPrimitive, toPrimitive } from "./num-derive.ts";
import { splDiscriminate } from "./spl-discriminator.ts";
import { thiserror } from "./thiserror.ts";

/** A derive that only tools off the chain read. */
const inert: DeriveMacro = {
  kind: "derive",
  helpers: ["account", "seeds", "padding", "idl_type", "idl_name", "skip", "borsh"],
  expand: () => [],
};

/** The procedural macros of every library but core, alloc and std. */
export const crateMacros: MacroRegistry = {
  ...anchorMacros,
  "solana::address": address,
  "thiserror::Error": thiserror,
  inert,
  BorshSerialize: borshSerialize,
  BorshDeserialize: borshDeserialize,
  Pod: pod,
  Zeroable: zeroable,
  FromPrimitive: fromPrimitive,
  ToPrimitive: toPrimitive,
  SplDiscriminate: splDiscriminate,
};
