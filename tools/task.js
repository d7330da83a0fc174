/** What the npm scripts do. Each first installs and generates whatever is missing. */
import { ensureChromium } from "./chromium.js";
import { buildSite, prepare, run } from "./prepare.js";

/** @type {(path: string, ...args: string[]) => void} */
const runPackage = (path, ...args) => run(process.execPath, [`node_modules/${path}`, ...args]);

/** @type {Record<string, (args: string[]) => void | Promise<void>>} */
const TASKS = {
  dev: (args) => runPackage("vite/bin/vite.js", "--host", "127.0.0.1", ...args),
  build: buildSite,
  package: buildSite,
  unit: (args) => runPackage("vitest/vitest.mjs", "run", ...args),
  async e2e(args) {
    process.env.CHROMIUM_PATH = await ensureChromium();
    runPackage("@playwright/test/cli.js", "test", ...args);
  },
  async bench(args) {
    process.env.CHROMIUM_PATH = await ensureChromium();
    run(process.execPath, ["--import", "tsx", "bench/main.ts", ...args]);
  },
  async test() {
    await TASKS.unit([]);
    await TASKS.e2e([]);
  },
};

// npm runs `prepare` before it packs a folder or a git clone, but also after a plain install, which needs no site.
const isPacking = ["pack", "publish"].includes(process.env.npm_command ?? "") || "_PACOTE_NO_PREPARE_" in process.env;
const [name, ...args] = process.argv.slice(2);
if (name !== "package" || isPacking) {
  prepare();
  await TASKS[name](args);
}
