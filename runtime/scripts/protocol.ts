/** The messages between the shell and a sandbox. Invariant: the shell trusts nothing that a sandbox sends. */
import * as v from "valibot";
import type { FileContent } from "../project/files.ts";

export interface WalletSpec {
  readonly name: string;
  readonly address: string;
  /** Absent for an extension, which signs outside the sandbox. */
  readonly secretKey?: Uint8Array;
}

export interface TestOptions {
  readonly timeoutMs: number;
  /** Runs only the tests whose full title matches. */
  readonly grep: string | undefined;
  /** One run and one summary for all files, as Mocha does, rather than one for each. */
  readonly isCombined: boolean;
}

export interface RunSpec {
  readonly entries: readonly string[];
  /** Absent for a client script. */
  readonly tests?: TestOptions;
  readonly files: Readonly<Record<string, FileContent>>;
  readonly rpcUrl: string;
  readonly commitment: string;
  /** On a real cluster others act too, so a script that listens is kept running. */
  readonly waitsForSubscriptions: boolean;
  /** The first is the current one. */
  readonly wallets: readonly WalletSpec[];
  readonly programs: readonly {
    readonly name: string;
    readonly address: string;
    /** Its entry in Anchor.toml, if that differs. */
    readonly manifestAddress?: string;
  }[];
  /** Those that Anchor.toml describes by an IDL file, for `anchor.workspace`. */
  readonly otherPrograms: readonly { readonly name: string; readonly address: string; readonly idl: string }[];
}

export type HostMessage =
  | { readonly type: "warm" }
  | { readonly type: "run"; readonly spec: RunSpec }
  | { readonly type: "reply"; readonly id: number; readonly value: string | Uint8Array }
  | { readonly type: "refusal"; readonly id: number; readonly message: string }
  | { readonly type: "socketMessage"; readonly socket: number; readonly text: string };

const request = v.variant("kind", [
  v.object({ kind: v.literal("asset"), path: v.pipe(v.string(), v.regex(/^(scripts|programs)\/\w[\w.-]*$/)) }),
  v.object({ kind: v.literal("rpc"), url: v.string(), body: v.string() }),
  v.object({ kind: v.literal("openSocket"), url: v.string(), socket: v.number() }),
  v.object({ kind: v.literal("sign"), bytes: v.instance(Uint8Array), isTransaction: v.boolean() }),
]);
export type SandboxRequest = v.InferOutput<typeof request>;

export const sandboxMessage = v.variant("type", [
  v.object({ type: v.literal("request"), id: v.number(), request }),
  v.object({ type: v.literal("print"), text: v.string() }),
  v.object({ type: v.literal("socketSend"), socket: v.number(), text: v.string() }),
  v.object({ type: v.literal("socketClose"), socket: v.number() }),
  v.object({ type: v.literal("done"), succeeded: v.boolean() }),
]);
export type SandboxMessage = v.InferOutput<typeof sandboxMessage>;
