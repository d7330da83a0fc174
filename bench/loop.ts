/** What else a user waits for in the browser. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { SITE_FOLDER } from "../e2e/support/site-server.ts";
import { BEFORE_EDIT_POINT, editable, HELLO_SUBJECT, LARGE_SUBJECT, type Subject } from "./programs.ts";
import { count, median, milliseconds, type Row } from "./report.ts";
import { BUILT, IDLE_MS, SAMPLES, type Site, TimedPage } from "./timed-page.ts";

/** The quick start's own timings for building, deploying and testing its first program. */
const QUICK_START_MS = 1460 + 19_000 + 960;

/** The median time of a command after an edit, and a row for the tasks that held up the page meanwhile. */
async function rounds(site: Site, subject: Subject, line: string, success: string): Promise<[number, Row]> {
  const ide = await TimedPage.with(site, subject);
  await ide.timeCommand(line, success);
  const longTasks: number[] = [];
  const time = await ide.afterEdits(async () => {
    await ide.takeLongTasks();
    const taken = await ide.timeCommand(line, success);
    longTasks.push(...(await ide.takeLongTasks()));
    return taken;
  });
  await ide.close();
  const measure = `UI tasks over 50 ms in ${SAMPLES} runs of \`${line}\`, ${subject.name}`;
  const result = longTasks.length > 0 ? `${longTasks.length}, up to ${milliseconds(Math.max(...longTasks))}` : "0";
  return [time, { measure, result, target: "none", isMet: longTasks.length === 0 }];
}

export async function* wholeLoop(site: Site): AsyncGenerator<Row> {
  const [time, whileTesting] = await rounds(site, HELLO_SUBJECT, "test", "1 passing");
  yield {
    measure: "Edit, build, deploy and test, hello",
    result: milliseconds(time),
    baseline: milliseconds(QUICK_START_MS),
    ratio: time / QUICK_START_MS,
    target: "about 1 s",
    isMet: time <= 1100,
  };
  yield whileTesting;
  const [, whileBuilding] = await rounds(site, LARGE_SUBJECT, "build", BUILT);
  yield whileBuilding;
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
  const source = editable(LARGE_SUBJECT.source);
  for (const [where, after, key] of [
    // `0.` is a float.
    ["a body", BEFORE_EDIT_POINT, "."],
    ["an instruction's signature", "ctx: Context<Deposit7>, amount: u64", "x"],
    ["an account's field", "pub fee_bps: u16", "x"],
    ["a constraint", "#[account(mut, has_one = owner", "x"],
  ] as const) {
    await ide.goAfter(source, after);
    const time = await timeToMark(ide, key);
    const measure = `An error marked after a keystroke in ${where}, 2,000 lines`;
    yield { measure, result: milliseconds(time), target: "about 150 ms", isMet: time <= 165 };
  }
  await ide.close();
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
