import type { RunSpec } from "../protocol.ts";
import type { Activity } from "./activity.ts";
import type { Channel } from "./channel.ts";
import { createProcess, type ScriptProcess } from "./node/process.ts";
import { VirtualFiles, WALLET_PATH } from "./node/virtual-files.ts";
import { grey, type Output } from "./output.ts";
import { Packages } from "./packages.ts";
import { createWallet, type ScriptWallet } from "./wallet.ts";

/** What the parts of a sandbox share. It exists before its run is known, so that packages can load early. */
export class Environment {
  readonly channel: Channel;
  readonly activity: Activity;
  readonly output: Output;
  readonly process: ScriptProcess;
  readonly files: VirtualFiles;
  readonly packages: Packages;
  /** How often the script has changed the chain through `pg.chain`, which can expire any blockhash. */
  chainEdits = 0;
  #spec: RunSpec | undefined;
  #wallets: readonly ScriptWallet[] | undefined;

  constructor(channel: Channel, activity: Activity, output: Output) {
    this.channel = channel;
    this.activity = activity;
    this.output = output;
    this.process = createProcess(channel, output);
    this.files = new VirtualFiles((path) => output.print(grey(`${path} is kept only until this script ends.`)));
    this.packages = new Packages(this);
  }

  get hasBegun(): boolean {
    return this.#spec !== undefined;
  }

  get spec(): RunSpec {
    if (!this.#spec) throw new Error("The run has not begun.");
    return this.#spec;
  }

  /** The first is the current one. */
  get wallets(): readonly ScriptWallet[] {
    this.#wallets ??= this.spec.wallets.map((wallet) => createWallet(this, wallet));
    return this.#wallets;
  }

  begin(spec: RunSpec): void {
    this.#spec = spec;
    this.files.mount(spec);
    Object.assign(this.process.env, { ANCHOR_PROVIDER_URL: spec.rpcUrl, ANCHOR_WALLET: WALLET_PATH });
    this.process.argv.push(VirtualFiles.absolute(spec.entries[0]));
  }
}
