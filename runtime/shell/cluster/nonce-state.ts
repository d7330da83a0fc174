import { UserError } from "../../project/user-error.ts";
import { SYSTEM_PROGRAM } from "./addresses.ts";
import { addressAt, viewOf } from "./bytes.ts";
import type { RpcClient } from "./rpc-client.ts";
import { NONCE_ACCOUNT_SIZE } from "./system-program.ts";

export interface NonceState {
  readonly balance: bigint;
  readonly authority: string;
  readonly nonce: string;
  readonly lamportsPerSignature: bigint;
}

export async function fetchNonce(rpc: RpcClient, nonce: string): Promise<NonceState> {
  const account = await rpc.account(nonce);
  if (account?.owner !== SYSTEM_PROGRAM || account.data.length !== NONCE_ACCOUNT_SIZE || account.data[4] !== 1) {
    throw new UserError(`${nonce} is not an initialised nonce account.`);
  }
  const { lamports, data } = account;
  return {
    balance: lamports,
    authority: addressAt(data, 8),
    nonce: addressAt(data, 40),
    lamportsPerSignature: viewOf(data).getBigUint64(72, true),
  };
}
