import { UserError } from "../project/user-error.ts";
import type { RpcEndpoint, RpcSocket } from "../rpc/endpoint.ts";

/** The server could not be reached, or answered with an HTTP error. */
export class TransportError extends UserError {
  /** The HTTP status, if there was an answer. */
  readonly status: number | undefined;
  readonly retryAfterMs: number | undefined;

  constructor(message: string, status?: number, retryAfterMs?: number) {
    super(message);
    this.status = status;
    this.retryAfterMs = retryAfterMs;
  }
}

export type WebSocketConstructor = new (
  url: string,
) => Pick<WebSocket, "addEventListener" | "close"> & { send(message: string): void };

const REQUEST_TIMEOUT_MS = 30_000;

/** A cluster over HTTP and WebSocket. Node 20 has no `WebSocket` of its own, so it passes one. */
export function remoteEndpoint(url: string, Socket: WebSocketConstructor = WebSocket): RpcEndpoint {
  return { call: (body) => post(url, body), openSocket: (onMessage) => openSocket(url, Socket, onMessage) };
}

/** By convention, a validator with an explicit port serves subscriptions on the next one. */
export function socketUrl(httpUrl: string): string {
  const url = new URL(httpUrl);
  url.protocol = url.protocol === "https:" ? "wss:" : "ws:";
  if (url.port) url.port = String(Number(url.port) + 1);
  return url.href;
}

async function post(url: string, body: string): Promise<string> {
  const { host } = new URL(url);
  let response: Response;
  let text: string;
  try {
    const headers = { "content-type": "application/json" };
    response = await fetch(url, { method: "POST", headers, body, signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) });
    text = await response.text();
  } catch {
    throw new TransportError(`${host} did not answer.`);
  }
  if (response.ok) return text;
  const retryAfterMs = Number(response.headers.get("retry-after")) * 1000 || undefined;
  throw new TransportError(`${host} answered ${response.status}: ${text.slice(0, 300)}`, response.status, retryAfterMs);
}

function openSocket(url: string, Socket: WebSocketConstructor, onMessage: (message: string) => void): RpcSocket {
  const socket = new Socket(socketUrl(url));
  let queue: string[] | undefined = [];
  socket.addEventListener("open", () => {
    for (const message of queue ?? []) socket.send(message);
    queue = undefined;
  });
  socket.addEventListener("message", (event) => onMessage(String(event.data)));
  // Subscriptions are a shortcut: whoever waits on one also polls, and that reports a cluster that is down.
  socket.addEventListener("error", () => {});
  return { send: (message) => (queue ? queue.push(message) : socket.send(message)), close: () => socket.close() };
}
