/** What a user waits for in the browser. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { SITE_FOLDER } from "../e2e/support/site-server.ts";
import { cargoRebuildTime } from "./cargo.ts";
import { HELLO_SUBJECT, LARGE_SUBJECT, SUBJECTS, type Subject } from "./programs.ts";
import { count, median, milliseconds, type Row } from "./report.ts";
import { type Site, TimedPage } from "./timed-page.ts";

const SAMPLES = 7;
const BUILT = "Build successful";
/** Long enough for the editor's own check of an edit to be over. */
const IDLE_MS = 2500;
/** About the time to take in a page that has just loaded. */
const FIRST_LOOK_MS = 3000;

async function afterEdits(ide: TimedPage, measure: () => Promise<number>, pause = 0): Promise<number> {
  const times: number[] = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    await ide.page.waitForTimeout(IDLE_MS - pause);
    await ide.edit();
    await ide.page.waitForTimeout(pause);
    times.push(await measure());
  }
  return median(times);
}

async function* builds(site: Site, subject: Subject): AsyncGenerator<Row> {
  const ide = await TimedPage.with(site, subject);
  const build = (): Promise<number> => ide.timeCommand("build", BUILT);
  const atOnce = await build();
  await ide.reload();
  await ide.page.waitForTimeout(FIRST_LOOK_MS);
  const afterALook = await build();
  const rebuild = await afterEdits(ide, build);
  const checked = await afterEdits(ide, build, IDLE_MS);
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
  yield {
    measure: "The same, once the editor has checked the edit",
    result: milliseconds(checked),
    ratio: cargo && checked / cargo,
    target: "",
  };
  for (const [when, time] of [
    ["the moment the page is up", atOnce],
    ["3 s later", afterALook],
  ] as const) {
    const ratio = time / rebuild;
    const measure = `First build, ${subject.name}, ${when}`;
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

/** The quick start's own timings for building, deploying and testing its first program. */
const QUICK_START_MS = 1460 + 19_000 + 960;

export async function* wholeLoop(site: Site): AsyncGenerator<Row> {
  const ide = await TimedPage.with(site, HELLO_SUBJECT);
  const test = (): Promise<number> => ide.timeCommand("test", "1 passing");
  await test();
  const longTasks: number[] = [];
  const time = await afterEdits(ide, async () => {
    await ide.takeLongTasks();
    const taken = await test();
    longTasks.push(...(await ide.takeLongTasks()));
    return taken;
  });
  await ide.close();
  const baseline = milliseconds(QUICK_START_MS);
  const ratio = time / QUICK_START_MS;
  yield {
    measure: "Edit, build, deploy and test, hello",
    result: milliseconds(time),
    baseline,
    ratio,
    target: "about 1 s",
    isMet: time <= 1100,
  };
  const result = longTasks.length > 0 ? `${longTasks.length}, up to ${milliseconds(Math.max(...longTasks))}` : "0";
  yield {
    measure: `UI tasks over 50 ms in those ${SAMPLES} rounds`,
    result,
    target: "none",
    isMet: longTasks.length === 0,
  };
}

/** Types a character that makes an error and takes it back, over and over. */
async function timeToMark(ide: TimedPage, key: string): Promise<number> {
  const isMarked = "document.querySelector('.squiggly-error')";
  const times: number[] = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    await ide.page.waitForTimeout(IDLE_MS);
    times.push(await ide.timeKey(key, isMarked));
    await ide.timeKey("Backspace", `!${isMarked}`);
  }
  return median(times);
}

export async function* diagnostics(site: Site): AsyncGenerator<Row> {
  const ide = await TimedPage.with(site, LARGE_SUBJECT);
  await ide.timeCommand("build", BUILT);
  await ide.goToEditPoint();
  // The line reads `pub fn edits() -> u64 { 0 }`, and `0.` is a float.
  const inBody = await timeToMark(ide, ".");
  await ide.moveLeftOver(" { 0");
  const inDeclaration = await timeToMark(ide, "x");
  await ide.close();
  for (const [where, time] of [
    ["body", inBody],
    ["declaration", inDeclaration],
  ] as const) {
    const measure = `An error marked after a keystroke in a ${where}, 2,000 lines`;
    yield { measure, result: milliseconds(time), target: "about 150 ms", isMet: time <= 165 };
  }
}

export async function* download(site: Site): AsyncGenerator<Row> {
  const ide = await TimedPage.create(site);
  const requestedAt = new Map<string, number>();
  ide.page.context().on("request", (request) => {
    const url = request.url();
    if (url.startsWith(site.url) && !requestedAt.has(url)) requestedAt.set(url, Date.now());
  });
  await ide.open(site.url);
  const readyAt: number = await ide.page.evaluate("readyAt");
  await ide.close();
  const bytes = [...requestedAt]
    .filter(([, time]) => time <= readyAt)
    .map(([url]) => gzipSync(readFileSync(join(SITE_FOLDER, url.slice(site.url.length) || "index.html"))).length)
    .reduce((sum, size) => sum + size, 0);
  yield {
    measure: "Bytes requested before the editor and terminal work, gzipped",
    result: count(bytes),
    target: "≤ 1,500,000",
    isMet: bytes <= 1_500_000,
  };
}
