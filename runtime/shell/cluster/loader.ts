/** The upgradeable loader's instructions and account layouts. */
import type { Signer } from "../../project/keypair.ts";
import { CLOCK_SYSVAR, programDerivedAddress, RENT_SYSVAR, SYSTEM_PROGRAM, UPGRADEABLE_LOADER } from "./addresses.ts";
import { addressAt, concat, key, u8, u32, u64, viewOf } from "./bytes.ts";
import type { Account, RpcClient } from "./rpc-client.ts";
import { type AccountMeta, type Instruction, instruction, readonly, writable } from "./transaction.ts";

export const BUFFER_HEADER_SIZE = 37;
export const PROGRAM_SIZE = 36;
export const PROGRAM_DATA_HEADER_SIZE = 45;
export const MAX_PROGRAM_LENGTH = 10 * 1024 * 1024 - PROGRAM_DATA_HEADER_SIZE;

export const LoaderTag = { buffer: 1, program: 2, programData: 3 } as const;

/** A buffer or a program's data. */
export interface Code {
  readonly address: string;
  readonly lamports: bigint;
  /** Undefined once it is immutable. */
  readonly authority: string | undefined;
  readonly bytes: Uint8Array;
}

export interface ProgramData extends Code {
  readonly slot: bigint;
}

export function programDataAddress(program: string): string {
  return programDerivedAddress(UPGRADEABLE_LOADER, key(program));
}

function hasTag(account: Account | undefined, tag: number, minimumSize: number): account is Account {
  return account?.owner === UPGRADEABLE_LOADER && account.data.length >= minimumSize && account.data[0] === tag;
}

export function isProgram(account: Account | undefined): boolean {
  return hasTag(account, LoaderTag.program, PROGRAM_SIZE);
}

export function decodeBuffer(address: string, account: Account | undefined): Code | undefined {
  if (!hasTag(account, LoaderTag.buffer, BUFFER_HEADER_SIZE)) return undefined;
  const { lamports, data } = account;
  return {
    address,
    lamports,
    authority: data[4] ? addressAt(data, 5) : undefined,
    bytes: data.subarray(BUFFER_HEADER_SIZE),
  };
}

export function decodeProgramData(address: string, account: Account | undefined): ProgramData | undefined {
  if (!hasTag(account, LoaderTag.programData, PROGRAM_DATA_HEADER_SIZE)) return undefined;
  const { lamports, data } = account;
  const authority = data[12] ? addressAt(data, 13) : undefined;
  const slot = viewOf(data).getBigUint64(4, true);
  return { address, lamports, authority, slot, bytes: data.subarray(PROGRAM_DATA_HEADER_SIZE) };
}

/** A closed program still has its account, but no data. */
export async function fetchProgram(
  rpc: RpcClient,
  program: string,
): Promise<{ account: Account | undefined; data: ProgramData | undefined }> {
  const dataAddress = programDataAddress(program);
  const [account, data] = await rpc.accounts([program, dataAddress]);
  return { account, data: isProgram(account) ? decodeProgramData(dataAddress, data) : undefined };
}

/** The two accounts of a program that has been there since the first slot. */
export async function genesisProgram(
  rpc: RpcClient,
  program: string,
  elf: Uint8Array,
  authority: string | undefined,
): Promise<[string, Account][]> {
  const dataAddress = programDataAddress(program);
  const owned = async (data: Uint8Array, executable: boolean): Promise<Account> => ({
    lamports: await rpc.rentExemption(data.length),
    data,
    owner: UPGRADEABLE_LOADER,
    executable,
  });
  const header = concat(u32(LoaderTag.programData), u64(0), u8(authority ? 1 : 0), key(authority ?? SYSTEM_PROGRAM));
  return [
    [dataAddress, await owned(concat(header, elf), false)],
    [program, await owned(concat(u32(LoaderTag.program), key(dataAddress)), true)],
  ];
}

function loader(tag: number, accounts: readonly AccountMeta[], ...data: Uint8Array[]): Instruction {
  return instruction(UPGRADEABLE_LOADER, accounts, u32(tag), ...data);
}

const SYSVARS = [readonly(RENT_SYSVAR), readonly(CLOCK_SYSVAR)];

export function initializeBuffer(buffer: string, authority: string): Instruction {
  return loader(0, [writable(buffer), readonly(authority)]);
}

export function write(buffer: string, authority: Signer, offset: number, bytes: Uint8Array): Instruction {
  return loader(1, [writable(buffer), readonly(authority)], u32(offset), u64(bytes.length), bytes);
}

export function deploy(payer: Signer, program: string, buffer: string, authority: Signer, length: number): Instruction {
  const changed = [payer, programDataAddress(program), program, buffer].map(writable);
  return loader(2, [...changed, ...SYSVARS, readonly(SYSTEM_PROGRAM), readonly(authority)], u64(length));
}

export function upgrade(program: string, buffer: string, authority: Signer, refundTo: string): Instruction {
  const changed = [programDataAddress(program), program, buffer, refundTo].map(writable);
  return loader(3, [...changed, ...SYSVARS, readonly(authority)]);
}

/** `account` is a buffer or a program's data. With no new authority, the program becomes immutable. */
export function setAuthority(account: string, authority: Signer, newAuthority: string | undefined): Instruction {
  return loader(4, [writable(account), readonly(authority), ...(newAuthority ? [readonly(newAuthority)] : [])]);
}

export function setAuthorityChecked(account: string, authority: Signer, newAuthority: Signer): Instruction {
  return loader(7, [writable(account), readonly(authority), readonly(newAuthority)]);
}

export function close(account: string, recipient: string, authority: Signer, program?: string): Instruction {
  return loader(5, [
    writable(account),
    writable(recipient),
    readonly(authority),
    ...(program ? [writable(program)] : []),
  ]);
}

export function extend(program: string, payer: Signer, additionalBytes: number): Instruction {
  const accounts = [
    writable(programDataAddress(program)),
    writable(program),
    readonly(SYSTEM_PROGRAM),
    writable(payer),
  ];
  return loader(6, accounts, u32(additionalBytes));
}
