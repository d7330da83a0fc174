import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { SandboxHost } from "../scripts/sandbox-host.ts";

/** What a browser's worker has and a bare JavaScript realm lacks. Binary types are shared so that `instanceof` holds. */
const LENT_GLOBALS =
  `AbortController AbortSignal ArrayBuffer BigInt64Array BigUint64Array CryptoKey CustomEvent DataView
  DOMException Event EventTarget Float32Array Float64Array Int8Array Int16Array Int32Array TextDecoder TextEncoder
  Uint8Array Uint8ClampedArray Uint16Array Uint32Array URL URLSearchParams atob btoa clearInterval clearTimeout crypto
  performance queueMicrotask setInterval setTimeout`.split(/\s+/);

/**
 * Runs the sandbox in a realm of its own, which has no `process`, `require`, `import()` or `fetch`. The objects lent to
 * it come from the thread's own realm, so that realm first loses its means of turning text into code.
 */
const BOOTSTRAP = `"use strict";
const { parentPort, workerData } = require("node:worker_threads");
const vm = require("node:vm");

const scope = vm.createContext(vm.constants.DONT_CONTEXTIFY);
const listeners = { message: [], error: [], unhandledrejection: [] };
const emit = (type, details) => listeners[type].forEach((listener) => listener({ ...details, preventDefault() {} }));
// Gives a copy the prototypes of the sandbox's realm, which strict comparisons expect.
const adopt = (value) => {
  const type = ["Object", "Array", "Map", "Set", "Date"].find((name) => Object(value) === value && Object.getPrototypeOf(value) === globalThis[name].prototype);
  if (!type) return value;
  const members = type === "Map" || type === "Set" ? [...value.entries()].flat() : Object.values(value);
  Object.setPrototypeOf(value, scope[type].prototype);
  members.forEach(adopt);
  return value;
};
for (const name of workerData.lent) scope[name] = globalThis[name];
Object.assign(scope, {
  self: scope,
  structuredClone: (value) => adopt(structuredClone(value)),
  isSecureContext: true,
  navigator: { onLine: true, userAgent: "" },
  location: { search: "" },
  postMessage: (message) => parentPort.postMessage(message),
  addEventListener: (type, listener) => void listeners[type]?.push(listener),
  removeEventListener() {},
});

for (const sample of [function () {}, async function () {}, function* () {}, async function* () {}]) {
  const refuse = function Function() { throw new EvalError("Scripts cannot evaluate code outside their sandbox."); };
  refuse.prototype = Object.getPrototypeOf(sample);
  Object.defineProperty(refuse.prototype, "constructor", { value: refuse });
}

vm.runInContext(workerData.source, scope, { filename: "package:///scripts/sandbox.js" });
parentPort.on("message", (data) => emit("message", { data }));
process.on("uncaughtException", (error) => emit("error", { error }));
process.on("unhandledRejection", (reason) => emit("unhandledrejection", { reason }));
`;

export function nodeSandboxHost(assets: string): SandboxHost {
  return {
    loadAsset: async (path) => new Uint8Array(await readFile(join(assets, path))),
    start(source, events) {
      const worker = new Worker(BOOTSTRAP, {
        eval: true,
        env: {},
        execArgv: [],
        workerData: { source, lent: LENT_GLOBALS },
      });
      worker.on("message", events.onMessage);
      worker.on("error", (error) => events.onError(String(error)));
      return { post: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
    },
  };
}
