/** First builds and rebuilds, in the browser. */
import { cargoRebuildTime } from "./cargo.ts";
import { SUBJECTS, type Subject } from "./programs.ts";
import { median, milliseconds, type Row } from "./report.ts";
import { BUILT, IDLE_MS, SAMPLES, type Site, TimedPage } from "./timed-page.ts";

const PAGE_LOADS = 3;
/** Long enough for an idle JavaScript engine to give up memory and optimised code. */
const LONG_PAUSE_MS = 15_000;
/** About the time to take in a page that has just loaded. */
const FIRST_LOOK_MS = 3000;

interface FirstBuild {
  readonly load: number;
  readonly build: number;
}

async function afterPageLoads(load: () => Promise<TimedPage>, pause = 0): Promise<FirstBuild> {
  const samples: FirstBuild[] = [];
  for (let sample = 0; sample < PAGE_LOADS; sample++) {
    const ide = await load();
    await ide.page.waitForTimeout(pause);
    samples.push({ build: await ide.timeCommand("build", BUILT), load: await ide.loadTime() });
  }
  return { load: median(samples.map((each) => each.load)), build: median(samples.map((each) => each.build)) };
}

/** Each in a new profile, with a project that has never been built. */
async function onFirstVisits(site: Site, subject: Subject, pause: number): Promise<FirstBuild> {
  let ide: TimedPage | undefined;
  const times = await afterPageLoads(async () => {
    await ide?.close();
    ide = await TimedPage.with(site, subject, "forgetful");
    return ide;
  }, pause);
  await ide?.close();
  return times;
}

async function* builds(site: Site, subject: Subject): AsyncGenerator<Row> {
  const atOnce = await onFirstVisits(site, subject, 0);
  const afterALook = await onFirstVisits(site, subject, FIRST_LOOK_MS);
  const ide = await TimedPage.with(site, subject, "on disk");
  const build = (): Promise<number> => ide.timeCommand("build", BUILT);
  await build();
  await ide.waitUntilStored();
  const returning = await afterPageLoads(async () => {
    await ide.page.waitForTimeout(IDLE_MS);
    await ide.reload();
    return ide;
  });
  const rebuild = await ide.afterEdits(build);
  const checked = await ide.afterEdits(build, IDLE_MS);
  const rested = await ide.afterEdits(build, LONG_PAUSE_MS, 3);
  await ide.close();

  const cargo = cargoRebuildTime(subject.source, SAMPLES);
  const comparison = cargo
    ? { baseline: milliseconds(cargo), ratio: rebuild / cargo, isMet: rebuild <= cargo / 4 }
    : { baseline: "needs Rust" };
  yield {
    measure: `Rebuild after an edit, ${subject.name}`,
    result: milliseconds(rebuild),
    target: "≤ 0.25×",
    ...comparison,
  };
  for (const [when, time] of [
    ["once the editor has checked the edit", checked],
    ["15 s after the edit", rested],
  ] as const) {
    yield { measure: `The same, ${when}`, result: milliseconds(time), ratio: cargo && time / cargo, target: "" };
  }
  for (const [when, { load, build: time }] of [
    ["on a later visit, at once", returning],
    ["on a first visit, at once", atOnce],
    ["on a first visit, 3 s later", afterALook],
  ] as const) {
    const ratio = time / rebuild;
    const measure = `First build ${when} (page up in ${milliseconds(load)})`;
    yield {
      measure,
      result: milliseconds(time),
      baseline: milliseconds(rebuild),
      ratio,
      target: "≤ 5×",
      isMet: ratio <= 5,
    };
  }
}

export async function* rebuilds(site: Site): AsyncGenerator<Row> {
  for (const subject of SUBJECTS) yield* builds(site, subject);
}
