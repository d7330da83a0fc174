import type { BuildRequest, BuildResult, Problem } from "../compiler/api.ts";
import type { ProjectFiles } from "../project/files.ts";
import type { Settings } from "../project/settings.ts";
import type { Wallet } from "../project/wallet.ts";
import type { RpcEndpoint } from "../rpc/endpoint.ts";
import type { SandboxHost } from "../scripts/sandbox-host.ts";
import type { FileCoverage } from "./inspect/coverage.ts";

/** All that the shell needs of its surroundings. The IDE and the command line each implement it. */
export interface ShellHost {
  /** The open project. Read once at the start of each command. */
  readonly files: ProjectFiles;
  readonly wallet: Wallet;
  readonly settings: Settings;
  readonly terminal: Terminal;
  readonly compiler: CompilerHost;
  readonly chains: ChainHost;
  readonly sandbox: SandboxHost;
  /** The address that share links start with, where the host has one. */
  readonly shareBase?: string;
  /** The result of `test --coverage`, for the editor to mark. */
  reportCoverage?(files: readonly FileCoverage[]): void;
  /** False for a stranger's project, whose scripts then get throwaway keys and no real cluster. True if absent. */
  isProjectTrusted?(): boolean;
}

export interface Terminal {
  /** Lines end in `\n` alone. The only escape sequences are colours: the shell removes any other from what it prints. */
  write(text: string): void;
  clear(): void;
  /** Asks a yes-or-no question. */
  confirm(question: string, signal: AbortSignal): Promise<boolean>;
  /** Shows how far a long task is, from 0 to 1; undefined ends it. */
  progress?(task: { readonly label: string; readonly fraction: number } | undefined): void;
}

export interface CompilerHost {
  /** The shell stops waiting when `signal` aborts; the host should then stop the work. */
  build(request: BuildRequest, signal: AbortSignal): Promise<BuildResult>;
  /** Every problem of the latest build, replacing those before it. */
  reportProblems?(problems: readonly Problem[]): void;
}

export interface ChainHost {
  /** The in-browser chain. */
  readonly local: RpcEndpoint;
  /** A fresh chain that is never stored, for `anchor test` and `cargo test`. */
  createPrivate(): Promise<PrivateChain>;
  /** A real cluster. `remoteEndpoint` implements it. */
  connect(url: string): RpcEndpoint;
}

export interface PrivateChain extends RpcEndpoint {
  dispose(): void;
}
