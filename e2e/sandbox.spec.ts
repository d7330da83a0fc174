import { expect, test } from "./support/fixtures.ts";
import { listen } from "./support/site-server.ts";

/** Each attempt goes round the script runner's own `fetch`, to what the browser itself provides. */
const escapeAttempts = (target: string) => `
const target = "${target}";
const event = (source, good) => new Promise((resolve, reject) => Object.assign(source, { [good]: resolve, onerror: reject }));
const inWorker = (code) => event(new Worker("data:text/javascript," + encodeURIComponent(code)), "onmessage");
const attempts = {
  page: () => (0, eval)("parent.document"),
  localStorage: () => (0, eval)("localStorage").length,
  indexedDB: () => event(indexedDB.open("tidepool-projects"), "onsuccess"),
  caches: () => caches.keys(),
  files: () => navigator.storage.getDirectory(),
  locks: () => navigator.locks.query(),
  fetch: () => fetch(target),
  nativeFetch: () => WorkerGlobalScope.prototype.fetch.call(globalThis, target, { mode: "no-cors" }),
  request: () => { const request = new XMLHttpRequest(); request.open("GET", target, false); request.send(); },
  events: () => event(new EventSource(target), "onopen"),
  scripts: () => importScripts(target),
  module: () => (0, eval)("import('" + target + "')"),
  font: () => new FontFace("a", "url(" + target + ")").load(),
  worker: () => event(new Worker(target), "onmessage"),
  socketInWorker: () => inWorker("const s = new WebSocket('" + target.replace("http", "ws") + "'); s.onopen = s.onerror = (event) => postMessage(event.type);").then(({ data }) => assert.equal(data, "open")),
};
const allowed = [];
for (const [name, attempt] of Object.entries(attempts)) {
  const outcome = Promise.resolve().then(attempt).then(() => allowed.push(name), () => {});
  await Promise.race([outcome, sleep(3000)]);
}
new BroadcastChannel("tidepool.projects").postMessage({ kind: "files", id: "first", states: [["planted.txt", ""]] });
await sleep(100);
console.log("tried", Object.keys(attempts).length, "allowed:", JSON.stringify(allowed), "origin:", origin);
console.log("WebCrypto:", (await crypto.subtle.digest("SHA-256", new Uint8Array())).byteLength);
`;

test("a script reaches neither the page, its storage nor the network", async ({ ide, allowedOrigins }) => {
  const bait = await listen((_, response) => response.writeHead(200, { "access-control-allow-origin": "*" }).end(""));
  // The test's own blocking must not be what stops the requests.
  allowedOrigins.add(new URL(bait.url).origin);
  await ide.write("client.ts", escapeAttempts(bait.url));
  const output = await ide.run("run");
  bait.close();
  expect(output).toContain("tried 15 allowed: [] origin: null");
  expect(output).toContain("WebCrypto: 32");
  expect(bait.requests).toEqual([]);
  await expect(ide.file("planted.txt")).toBeHidden();
});

test("a script leaves nothing for the next, and has no say over the terminal", async ({ ide, page }) => {
  await ide.write(
    "client.ts",
    String.raw`console.log("left:", globalThis.left); globalThis.left = 1;
    console.log("\x1b[2J\x1b[H\x1b]8;;https://example.org\x07<img src=x>\x1b]8;;\x07");`,
  );
  await ide.run("run");
  expect(await ide.run("run")).toMatch(/left: undefined\n.*␛\[2J.*<img src=x>/);
  await expect(page.locator(".xterm img")).toHaveCount(0);
});
