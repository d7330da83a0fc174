import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { UserError } from "../project/user-error.ts";

export const LOOPBACK = "127.0.0.1";

/** Listens on loopback, and gives the port, which the system picks if `port` is 0. */
export async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "it is in use" : (error as Error).message;
    throw new UserError(`Cannot listen on port ${port}: ${reason}.`, "Choose another with --port.");
  }
  return (server.address() as AddressInfo).port;
}
