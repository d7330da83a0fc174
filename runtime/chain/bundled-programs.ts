import {
  ASSOCIATED_TOKEN_PROGRAM,
  BPF_LOADER,
  DEPRECATED_LOADER,
  LOOKUP_TABLE_PROGRAM,
  MEMO_PROGRAM,
  MEMO_V1_PROGRAM,
  STAKE_PROGRAM,
  TOKEN_2022_PROGRAM,
  TOKEN_PROGRAM,
  UPGRADEABLE_LOADER,
} from "./addresses.ts";
import type { Address } from "./types.ts";

export interface BundledProgram {
  address: Address;
  file: string;
  loader: Address;
  /** Where the upgradeable loader keeps the file. Other loaders keep it in the program's own account. */
  programData?: Address;
}

const upgradeable = (address: Address, file: string, programData: Address): BundledProgram => ({
  address,
  file,
  loader: UPGRADEABLE_LOADER,
  programData,
});

/** The real binaries that every chain starts with. The host supplies each file when it is first needed. */
export const BUNDLED_PROGRAMS: readonly BundledProgram[] = [
  upgradeable(TOKEN_PROGRAM, "token.so", "3gvYRKWyXRR9xKWe1ZjPhLY5ZJRN7KDB4rFZFGoJfFk2"),
  upgradeable(TOKEN_2022_PROGRAM, "token-2022.so", "DoU57AYuPFu2QU514RktNPG22QhApEjnKxnBcu4BHDTY"),
  upgradeable(LOOKUP_TABLE_PROGRAM, "address-lookup-table.so", "4zSpbk5jGQyMmUrqCSjFZbRKwsrMXBPsyTzjhJEAsefG"),
  upgradeable(STAKE_PROGRAM, "stake.so", "6WU8Nxarf9fudRK5atWwjLY4vFaw5UrrWhL88qz7iCMJ"),
  { address: ASSOCIATED_TOKEN_PROGRAM, file: "associated-token.so", loader: BPF_LOADER },
  { address: MEMO_PROGRAM, file: "memo.so", loader: BPF_LOADER },
  { address: MEMO_V1_PROGRAM, file: "memo-v1.so", loader: DEPRECATED_LOADER },
];
