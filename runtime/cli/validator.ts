import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { WebSocketServer } from "ws";
import type { RpcEndpoint } from "../rpc/endpoint.ts";
import { LOOPBACK, listen } from "./listen.ts";

const MAX_REQUEST_BYTES = 32 * 1024 * 1024;
const CROSS_ORIGIN = {
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "*",
  "access-control-allow-methods": "POST, GET, OPTIONS",
  "access-control-allow-private-network": "true",
};

export interface ServedEndpoint {
  readonly url: string;
  readonly port: number;
  close(): void;
}

/** Serves JSON-RPC on `port` and subscriptions on the next, as a validator does. With 0, it finds a free pair. */
export async function serveEndpoint(endpoint: RpcEndpoint, port: number): Promise<ServedEndpoint> {
  const [http, pubsub] = [0, 1].map(() =>
    createServer((request, response) => void answer(endpoint, request, response)),
  );
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_REQUEST_BYTES });
  for (const server of [http, pubsub]) {
    server.on("upgrade", (request, stream, head) =>
      sockets.handleUpgrade(request, stream, head, (client) => {
        const socket = endpoint.openSocket((message) => client.send(message));
        client.on("message", (message) => socket.send(String(message)));
        client.on("error", () => client.terminate());
        client.on("close", () => socket.close());
      }),
    );
  }
  const close = (): void => {
    for (const client of sockets.clients) client.terminate();
    for (const server of [http, pubsub]) server.close().closeAllConnections();
  };

  const chosen = await listen(http, port);
  try {
    await listen(pubsub, chosen + 1);
  } catch (error) {
    close();
    if (port === 0) return serveEndpoint(endpoint, 0);
    throw error;
  }
  return { url: `http://${LOOPBACK}:${chosen}`, port: chosen, close };
}

async function answer(endpoint: RpcEndpoint, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const reply = (status: number, body: string, type = "text/plain"): void =>
    void response.writeHead(status, { ...CROSS_ORIGIN, "content-type": type }).end(body);
  if (request.method === "OPTIONS") return reply(200, "");
  if (request.method === "GET" && request.url === "/health") return reply(200, "ok");
  if (request.method !== "POST") return reply(405, "JSON-RPC takes POST requests.");
  try {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of request) {
      size += chunk.length;
      if (size <= MAX_REQUEST_BYTES) chunks.push(chunk);
    }
    if (size > MAX_REQUEST_BYTES) return reply(413, "The request is too large.");
    reply(200, await endpoint.call(Buffer.concat(chunks).toString()), "application/json");
  } catch (error) {
    reply(500, String(error));
  }
}
