/** The IDE in Chromium, timed from inside the page: from a key press until the result is in the document. */
import { type Browser, chromium } from "@playwright/test";
import { LAUNCH_OPTIONS } from "../e2e/support/chromium.ts";
import { IdePage } from "../e2e/support/ide-page.ts";
import { serveSite } from "../e2e/support/site-server.ts";
import { createShareLink } from "../runtime/project/share/share-link.ts";
import { BEFORE_EDIT_POINT, EDIT, editable, type Subject } from "./programs.ts";
import { median } from "./report.ts";

export const SAMPLES = 7;
export const BUILT = "Build successful";
/** Long enough for the editor's own check of an edit to be over. */
export const IDLE_MS = 2500;

export interface Site {
  readonly browser: Browser;
  readonly url: string;
}

export async function* withSite<T>(measure: (site: Site) => AsyncGenerator<T>): AsyncGenerator<T> {
  const [server, browser] = await Promise.all([serveSite(), chromium.launch(LAUNCH_OPTIONS)]);
  try {
    yield* measure({ browser, url: server.url });
  } finally {
    await browser.close();
    server.close();
  }
}

/** Text, because a function would be sent with whatever helpers the TypeScript loader wrapped around it. */
const STOPWATCH = `
  globalThis.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((entry) => entry.duration)))
    .observe({ type: "longtask" });
  globalThis.when = (isDone) => new Promise((resolve) => {
    const observer = new MutationObserver(() => isDone() && (observer.disconnect(), resolve(performance.now())));
    observer.observe(document, { subtree: true, childList: true, characterData: true });
  });
  globalThis.terminalText = () => document.querySelector(".xterm-rows")?.textContent ?? "";
  globalThis.readyAt = when(() => document.querySelector(".view-line") && terminalText().includes("$")).then(Date.now);
  globalThis.startStopwatch = (isDone) => {
    const pressed = new Promise((resolve) => addEventListener("keydown", (event) => resolve(event.timeStamp), { capture: true, once: true }));
    globalThis.stopwatch = Promise.all([pressed, when(isDone)]).then(([start, end]) => end - start);
  };
`;

/**
 * Only a profile on disk keeps compiled JavaScript between page loads, as a user's does. A forgetful one has no service
 * worker either, so each page load is like a first visit.
 */
type Profile = "private" | "on disk" | "forgetful";

export class TimedPage extends IdePage {
  /** A new browser profile, on which nothing has been opened yet. */
  static async create({ browser }: Site, profile: Profile = "private"): Promise<TimedPage> {
    const viewport = { width: 1440, height: 900 };
    const context = await (profile === "on disk"
      ? chromium.launchPersistentContext("", { ...LAUNCH_OPTIONS, viewport })
      : browser.newContext({ viewport, serviceWorkers: profile === "forgetful" ? "block" : "allow" }));
    await context.addInitScript(STOPWATCH);
    return new TimedPage(await context.newPage());
  }

  /** With the subject as its project, just after a page load. */
  static async with(site: Site, { source, scripts }: Subject, profile?: Profile): Promise<TimedPage> {
    const ide = await TimedPage.create(site, profile);
    await ide.open(
      createShareLink({ name: "subject", files: { "src/lib.rs": editable(source), ...scripts } }, site.url),
    );
    await ide.button("Import").click();
    await ide.answer("subject");
    await ide.page.waitForURL((url) => !url.hash);
    await ide.button("Trust this project").click();
    await ide.button("Trust this project").waitFor({ state: "hidden" });
    await ide.reload();
    return ide;
  }

  close(): Promise<void> {
    return this.page.context().close();
  }

  /** `isDone` is a JavaScript expression, tried at each change to the document. */
  async timeKey(key: string, isDone: string): Promise<number> {
    await this.page.evaluate(`startStopwatch(() => ${isDone})`);
    await this.page.keyboard.press(key);
    return this.page.evaluate("stopwatch");
  }

  async timeCommand(line: string, success: string): Promise<number> {
    await this.page.getByRole("textbox", { name: "Terminal input" }).focus();
    await this.page.keyboard.press("Control+L");
    await this.page.waitForFunction("terminalText().trim() === '$'");
    await this.page.keyboard.insertText(line);
    const time = await this.timeKey("Enter", `/${success}|error|failing/i.test(terminalText())`);
    await this.button("Stop").waitFor({ state: "hidden" });
    const text = await this.terminal.innerText();
    if (!text.includes(success)) throw new Error(`\`${line}\` failed:\n${text}`);
    return time;
  }

  /** Puts the cursor just after the first occurrence of `text` in `source`, which is what the editor shows. */
  async goAfter(source: string, text: string): Promise<void> {
    const lines = source.slice(0, source.indexOf(text) + text.length).split("\n");
    await this.editor.click();
    await this.page.keyboard.press("Control+G");
    await this.page.keyboard.insertText(`${lines.length}:${lines[lines.length - 1].length + 1}`);
    await this.page.keyboard.press("Enter");
  }

  async edit(): Promise<void> {
    await this.goAfter(BEFORE_EDIT_POINT, BEFORE_EDIT_POINT);
    await this.page.keyboard.insertText(EDIT);
  }

  /** The median of `measure`, taken `pause` after each of several edits. */
  async afterEdits(measure: () => Promise<number>, pause = 0, samples = SAMPLES): Promise<number> {
    const times: number[] = [];
    for (let sample = 0; sample < samples; sample++) {
      await this.page.waitForTimeout(Math.max(0, IDLE_MS - pause));
      await this.edit();
      await this.page.waitForTimeout(pause);
      times.push(await measure());
    }
    return median(times);
  }

  /** Waits until the next page load needs no download. */
  async waitUntilStored(): Promise<void> {
    await this.page.waitForFunction("navigator.serviceWorker.controller !== null", undefined, { timeout: 120_000 });
  }

  /** From the start of the page load until the editor and the terminal worked. */
  loadTime(): Promise<number> {
    return this.page.evaluate("readyAt.then((time) => time - performance.timeOrigin)");
  }

  /** The durations of the page's tasks over 50 ms since the last call. */
  takeLongTasks(): Promise<number[]> {
    return this.page.evaluate("longTasks.splice(0)");
  }
}
