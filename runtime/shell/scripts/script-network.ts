import { parseCluster } from "../../project/clusters.ts";
import { UserError } from "../../project/user-error.ts";
import type { RpcEndpoint } from "../../rpc/endpoint.ts";
import { confirmSpending } from "../cluster/spending.ts";
import type { CommandContext } from "../context.ts";
import type { Coverage } from "../inspect/coverage.ts";
import { MissingAccountNotes } from "./missing-accounts.ts";
import { TransactionWatcher } from "./transaction-watcher.ts";

/** What scripts are told is the in-browser chain's URL. Nothing is ever sent to it. */
export const LOCAL_URL = "http://tidepool.localhost";

const LOOPBACK_HOSTS = ["localhost", "127.0.0.1", "0.0.0.0", "[::1]"];

/** Invariant: a script reaches the selected cluster and nothing else. */
export class ScriptNetwork {
  readonly transactions: TransactionWatcher;
  readonly #context: CommandContext;
  readonly #missing: MissingAccountNotes;
  readonly #announced = new Set<string>();

  constructor(context: CommandContext, entries: readonly string[], coverage: Coverage | undefined) {
    this.#missing = new MissingAccountNotes(context, entries);
    this.#context = context;
    this.transactions = new TransactionWatcher(context, coverage);
  }

  endpointFor(url: string): RpcEndpoint {
    this.#checkUrl(url);
    return {
      call: (body) => this.#call(body),
      openSocket: (onMessage) => this.#context.rpc.endpoint.openSocket(onMessage),
    };
  }

  #checkUrl(url: string): void {
    const context = this.#context;
    const name = URL.canParse(url) ? clusterName(new URL(url)) : url;
    const selected = clusterName(new URL(context.cluster.url ?? LOCAL_URL));
    if (name === selected) return;
    if (!context.isLocal || !["devnet", "testnet", "localhost"].includes(name)) {
      throw new UserError(
        `Scripts can reach only the selected cluster (${context.cluster.url ?? context.cluster.name}), not ${url}. ` +
          "`solana config set --url URL` selects another.",
      );
    }
    const isExpected = name === "localhost" && context.overrides.endpoint !== undefined;
    if (!isExpected && !this.#announced.has(name))
      context.note(`    The connection to ${name} goes to the in-browser chain.`);
    this.#announced.add(name);
  }

  async #call(body: string): Promise<string> {
    const context = this.#context;
    const requests = parseRequests(body);
    const methods = requests.map(({ method }) => String(method));
    if (!context.isTrusted && methods.some((method) => method.startsWith("tidepool"))) {
      throw new UserError("Only a trusted project's scripts may rewrite the chain.");
    }
    if (methods.includes("sendTransaction")) await confirmSpending(context, "Let this script send transactions");
    const response = await context.rpc.post(body, methods.includes("requestAirdrop") ? 1 : undefined);
    if (methods.join() === "sendTransaction") await this.transactions.observe(requests[0].params, response);
    if (methods.join() === "getAccountInfo") this.#missing.observe(String(requests[0].params[0]), response);
    return response;
  }
}

function parseRequests(body: string): { method?: unknown; params: unknown[] }[] {
  try {
    return [JSON.parse(body)].flat().map((request) => ({ method: request.method, params: [request.params].flat() }));
  } catch {
    throw new UserError("A script's `fetch` carries only JSON-RPC requests.");
  }
}

/** The same for a cluster's HTTP and WebSocket URLs. */
function clusterName({ hostname }: URL): string {
  if (LOOPBACK_HOSTS.includes(hostname)) return "localhost";
  const name = parseCluster(`https://${hostname}`)?.name;
  return name && name !== "custom" ? name : hostname;
}
