import type { DependencyList } from "react";
import { useStore } from "zustand";
import type { RpcClient } from "../../runtime/shell/cluster/rpc-client.ts";
import { type Loaded, useAsync } from "../components/use-async.ts";
import { useIde } from "../context.ts";

/** Reads from the selected cluster, and again whenever it changes. What was read for other `keys` is never shown. */
export function useChain<T>(read: (rpc: RpcClient) => Promise<T>, keys: DependencyList): Loaded<T> {
  const { chains, settings } = useIde();
  const { revision } = useStore(chains.store);
  const subject = JSON.stringify([settings.cluster.url, ...keys]);
  const { value, error } = useAsync(async () => ({ subject, answer: await read(chains.rpc) }), [subject, revision]);
  return value?.subject === subject ? { value: value.answer } : { error };
}
