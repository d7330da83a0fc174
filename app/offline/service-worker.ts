// Invariant: a release is cached whole or not at all, and a page is served from one release only.

/** Written by the build: the page's entry script, and the integrity hash of each of the site's files. */
declare const RELEASE: { id: string; entry: string; files: Record<string, string> };

// TypeScript cannot load a service worker's globals beside a page's, so the few that are used are declared here.
declare const registration: ServiceWorkerRegistration;
declare const clients: { claim(): Promise<void> };
declare function skipWaiting(): Promise<void>;
declare function addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<void>): void;
  respondWith(response: Promise<Response>): void;
}

const PREFIX = `tidepool ${registration.scope} `;
const CACHE = PREFIX + RELEASE.id;
const DOWNLOADS_AT_ONCE = 4;

addEventListener("install", (event) => event.waitUntil(download()));
addEventListener("activate", (event) => event.waitUntil(takeOver()));
addEventListener("message", () => skipWaiting());

addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  if (method !== "GET" || !url.startsWith(registration.scope)) return;
  const path = url.slice(registration.scope.length).replace(/[?#].*/s, "") || "index.html";
  if (Object.hasOwn(RELEASE.files, path)) event.respondWith(fromRelease(path));
});

async function fromRelease(path: string): Promise<Response> {
  return (await caches.match(path, { cacheName: CACHE })) ?? fetch(path);
}

async function download(): Promise<void> {
  const cache = await caches.open(CACHE);
  const remaining = Object.entries(RELEASE.files);
  async function drain(): Promise<void> {
    for (let next = remaining.pop(); next; next = remaining.pop())
      await cache.put(next[0], await fetchExactly(...next));
  }
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, drain));
}

async function fetchExactly(path: string, integrity: string): Promise<Response> {
  if (path === "index.html") return fetchPage();
  // The HTTP cache may hold the file already, or an older one of the same name.
  return fetch(path, { integrity }).catch(() => fetch(path, { integrity, cache: "reload" }));
}

/** Some hosts add to a page's HTML, so it is known by the entry script that it names rather than by its hash. */
async function fetchPage(): Promise<Response> {
  const html = await (await fetch("index.html", { cache: "reload" })).text();
  if (!html.includes(RELEASE.entry)) throw new Error("The page belongs to another release.");
  return new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } });
}

async function takeOver(): Promise<void> {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await clients.claim();
}

export {};
