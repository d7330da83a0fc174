import {
  type AddressLookupTableAccount,
  PublicKey,
  type TransactionInstruction,
  TransactionMessage,
} from "@solana/web3.js";
import { ByteWriter } from "../bytes.ts";
import type { TransactionConfig } from "../transaction.ts";
import type { Address } from "../types.ts";

export interface WireOptions {
  blockhash: string;
  payer: Address;
  /** Makes it a v0 transaction. */
  tables?: AddressLookupTableAccount[];
  /** Makes it a v1 transaction. */
  config?: TransactionConfig;
}

/** A transaction of any size with blank signatures, for a chain that does not check them. Legacy by default. */
export function unsignedWire(
  instructions: TransactionInstruction[],
  { blockhash, payer, tables, config }: WireOptions,
): Uint8Array {
  const source = new TransactionMessage({ payerKey: new PublicKey(payer), recentBlockhash: blockhash, instructions });
  const { header, staticAccountKeys, compiledInstructions, addressTableLookups } = source.compileToV0Message(
    config ? [] : tables,
  );
  const signatures = new Uint8Array(64 * header.numRequiredSignatures);
  const counts = [header.numRequiredSignatures, header.numReadonlySignedAccounts, header.numReadonlyUnsignedAccounts];
  const keys = Buffer.concat(staticAccountKeys.map((key) => key.toBytes()));
  const writer = new ByteWriter();

  if (config) {
    const { priorityFee, computeUnitLimit, loadedAccountsDataSizeLimit, heapSize } = config;
    const limits = [computeUnitLimit, loadedAccountsDataSizeLimit, heapSize];
    const mask = limits.reduce<number>(
      (bits, limit, i) => bits | (limit === null ? 0 : 4 << i),
      priorityFee === null ? 0 : 3,
    );
    writer
      .u8(0x81)
      .bytes(counts)
      .u32(mask)
      .address(blockhash)
      .u8(instructions.length)
      .u8(staticAccountKeys.length)
      .bytes(keys);
    if (priorityFee !== null) writer.u64(priorityFee);
    for (const limit of limits) if (limit !== null) writer.u32(limit);
    for (const each of compiledInstructions)
      writer.u8(each.programIdIndex).u8(each.accountKeyIndexes.length).u16(each.data.length);
    for (const each of compiledInstructions) writer.bytes(each.accountKeyIndexes).bytes(each.data);
    return writer.bytes(signatures).finish();
  }

  const counted = (bytes: ArrayLike<number>) => writer.compactLength(bytes.length).bytes(bytes);
  writer
    .u8(header.numRequiredSignatures)
    .bytes(signatures)
    .bytes(tables ? [0x80] : [])
    .bytes(counts);
  writer.compactLength(staticAccountKeys.length).bytes(keys).address(blockhash).compactLength(instructions.length);
  for (const { programIdIndex, accountKeyIndexes, data } of compiledInstructions) {
    writer.u8(programIdIndex);
    counted(accountKeyIndexes);
    counted(data);
  }
  if (tables) writer.compactLength(addressTableLookups.length);
  for (const { accountKey, writableIndexes, readonlyIndexes } of addressTableLookups) {
    writer.bytes(accountKey.toBytes());
    counted(writableIndexes);
    counted(readonlyIndexes);
  }
  return writer.finish();
}
