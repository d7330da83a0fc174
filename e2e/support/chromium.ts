import type { LaunchOptions } from "@playwright/test";

/** `npm run test:e2e` finds a browser and names it in CHROMIUM_PATH. Without that, Playwright uses its own. */
export const LAUNCH_OPTIONS: LaunchOptions = {
  executablePath: process.env.CHROMIUM_PATH || undefined,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};
