export type LinkTarget =
  | { readonly kind: "source"; readonly path: string; readonly line: number; readonly column: number }
  /** `url` is the explorer page that the text named, if it named one. */
  | { readonly kind: "transaction" | "account"; readonly id: string; readonly url?: string }
  | { readonly kind: "url"; readonly url: string };

export interface Link {
  readonly start: number;
  readonly text: string;
  readonly target: LinkTarget;
}

const BASE58 = "[1-9A-HJ-NP-Za-km-z]";
const URL_PATTERN = String.raw`https?://[^\s'"<>\x60]*[^\s'"<>\x60.,;:)\]]`;
const SOURCE_PATTERN = String.raw`(?<![\w./-])([\w./-]+\.\w+):(\d+)(?::(\d+))?`;
const LINK = new RegExp(String.raw`(${URL_PATTERN})|${SOURCE_PATTERN}|\b(${BASE58}{64,88}|${BASE58}{32,44})\b`, "g");
const EXPLORER = new RegExp(
  String.raw`^https://(?:solana\.fm|explorer\.solana\.com|solscan\.io)/(tx|transaction|address|account|token)/(${BASE58}+)`,
);

/** The addresses, signatures, source positions and URLs in a line of output. */
export function findLinks(line: string, isFile: (path: string) => boolean): Link[] {
  return [...line.matchAll(LINK)].flatMap((match) => {
    const target = targetOf(match, isFile);
    return target ? [{ start: match.index, text: match[0], target }] : [];
  });
}

function targetOf(match: RegExpMatchArray, isFile: (path: string) => boolean): LinkTarget | undefined {
  const [, url, path, line, column, id] = match;
  if (path) return isFile(path) ? { kind: "source", path, line: Number(line), column: Number(column ?? 1) } : undefined;
  if (id) return { kind: id.length > 44 ? "transaction" : "account", id };
  const explorer = EXPLORER.exec(url);
  if (!explorer) return { kind: "url", url };
  return { kind: explorer[2].length > 44 ? "transaction" : "account", id: explorer[2], url };
}
