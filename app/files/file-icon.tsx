import { Binary, Braces, File, FileCode, FileCog, FileText, FlaskConical, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

const KINDS: readonly (readonly [RegExp, LucideIcon, token: string])[] = [
  [/\.rs$/, FileCode, "orange"],
  [/(^tests\/.*|\.test)\.[cm]?[jt]s$/, FlaskConical, "green"],
  [/\.[cm]?[jt]s$/, FileCode, "blue"],
  [/\.json$/, Braces, "yellow"],
  [/\.toml$/, FileCog, "text-muted"],
  [/\.(md|txt)$/, FileText, "text-muted"],
  [/\.so$/, Binary, "magenta"],
];

export function FileIcon({ path }: { path: string }): ReactNode {
  const [, Icon, token] = KINDS.find(([pattern]) => pattern.test(path)) ?? [undefined, File, "text-muted"];
  return <Icon aria-hidden style={{ color: `var(--${token})` }} />;
}
