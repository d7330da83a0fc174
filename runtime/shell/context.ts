import type { Cluster } from "../project/clusters.ts";
import type { ProjectFiles } from "../project/files.ts";
import type { Signer } from "../project/keypair.ts";
import type { WalletAccount } from "../project/wallet.ts";
import type { RpcEndpoint } from "../rpc/endpoint.ts";
import type { SandboxPool } from "../scripts/sandbox-pool.ts";
import { untilAborted } from "./abort.ts";
import { fetchingMissingAccounts } from "./cluster/fetch-missing.ts";
import { RpcClient } from "./cluster/rpc-client.ts";
import type { ShellHost } from "./host.ts";
import { dim, withOnlyColours, yellow } from "./style.ts";

/** What a shell remembers from one command to the next. */
export interface Session {
  readonly sandboxes: SandboxPool;
  /** By crate: the request that last built it, and the result. */
  readonly builds: Map<string, { readonly request: string; readonly elf: Uint8Array }>;
}

/** What a command's options, or `anchor test`, put in place of the settings. */
export interface Overrides {
  readonly cluster?: Cluster;
  /** A private chain, standing in for the in-browser one. */
  readonly endpoint?: RpcEndpoint;
  readonly commitment?: string;
  readonly signer?: Signer;
  readonly feePayer?: Signer;
  readonly computeUnitPrice?: bigint;
  readonly tokenProgram?: string;
  readonly isVerbose?: boolean;
  readonly output?: "json" | "json-compact";
}

/** One command's view of the world. */
export class CommandContext {
  readonly host: ShellHost;
  readonly session: Session;
  readonly signal: AbortSignal;
  readonly files: ProjectFiles;
  readonly overrides: Overrides;
  #rpc: RpcClient | undefined;

  constructor(host: ShellHost, session: Session, signal: AbortSignal, overrides: Overrides = {}, files = host.files) {
    this.host = host;
    this.session = session;
    this.signal = signal;
    this.overrides = overrides;
    this.files = files;
  }

  with(overrides: Overrides): CommandContext {
    const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
    const merged = { ...this.overrides, ...Object.fromEntries(given) };
    return new CommandContext(this.host, this.session, this.signal, merged, this.files);
  }

  get cluster(): Cluster {
    return this.overrides.cluster ?? this.host.settings.cluster;
  }

  /** Whether the cluster is the in-browser chain or a private one, where SOL is free and confirmation immediate. */
  get isLocal(): boolean {
    return this.cluster.url === undefined;
  }

  get commitment(): string {
    return this.overrides.commitment ?? this.host.settings.get("connection.commitment");
  }

  /** In micro-lamports. The setting is for real clusters only, so that fees here are those of the guides. */
  get computeUnitPrice(): bigint {
    return (
      this.overrides.computeUnitPrice ?? (this.isLocal ? 0n : BigInt(this.host.settings.get("connection.priorityFee")))
    );
  }

  get isTrusted(): boolean {
    return this.host.isProjectTrusted?.() ?? true;
  }

  get rpc(): RpcClient {
    this.#rpc ??= new RpcClient(this.#endpoint(), this.commitment, this.signal);
    return this.#rpc;
  }

  /** The selected account of the built-in wallet, which is made or connected if need be. */
  builtInAccount(): WalletAccount {
    const { wallet } = this.host;
    if (wallet.current) return wallet.current;
    const isNew = wallet.accounts.length === 0;
    const account = wallet.connect();
    this.note(`${isNew ? "Made a new wallet" : "Connected the wallet"}: ${account.keypair.address}`);
    return account;
  }

  /** The default authority. */
  signer(): Signer {
    return this.overrides.signer ?? this.host.wallet.external ?? this.builtInAccount().keypair;
  }

  feePayer(): Signer {
    return this.overrides.feePayer ?? this.signer();
  }

  print(text = ""): void {
    if (!this.signal.aborted) this.host.terminal.write(`${withOnlyColours(text)}\n`);
  }

  /** Prints `data` if `--output json` asks for it, else `text`. */
  report(text: string, data: unknown): void {
    const { output } = this.overrides;
    const exact = (_: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value);
    this.print(output ? JSON.stringify(data, exact, output === "json" ? 2 : undefined) : text);
  }

  /** Prints what is meant for people only, and so not with `--output json`. */
  narrate(text: string): void {
    if (!this.overrides.output) this.print(text);
  }

  /** Says what the shell did unasked. */
  note(text: string): void {
    this.print(dim(text));
  }

  warn(text: string): void {
    this.print(`${yellow("Warning:")} ${text}`);
  }

  confirm(question: string): Promise<boolean> {
    return untilAborted(this.host.terminal.confirm(withOnlyColours(question), this.signal), this.signal);
  }

  #endpoint(): RpcEndpoint {
    const { url } = this.cluster;
    if (url !== undefined) return this.host.chains.connect(url);
    return fetchingMissingAccounts(this, this.overrides.endpoint ?? this.host.chains.local);
  }
}
