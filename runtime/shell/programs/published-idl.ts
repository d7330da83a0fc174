/** IDLs on chain: in the Program Metadata program, where Anchor 1 keeps them, or in the account that 0.x used. */
import { decompressSync, zlibSync } from "fflate";
import type { Signer } from "../../project/keypair.ts";
import { UserError } from "../../project/user-error.ts";
import { addressWithSeed, programDerivedAddress, SYSTEM_PROGRAM } from "../cluster/addresses.ts";
import { concat, key, u8, u16, u32, utf8, viewOf } from "../cluster/bytes.ts";
import { ensureBalance } from "../cluster/funding.ts";
import { programDataAddress } from "../cluster/loader.ts";
import type { Account } from "../cluster/rpc-client.ts";
import { send, sendAll } from "../cluster/send.ts";
import { transfer } from "../cluster/system-program.ts";
import { type AccountMeta, type Instruction, instruction, readonly, writable } from "../cluster/transaction.ts";
import type { CommandContext } from "../context.ts";

const METADATA_PROGRAM = "ProgM6JCCvbYkfKqJYHePx4xxSUSqJp7rh8Lyv7nk7S";
const Tag = { write: 0, initialize: 1, close: 6, allocate: 7, extend: 8 } as const;
const METADATA_ACCOUNT = 2;
const SEED = concat(utf8("idl"), new Uint8Array(13));
/** UTF-8, zlib, JSON, held in the account itself. */
const FORMAT = Uint8Array.of(1, 2, 1, 0);
const FORMAT_OFFSET = 83;
const HEADER_SIZE = 96;
const LEGACY_HEADER_SIZE = 44;
const WRITE_SIZE = 850;
const MAX_GROWTH = 10_240;
const WRITES_AT_ONCE = 48;

export function idlAddress(program: string): string {
  return programDerivedAddress(METADATA_PROGRAM, key(program), SEED);
}

export async function fetchIdl(context: CommandContext, program: string): Promise<string | undefined> {
  const legacyAddress = addressWithSeed(programDerivedAddress(program), "anchor:idl", program);
  const [current, legacy] = await context.rpc.accounts([idlAddress(program), legacyAddress]);
  try {
    const json = current?.data[0] === METADATA_ACCOUNT ? readMetadata(current) : legacy && readLegacy(legacy);
    return json && JSON.stringify(JSON.parse(new TextDecoder().decode(json)), null, 2);
  } catch {
    throw new UserError(`The IDL account of ${program} does not hold JSON that Tidepool can read.`);
  }
}

function readMetadata({ data }: Account): Uint8Array {
  const content = data.subarray(HEADER_SIZE, HEADER_SIZE + viewOf(data).getUint32(FORMAT_OFFSET + 4, true));
  return data[FORMAT_OFFSET + 1] === 0 ? content : decompressSync(content);
}

function readLegacy({ data }: Account): Uint8Array {
  const length = viewOf(data).getUint32(LEGACY_HEADER_SIZE - 4, true);
  return decompressSync(data.subarray(LEGACY_HEADER_SIZE, LEGACY_HEADER_SIZE + length));
}

/** Replaces what is there. The in-browser chain lacks the Program Metadata program, so there the account is set. */
export async function publishIdl(context: CommandContext, program: string, json: string): Promise<void> {
  const content = zlibSync(utf8(json), { level: 9 });
  const address = idlAddress(program);
  const lamports = await context.rpc.rentExemption(HEADER_SIZE + content.length);
  if (context.isLocal) {
    const header = concat(
      u8(METADATA_ACCOUNT),
      key(program),
      key(SYSTEM_PROGRAM),
      u8(1),
      u8(1),
      SEED,
      FORMAT,
      u32(content.length),
    );
    const data = concat(header, new Uint8Array(HEADER_SIZE - header.length), content);
    return context.rpc.setAccounts([[address, { lamports, data, owner: METADATA_PROGRAM, executable: false }]]);
  }

  const [payer, authority] = [context.feePayer(), context.signer()];
  await ensureBalance(context, payer.address, lamports - (await context.rpc.balance(address)));
  await closeIdl(context, program);
  const call = (tag: number, ...data: Uint8Array[]): Instruction =>
    metadata(tag, program, authority, readonly(SYSTEM_PROGRAM), ...data);
  await send(context, [transfer(payer, address, lamports), call(Tag.allocate, SEED)]);
  if (content.length > MAX_GROWTH) {
    for (const offset of offsets(content.length, MAX_GROWTH)) {
      await send(context, [
        metadata(Tag.extend, program, authority, undefined, u16(Math.min(MAX_GROWTH, content.length - offset))),
      ]);
    }
  }
  const accounts = [writable(address), readonly(authority), readonly(METADATA_PROGRAM)];
  const writes = offsets(content.length, WRITE_SIZE).map((offset) => [
    instruction(METADATA_PROGRAM, accounts, u8(Tag.write), u32(offset), content.subarray(offset, offset + WRITE_SIZE)),
  ]);
  for (const start of offsets(writes.length, WRITES_AT_ONCE))
    await sendAll(context, writes.slice(start, start + WRITES_AT_ONCE), payer);
  await send(context, [call(Tag.initialize, SEED, FORMAT)]);
}

/** Says whether there was one. */
export async function closeIdl(context: CommandContext, program: string): Promise<boolean> {
  const address = idlAddress(program);
  if ((await context.rpc.account(address))?.owner !== METADATA_PROGRAM) return false;
  if (context.isLocal) await context.rpc.call("tidepoolSetAccounts", [[address, null]]);
  else await send(context, [metadata(Tag.close, program, context.signer(), writable(context.feePayer().address))]);
  return true;
}

function metadata(
  tag: number,
  program: string,
  authority: Signer,
  last: AccountMeta | undefined,
  ...data: Uint8Array[]
): Instruction {
  const accounts = [writable(idlAddress(program)), ...[authority, program, programDataAddress(program)].map(readonly)];
  return instruction(METADATA_PROGRAM, last ? [...accounts, last] : accounts, u8(tag), ...data);
}

function offsets(length: number, step: number): number[] {
  return Array.from({ length: Math.ceil(length / step) }, (_, index) => index * step);
}
