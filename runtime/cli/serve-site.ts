import { createReadStream, existsSync, readdirSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { extname, join, relative, sep } from "node:path";
import { UserError } from "../project/user-error.ts";
import { listen } from "./listen.ts";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
  ".woff2": "font/woff2",
};

/** Serves the built site. Only the files found at the start are served, so no URL can name another. */
export async function serveSite(folder: string, port: number): Promise<{ server: Server; port: number }> {
  if (!existsSync(join(folder, "index.html")))
    throw new UserError("The site has not been built.", "`npm run build` builds it.");
  const files = new Map([["/", join(folder, "index.html")]]);
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(encodeURI(`/${relative(folder, file).replaceAll(sep, "/")}`), file);
  }
  const server = createServer((request, response) => {
    const file = files.get((request.url ?? "").split("?")[0]);
    if (!file) return void response.writeHead(404).end("Not found");
    response.writeHead(200, {
      "content-type": CONTENT_TYPES[extname(file)] ?? "application/octet-stream",
      "cache-control": "no-cache",
    });
    createReadStream(file)
      .on("error", () => response.destroy())
      .pipe(response);
  });
  return { server, port: await listen(server, port) };
}
