import { inspect } from "node-inspect-extracted";

/** How a project's files are named in stack traces. */
export const SOURCE_URL_PREFIX = "project:///";

const MAX_FRAMES = 5;
const FRAME = new RegExp(`${SOURCE_URL_PREFIX}([^\\s:]+):(\\d+):\\d+`, "g");

interface Failure extends Error {
  readonly logs?: unknown;
  readonly actual?: unknown;
  readonly expected?: unknown;
  readonly showDiff?: boolean;
}

/** The message, what explains it, and the script's own frames; those of `fallback` if it has none. */
export function describeFailure(error: unknown, fallback?: Error): string {
  if (!isFailure(error)) {
    return [typeof error === "string" ? error : inspect(error), ...framesOf(fallback)].join("\n");
  }
  const name = error.name === "Error" || error.message.startsWith(error.name) ? "" : `${error.name}: `;
  // web3.js ends with advice to fetch the logs, which are already here.
  const message = error.message.replace(/\s*Catch the `SendTransactionError` and call[^\n]*$/, "");
  const frames = framesOf(error);
  return [
    message ? name + message : error.name,
    // This is how a call to an imported name fails once it has been transpiled.
    ...(/\(reading 'call'\)$/.test(message)
      ? ["A function called here is undefined. Is it imported from a module that lacks it?"]
      : []),
    ...comparison(error),
    ...logsOf(error),
    ...(error.cause instanceof Error ? [`Caused by: ${error.cause.message}`] : []),
    ...(frames.length > 0 ? frames : framesOf(fallback)),
  ].join("\n");
}

function isFailure(error: unknown): error is Failure {
  return (
    typeof error === "object" && error !== null && "stack" in error && typeof Reflect.get(error, "message") === "string"
  );
}

function comparison({ showDiff, expected, actual }: Failure): string[] {
  if (!showDiff || typeof expected !== "object" || expected === null) return [];
  return [`Expected: ${inspect(expected, { depth: 6 })}`, `Actual: ${inspect(actual, { depth: 6 })}`];
}

function logsOf({ logs, message }: Failure): string[] {
  if (!Array.isArray(logs) || logs.length === 0 || message.includes(logs[0])) return [];
  return ["Logs:", ...logs.map((line) => `  ${line}`)];
}

function framesOf(error: Error | undefined): string[] {
  const frames = [...String(error?.stack).matchAll(FRAME)].map(
    ([, path, line]) => `  at ${decodeURIComponent(path)}:${line}`,
  );
  return [...new Set(frames)].slice(0, MAX_FRAMES);
}
