import {
  type AddressLookupTableAccount,
  PublicKey,
  type TransactionInstruction,
  TransactionMessage,
} from "@solana/web3.js";
import { ByteWriter } from "../bytes.ts";
import type { Address } from "../types.ts";

export interface WireOptions {
  blockhash: string;
  payer: Address;
  /** Legacy by default. */
  version?: "legacy" | 0;
  tables?: AddressLookupTableAccount[];
}

/** A transaction with blank signatures, for a chain that does not check them. */
export function unsignedWire(instructions: TransactionInstruction[], options: WireOptions): Uint8Array {
  const { blockhash, payer, tables, version = tables ? 0 : "legacy" } = options;
  const message = new TransactionMessage({ payerKey: new PublicKey(payer), recentBlockhash: blockhash, instructions });
  const compiled = version === 0 ? message.compileToV0Message(tables) : message.compileToLegacyMessage();
  const count = compiled.header.numRequiredSignatures;
  return new ByteWriter()
    .u8(count)
    .bytes(new Uint8Array(64 * count))
    .bytes(compiled.serialize())
    .finish();
}
