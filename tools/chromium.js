import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT } from "./stamps.js";

const COMMANDS = ["chromium", "google-chrome-stable", "google-chrome", "chromium-browser", "chrome"];
const APPLICATIONS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe",
];

async function findChromium() {
  const { chromium } = await import("@playwright/test");
  const onPath = COMMANDS.flatMap((name) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
  );
  // Ubuntu's `chromium-browser` can be a stub that only says to install a snap.
  const starts = (/** @type {string} */ path) =>
    process.platform !== "linux" || spawnSync(path, ["--version"]).status === 0;
  return [process.env.CHROMIUM_PATH ?? "", ...onPath, ...APPLICATIONS, chromium.executablePath()].find(
    (path) => existsSync(path) && starts(path),
  );
}

/** @param {string[]} words */
function succeeds([command, ...args]) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { cwd: ROOT, stdio: "inherit", env }).status === 0;
}

function installFromDebian() {
  if (!existsSync("/etc/debian_version")) return;
  const apt = [...(process.getuid?.() === 0 ? [] : ["sudo", "-n"]), "apt-get"];
  succeeds([...apt, "update"]);
  succeeds([...apt, "install", "-y", "--no-install-recommends", "chromium"]);
}

function installFromPlaywright() {
  succeeds([
    process.execPath,
    "node_modules/@playwright/test/cli.js",
    "install",
    "--with-deps",
    "--no-shell",
    "chromium",
  ]);
}

/** The path of Chrome or Chromium, which is installed if there is none. */
export async function ensureChromium() {
  for (const install of [undefined, installFromDebian, installFromPlaywright]) {
    install?.();
    const path = await findChromium();
    if (path) return path;
  }
  throw new Error("Could not find or install Chromium. Install it or Chrome, or set CHROMIUM_PATH.");
}
