#!/usr/bin/env node
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("../", import.meta.url);

// A checkout installs and bundles whatever is missing or stale. A package has no tools, and comes with it all done.
/** @type {typeof import("../tools/prepare.js") | undefined} */
const tools = existsSync(new URL("tools/prepare.js", root)) ? await import("../tools/prepare.js") : undefined;
tools?.prepare();

/** @type {typeof import("../runtime/cli/main.ts")} */
const { main } = await import(new URL(".cache/cli/main.js", root).href);
const exitCode = await main(process.argv.slice(2), { root: fileURLToPath(root), buildSite: tools?.buildSite });

// Output is flushed first; threads and sockets that are still open must not hold the process.
if (exitCode !== undefined) process.stdout.write("", () => process.exit(exitCode));
