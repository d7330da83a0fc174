import { describe, expect, it } from "vitest";
import { LineEditor, splitKeys } from "./line-editor.ts";

const [UP, DOWN, RIGHT, LEFT] = ["A", "B", "C", "D"].map((letter) => `\x1b[${letter}`);
const WORDS = ["deploy", "solana", "solana-keygen", "src/"];

function type(input, history = []) {
  const editor = new LineEditor(history, (line) => {
    const start = line.lastIndexOf(" ") + 1;
    return { start, candidates: WORDS.filter((word) => word.startsWith(line.slice(start))) };
  });
  const outcome = splitKeys(input)
    .map((key) => editor.press(key))
    .at(-1);
  return { shown: `${editor.text.slice(0, editor.cursor)}|${editor.text.slice(editor.cursor)}`, outcome };
}

describe("the line editor", () => {
  it.each([
    ["inserts at the cursor", `tst${LEFT}${LEFT}e`, "te|st"],
    ["stops at both ends", `a${LEFT}${LEFT}b${RIGHT}${RIGHT}c`, "bac|"],
    ["goes home and to the end", "bc\x01a\x05d", "abcd|"],
    ["deletes a whole emoji", "a👩‍🚀\x7f", "a|"],
    ["deletes a word", "solana airdrop  \x17", "solana |"],
    ["kills to the end", "one two\x1bb\x0b", "one |"],
    ["kills to the start", "one two\x1bb\x15", "|two"],
    ["ignores keys that it does not know", "a\x1b[15~b", "ab|"],
    ["completes a word", "de\t", "deploy |"],
    ["completes as far as the candidates agree", "so\t", "solana|"],
    ["leaves a folder open", "ls sr\t", "ls src/|"],
  ])("%s", (_, input, shown) => expect(type(input).shown).toBe(shown));

  it("lists candidates when it can add nothing", () => {
    expect(type("solana\t").outcome).toEqual({ kind: "ambiguous", candidates: ["solana", "solana-keygen"] });
  });

  it("walks the history and returns to the draft", () => {
    expect(type(`dr${UP}${UP}${UP}`, ["build", "test"]).shown).toBe("build|");
    expect(type(`dr${UP}${DOWN}`, ["build", "test"]).shown).toBe("dr|");
  });

  it("submits a line without its copied prompt, and repeats with !!", () => {
    expect(type("$ solana\u00a0balance \r").outcome.line).toBe("solana balance");
    expect(type("!!\r", ["build"]).outcome.line).toBe("build");
  });
});
