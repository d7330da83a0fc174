import { FitAddon } from "@xterm/addon-fit";
import { type ITheme, Terminal } from "@xterm/xterm";
import "@xterm/xterm/css/xterm.css";
import { readToken } from "../styles/read-token.ts";

const PROMPT = "\x1b[1;36m$\x1b[0m ";
const PROMPT_WIDTH = 2;

/** xterm, with a prompt line that can be redrawn or lifted out of the way of output. */
export class Screen {
  readonly xterm = new Terminal({
    convertEol: true,
    lineHeight: 1.25,
    scrollback: 10_000,
    cursorStyle: "bar",
    cursorWidth: 2,
    cursorInactiveStyle: "none",
  });
  readonly #element = Object.assign(document.createElement("div"), { className: "terminal-screen" });
  readonly #fit = new FitAddon();
  /** How many cells come before the cursor while a prompt shows. */
  #promptCursor: number | undefined;
  #isAtLineStart = true;
  #unwritten = "";

  constructor() {
    this.xterm.loadAddon(this.#fit);
    new ResizeObserver(() => this.#resize()).observe(this.#element);
  }

  /** Moves the terminal, with all that it shows, into `parent`. */
  mount(parent: HTMLElement): void {
    parent.append(this.#element);
    if (!this.xterm.element) this.xterm.open(this.#element);
    this.#resize();
  }

  restyle(fontSize: number, screenReaderMode: boolean): void {
    Object.assign(this.xterm.options, {
      fontFamily: readToken("font-code"),
      fontSize,
      screenReaderMode,
      theme: readTheme(),
    });
    this.#resize();
  }

  print(text: string): void {
    if (text === "") return;
    this.hidePrompt();
    this.#write(text);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: colours may follow the last line break
    this.#isAtLineStart = /\n(?:\x1b\[[0-9;]*m)*$/.test(text.slice(-40));
  }

  /** Prints a line as if it had been typed at the prompt. */
  echo(line: string): void {
    this.print(`${this.#isAtLineStart ? "" : "\n"}${PROMPT}${line}\n`);
  }

  clear(): void {
    this.#write("\x1b[H\x1b[2J\x1b[3J");
    this.#promptCursor = undefined;
    this.#isAtLineStart = true;
  }

  showPrompt(text: string, cursor: number): void {
    if (!this.#isAtLineStart) this.print("\n");
    const { cols } = this.xterm;
    const before = PROMPT_WIDTH + cellWidth(text.slice(0, cursor));
    // The added space makes a line that fills its last row wrap, so the end is always in the row computed here.
    const rowsBelow = Math.floor((PROMPT_WIDTH + cellWidth(text)) / cols) - Math.floor(before / cols);
    this.#write(`${this.#erasePrompt()}${PROMPT}${text} ${up(rowsBelow)}\x1b[${(before % cols) + 1}G`);
    this.#promptCursor = before;
  }

  hidePrompt(): void {
    if (this.#promptCursor !== undefined) this.#write(this.#erasePrompt());
  }

  /** Joins the writes of one task, since xterm takes far longer over many small ones. */
  #write(text: string): void {
    if (this.#unwritten === "") {
      queueMicrotask(() => {
        this.xterm.write(this.#unwritten);
        this.#unwritten = "";
      });
    }
    this.#unwritten += text;
  }

  #erasePrompt(): string {
    const cursor = this.#promptCursor;
    this.#promptCursor = undefined;
    return cursor === undefined ? "" : `${up(Math.floor(cursor / this.xterm.cols))}\r\x1b[J`;
  }

  #resize(): void {
    if (this.xterm.element && this.#element.clientHeight > 0 && this.#element.clientWidth > 0) this.#fit.fit();
  }
}

function up(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : "";
}

const WIDE = /[\u1100-\u115f\u2e80-\u303e\u3040-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]/;

/** As xterm counts cells: none for a combining mark and two for an East Asian character. */
function cellWidth(text: string): number {
  let width = 0;
  for (const character of text) width += /[\p{Mn}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

function readTheme(): ITheme {
  const colours = ["Red", "Green", "Yellow", "Blue", "Magenta", "Cyan"].flatMap((name) => {
    const value = readToken(name.toLowerCase());
    return [
      [name.toLowerCase(), value],
      [`bright${name}`, value],
    ];
  });
  return {
    ...Object.fromEntries(colours),
    background: readToken("panel"),
    foreground: readToken("text"),
    cursor: readToken("accent"),
    selectionBackground: readToken("selection"),
    scrollbarSliderBackground: readToken("hover"),
    black: readToken("text-faint"),
    brightBlack: readToken("text-faint"),
    white: readToken("text-muted"),
    brightWhite: readToken("text"),
  };
}
