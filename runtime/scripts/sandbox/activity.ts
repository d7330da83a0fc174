/** Timers that do not keep a script running, for the housekeeping of packages. */
export const untrackedTimers = {
  setTimeout: globalThis.setTimeout.bind(globalThis) as (callback: () => void, ms?: number) => unknown,
  setInterval: globalThis.setInterval.bind(globalThis) as (callback: () => void, ms?: number) => unknown,
  clear: globalThis.clearTimeout.bind(globalThis) as (timer: unknown) => void,
};

/** Long enough for a notification that follows an answer, or for a rejection to be reported as unhandled. */
const GRACE_MS = 4;

/** Counts work in progress, as Node's event loop does, so that `run` can wait for what a script did not await. */
export class Activity {
  #pending = 0;
  #started = 0;
  readonly #waiters: (() => void)[] = [];

  get isBusy(): boolean {
    return this.#pending > 0;
  }

  /** Keeps the script running until the function that it returns is called. */
  hold(): () => void {
    let isHeld = true;
    this.#pending++;
    this.#started++;
    return () => {
      if (isHeld && --this.#pending === 0) for (const wake of this.#waiters.splice(0)) wake();
      isHeld = false;
    };
  }

  async during<T>(work: Promise<T>): Promise<T> {
    const release = this.hold();
    try {
      return await work;
    } finally {
      release();
    }
  }

  async idle(): Promise<void> {
    for (let started = -1; started !== this.#started || this.#pending > 0; ) {
      if (this.#pending > 0) await new Promise<void>((resolve) => this.#waiters.push(resolve));
      started = this.#started;
      await new Promise<void>((resolve) => untrackedTimers.setTimeout(resolve, GRACE_MS));
    }
  }

  /** Makes every promise that a method of `target` returns count as work in progress. */
  trackMethods(target: object, names: readonly string[]): void {
    const activity = this;
    for (const name of names) {
      const method: unknown = Object.getOwnPropertyDescriptor(target, name)?.value;
      if (typeof method !== "function" || name === "constructor") continue;
      Reflect.set(target, name, function (this: unknown, ...args: unknown[]) {
        const result: unknown = method.apply(this, args);
        return isPromise(result) ? activity.during(result) : result;
      });
    }
  }

  trackGlobals(): void {
    const clear = (timer: unknown): void => (timer instanceof Timer ? timer.cancel() : untrackedTimers.clear(timer));
    const starter =
      (repeats: boolean) =>
      (callback: (...args: unknown[]) => void, ms?: number, ...args: unknown[]): Timer =>
        new Timer(this, () => callback(...args), ms, repeats);
    Object.assign(globalThis, {
      setTimeout: starter(false),
      setInterval: starter(true),
      setImmediate: (callback: () => void, ...args: unknown[]) => starter(false)(callback, 0, ...args),
      clearTimeout: clear,
      clearInterval: clear,
      clearImmediate: clear,
    });
    if (!crypto.subtle) return;
    const subtle: object = Object.getPrototypeOf(crypto.subtle);
    this.trackMethods(subtle, Object.getOwnPropertyNames(subtle));
  }
}

/** Under Node, WebCrypto's promises belong to another realm, so `instanceof` would not do. */
function isPromise(value: unknown): value is Promise<unknown> {
  return Object.prototype.toString.call(value) === "[object Promise]";
}

class Timer {
  readonly #native: unknown;
  readonly #release: () => void;

  constructor(activity: Activity, callback: () => void, ms: number | undefined, repeats: boolean) {
    this.#release = activity.hold();
    this.#native = (repeats ? untrackedTimers.setInterval : untrackedTimers.setTimeout)(() => {
      if (!repeats) this.#release();
      callback();
    }, ms);
  }

  unref(): this {
    this.#release();
    return this;
  }

  cancel(): void {
    this.#release();
    untrackedTimers.clear(this.#native);
  }
}
