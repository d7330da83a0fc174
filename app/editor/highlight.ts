import { SYNTAX } from "./editor-theme.ts";
import { monaco } from "./monaco.ts";

/** Splits code into runs, each with the design token of the colour that the editor gives it. */
export async function highlight(
  code: string,
  language: string,
): Promise<{ text: string; token: string | undefined }[]> {
  const languageId = language === "ts" ? "typescript" : language;
  // Colouring waits for the language's grammar to load, which tokenizing does not.
  await monaco.editor.colorize("", languageId, {});
  const lines = code.split("\n");
  return monaco.editor.tokenize(code, languageId).flatMap((tokens, row) => [
    ...tokens.map(({ offset, type }, index) => ({
      text: lines[row].slice(offset, tokens[index + 1]?.offset),
      token: SYNTAX[type.split(".")[0]],
    })),
    { text: "\n", token: undefined },
  ]);
}
