import {
  CLOCK_SYSVAR,
  COMPUTE_BUDGET_PROGRAM,
  MEMO_PROGRAM,
  RENT_SYSVAR,
  SYSTEM_PROGRAM,
  UPGRADEABLE_LOADER,
} from "../../runtime/shell/cluster/addresses.ts";

const TOKEN_PROGRAM = "TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA";
const TOKEN_2022_PROGRAM = "TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb";
export const TOKEN_PROGRAMS = [TOKEN_PROGRAM, TOKEN_2022_PROGRAM];

export const KNOWN_ADDRESSES: ReadonlyMap<string, string> = new Map([
  [SYSTEM_PROGRAM, "System Program"],
  [TOKEN_PROGRAM, "Token Program"],
  [TOKEN_2022_PROGRAM, "Token-2022 Program"],
  ["ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL", "Associated Token Program"],
  [MEMO_PROGRAM, "Memo Program"],
  [COMPUTE_BUDGET_PROGRAM, "Compute Budget Program"],
  [UPGRADEABLE_LOADER, "Upgradeable Loader"],
  ["BPFLoader2111111111111111111111111111111111", "BPF Loader"],
  ["NativeLoader1111111111111111111111111111111", "Native Loader"],
  ["AddressLookupTab1e1111111111111111111111111", "Lookup Table Program"],
  ["Stake11111111111111111111111111111111111111", "Stake Program"],
  [CLOCK_SYSVAR, "Clock Sysvar"],
  [RENT_SYSVAR, "Rent Sysvar"],
  ["Sysvar1nstructions1111111111111111111111111", "Instructions Sysvar"],
]);
