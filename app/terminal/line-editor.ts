import type { Completion } from "../../runtime/shell/shell.ts";

const MAX_HISTORY = 500;

export type KeyOutcome =
  | { readonly kind: "edited" }
  | { readonly kind: "submitted"; readonly line: string }
  | { readonly kind: "ambiguous"; readonly candidates: readonly string[] };

// biome-ignore lint/suspicious/noControlCharactersInRegex: keys arrive as control characters and escape sequences
const KEY = /\x1b(?:\[[0-9;]*[A-Za-z~]|O[A-Z]|.)?|\r\n|[\x00-\x1f\x7f]|[^\x00-\x1f\x7f]+/gsu;

/** Splits terminal input into keys and runs of plain text. */
export function splitKeys(data: string): string[] {
  return data.match(KEY) ?? [];
}

type Motion = (text: string, cursor: number) => number;

const characters = new Intl.Segmenter();
const toStart: Motion = () => 0;
const toEnd: Motion = (text) => text.length;
const back: Motion = (text, cursor) => characters.segment(text).containing(cursor - 1)?.index ?? 0;
const forward: Motion = (text, cursor) => cursor + (characters.segment(text).containing(cursor)?.segment.length ?? 0);
const backWord: Motion = (text, cursor) => text.slice(0, cursor).trimEnd().lastIndexOf(" ") + 1;
const forwardWord: Motion = (text, cursor) => cursor + (/^\s*\S*/.exec(text.slice(cursor))?.[0].length ?? 0);

function bind<T>(bindings: readonly (readonly [T, ...string[]])[]): Map<string, T> {
  return new Map(bindings.flatMap(([action, ...keys]) => keys.map((key) => [key, action] as const)));
}

const MOVES = bind<Motion>([
  [toStart, "\x01", "\x1b[H", "\x1bOH"],
  [toEnd, "\x05", "\x1b[F", "\x1bOF"],
  [back, "\x02", "\x1b[D"],
  [forward, "\x06", "\x1b[C"],
  [backWord, "\x1bb", "\x1b[1;5D", "\x1b[1;3D"],
  [forwardWord, "\x1bf", "\x1b[1;5C", "\x1b[1;3C"],
]);
const DELETIONS = bind<Motion>([
  [back, "\x7f"],
  [forward, "\x04", "\x1b[3~"],
  [backWord, "\x17", "\x08", "\x1b\x7f"],
  [forwardWord, "\x1bd", "\x1b[3;5~"],
  [toStart, "\x15"],
  [toEnd, "\x0b"],
]);
const HISTORY_STEPS = bind<number>([
  [-1, "\x10", "\x1b[A"],
  [1, "\x0e", "\x1b[B"],
]);

/** The line being typed, with readline's keys. It knows nothing of the screen. */
export class LineEditor {
  text = "";
  cursor = 0;
  #history: string[];
  #historyIndex: number;
  /** What was typed before stepping into the history. */
  #draft = "";
  readonly #complete: (textBeforeCursor: string) => Completion;

  constructor(history: readonly string[], complete: (textBeforeCursor: string) => Completion) {
    this.#history = [...history];
    this.#historyIndex = history.length;
    this.#complete = complete;
  }

  get history(): readonly string[] {
    return this.#history;
  }

  press(key: string): KeyOutcome {
    if (key === "\r" || key === "\n" || key === "\r\n") return this.#submit();
    if (key === "\t") return this.#completeWord();
    const move = MOVES.get(key);
    const deletion = DELETIONS.get(key);
    const step = HISTORY_STEPS.get(key);
    if (move) this.cursor = move(this.text, this.cursor);
    else if (deletion) this.#replaceTo(deletion(this.text, this.cursor), "");
    else if (step) this.#recall(this.#historyIndex + step);
    else if (key >= " ") this.#replaceTo(this.cursor, printable(key));
    return { kind: "edited" };
  }

  reset(): void {
    this.text = "";
    this.cursor = 0;
    this.#historyIndex = this.#history.length;
  }

  remember(line: string): void {
    if (line !== "" && line !== this.#history.at(-1)) this.#history = [...this.#history, line].slice(-MAX_HISTORY);
    this.#historyIndex = this.#history.length;
  }

  #submit(): KeyOutcome {
    // Guides print commands after a prompt, and people copy the prompt too.
    const typed = this.text.trim().replace(/^\$\s+/, "");
    const line = typed === "!!" ? (this.#history.at(-1) ?? "") : typed;
    this.reset();
    return { kind: "submitted", line };
  }

  #replaceTo(position: number, replacement: string): void {
    const start = Math.min(position, this.cursor);
    this.text = this.text.slice(0, start) + replacement + this.text.slice(Math.max(position, this.cursor));
    this.cursor = start + replacement.length;
  }

  #recall(index: number): void {
    if (index < 0 || index > this.#history.length) return;
    if (this.#historyIndex === this.#history.length) this.#draft = this.text;
    this.#historyIndex = index;
    this.text = this.#history[index] ?? this.#draft;
    this.cursor = this.text.length;
  }

  #completeWord(): KeyOutcome {
    const { start, candidates } = this.#complete(this.text.slice(0, this.cursor));
    if (candidates.length === 0) return { kind: "edited" };
    const shared = candidates.reduce(commonPrefix);
    if (candidates.length > 1 && shared.length <= this.cursor - start) {
      return { kind: "ambiguous", candidates: candidates.map(printable) };
    }
    const isWhole = candidates.length === 1 && !shared.endsWith("/");
    this.#replaceTo(start, printable(isWhole ? `${shared} ` : shared));
    return { kind: "edited" };
  }
}

function commonPrefix(left: string, right: string): string {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return left.slice(0, length);
}

/** File names and tutorials can come from strangers, so they get no say over the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "").replaceAll("\u00a0", " ");
}
