/** How the chain's costs grow with its ledger, in Chromium and on IndexedDB. */
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, type JSHandle } from "@playwright/test";
import { Keypair } from "@solana/web3.js";
import { build } from "esbuild";
import { LAUNCH_OPTIONS } from "../e2e/support/chromium.ts";
import { SITE_FOLDER, serveSite } from "../e2e/support/site-server.ts";
import { transfersFrom } from "../runtime/rpc/testing/scale.ts";
import type { LedgerPage } from "./ledger-page.ts";
import { growth, median, type Row } from "./report.ts";

const USUAL = 5000;
const LARGE = 50_000;
const BATCH = 100;
const ROUNDS = 7;

type Ledger = JSHandle<LedgerPage>;

/** A browser profile on disk. A private window, which the other benchmarks use, keeps IndexedDB in memory. */
class Profile {
  readonly startUps: number[] = [];
  readonly transactions: number[] = [];

  constructor(
    readonly folder: string,
    private readonly url: string,
    private readonly payer: Keypair,
  ) {}

  /** Sends transfers until the ledger holds `size` of them, after the airdrop that pays for them. */
  fill(size: number): Promise<void> {
    return this.inNewBrowser(async (ledger) => {
      const stored = await ledger.evaluate(({ call }) => call<number>("getTransactionCount"));
      const payer = this.payer.publicKey.toBase58();
      if (stored === 0) await ledger.evaluate(({ call }, to) => call("requestAirdrop", to, 1e15), payer);
      for (let sent = Math.max(0, stored - 1); sent < size; sent += BATCH) await this.sendBatch(ledger);
    });
  }

  measure(size: number): Promise<void> {
    return this.inNewBrowser(async (ledger) => {
      const stored = await ledger.evaluate(({ call }) => call<number>("getTransactionCount"));
      if (stored < size) throw new Error(`Only ${stored} of ${size} transactions were stored.`);
      this.startUps.push(await ledger.evaluate(({ startUp }) => startUp));
      // The first batch warms the JavaScript engine up, which would hide a part of the difference.
      await this.sendBatch(ledger);
      this.transactions.push(await this.sendBatch(ledger));
    });
  }

  private async sendBatch(ledger: Ledger): Promise<number> {
    const { value } = await ledger.evaluate(({ call }) => call<{ value: { blockhash: string } }>("getLatestBlockhash"));
    const transfer = transfersFrom(this.payer);
    const batch = Array.from({ length: BATCH }, () => transfer(value.blockhash));
    return ledger.evaluate(({ send }, transactions) => send(transactions), batch);
  }

  private async inNewBrowser(work: (ledger: Ledger) => Promise<void>): Promise<void> {
    const worker = readdirSync(join(SITE_FOLDER, "assets")).find((name) => /^chain\.worker-.*\.js$/.test(name));
    const context = await chromium.launchPersistentContext(this.folder, LAUNCH_OPTIONS);
    try {
      const [page] = context.pages();
      await page.goto(this.url);
      await work(await page.evaluateHandle(`bench.openLedger("assets/${worker}", "${this.payer.publicKey}")`));
    } finally {
      await context.close();
    }
  }
}

async function pageFiles(): Promise<Map<string, string>> {
  const entryPoints = [fileURLToPath(new URL("ledger-page.ts", import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, globalName: "bench", write: false });
  return new Map([
    ["index.html", '<!doctype html><script src="ledger-page.js"></script>'],
    ["ledger-page.js", outputFiles[0].text],
  ]);
}

export async function* storedLedger(): AsyncGenerator<Row> {
  const server = await serveSite(await pageFiles());
  const root = mkdtempSync(join(tmpdir(), "tidepool-ledger-"));
  try {
    const payer = Keypair.generate();
    const [usual, large] = ["usual", "large"].map((name) => new Profile(join(root, name), server.url, payer));
    await usual.fill(USUAL);
    cpSync(usual.folder, large.folder, { recursive: true });
    await large.fill(LARGE);
    // In turns, so that whatever else the machine is doing weighs on both.
    for (let round = 0; round < ROUNDS; round++) {
      await usual.measure(USUAL);
      await large.measure(LARGE);
    }
    const measure = "A transaction on IndexedDB, after 50,000 (100,000 accounts) against 5,000";
    yield growth(measure, median(large.transactions), median(usual.transactions), 2);
    yield growth("Starting the chain on that ledger", median(large.startUps), median(usual.startUps), 2);
  } finally {
    server.close();
    rmSync(root, { recursive: true, force: true });
  }
}
