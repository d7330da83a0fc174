import type { TutorialSource } from "./tutorial.ts";

const SOURCES = import.meta.glob<string>("./content/*/**/*", { query: "?raw", import: "default", eager: true });

/** In the order in which to take them. */
const IDS = ["accounts", "first-program", "pdas", "cpi", "tokens", "native", "security"];

export function builtInTutorials(): { id: string; source: TutorialSource }[] {
  return IDS.map((id) => {
    const prefix = `./content/${id}/`;
    const entries = Object.entries(SOURCES).filter(([path]) => path.startsWith(prefix));
    return { id, source: Object.fromEntries(entries.map(([path, text]) => [path.slice(prefix.length), text])) };
  });
}
