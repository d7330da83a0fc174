import {
  findPackage,
  findResidentModule,
  PACKAGES,
  type PackageManifest,
  RESIDENT_MODULES,
  type ResidentModule,
} from "../package-table.ts";
import type { AnchorPackage } from "../packages/anchor.ts";
import { untrackedTimers } from "./activity.ts";
import type { Environment } from "./environment.ts";
import { createResidentModule } from "./node/resident-modules.ts";

/** Fetches bundles ahead, since `require` cannot wait, and evaluates each on first use. */
export class Packages {
  readonly #environment: Environment;
  readonly #requests = new Map<string, Promise<Uint8Array>>();
  readonly #assets = new Map<string, Uint8Array>();
  readonly #exports = new Map<string, unknown>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** Ignores what it does not know: the text that names it may never run. */
  async prefetch(specifiers: Iterable<string>): Promise<void> {
    const manifest: PackageManifest = JSON.parse(decode(await this.#fetch("scripts/manifest.json")));
    const bundles = new Set([...specifiers].flatMap((specifier) => findPackage(specifier)?.bundle ?? []));
    for (const bundle of bundles) for (const imported of manifest[bundle].imports) bundles.add(imported);
    const paths = [...bundles].flatMap((bundle) => [`scripts/${bundle}.js`, ...manifest[bundle].assets]);
    await Promise.all(paths.map((path) => this.#fetch(path)));
  }

  /** An asset that has been fetched. */
  asset(path: string): Uint8Array {
    const asset = this.#assets.get(path);
    if (!asset) throw new Error(`${path} has not been loaded. Import its package by a literal name.`);
    return asset;
  }

  require<T = unknown>(specifier: string): T {
    const resident = findResidentModule(specifier);
    if (resident) return this.#once(resident, () => createResidentModule(resident, this.#environment)) as T;
    const found = findPackage(specifier);
    if (!found) throw unknownPackage(specifier);
    const exports = this.#once(found.bundle, () => this.#evaluate(found.bundle));
    return withDefault(memberAt(exports, found.subpath)) as T;
  }

  provide(name: ResidentModule, exports: unknown): void {
    this.#exports.set(name, withDefault(exports));
  }

  web3(): typeof import("@solana/web3.js") {
    return this.require("@solana/web3.js");
  }

  anchor(): AnchorPackage {
    return this.require("@anchor-lang/core");
  }

  #once(name: string, create: () => unknown): unknown {
    if (!this.#exports.has(name)) this.#exports.set(name, withDefault(create()));
    return this.#exports.get(name);
  }

  #fetch(path: string): Promise<Uint8Array> {
    let request = this.#requests.get(path);
    if (!request) {
      request = this.#environment.channel.request<Uint8Array>({ kind: "asset", path });
      request.then(
        (bytes) => this.#assets.set(path, bytes),
        () => this.#requests.delete(path),
      );
      this.#requests.set(path, request);
    }
    return request;
  }

  #evaluate(bundle: string): unknown {
    const path = `scripts/${bundle}.js`;
    const parameters = "module, exports, require, setTimeout, setInterval";
    const body = evaluate(`(function (${parameters}) {${decode(this.asset(path))}\n})`, `package:///${path}`);
    const module = { exports: {} as { create(environment: Environment): unknown } };
    const { setTimeout, setInterval } = untrackedTimers;
    body(module, module.exports, (specifier: string) => this.require(specifier), setTimeout, setInterval);
    return PACKAGES[bundle].adapter ? module.exports.create(this.#environment) : module.exports;
  }
}

/** Evaluates a function expression in the global scope, under the name that stack traces will show. */
export function evaluate(source: string, url: string): (...args: unknown[]) => unknown {
  // biome-ignore lint/security/noGlobalEval: running scripts is what the sandbox is for.
  return globalThis.eval(`${source}\n//# sourceURL=${url}`);
}

/** Lets `import x from`, `import * as x from` and `require` all give what their author expects. */
export function withDefault(exports: unknown): unknown {
  if (Object(exports) === exports && Object.isExtensible(exports) && !Object.hasOwn(Object(exports), "default")) {
    Object.defineProperty(exports, "default", { value: exports, writable: true, configurable: true });
  }
  return exports;
}

/** Follows a deep import, such as `dist/cjs/utils/token`, through the package's exports as far as they go. */
function memberAt(exports: unknown, subpath: string): unknown {
  let member = exports;
  for (const segment of subpath.replace(/\.[cm]?js$/, "").split("/")) member = Object(member)[segment] ?? member;
  return member;
}

function unknownPackage(specifier: string): Error {
  const names = [...Object.values(PACKAGES).flatMap((bundle) => bundle.names), ...RESIDENT_MODULES];
  const list = names.filter((name) => !name.startsWith("mocha/")).sort();
  const error = new Error(
    `Cannot find module '${specifier}'. Scripts can import project files and: ${list.join(", ")}.`,
  );
  return Object.assign(error, { code: "MODULE_NOT_FOUND" });
}

function decode(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}
