/** `describe`, `it` and the hooks, in the dialects of Mocha and of `node:test`, building one tree of Mocha suites. */
import type Mocha from "mocha";

type Body = (this: Mocha.Context, ...args: unknown[]) => unknown;
type Mode = "run" | "skip" | "only";
type Dialect = "mocha" | "node";

interface Options {
  readonly skip?: unknown;
  readonly todo?: unknown;
  readonly only?: unknown;
  readonly timeout?: number;
}

/** Mocha has these, but does not declare them. */
interface Exclusive {
  appendOnlySuite(suite: Mocha.Suite): void;
  appendOnlyTest(test: Mocha.Test): void;
}

const HOOKS = { before: "beforeAll", after: "afterAll", beforeEach: "beforeEach", afterEach: "afterEach" } as const;

export class TestInterface {
  /** Where each test was declared, for a failure whose stack does not say. */
  readonly origins = new WeakMap<object, Error>();
  readonly #mocha: typeof Mocha;
  #current: Mocha.Suite | undefined;
  #deferred: { suite: Mocha.Suite; body: Body }[] = [];

  constructor(mocha: typeof Mocha) {
    this.#mocha = mocha;
  }

  /** Gathers under `root` what `load` declares. Asynchronous suites run one by one, so that each gets its own tests. */
  async collect(root: Mocha.Suite, load: () => Promise<void>): Promise<void> {
    this.#current = root;
    await load();
    for (let next = this.#deferred.shift(); next; next = this.#deferred.shift()) {
      this.#current = next.suite;
      await Reflect.apply(next.body, next.suite, []);
    }
    this.#current = undefined;
  }

  functions(dialect: Dialect): Record<string, unknown> {
    const withModes = (declare: (mode: Mode, args: unknown[]) => unknown) => {
      const inMode =
        (mode: Mode) =>
        (...args: unknown[]) =>
          declare(mode, args);
      return Object.assign(inMode("run"), { skip: inMode("skip"), todo: inMode("skip"), only: inMode("only") });
    };
    const describe = withModes((mode, args) => this.#describe(mode, args));
    const it = withModes((mode, args) => this.#test(mode, args, dialect));
    const hooks = Object.entries(HOOKS).flatMap(([name, method]) => {
      const hook = (...args: unknown[]): void => {
        const { title, body } = readArguments("run", args);
        if (body) this.#suite[method](title, dialect === "node" ? asMochaBody(body) : body);
      };
      return [name, method].map((alias) => [alias, hook]);
    });
    return {
      ...{ describe, context: describe, suite: describe, xdescribe: describe.skip, xcontext: describe.skip },
      ...{ it, specify: it, test: it, xit: it.skip, xspecify: it.skip },
      ...Object.fromEntries(hooks),
    };
  }

  get #suite(): Mocha.Suite & Exclusive {
    if (!this.#current) throw new Error("Tests and hooks must be declared before the tests start to run.");
    return this.#current as Mocha.Suite & Exclusive;
  }

  #describe(declaredMode: Mode, args: unknown[]): Mocha.Suite {
    const { title, mode, timeout, body } = readArguments(declaredMode, args);
    const parent = this.#suite;
    const suite = this.#mocha.Suite.create(parent, title);
    suite.pending = mode === "skip";
    if (mode === "only") parent.appendOnlySuite(suite);
    if (timeout !== undefined) suite.timeout(timeout);
    if (body?.constructor.name === "AsyncFunction") this.#deferred.push({ suite, body });
    else if (body) {
      this.#current = suite;
      Reflect.apply(body, suite, []);
      this.#current = parent;
    }
    return suite;
  }

  #test(declaredMode: Mode, args: unknown[], dialect: Dialect): Mocha.Test {
    const { title, mode, timeout, body } = readArguments(declaredMode, args);
    const suite = this.#suite;
    const runs = body && mode !== "skip" && !suite.isPending();
    const test = new this.#mocha.Test(title, runs ? (dialect === "node" ? asMochaBody(body) : body) : undefined);
    suite.addTest(test);
    if (mode === "only") suite.appendOnlyTest(test);
    if (timeout !== undefined) test.timeout(timeout);
    this.origins.set(test, new Error());
    return test;
  }
}

function readArguments(mode: Mode, args: unknown[]): { title: string; mode: Mode; timeout?: number; body?: Body } {
  const options: Options = args.find((arg) => typeof arg === "object") ?? {};
  const body = args.find((arg): arg is Body => typeof arg === "function");
  return {
    title: args.find((arg) => typeof arg === "string") ?? body?.name ?? "",
    mode: options.skip || options.todo ? "skip" : options.only ? "only" : mode,
    timeout: options.timeout ?? args.find((arg) => typeof arg === "number"),
    body,
  };
}

/** `node:test` passes a context first, and the `done` callback second. */
function asMochaBody(body: Body): (this: Mocha.Context) => Promise<void> {
  return async function () {
    const cleanUps: (() => unknown)[] = [];
    const subtests: Promise<void>[] = [];
    const context = {
      name: this.test?.title,
      skip: () => this.skip(),
      todo: () => this.skip(),
      diagnostic: (message: string) => console.log(message),
      after: (cleanUp: () => unknown) => cleanUps.push(cleanUp),
      test: (...args: unknown[]) => {
        const { mode, body: subtest } = readArguments("run", args);
        subtests.push(subtest && mode !== "skip" ? asMochaBody(subtest).call(this) : Promise.resolve());
        return subtests.at(-1);
      },
    };
    try {
      if (body.length < 2) await body.call(this, context);
      else
        await new Promise<void>((resolve, reject) =>
          body.call(this, context, (error: unknown) => (error ? reject(error) : resolve())),
        );
      await Promise.all(subtests);
    } finally {
      for (const cleanUp of cleanUps) await cleanUp();
    }
  };
}
