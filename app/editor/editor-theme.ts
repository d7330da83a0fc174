import type { Appearance } from "../settings/appearance.ts";
import { readToken } from "../styles/read-token.ts";
import { monaco } from "./monaco.ts";

export const SYNTAX: Readonly<Record<string, string>> = {
  "": "text",
  comment: "text-faint",
  keyword: "magenta",
  string: "green",
  regexp: "green",
  number: "orange",
  "number.hex": "orange",
  lifetime: "orange",
  type: "cyan",
  key: "blue",
  function: "blue",
  attribute: "yellow",
  metatag: "yellow",
  delimiter: "text-muted",
};

const SURFACES: Readonly<Record<string, string>> = {
  focusBorder: "accent",
  "editor.background": "surface",
  "editor.foreground": "text",
  "editor.selectionBackground": "selection",
  "editor.inactiveSelectionBackground": "hover",
  "editor.lineHighlightBackground": "hover",
  "editor.wordHighlightTextBackground": "hover",
  "editorCursor.foreground": "accent",
  "editorLineNumber.foreground": "text-faint",
  "editorLineNumber.activeForeground": "text",
  "editorIndentGuide.background1": "border",
  "editorIndentGuide.activeBackground1": "border-strong",
  "editorBracketMatch.background": "selected",
  "editorBracketMatch.border": "border-strong",
  "editorInlayHint.background": "hover",
  "editorInlayHint.foreground": "text-faint",
  "editorError.foreground": "red",
  "editorWarning.foreground": "yellow",
  "editorWidget.background": "raised",
  "editorWidget.border": "border-strong",
  "editorHoverWidget.border": "border-strong",
  "editorSuggestWidget.selectedForeground": "text",
  "quickInputList.focusBackground": "selected",
  "quickInputList.focusForeground": "text",
  "list.highlightForeground": "accent",
  "list.focusHighlightForeground": "accent",
  "input.background": "surface",
  "menu.background": "raised",
  "scrollbarSlider.background": "hover",
  "scrollbar.shadow": "border",
};

/** Builds Monaco's theme from the design tokens. */
export function applyEditorTheme({ theme }: Appearance): void {
  monaco.editor.defineTheme("tidepool", {
    base: theme === "dark" ? "vs-dark" : "vs",
    inherit: true,
    rules: Object.entries(SYNTAX).map(([token, colour]) => ({ token, foreground: readToken(colour) })),
    colors: Object.fromEntries(Object.entries(SURFACES).map(([surface, colour]) => [surface, readToken(colour)])),
  });
  monaco.editor.setTheme("tidepool");
}
