import { readFile } from "node:fs/promises";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** TIDEPOOL_SITE names another build to test. */
export const SITE_FOLDER = process.env.TIDEPOOL_SITE ?? fileURLToPath(new URL("../../dist", import.meta.url));
const SUB_PATH = "/some/folder/";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface LoopbackServer {
  readonly url: string;
  /** The path of each request so far. */
  readonly requests: string[];
  close(): void;
}

export async function listen(listener: RequestListener, path = "/"): Promise<LoopbackServer> {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url ?? "");
    listener(request, response);
  });
  server.on("upgrade", (request, socket) => {
    requests.push(request.url ?? "");
    socket.destroy();
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}

/** The barest static host: a sub-path, and no header but the content type. `replaced` overrides files by path. */
export function serveSite(replaced: ReadonlyMap<string, string> = new Map()): Promise<LoopbackServer> {
  return listen(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
    const path = pathname.slice(SUB_PATH.length) || "index.html";
    const body =
      pathname.startsWith(SUB_PATH) &&
      (replaced.get(path) ?? (await readFile(join(SITE_FOLDER, path)).catch(() => undefined)));
    if (body) response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body);
    else response.writeHead(404).end();
  }, SUB_PATH);
}
