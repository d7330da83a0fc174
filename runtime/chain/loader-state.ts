import { UPGRADEABLE_LOADER } from "./addresses.ts";
import { addressBytes } from "./base58.ts";
import { ByteWriter, MalformedData, tryDecode } from "./bytes.ts";
import { findProgramAddress } from "./derived-address.ts";
import type { Account, Address } from "./types.ts";

export const BUFFER_HEADER_SIZE = 37;
export const PROGRAM_SIZE = 36;
export const PROGRAM_DATA_HEADER_SIZE = 45;

/** The start of an account of the upgradeable loader. In a buffer and in program data, an ELF file follows. */
export type LoaderState =
  | { type: "uninitialized" }
  | { type: "buffer"; authority: Address | null }
  | { type: "program"; programData: Address }
  | { type: "programData"; slot: bigint; authority: Address | null };

export function decodeLoaderState(data: Uint8Array): LoaderState | null {
  return tryDecode(data, (reader): LoaderState => {
    const authority = () => reader.option(() => reader.address());
    switch (reader.u32()) {
      case 0:
        return { type: "uninitialized" };
      case 1:
        return { type: "buffer", authority: authority() };
      case 2:
        return { type: "program", programData: reader.address() };
      case 3:
        return { type: "programData", slot: reader.u64(), authority: authority() };
      default:
        throw new MalformedData("not a loader account");
    }
  });
}

export function encodeLoaderState(state: LoaderState): Uint8Array {
  const writer = new ByteWriter();
  switch (state.type) {
    case "uninitialized":
      return writer.u32(0).finish();
    case "buffer":
      return writer.u32(1).optionalAddress(state.authority).finish();
    case "program":
      return writer.u32(2).address(state.programData).finish();
    case "programData":
      return writer.u32(3).u64(state.slot).optionalAddress(state.authority).finish();
  }
}

export function deriveProgramDataAddress(program: Address): Address {
  return findProgramAddress([addressBytes(program)], UPGRADEABLE_LOADER);
}

/** Where an upgradeable program keeps its code, or null for any other account. */
export function programDataAddressOf({ owner, data }: Pick<Account, "owner" | "data">): Address | null {
  const state = owner === UPGRADEABLE_LOADER ? decodeLoaderState(data) : null;
  return state?.type === "program" ? state.programData : null;
}
