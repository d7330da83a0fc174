/** Prints the table of docs/performance.md. Usage: npm run bench [-- GROUP...] */
import { availableParallelism, cpus } from "node:os";
import { buildSite } from "../tools/prepare.js";
import { rebuilds } from "./builds.ts";
import { diagnostics, download, wholeLoop } from "./loop.ts";
import { memory } from "./memory.ts";
import { programCosts } from "./program-costs.ts";
import { type Row, TABLE_HEAD, tableLine } from "./report.ts";
import { scale, throughput } from "./scale.ts";
import { storedLedger } from "./stored-ledger.ts";
import { type Site, withSite } from "./timed-page.ts";

function onBuiltSite(measure: () => AsyncGenerator<Row>): () => AsyncGenerator<Row> {
  return async function* () {
    if (!process.env.TIDEPOOL_SITE) await buildSite();
    yield* measure();
  };
}

function inBrowser(measure: (site: Site) => AsyncGenerator<Row>): () => AsyncGenerator<Row> {
  return onBuiltSite(() => withSite(measure));
}

const GROUPS: Readonly<Record<string, () => Iterable<Row> | AsyncIterable<Row>>> = {
  rebuild: inBrowser(rebuilds),
  loop: inBrowser(wholeLoop),
  diagnostics: inBrowser(diagnostics),
  download: inBrowser(download),
  memory: inBrowser(memory),
  programs: programCosts,
  throughput,
  scale,
  ledger: onBuiltSite(storedLedger),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const unknown = chosen.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) {
  console.error(`There is no group "${unknown}". The groups are: ${Object.keys(GROUPS).join(", ")}.`);
  process.exit(1);
}

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n\n${TABLE_HEAD}`);
for (const name of chosen) for await (const row of GROUPS[name]()) console.log(tableLine(row));
