import { base64 } from "@scure/base";
import type { KeyedAccount } from "../../runtime/shell/cluster/rpc-types.ts";
import { useChain } from "../chain/use-chain.ts";
import { useIde } from "../context.ts";
import type { Idl } from "../idl/idl.ts";

const MOST_SUGGESTED = 200;

/** A program's accounts on the in-browser chain, each with its type's name. A real cluster may hold millions. */
export function useExistingAccounts(address: string, idl: Idl): [address: string, type: string][] {
  const { chains } = useIde();
  const config = { encoding: "base64", dataSlice: { offset: 0, length: 8 } };
  const { value: accounts = [] } = useChain(
    async (rpc) => (chains.isLocal ? rpc.call<KeyedAccount[]>("getProgramAccounts", address, config) : []),
    [address],
  );
  return accounts.slice(0, MOST_SUGGESTED).flatMap(({ pubkey, account }) => {
    const start = base64.decode(account.data[0]);
    const type = idl.accounts?.find(({ discriminator }) => discriminator.every((byte, index) => start[index] === byte));
    return type ? [[pubkey, type.name]] : [];
  });
}
