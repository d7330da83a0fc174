import * as v from "valibot";
import { type HostMessage, type SandboxMessage, sandboxMessage } from "./protocol.ts";
import type { Sandbox, SandboxHost } from "./sandbox-host.ts";

const REPLACEMENT_DELAY_MS = 50;

export interface SandboxListener {
  onMessage(message: SandboxMessage): void;
  onError(description: string): void;
}

/** One sandbox, with its messages validated and its requests for assets answered. */
export class SandboxConnection {
  readonly #sandbox: Promise<Sandbox>;
  readonly #loadAsset: (path: string) => Promise<Uint8Array>;
  #listener: SandboxListener | undefined;
  #failure: string | undefined;

  constructor(host: SandboxHost, loadAsset: (path: string) => Promise<Uint8Array>) {
    this.#loadAsset = loadAsset;
    this.#sandbox = loadAsset("scripts/sandbox.js").then((source) =>
      host.start(new TextDecoder().decode(source), {
        onMessage: (message) => this.#receive(message),
        onError: (description) => this.#fail(description),
      }),
    );
    this.#sandbox.catch((error) => this.#fail(String(error)));
  }

  get hasFailed(): boolean {
    return this.#failure !== undefined;
  }

  listen(listener: SandboxListener): void {
    this.#listener = listener;
    if (this.#failure !== undefined) listener.onError(this.#failure);
  }

  post(message: HostMessage): void {
    this.#sandbox.then((sandbox) => sandbox.post(message)).catch((error) => this.#fail(String(error)));
  }

  /** Answers a request with what `work` gives, or with why it failed. */
  answer(id: number, work: Promise<string | Uint8Array>): void {
    work.then(
      (value) => this.post({ type: "reply", id, value }),
      (error) => this.post({ type: "refusal", id, message: error instanceof Error ? error.message : String(error) }),
    );
  }

  terminate(): void {
    this.#listener = undefined;
    this.#sandbox.then((sandbox) => sandbox.terminate()).catch((error) => this.#fail(String(error)));
  }

  #receive(raw: unknown): void {
    const parsed = v.safeParse(sandboxMessage, raw);
    if (!parsed.success) this.#fail("It sent a malformed message.");
    else if (parsed.output.type === "request" && parsed.output.request.kind === "asset") {
      this.answer(parsed.output.id, this.#loadAsset(parsed.output.request.path));
    } else this.#listener?.onMessage(parsed.output);
  }

  #fail(description: string): void {
    this.#failure = description;
    this.#listener?.onError(description);
  }
}

/** Hands out sandboxes, each for one run. A spare loads the usual packages while the user types or the build runs. */
export class SandboxPool {
  readonly #host: SandboxHost;
  readonly #assets = new Map<string, Promise<Uint8Array>>();
  #spare: SandboxConnection | undefined;
  #replacesSpare = false;
  #replacement: ReturnType<typeof setTimeout> | undefined;

  constructor(host: SandboxHost) {
    this.#host = host;
  }

  keepOneReady(): void {
    this.#replacesSpare = true;
    this.prepare();
  }

  prepare(): SandboxConnection {
    if (!this.#spare || this.#spare.hasFailed) {
      this.#spare?.terminate();
      this.#spare = new SandboxConnection(this.#host, (path) => this.#loadAsset(path));
      this.#spare.post({ type: "warm" });
    }
    return this.#spare;
  }

  take(): SandboxConnection {
    const sandbox = this.prepare();
    this.#spare = undefined;
    return sandbox;
  }

  discard(sandbox: SandboxConnection): void {
    sandbox.terminate();
    clearTimeout(this.#replacement);
    if (this.#replacesSpare) this.#replacement = setTimeout(() => this.prepare(), REPLACEMENT_DELAY_MS);
  }

  dispose(): void {
    clearTimeout(this.#replacement);
    this.#replacesSpare = false;
    this.#spare?.terminate();
    this.#spare = undefined;
  }

  #loadAsset(path: string): Promise<Uint8Array> {
    const asset = this.#assets.get(path) ?? this.#host.loadAsset(path);
    this.#assets.set(path, asset);
    asset.catch(() => this.#assets.delete(path));
    return asset;
  }
}
