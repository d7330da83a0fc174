import { Buffer } from "buffer";
import type { Environment } from "./environment.ts";
import { createPg } from "./pg.ts";

const PACKAGE_GLOBALS: Readonly<Record<string, string>> = {
  web3: "@solana/web3.js",
  anchor: "@anchor-lang/core",
  BN: "bn.js",
  borsh: "borsh",
  BufferLayout: "@solana/buffer-layout",
  assert: "assert",
  mocha: "mocha/mocha.js",
};

/** The packages behind the globals that `code` may use. Guessing too many only costs a fetch. */
export function packagesForGlobals(code: string): string[] {
  const mentions = (name: string): boolean => new RegExp(`\\b${name}\\b`).test(code);
  const forPg = mentions("programs?") ? PACKAGE_GLOBALS.anchor : PACKAGE_GLOBALS.web3;
  const names = Object.keys(PACKAGE_GLOBALS).filter(mentions);
  return [...names.map((name) => PACKAGE_GLOBALS[name]), ...(mentions("pg") ? [forPg] : [])];
}

/** Defines a property that is computed on first use, and can be assigned to. */
export function defineLazily(target: object, name: string, compute: () => unknown): void {
  const set = (value: unknown): unknown => {
    Object.defineProperty(target, name, { value, writable: true, configurable: true, enumerable: true });
    return value;
  };
  Object.defineProperty(target, name, { get: () => set(compute()), set, configurable: true, enumerable: true });
}

export function sleep<T>(ms: number, value?: T): Promise<T | undefined> {
  return new Promise((resolve) => setTimeout(resolve, ms, value));
}

export function installGlobals(environment: Environment): void {
  const { output, process, packages } = environment;
  Object.assign(globalThis, { global: globalThis, console: output.createConsole(), process, Buffer, sleep });
  for (const [name, specifier] of Object.entries(PACKAGE_GLOBALS)) {
    defineLazily(globalThis, name, () => packages.require(specifier));
  }
  defineLazily(globalThis, "pg", () => createPg(environment));
}
