import type { Browser, CDPSession } from "@playwright/test";
import { HELLO_SUBJECT } from "./programs.ts";
import type { Row } from "./report.ts";
import { type Site, TimedPage } from "./timed-page.ts";

interface HeapUsage {
  readonly usedSize: number;
  readonly backingStorageSize?: number;
}

/** Playwright has no session of its own for a worker, so messages go through the browser's. */
function ask<Result>(browser: CDPSession, sessionId: string, method: string): Promise<Result> {
  return new Promise((resolve, reject) => {
    const listener = (event: { sessionId: string; message: string }): void => {
      const reply = JSON.parse(event.message);
      if (event.sessionId !== sessionId || reply.id === undefined) return;
      browser.off("Target.receivedMessageFromTarget", listener);
      resolve(reply.result);
    };
    browser.on("Target.receivedMessageFromTarget", listener);
    browser.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id: 1, method }) }).catch(reject);
  });
}

/** The live JavaScript heaps and buffers of the page and all its workers, in megabytes. */
async function liveMegabytes(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send("Target.getTargets");
  let bytes = 0;
  for (const { targetId } of targetInfos.filter(({ type }) => ["page", "iframe", "worker"].includes(type))) {
    const { sessionId } = await session.send("Target.attachToTarget", { targetId });
    await ask(session, sessionId, "HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize = 0 } = await ask<HeapUsage>(session, sessionId, "Runtime.getHeapUsage");
    bytes += usedSize + backingStorageSize;
  }
  await session.detach();
  return bytes / 1e6;
}

/** Long enough for the next script's sandbox to have started, so that both readings include it. */
const SETTLE_MS = 2000;

export async function* memory(site: Site): AsyncGenerator<Row> {
  const ide = await TimedPage.with(site, HELLO_SUBJECT);
  const after = async (rounds: number): Promise<number> => {
    for (let round = 0; round < rounds; round++) {
      await ide.edit();
      await ide.timeCommand("test", "1 passing");
    }
    await ide.page.waitForTimeout(SETTLE_MS);
    return liveMegabytes(site.browser);
  };
  const [early, late] = [await after(20), await after(180)];
  await ide.close();
  const [result, baseline] = [late, early].map((megabytes) => `${megabytes.toFixed(1)} MB`);
  const ratio = late / early;
  yield {
    measure: "Memory after 200 edit, build and test rounds, against 20",
    result,
    baseline,
    ratio,
    target: "≤ 1.2×",
    isMet: ratio <= 1.2,
  };
}
