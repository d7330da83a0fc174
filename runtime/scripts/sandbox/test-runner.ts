import type Mocha from "mocha";
import type { TestOptions } from "../protocol.ts";
import { describeFailure } from "./describe-failure.ts";
import type { Environment } from "./environment.ts";
import type { ModuleLoader } from "./module-loader.ts";
import { cyan, green, grey, indent, red } from "./output.ts";
import { TestInterface } from "./test-interface.ts";

const SLOW_MS = 75;

interface Tally {
  passing: number;
  pending: number;
  failing: number;
}

/** Runs test files with Mocha, and reports as its `spec` reporter does, but with the script's own lines. */
export class TestRunner {
  readonly #environment: Environment;
  readonly #modules: ModuleLoader;
  #runner: Mocha.Runner | undefined;

  constructor(environment: Environment, modules: ModuleLoader) {
    this.#environment = environment;
    this.#modules = modules;
  }

  /** Fails the running test with an error that nothing caught. False if no test is running. */
  takeUncaught(error: unknown): boolean {
    if (this.#runner) Reflect.get(this.#runner, "uncaught").call(this.#runner, error);
    return this.#runner !== undefined;
  }

  async run(entries: readonly string[], options: TestOptions): Promise<boolean> {
    const { packages, output } = this.#environment;
    await packages.prefetch(["mocha/mocha.js"]);
    const mocha = packages.require<object>("mocha/mocha.js").constructor as typeof Mocha;
    const tests = new TestInterface(mocha);
    const bdd = tests.functions("mocha");
    const nodeTest = tests.functions("node");
    Object.assign(globalThis, bdd);
    packages.provide("mocha", bdd);
    packages.provide("node:test", Object.assign(Object(nodeTest.test), nodeTest));

    const total: Tally = { passing: 0, pending: 0, failing: 0 };
    const groups = options.isCombined ? [entries] : entries.map((entry) => [entry]);
    for (const group of groups) {
      if (!options.isCombined) output.heading(group[0]);
      const root = new mocha.Suite("", new mocha.Context()).timeout(options.timeoutMs);
      root.root = true;
      try {
        for (const path of group) await tests.collect(root, () => this.#modules.runEntry(path));
      } catch (error) {
        output.print(`${red("Uncaught error:")} ${describeFailure(error)}`);
        return false;
      }
      if (root.total() > 0) await this.#runSuite(new mocha.Runner(root), tests, options, total);
    }
    const count = total.passing + total.pending + total.failing;
    if (count === 0)
      output.print(red(options.grep ? "No test matches." : "No tests were found. Declare them with `it`."));
    else if (groups.length > 1) output.print(grey(`In all: ${total.passing} passed, ${total.failing} failed.`));
    return count > 0 && total.failing === 0;
  }

  async #runSuite(runner: Mocha.Runner, tests: TestInterface, { grep }: TestOptions, total: Tally): Promise<void> {
    const { output } = this.#environment;
    const failures: string[] = [];
    const before = { ...total };
    let depth = -1;
    const print = (text: string): void => output.print(indent(text, 2 * Math.max(0, depth)));

    runner.on("suite", (suite) => {
      if (!suite.root) print(suite.title);
      depth++;
    });
    runner.on("suite end", () => depth--);
    runner.on("pass", ({ title, duration = 0 }) => {
      total.passing++;
      print(`${green("✔")} ${title}${duration >= SLOW_MS ? grey(` (${duration}ms)`) : ""}`);
    });
    runner.on("pending", ({ title }) => {
      total.pending++;
      print(cyan(`- ${title}`));
    });
    runner.on("fail", (test, error) => {
      total.failing++;
      const description = describeFailure(error, tests.origins.get(test));
      failures.push(`${failures.length + 1}) ${test.titlePath().join(" › ")}\n${red(indent(description, 3))}`);
      print(red(`${failures.length}) ${test.title}`));
    });

    if (grep) runner.grep(new RegExp(grep), false);
    const start = Date.now();
    this.#runner = runner;
    await new Promise((resolve) => {
      runner.run(resolve);
      // Mocha has just set this, and would hear of each error twice.
      globalThis.onerror = null;
    });
    this.#runner = undefined;

    output.print(`\n${green(`${total.passing - before.passing} passing`)} ${grey(`(${Date.now() - start}ms)`)}`);
    if (total.pending > before.pending) output.print(cyan(`${total.pending - before.pending} pending`));
    if (failures.length > 0) output.print([red(`${failures.length} failing`), ...failures].join("\n\n"));
  }
}
