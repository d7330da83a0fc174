import { syscallHash } from "../../sbpf/opcodes.ts";
import { BN254_SYSCALLS } from "./bn254.ts";
import type { Syscall } from "./context.ts";
import { CURVE_GROUP_SYSCALLS } from "./curve-groups.ts";
import { ENVIRONMENT_SYSCALLS } from "./environment.ts";
import { HASHING_SYSCALLS } from "./hashing.ts";
import { INVOKE_SYSCALLS } from "./invoke.ts";
import { LOGGING_SYSCALLS } from "./logging.ts";
import { MEMORY_SYSCALLS } from "./memory.ts";

const BY_NAME: Record<string, Syscall> = {
  ...LOGGING_SYSCALLS,
  ...MEMORY_SYSCALLS,
  ...HASHING_SYSCALLS,
  ...ENVIRONMENT_SYSCALLS,
  ...INVOKE_SYSCALLS,
  ...CURVE_GROUP_SYSCALLS,
  ...BN254_SYSCALLS,
};

/** Every syscall that is active on mainnet, by its hash. */
export const SYSCALLS: ReadonlyMap<number, Syscall> = new Map(
  Object.entries(BY_NAME).map(([name, syscall]) => [syscallHash(name), syscall]),
);

export const SYSCALL_NAMES: ReadonlyMap<number, string> = new Map(
  Object.keys(BY_NAME).map((name) => [syscallHash(name), name]),
);

/** Programs that already use `sol_alloc_free_` still run, but no new one may. */
export function isDeployableSyscall(hash: number): boolean {
  return SYSCALLS.has(hash) && SYSCALL_NAMES.get(hash) !== "sol_alloc_free_";
}
