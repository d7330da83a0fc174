import { UserError } from "../project/user-error.ts";
import type { RpcEndpoint, RpcSocket } from "../rpc/endpoint.ts";
import type { RunSpec, SandboxMessage, SandboxRequest } from "./protocol.ts";
import { MAX_PRINTS } from "./sandbox-host.ts";
import type { SandboxPool } from "./sandbox-pool.ts";

const MAX_OUTPUT_CHARACTERS = 8_000_000;
const OUTPUT_LIMITS = `${MAX_PRINTS.toLocaleString("en-US")} times or ${MAX_OUTPUT_CHARACTERS / 1e6} million characters`;

/** All that a script can do outside its sandbox. */
export interface ScriptServices {
  print(text: string): void;
  /** Throws to refuse the URL. */
  endpointFor(url: string): RpcEndpoint;
  /** Signs with the wallet extension. */
  sign(bytes: Uint8Array, isTransaction: boolean): Promise<Uint8Array>;
}

/** Runs scripts in a fresh sandbox, and says whether they succeeded. */
export async function runScript(
  pool: SandboxPool,
  spec: RunSpec,
  services: ScriptServices,
  signal: AbortSignal,
): Promise<boolean> {
  signal.throwIfAborted();
  const sandbox = pool.take();
  const sockets = new Map<number, RpcSocket>();
  const printed = { characters: 0, times: 0 };
  const finished = new AbortController();

  const serve = async (request: SandboxRequest): Promise<string | Uint8Array> => {
    if (request.kind === "rpc") return services.endpointFor(request.url).call(request.body);
    if (request.kind === "sign") return services.sign(request.bytes, request.isTransaction);
    if (request.kind === "openSocket" && !sockets.has(request.socket)) {
      const forward = (text: string): void => sandbox.post({ type: "socketMessage", socket: request.socket, text });
      sockets.set(request.socket, services.endpointFor(request.url).openSocket(forward));
    }
    return "";
  };

  try {
    return await new Promise<boolean>((resolve, reject) => {
      const onMessage = (message: SandboxMessage): void => {
        if (message.type === "done") resolve(message.succeeded);
        else if (message.type === "request") sandbox.answer(message.id, serve(message.request));
        else if (message.type === "socketSend") sockets.get(message.socket)?.send(message.text);
        else if (message.type === "socketClose") {
          sockets.get(message.socket)?.close();
          sockets.delete(message.socket);
        } else {
          printed.characters += message.text.length;
          if (++printed.times <= MAX_PRINTS && printed.characters <= MAX_OUTPUT_CHARACTERS)
            services.print(message.text);
          else reject(new UserError(`The script was stopped: it printed more than ${OUTPUT_LIMITS}.`));
        }
      };
      signal.addEventListener("abort", () => reject(signal.reason), { signal: finished.signal });
      sandbox.listen({ onMessage, onError: (why) => reject(new UserError(`The script's sandbox stopped. ${why}`)) });
      sandbox.post({ type: "run", spec });
    });
  } finally {
    finished.abort();
    pool.discard(sandbox);
    for (const socket of sockets.values()) socket.close();
  }
}
