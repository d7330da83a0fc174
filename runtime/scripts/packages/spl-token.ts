import * as current from "@solana/spl-token";
import type { Commitment, Connection, PublicKey, TransactionInstruction } from "@solana/web3.js";

/** Until 0.4, this gave a checked transfer the accounts that its mint's transfer hook needs. */
async function addExtraAccountsToInstruction(
  connection: Connection,
  transfer: TransactionInstruction,
  mint: PublicKey,
  commitment?: Commitment,
  programId = current.TOKEN_PROGRAM_ID,
): Promise<TransactionInstruction> {
  const hook = current.getTransferHook(await current.getMint(connection, mint, commitment, programId));
  if (!hook) return transfer;
  const [source, , destination, owner] = transfer.keys.map(({ pubkey }) => pubkey);
  const amount = transfer.data.readBigUInt64LE(1);
  await current.addExtraAccountMetasForExecute(
    connection,
    transfer,
    hook.programId,
    source,
    mint,
    destination,
    owner,
    amount,
    commitment,
  );
  return transfer;
}

/** Tutorials use names that later releases dropped, such as `Token`. They clash with nothing, so all are served. */
export function create(): object {
  const legacy = (): { Token: unknown; u64: unknown } => require("spl-token-legacy");
  return {
    ...current,
    addExtraAccountsToInstruction,
    get Token() {
      return legacy().Token;
    },
    get u64() {
      return legacy().u64;
    },
  };
}
