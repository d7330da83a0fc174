/** Makes a checkout ready to run. It is JavaScript and imports no package, because it runs before any is installed. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { currentStamp, ROOT, saveStamp, stampOf } from "./stamps.js";

const LOCK = join(ROOT, ".cache", "lock");
const SITE_SOURCES = ["app", "public", "runtime"];

/**
 * Runs a program in the root, and exits as it did if it fails.
 * @param {string} command
 * @param {readonly string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Standard output belongs to the command that the user asked for. @type {import("node:child_process").SpawnSyncOptions} */
const TO_STDERR = { stdio: ["ignore", 2, 2] };

/** Installs the packages and generates the bundles, where they are missing or stale. */
export function prepare() {
  if (currentStamp("prepared")) return;
  withLock(() => {
    if (currentStamp("prepared")) return;
    if (!isInstalled()) {
      console.error("Installing packages...");
      // No package needs its install script: the native ones come as optional dependencies.
      const args = [
        "install",
        "--no-save",
        "--include=dev",
        "--ignore-scripts",
        "--no-audit",
        "--no-fund",
        "--loglevel=error",
      ];
      run("npm", args, { ...TO_STDERR, shell: process.platform === "win32" });
    }
    run(process.execPath, ["--import", "tsx", "tools/generate.ts"], TO_STDERR);
  });
}

/** Builds the static site into dist/, if it is missing or stale. */
export async function buildSite() {
  prepare();
  withLock(() => {
    if (currentStamp("site")) return;
    // Folders are listed too: theirs is the time that changes when a file is added.
    const sources = SITE_SOURCES.flatMap((folder) => [
      folder,
      ...readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((path) => join(folder, path)),
    ]);
    const stamp = stampOf([...sources, "index.html", "vite.config.ts", "package-lock.json"]);
    console.error("Building the site...");
    run(process.execPath, ["node_modules/vite/bin/vite.js", "build", "--logLevel", "warn"], TO_STDERR);
    saveStamp("site", { ...stamp, ...stampOf(["dist/index.html"]) });
  });
}

function isInstalled() {
  /** @param {string} path @returns {Record<string, { version?: string, optional?: boolean }>} */
  const packagesIn = (path) =>
    existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), "utf8")).packages : {};
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
}

/**
 * Lets one process work at a time. A lock whose process has died is taken over.
 * @param {() => void} work
 */
function withLock(work) {
  mkdirSync(join(ROOT, ".cache"), { recursive: true });
  while (!tryLock()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  try {
    work();
  } finally {
    rmSync(LOCK, { force: true });
  }
}

function tryLock() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
  try {
    process.kill(Number(readFileSync(LOCK, "utf8")) || process.pid, 0);
  } catch (error) {
    if (codeOf(error) === "ESRCH") rmSync(LOCK, { force: true });
  }
  return false;
}

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) prepare();
