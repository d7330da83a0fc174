import type { RpcEndpoint, RpcSocket } from "../../runtime/rpc/endpoint.ts";
import { answer, invalidParams, RpcError, stringifyJson } from "../../runtime/rpc/json-rpc.ts";

interface Subscription {
  readonly method: string;
  readonly params: unknown[];
  /** Hears each cluster's answer. Only the first counts. */
  settle(error: RpcError | undefined): void;
  line?: RpcSocket;
}

interface Incoming {
  readonly method?: string;
  readonly error?: Pick<RpcError, "code" | "message" | "data">;
}

/**
 * A socket whose subscriptions outlast the cluster that serves them. Its client knows them by ids of this socket's
 * making. Each has a line of its own to the cluster, so the cluster's ids are never needed.
 */
export class LastingSocket implements RpcSocket {
  readonly #onMessage: (message: string) => void;
  readonly #subscriptions = new Map<number, Subscription>();
  #openLine: RpcEndpoint["openSocket"] | undefined;
  #nextId = 0;
  #delivered = Promise.resolve("");
  #isOpen = true;

  constructor(onMessage: (message: string) => void) {
    this.#onMessage = onMessage;
  }

  /** Makes every subscription, and all later ones, with another cluster. Until the first call they wait. */
  connect(openLine: RpcEndpoint["openSocket"]): void {
    this.#openLine = openLine;
    for (const [id, subscription] of this.#subscriptions) this.#request(id, subscription);
  }

  send(message: string): void {
    this.#deliver(
      answer(message, (method, params) =>
        method.endsWith("Unsubscribe") ? this.#unsubscribe(method, params[0]) : this.#subscribe(method, params),
      ),
    );
  }

  close(): void {
    this.#isOpen = false;
    for (const id of this.#subscriptions.keys()) this.#end(id);
  }

  #subscribe(method: string, params: unknown[]): Promise<number> | undefined {
    if (!this.#isOpen) return undefined;
    const id = this.#nextId++;
    return new Promise((resolve, reject) => {
      const subscription: Subscription = { method, params, settle: (error) => (error ? reject(error) : resolve(id)) };
      this.#subscriptions.set(id, subscription);
      this.#request(id, subscription);
    });
  }

  #unsubscribe(method: string, id: unknown): boolean {
    if (typeof id !== "number" || this.#subscriptions.get(id)?.method !== method.replace("Unsubscribe", "Subscribe")) {
      throw invalidParams("Invalid subscription id.");
    }
    this.#end(id);
    return true;
  }

  #request(id: number, subscription: Subscription): void {
    const { method, params } = subscription;
    subscription.line?.close();
    subscription.line = this.#openLine?.((message) => this.#receive(id, message));
    subscription.line?.send(stringifyJson({ jsonrpc: "2.0", id, method, params }));
  }

  #receive(id: number, message: string): void {
    const { method, error }: Incoming = JSON.parse(message);
    // Changed as text, since parsing rounds lamports.
    if (method) this.#deliver(message.replace(/"subscription":\d+}}$/, `"subscription":${id}}}`));
    else this.#subscriptions.get(id)?.settle(error && new RpcError(error.code, error.message, error.data));
    if (error || method === "signatureNotification") this.#end(id);
  }

  #end(id: number): void {
    const subscription = this.#subscriptions.get(id);
    this.#subscriptions.delete(id);
    subscription?.line?.close();
    subscription?.settle(undefined);
  }

  /** In order, so that a subscription's id comes before its first notification. */
  #deliver(message: string | Promise<string>): void {
    this.#delivered = this.#delivered.then(() => message);
    void this.#delivered.then((text) => this.#isOpen && text && this.#onMessage(text));
  }
}
