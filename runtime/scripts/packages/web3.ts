import * as web3 from "@solana/web3.js";
import type { Environment } from "../sandbox/environment.ts";

export function create(environment: Environment): typeof web3 {
  reportFailuresAsResults();
  // A call in progress keeps the script running; the heartbeat and the polls that it leaves behind do not.
  const { prototype } = web3.Connection;
  environment.activity.trackMethods(prototype, Object.getOwnPropertyNames(prototype).filter(isPublicCall));

  forgetBlockhashesOnEdit(environment);

  Reflect.set(web3.PublicKey.prototype, Symbol.for("nodejs.util.inspect.custom"), function (this: web3.PublicKey) {
    return `PublicKey(${this.toBase58()})`;
  });
  return { ...web3, SendTransactionError };
}

/** Anchor still passes a message and logs, as web3.js took before 1.92, and so would lose both. */
const SendTransactionError = new Proxy(web3.SendTransactionError, {
  construct(target, [details, logs], newTarget) {
    if (typeof details !== "string") return Reflect.construct(target, [details], newTarget);
    const error = Reflect.construct(
      target,
      [{ action: "send", signature: "", transactionMessage: details, logs }],
      newTarget,
    );
    return Object.assign(error, { message: details });
  },
});

/** The race inside `confirmTransaction` leaves its loser running. */
function isPublicCall(name: string): boolean {
  return !name.startsWith("_") && !name.startsWith("getTransactionConfirmation") && !name.startsWith("getCancellation");
}

/** A connection reuses a blockhash for 30 s, which a warp or a restore would make fail. */
function forgetBlockhashesOnEdit(environment: Environment): void {
  const name = "_blockhashWithExpiryBlockHeight";
  const original: (disableCache: boolean) => unknown = Reflect.get(web3.Connection.prototype, name);
  const editsSeen = new WeakMap<object, number>();
  Reflect.set(web3.Connection.prototype, name, function (this: { _blockhashInfo: object }, disableCache: boolean) {
    if (editsSeen.get(this) !== environment.chainEdits) Object.assign(this._blockhashInfo, { latestBlockhash: null });
    editsSeen.set(this, environment.chainEdits);
    return original.call(this, disableCache);
  });
}

/**
 * `confirmTransaction` gives a failure as its result if it is told by a subscription, but throws the bare error if it
 * polls first. On a real cluster the poll comes too early; here it always could, so both ways are made to agree.
 */
function reportFailuresAsResults(): void {
  const { confirmTransaction } = web3.Connection.prototype;
  web3.Connection.prototype.confirmTransaction = async function (
    strategy: web3.TransactionConfirmationStrategy | string,
    commitment?: web3.Commitment,
  ) {
    try {
      return await confirmTransaction.call(this, strategy as string, commitment);
    } catch (error) {
      if (error instanceof Error) throw error;
      const { context, value } = await this.getSignatureStatus(
        typeof strategy === "string" ? strategy : strategy.signature,
      );
      if (!value?.err) throw error;
      return { context, value: { err: value.err } };
    }
  };
}
