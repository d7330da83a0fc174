/** `fetch` and `WebSocket` that carry JSON-RPC over the channel. The shell decides which URLs they may reach. */
import { Activity } from "./activity.ts";
import type { Environment } from "./environment.ts";
import { grey } from "./output.ts";

/** The part of `Response` that clients use. Node would take 30 ms to load the real one. */
function textResponse(text: string): Partial<Response> {
  const headers = new Map([["content-type", "application/json"]]);
  return {
    ok: true,
    status: 200,
    statusText: "OK",
    headers: headers as unknown as Headers,
    text: async () => text,
    json: async () => JSON.parse(text),
  };
}

export function installNetwork(environment: Environment): void {
  const { channel, activity, output } = environment;
  const sockets = new Map<number, RelayedSocket>();
  const subscribing = new Activity();
  let nextSocket = 0;
  let hasExplainedWaiting = false;

  async function fetch(url: unknown, init?: RequestInit): Promise<Partial<Response>> {
    init?.signal?.throwIfAborted();
    const body = typeof init?.body === "string" ? init.body : "";
    // A transaction lands at once here, and would otherwise beat a listener that was added just before it.
    if (!environment.spec.waitsForSubscriptions && subscribing.isBusy) await activity.during(subscribing.idle());
    return textResponse(await channel.request<string>({ kind: "rpc", url: String(url), body }));
  }

  class RelayedSocket extends EventTarget {
    static readonly CONNECTING = 0;
    static readonly OPEN = 1;
    static readonly CLOSING = 2;
    static readonly CLOSED = 3;
    readyState: number = RelayedSocket.CONNECTING;
    readonly bufferedAmount = 0;
    readonly #id = nextSocket++;
    /** Releases, by request id, for requests that are still unanswered. */
    readonly #unanswered = new Map<unknown, (() => void)[]>();
    readonly #subscriptions: (() => void)[] = [];

    constructor(url: string) {
      super();
      sockets.set(this.#id, this);
      const opened = channel.request({ kind: "openSocket", url: String(url), socket: this.#id });
      // web3.js learns of a socket's closing on a timer. If the next has opened by then, it never confirms again.
      const timersHaveRun = new Promise((resolve) => setTimeout(resolve));
      subscribing.during(Promise.all([opened, timersHaveRun])).then(
        () => {
          if (this.readyState !== RelayedSocket.CONNECTING) return;
          this.readyState = RelayedSocket.OPEN;
          this.#emit("open", {});
        },
        (error: Error) => {
          this.#emit("error", { message: error.message });
          this.close();
        },
      );
    }

    send(text: string): void {
      const { id, method = "" }: { id?: unknown; method?: string } = JSON.parse(text);
      const isListening = !method.startsWith("signature");
      // A real cluster's socket may never answer, and must then not keep the script from ending.
      if (environment.spec.waitsForSubscriptions) {
        if (isListening) this.#countSubscription(method);
      } else if (id !== undefined)
        this.#unanswered.set(id, isListening ? [activity.hold(), subscribing.hold()] : [activity.hold()]);
      channel.send({ type: "socketSend", socket: this.#id, text });
    }

    close(code = 1000): void {
      if (!sockets.delete(this.#id)) return;
      this.readyState = RelayedSocket.CLOSED;
      for (const release of [...this.#unanswered.values(), this.#subscriptions].flat()) release();
      channel.send({ type: "socketClose", socket: this.#id });
      queueMicrotask(() => this.#emit("close", { code, reason: "", wasClean: true }));
    }

    receive(text: string): void {
      const { id }: { id?: unknown } = JSON.parse(text);
      for (const release of this.#unanswered.get(id) ?? []) release();
      this.#unanswered.delete(id);
      this.#emit("message", { data: text });
    }

    #countSubscription(method: string): void {
      if (method.endsWith("Unsubscribe")) this.#subscriptions.pop()?.();
      if (!method.endsWith("Subscribe")) return;
      this.#subscriptions.push(activity.hold());
      if (hasExplainedWaiting || environment.spec.tests || !/^(logs|account|program)/.test(method)) return;
      output.print(grey("Listening. The script runs until it removes its listeners, or Ctrl+C."));
      hasExplainedWaiting = true;
    }

    #emit(type: string, details: object): void {
      const event = Object.assign(new Event(type), details);
      const handler: unknown = Reflect.get(this, `on${type}`);
      if (typeof handler === "function") handler.call(this, event);
      this.dispatchEvent(event);
    }
  }

  channel.on("socketMessage", ({ socket, text }) => sockets.get(socket)?.receive(text));
  Object.assign(globalThis, { fetch, WebSocket: RelayedSocket });
}
