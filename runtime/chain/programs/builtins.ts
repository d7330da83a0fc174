import {
  BPF_LOADER,
  COMPUTE_BUDGET_PROGRAM,
  DEPRECATED_LOADER,
  SYSTEM_PROGRAM,
  UPGRADEABLE_LOADER,
  VOTE_PROGRAM,
  ZK_PROOF_PROGRAM,
} from "../addresses.ts";
import type { Processor } from "../invocation.ts";
import type { Address } from "../types.ts";
import { processSystemInstruction } from "./system.ts";
import { processLoaderInstruction } from "./upgradeable-loader.ts";

function costing(units: number, process?: Processor): Processor {
  return (invocation, frame) => {
    invocation.consume(units);
    process?.(invocation, frame);
  };
}

function refusing(reason: string): Processor {
  return (invocation) => {
    throw invocation.refuse("UnsupportedProgramId", reason);
  };
}

export const BUILTINS: ReadonlyMap<Address, Processor> = new Map([
  [SYSTEM_PROGRAM, costing(150, processSystemInstruction)],
  // Its instructions have had their effect before the transaction starts.
  [COMPUTE_BUDGET_PROGRAM, costing(150)],
  [UPGRADEABLE_LOADER, costing(2370, processLoaderInstruction)],
  [BPF_LOADER, costing(570, refusing("BPF loader management instructions are no longer supported"))],
  [DEPRECATED_LOADER, costing(1140, refusing("Deprecated loader is no longer supported"))],
  [VOTE_PROGRAM, refusing("Tidepool does not implement the Vote program")],
  [ZK_PROOF_PROGRAM, refusing("Tidepool does not implement the ZK ElGamal Proof program")],
]);
