/**
 * A cluster as its clients see it: JSON-RPC text in, JSON-RPC text out. It is text because lamports and epochs are
 * 64-bit integers, which `JSON.parse` would round.
 */
export interface RpcEndpoint {
  /** Answers the body of one HTTP request, single or batch. */
  call(body: string): Promise<string>;
  /** Opens the equivalent of a WebSocket, for subscriptions. */
  openSocket(onMessage: (message: string) => void): RpcSocket;
}

export interface RpcSocket {
  send(message: string): void;
  close(): void;
}
