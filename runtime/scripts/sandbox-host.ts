/** A script that prints more often is stopped. A host may end its worker after passing on the first print too many. */
export const MAX_PRINTS = 100_000;

/** Where scripts run: a throwaway worker with no access to the page, its storage, files or the network. */
export interface SandboxHost {
  /**
   * Runs `source` as a classic worker script. It talks through the global `postMessage` and `onmessage`, by structured
   * clone, and needs `eval`, timers and WebCrypto. Messages posted before the worker is up must be queued.
   */
  start(source: string, events: SandboxEvents): Sandbox;
  /** Reads a file under `public/generated`, such as `scripts/sandbox.js`. */
  loadAsset(path: string): Promise<Uint8Array>;
}

export interface SandboxEvents {
  /** What a script sends is untrusted; the receiver validates it. */
  onMessage(message: unknown): void;
  /** The worker could not start, or died. */
  onError(description: string): void;
}

export interface Sandbox {
  post(message: unknown): void;
  /** Stops the worker at once, even inside an endless loop. */
  terminate(): void;
}
