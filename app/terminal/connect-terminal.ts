import type { Ide } from "../ide.ts";
import type { Appearance } from "../settings/appearance.ts";
import type { LinkTarget } from "./find-links.ts";
import { leaveKeysToBrowser } from "./terminal-keys.ts";
import { provideLinks } from "./terminal-links.ts";

const command = (name: string): string => `\x1b[36m${name}\x1b[39m`;
const WELCOME = `Welcome to Tidepool. Try ${command("run")} or ${command("test")}; ${command("help")} lists every command.\n\n`;

export function connectTerminal(ide: Ide): void {
  const { terminal, appearance, projects, layout, chains } = ide;
  const { screen } = terminal;
  const restyle = ({ fontSize, screenReader }: Appearance): void => screen.restyle(fontSize, screenReader);
  restyle(appearance.getState());
  appearance.subscribe(restyle);
  leaveKeysToBrowser(screen.xterm);
  provideLinks(
    screen.xterm,
    (path) => projects.current?.read(path) !== undefined,
    (target) => follow(ide, target),
  );

  // A command must not outlive its project: the next one may be trusted with more.
  projects.store.subscribe(({ current }, previous) => current !== previous.current && terminal.interrupt());
  terminal.store.subscribe(({ running, finished }, previous) => {
    if (running !== undefined && previous.running === undefined) layout.showBottom("terminal");
    if (finished !== previous.finished && !chains.isLocal) chains.refresh();
  });
  terminal.write(ide.isEmbedded ? "" : WELCOME);
}

function follow({ tabs, layout, chains, isEmbedded }: Ide, target: LinkTarget): void {
  if (target.kind === "source") tabs.open(target.path, target);
  else if (target.kind === "url") open(target.url, "_blank", "noopener");
  else if (target.url && !chains.isLocal) open(target.url, "_blank", "noopener");
  else if (!isEmbedded) layout.explore({ kind: target.kind, id: target.id });
}
