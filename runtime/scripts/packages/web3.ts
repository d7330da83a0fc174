import * as web3 from "@solana/web3.js";
import type { Environment } from "../sandbox/environment.ts";

export function create({ activity }: Environment): typeof web3 {
  // A call in progress keeps the script running; the heartbeat and the polls that it leaves behind do not.
  const { prototype } = web3.Connection;
  activity.trackMethods(prototype, Object.getOwnPropertyNames(prototype).filter(isPublicCall));

  Reflect.set(web3.PublicKey.prototype, Symbol.for("nodejs.util.inspect.custom"), function (this: web3.PublicKey) {
    return `PublicKey(${this.toBase58()})`;
  });
  return { ...web3 };
}

/** The race inside `confirmTransaction` leaves its loser running. */
function isPublicCall(name: string): boolean {
  return !name.startsWith("_") && !name.startsWith("getTransactionConfirmation") && !name.startsWith("getCancellation");
}
