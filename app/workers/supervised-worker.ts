import { type Remote, wrap } from "comlink";
import { UserError } from "../../runtime/project/user-error.ts";
import type { Supervised } from "./serve.ts";

interface Instance<Service> {
  readonly worker: Worker;
  readonly service: Promise<Remote<Service>>;
  /** Rejects a call in progress. */
  readonly pending: Set<(reason: Error) => void>;
}

/** A worker that starts on first use. If it dies or is stopped, its calls reject and the next call starts another. */
export class SupervisedWorker<Service> {
  readonly #description: string;
  readonly #spawn: () => Worker;
  readonly #setUp: (service: Remote<Service>) => Promise<void>;
  #instance: Instance<Service> | undefined;

  /** `description` starts a sentence, as in "The compiler". */
  constructor(
    description: string,
    spawn: () => Worker,
    setUp: (service: Remote<Service>) => Promise<void> = async () => {},
  ) {
    this.#description = description;
    this.#spawn = spawn;
    this.#setUp = setUp;
  }

  call<T>(work: (service: Remote<Service>) => Promise<T>): Promise<T> {
    this.#instance ??= this.#start();
    const { service, pending } = this.#instance;
    return new Promise<T>((resolve, reject) => {
      pending.add(reject);
      service
        .then(work)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
  }

  stop(what = "was stopped"): void {
    const instance = this.#instance;
    this.#instance = undefined;
    instance?.worker.terminate();
    for (const reject of instance?.pending ?? []) reject(new UserError(`${this.#description} ${what}.`, "Try again."));
  }

  #start(): Instance<Service> {
    const worker = this.#spawn();
    const onDeath = (what: string): void => {
      if (this.#instance?.worker === worker) this.stop(what);
    };
    worker.addEventListener("error", (event) => onDeath(event.message ? `failed: ${event.message}` : "could not load"));
    const remote = wrap<Service & Supervised>(worker);
    // A worker that is killed sends no event, but the lock that it holds is then released.
    void (remote as Remote<Supervised>).holdLifeLock().then((name) => {
      if (name) void navigator.locks.request(name, () => onDeath("stopped unexpectedly"));
    });
    const service = remote as Remote<Service>;
    return { worker, service: this.#setUp(service).then(() => service), pending: new Set() };
  }
}
