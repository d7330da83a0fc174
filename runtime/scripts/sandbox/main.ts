/** The sandbox's entry point. It serves one run, and is then thrown away. */
import type { RunSpec } from "../protocol.ts";
import { Activity } from "./activity.ts";
import { Channel } from "./channel.ts";
import { describeFailure } from "./describe-failure.ts";
import { Environment } from "./environment.ts";
import { installGlobals } from "./globals.ts";
import { ModuleLoader } from "./module-loader.ts";
import { installNetwork } from "./network.ts";
import { Output, red } from "./output.ts";
import { TestRunner } from "./test-runner.ts";
import { warmUp } from "./warm-up.ts";

// The script's own frames lie below those of the client libraries.
Error.stackTraceLimit = 100;

const activity = new Activity();
const channel = new Channel(activity);
const output = new Output(channel);
const environment = new Environment(channel, activity, output);
const modules = new ModuleLoader(environment);
const tests = new TestRunner(environment, modules);

activity.trackGlobals();
installNetwork(environment);
installGlobals(environment);

function fail(error: unknown): void {
  if (tests.takeUncaught(error)) return;
  output.print(`${red("Uncaught error:")} ${describeFailure(error)}`);
  channel.finish(false);
}

async function run(spec: RunSpec): Promise<boolean> {
  environment.begin(spec);
  if (spec.tests) return tests.run(spec.entries, spec.tests);
  for (const path of spec.entries) {
    output.heading(path);
    await modules.runEntry(path);
  }
  await activity.idle();
  return !environment.process.exitCode;
}

addEventListener("error", (event) => {
  event.preventDefault();
  fail(event.error ?? event.message);
});
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  fail(event.reason);
});
channel.on("warm", () => warmUp(environment));
channel.on("run", ({ spec }) => run(spec).then((succeeded) => channel.finish(succeeded), fail));
