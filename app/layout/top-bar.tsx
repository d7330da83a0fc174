import { ExternalLink, FlaskConical, Hammer, Play, Rocket, Search, Share2 } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { Button, IconButton } from "../components/button.tsx";
import { useIde } from "../context.ts";
import { Palette } from "../palette/palette.tsx";
import { shortcutLabel } from "../palette/shortcuts.ts";
import { ProjectMenu } from "../projects/project-menu.tsx";
import { ShareDialog } from "../share/lazy-share-dialog.ts";
import { CommandButton, useRunCommand } from "../terminal/command-button.tsx";
import { siteUrl } from "../workers/generated-assets.ts";

export function TopBar(): ReactNode {
  const { layout, projects, isEmbedded } = useIde();
  const name = useStore(projects.store, (state) => state.current?.name);
  const runCommand = useRunCommand();
  const hasTests = projects.current?.list().some((path) => path.startsWith("tests/"));
  const run = (
    <CommandButton command={runCommand} variant="primary" icon={Play} title={`Run (${shortcutLabel("Ctrl+Enter")})`}>
      Run
    </CommandButton>
  );
  const test = (
    <CommandButton command="test" variant="quiet" icon={FlaskConical}>
      <span className="wide-only">Test</span>
    </CommandButton>
  );
  return (
    <header className="top-bar">
      <img className="logo" src={`${siteUrl()}icon.svg`} alt="" />
      <h1 className="wide-only">Tidepool</h1>
      <span className="top-bar-slash wide-only" aria-hidden />
      {isEmbedded ? (
        <>
          <span className="grow truncate muted">{name}</span>
          <IconButton
            icon={ExternalLink}
            label="Open in Tidepool"
            onClick={() => open(siteUrl() + location.hash, "_blank", "noopener")}
          />
        </>
      ) : (
        <>
          <ProjectMenu />
          <span className="grow">
            <button type="button" className="palette-button" onClick={() => layout.openDialog(<Palette />)}>
              <Search aria-hidden />
              <span className="grow truncate">Find a file or command</span>
              <kbd>{shortcutLabel("Ctrl+P")}</kbd>
            </button>
          </span>
          <Button
            variant="quiet"
            icon={Share2}
            disabled={name === undefined}
            onClick={() => layout.openDialog(<ShareDialog />)}
          >
            <span className="wide-only">Share</span>
          </Button>
          <span className="top-bar-rule" aria-hidden />
          <CommandButton command="build" variant="quiet" icon={Hammer}>
            <span className="wide-only">Build</span>
          </CommandButton>
          <CommandButton command="deploy" variant="quiet" icon={Rocket}>
            <span className="wide-only">Deploy</span>
          </CommandButton>
        </>
      )}
      {(!isEmbedded || (runCommand === "run" && hasTests)) && test}
      {run}
    </header>
  );
}
