import { base58 } from "@scure/base";
import type { Signer } from "../../project/keypair.ts";
import { UserError } from "../../project/user-error.ts";
import { concat, key, u8 } from "./bytes.ts";

export const MAX_TRANSACTION_SIZE = 1232;

export interface AccountMeta {
  readonly address: string;
  readonly isWritable: boolean;
  /** An instruction carries its own signers, so that sending it needs nothing more. */
  readonly signer: Signer | undefined;
}

export interface Instruction {
  readonly program: string;
  readonly accounts: readonly AccountMeta[];
  readonly data: Uint8Array;
}

/** Given a signer, the account signs too. */
export function readonly(account: string | Signer): AccountMeta {
  const isAddress = typeof account === "string";
  return { address: isAddress ? account : account.address, isWritable: false, signer: isAddress ? undefined : account };
}

export function writable(account: string | Signer): AccountMeta {
  return { ...readonly(account), isWritable: true };
}

export function instruction(program: string, accounts: readonly AccountMeta[], ...data: Uint8Array[]): Instruction {
  return { program, accounts, data: concat(...data) };
}

/** Builds a legacy message. */
export function compileMessage(
  feePayer: Signer,
  instructions: readonly Instruction[],
  blockhash: string,
): { message: Uint8Array; signers: Signer[] } {
  const merged = new Map<string, AccountMeta>();
  const mentions = instructions.flatMap(({ program, accounts }) => [...accounts, readonly(program)]);
  for (const meta of [writable(feePayer), ...mentions]) {
    const { isWritable, signer } = merged.get(meta.address) ?? meta;
    merged.set(meta.address, { ...meta, isWritable: isWritable || meta.isWritable, signer: signer ?? meta.signer });
  }
  const rank = ({ signer, isWritable }: AccountMeta): number => (signer ? 0 : 2) + (isWritable ? 0 : 1);
  const metas = [...merged.values()].sort((a, b) => rank(a) - rank(b));
  const count = (wanted: number): number => metas.filter((meta) => rank(meta) === wanted).length;
  const index = (address: string): Uint8Array => u8(metas.findIndex((meta) => meta.address === address));
  const message = concat(
    Uint8Array.of(count(0) + count(1), count(1), count(3)),
    list(metas.map(({ address }) => key(address))),
    key(blockhash),
    list(
      instructions.map(({ program, accounts, data }) =>
        concat(index(program), list(accounts.map(({ address }) => index(address))), compactLength(data.length), data),
      ),
    ),
  );
  return { message, signers: metas.flatMap(({ signer }) => signer ?? []) };
}

export function transactionSize(feePayer: Signer, instructions: readonly Instruction[]): number {
  const { message, signers } = compileMessage(feePayer, instructions, feePayer.address);
  return 1 + 64 * signers.length + message.length;
}

export async function signTransaction(
  feePayer: Signer,
  instructions: readonly Instruction[],
  blockhash: string,
): Promise<{ signature: string; wire: Uint8Array }> {
  const { message, signers } = compileMessage(feePayer, instructions, blockhash);
  const signatures = await Promise.all(signers.map((signer) => signer.sign(message)));
  const wire = concat(list(signatures), message);
  if (wire.length > MAX_TRANSACTION_SIZE) {
    throw new UserError(`The transaction takes ${wire.length} bytes, and the limit is ${MAX_TRANSACTION_SIZE}.`);
  }
  return { signature: base58.encode(signatures[0]), wire };
}

function list(items: readonly Uint8Array[]): Uint8Array {
  return concat(compactLength(items.length), ...items);
}

function compactLength(length: number): Uint8Array {
  return length < 0x80 ? u8(length) : concat(u8((length & 0x7f) | 0x80), compactLength(length >> 7));
}
