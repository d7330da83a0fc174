import * as v from "valibot";
import { createStore } from "zustand";
import { UserError } from "../../runtime/project/user-error.ts";
import type { Terminal } from "../../runtime/shell/host.ts";
import type { Shell } from "../../runtime/shell/shell.ts";
import { describeError } from "../notices/notices.ts";
import type { ViewState } from "../storage/view-state.ts";
import { LineEditor, printable, splitKeys } from "./line-editor.ts";
import type { Screen } from "./screen.ts";

export interface TerminalState {
  /** The line that is running. */
  readonly running: string | undefined;
  readonly progress: Parameters<NonNullable<Terminal["progress"]>>[0];
  /** Counts the commands that have ended. */
  readonly finished: number;
}

const CTRL_C = "\x03";
const CTRL_L = "\x0c";

/** The prompt: it turns keys into lines, runs them one at a time, and is the terminal that the shell writes to. */
export class TerminalSession implements Terminal {
  readonly store = createStore<TerminalState>(() => ({ running: undefined, progress: undefined, finished: 0 }));
  readonly screen: Screen;
  readonly #viewState: ViewState;
  readonly #loadShell: () => Promise<Shell>;
  readonly #editor: LineEditor;
  #shell: Shell | undefined;
  #abort: AbortController | undefined;
  /** Keys typed while a command runs, for the next prompt. */
  #typedAhead: string[] = [];
  #captured: string[] | undefined;
  #onAnswerKey: ((key: string) => void) | undefined;

  constructor(screen: Screen, viewState: ViewState, loadShell: () => Promise<Shell>) {
    this.screen = screen;
    this.#viewState = viewState;
    this.#loadShell = loadShell;
    const history = viewState.get("history", v.array(v.string())) ?? [];
    this.#editor = new LineEditor(history, (text) => this.#shell?.complete(text) ?? { start: 0, candidates: [] });
    screen.xterm.onData((data) => {
      for (const key of splitKeys(data)) this.#press(key);
    });
  }

  async shell(): Promise<Shell> {
    this.#shell ??= await this.#loadShell();
    return this.#shell;
  }

  /** Runs a line as if it had been typed, keeping whatever the user is typing. False if it fails or another is running. */
  run(line: string): Promise<boolean> {
    if (this.#abort) return Promise.resolve(false);
    const command = printable(line);
    this.#editor.remember(command);
    this.#viewState.set("history", this.#editor.history);
    this.screen.echo(command);
    return this.#execute(command);
  }

  /** Runs a line, and also gives what it printed, without colours. */
  async capture(line: string): Promise<{ succeeded: boolean; output: string }> {
    this.assertIdle();
    const captured: string[] = [];
    this.#captured = captured;
    const succeeded = await this.run(line);
    return { succeeded, output: withoutColours(captured.join("")) };
  }

  assertIdle(): void {
    if (this.#abort) throw new UserError("Another command is running.", "Wait for it, or stop it with Ctrl+C.");
  }

  async #execute(command: string): Promise<boolean> {
    this.#abort = new AbortController();
    const { signal } = this.#abort;
    this.store.setState({ running: command });
    this.screen.xterm.scrollToBottom();
    try {
      return await (await this.shell()).execute(command, signal);
    } catch (error) {
      this.write(`\x1b[1;31merror\x1b[0m: ${printable(describeError(error))}\n`);
      return false;
    } finally {
      if (signal.aborted) this.write("^C\n");
      this.#abort = undefined;
      this.#captured = undefined;
      this.store.setState(({ finished }) => ({ running: undefined, progress: undefined, finished: finished + 1 }));
      this.#showPrompt();
      for (const key of this.#typedAhead.splice(0)) this.#press(key);
    }
  }

  interrupt(): void {
    this.#typedAhead = [];
    this.#abort?.abort();
  }

  write(text: string): void {
    this.#captured?.push(text);
    this.screen.print(text);
    this.#showPrompt();
  }

  clear(): void {
    this.screen.clear();
    this.#showPrompt();
  }

  progress(progress: TerminalState["progress"]): void {
    this.store.setState({ progress });
  }

  /** Keys typed before the question was asked do not answer it. */
  confirm(question: string, signal: AbortSignal): Promise<boolean> {
    this.write(`${question} [y/N] `);
    this.screen.xterm.focus();
    return new Promise((resolve) => {
      let typed = "";
      const finish = (isYes: boolean): void => {
        this.#onAnswerKey = undefined;
        signal.removeEventListener("abort", refuse);
        this.write("\n");
        resolve(isYes);
      };
      const refuse = (): void => finish(false);
      signal.addEventListener("abort", refuse);
      this.#onAnswerKey = (key) => {
        if (key.startsWith("\r")) finish(/^y(es)?$/i.test(typed));
        else if (key === "\x7f" && typed !== "") {
          typed = typed.slice(0, -1);
          this.write("\b \b");
        } else if (/^[a-z]+$/i.test(key)) {
          typed += key;
          this.write(key);
        }
      };
    });
  }

  #press(key: string): void {
    if (key === CTRL_L) this.clear();
    else if (!this.#abort) this.#edit(key);
    else if (key === CTRL_C) this.interrupt();
    else if (this.#onAnswerKey) this.#onAnswerKey(key);
    else this.#typedAhead.push(key);
  }

  #edit(key: string): void {
    const typed = this.#editor.text;
    if (key === CTRL_C) {
      this.screen.echo(`${typed}^C`);
      this.#editor.reset();
    }
    const outcome = this.#editor.press(key);
    if (outcome.kind === "ambiguous") {
      this.screen.echo(typed);
      this.screen.print(`${outcome.candidates.join("  ")}\n`);
    } else if (outcome.kind === "submitted") {
      if (outcome.line === "") this.screen.echo("");
      else void this.run(outcome.line);
    }
    this.#showPrompt();
  }

  #showPrompt(): void {
    if (!this.#abort) this.screen.showPrompt(this.#editor.text, this.#editor.cursor);
  }
}

function withoutColours(text: string): string {
  return text.replace(/\p{Cc}\[[\d;]*m/gu, "");
}
