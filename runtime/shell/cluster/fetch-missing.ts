import { base58, base64 } from "@scure/base";
import { parseTransaction } from "../../chain/transaction.ts";
import { parseCluster } from "../../project/clusters.ts";
import type { RpcEndpoint } from "../../rpc/endpoint.ts";
import type { CommandContext } from "../context.ts";
import { isBase58 } from "./addresses.ts";
import { cloneAccounts } from "./clone.ts";
import { RpcClient } from "./rpc-client.ts";

const READS_ACCOUNTS = [
  "getAccountInfo",
  "getMultipleAccounts",
  "getBalance",
  "getTokenAccountBalance",
  "getTokenSupply",
];

/**
 * Where the setting asks for it, copies from a real cluster the accounts that a request names and the chain lacks.
 * An address that the chain has history for is left alone, so that a closed account stays closed.
 */
export function fetchingMissingAccounts(context: CommandContext, chain: RpcEndpoint): RpcEndpoint {
  const url = parseCluster(context.host.settings.get("chain.fetchMissingFrom"))?.url;
  if (!url) return chain;
  const local = new RpcClient(chain, "confirmed", context.signal);
  const source = new RpcClient(context.host.chains.connect(url), "confirmed", context.signal);
  const looked = new Map<string, Promise<void>>();

  async function fetchMissing(addresses: readonly string[]): Promise<void> {
    const accounts = await local.accounts(addresses);
    const missing: string[] = [];
    for (const address of addresses.filter((_, index) => !accounts[index])) {
      if ((await local.call<unknown[]>("getSignaturesForAddress", address, { limit: 1 })).length === 0)
        missing.push(address);
    }
    for (const address of (await cloneAccounts(source, local, missing)).keys())
      context.note(`Fetched ${address} from ${url}`);
  }

  return {
    openSocket: (onMessage) => chain.openSocket(onMessage),
    async call(body) {
      const addresses = namedAddresses(body);
      const fresh = [...new Set(addresses)].filter((address) => !looked.has(address));
      const fetching = fetchMissing(fresh);
      for (const address of fresh) looked.set(address, fetching);
      await Promise.all(addresses.map((address) => looked.get(address)));
      return chain.call(body);
    },
  };
}

/** A malformed request names nothing; it is for the chain to say what is wrong with it. */
function namedAddresses(body: string): string[] {
  try {
    return [JSON.parse(body)].flat().flatMap(({ method, params: [first, config] = [] }) => {
      if (READS_ACCOUNTS.includes(method)) return [first].flat().filter((address) => isBase58(address, 32));
      if (method !== "sendTransaction" && method !== "simulateTransaction") return [];
      return parseTransaction((config?.encoding === "base64" ? base64 : base58).decode(first)).message.accountKeys;
    });
  } catch {
    return [];
  }
}
