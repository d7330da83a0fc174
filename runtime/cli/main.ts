import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { UserError } from "../project/user-error.ts";
import { exec } from "./exec.ts";
import { locateInstallation } from "./installation.ts";
import { LOOPBACK } from "./listen.ts";
import { createFreshCluster } from "./node-host.ts";
import { serveSite } from "./serve-site.ts";
import { serveEndpoint } from "./validator.ts";

const SITE_PORT = 5173;
const VALIDATOR_PORT = 8899;
const MISUSE = 2;

const USAGE = `Usage:
  tidepool [--port N]              Serve the IDE on loopback (port ${SITE_PORT})
  tidepool exec DIR COMMAND...     Run terminal commands on the project in DIR, with a fresh chain and wallet
  tidepool validator [--port N]    Serve a fresh chain: JSON-RPC on N (${VALIDATOR_PORT}), WebSocket on N+1

For example: tidepool exec my-project build deploy test "solana balance"`;

export interface Launcher {
  /** The folder that holds package.json. */
  readonly root: string;
  /** In a checkout, brings the built site up to date. */
  buildSite?(): Promise<void>;
}

/** Gives the exit code, or undefined once a server is running. */
export async function main(args: readonly string[], launcher: Launcher): Promise<number | undefined> {
  try {
    return await dispatch(args, launcher);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    console.error(`error: ${error.message}${error.hint ? `\n${error.hint}` : ""}`);
    return error.hint === USAGE ? MISUSE : 1;
  }
}

async function dispatch(args: readonly string[], { root, buildSite }: Launcher): Promise<number | undefined> {
  const installation = locateInstallation(root);
  if (args[0] === "exec" && args[1] !== "--help") {
    if (args.length < 3) throw new UserError("`exec` takes a folder and at least one command.", USAGE);
    // `npm run` moves to the package's folder, and says where it was called from.
    const base = (process.env.npm_lifecycle_event === "tidepool" && process.env.INIT_CWD) || ".";
    return exec(installation, resolve(base, args[1]), args.slice(2));
  }

  const { values, positionals } = parseOptions(args);
  if (values.help || values.version) {
    console.log(values.help ? USAGE : JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version);
    return 0;
  }
  if (positionals.join(" ") === "validator") {
    const { url, port } = await serveEndpoint(
      await createFreshCluster(installation.assets),
      portOf(values.port, VALIDATOR_PORT),
    );
    console.log(`JSON-RPC:  ${url}\nWebSocket: ws://${LOOPBACK}:${port + 1}`);
    return undefined;
  }
  if (positionals.length > 0) throw new UserError(`Unknown command \`${positionals.join(" ")}\`.`, USAGE);
  const wanted = portOf(values.port, SITE_PORT);
  await buildSite?.();
  const { port } = await serveSite(installation.site, wanted);
  console.log(`Tidepool is at http://${LOOPBACK}:${port}/`);
  return undefined;
}

function parseOptions(args: readonly string[]) {
  try {
    return parseArgs({
      args: [...args],
      allowPositionals: true,
      options: {
        port: { type: "string" },
        help: { type: "boolean", short: "h" },
        version: { type: "boolean", short: "v" },
      },
    });
  } catch (error) {
    throw new UserError((error as Error).message, USAGE);
  }
}

function portOf(text: string | undefined, fallback: number): number {
  if (text === undefined) return fallback;
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new UserError(`"${text}" is not a port number.`, USAGE);
  return Number(text);
}
