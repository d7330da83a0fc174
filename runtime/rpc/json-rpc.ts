export const ErrorCode = {
  parse: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  preflightFailure: -32002,
  blockNotAvailable: -32004,
  slotSkipped: -32007,
  noSnapshot: -32008,
  unsupportedVersion: -32015,
  minContextSlot: -32016,
  unknownTransaction: -32020,
} as const;

export class RpcError extends Error {
  constructor(
    readonly code: number,
    message: string,
    readonly data?: unknown,
  ) {
    super(message);
  }
}

export const invalidParams = (message: string) => new RpcError(ErrorCode.invalidParams, message);
export const methodNotFound = () => new RpcError(ErrorCode.methodNotFound, "Method not found");

/** Like `JSON.stringify`, but a bigint is written as a number with all its digits. */
export function stringifyJson(value: unknown): string {
  if (typeof value === "bigint") return value.toString();
  if (value === null || typeof value !== "object") return JSON.stringify(value) ?? "null";
  if (Array.isArray(value)) return `[${value.map(stringifyJson).join(",")}]`;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${stringifyJson(member)}`).join(",")}}`;
}

/** Like `JSON.parse`, but an integer too large for a double arrives as a string of its digits. */
function parseJson(text: string): unknown {
  if (!/[:,[]\s*\d{16}/.test(text)) return JSON.parse(text);
  const isUnsafe = (token: string) => /^\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  return JSON.parse(
    text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|[-+.\deE]+/g, (token) => (isUnsafe(token) ? `"${token}"` : token)),
  );
}

export type Handler = (method: string, params: unknown[]) => unknown;

/** Answers a request or a batch, in order. Never throws; the answer is empty if no request had an id. */
export async function answer(body: string, handle: Handler): Promise<string> {
  let parsed: unknown;
  try {
    parsed = parseJson(body);
  } catch {
    return failure(null, new RpcError(ErrorCode.parse, "Parse error"));
  }
  if (!Array.isArray(parsed) || parsed.length === 0) return answerOne(parsed, handle);
  const answers: string[] = [];
  for (const request of parsed) answers.push(await answerOne(request, handle));
  return answers.some(Boolean) ? `[${answers.filter(Boolean).join(",")}]` : "";
}

async function answerOne(request: unknown, handle: Handler): Promise<string> {
  const { jsonrpc, id, method, params } = Object(request) as Record<string, unknown>;
  const hasValidId = id === undefined || id === null || typeof id === "string" || typeof id === "number";
  if (jsonrpc !== "2.0" || typeof method !== "string" || !hasValidId) {
    return failure(hasValidId ? (id ?? null) : null, new RpcError(ErrorCode.invalidRequest, "Invalid request"));
  }
  try {
    if (params != null && !Array.isArray(params)) throw invalidParams("`params` should be an array");
    const result = (await handle(method, params ?? [])) ?? null;
    return id === undefined ? "" : stringifyJson({ jsonrpc, result, id });
  } catch (error) {
    return id === undefined ? "" : failure(id, error);
  }
}

function failure(id: unknown, error: unknown): string {
  const { code, message, data } =
    error instanceof RpcError
      ? error
      : new RpcError(ErrorCode.internal, `Internal error: ${error instanceof Error ? error.message : error}`);
  return stringifyJson({ jsonrpc: "2.0", error: { code, message, data }, id });
}
