import { Settings } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { IconButton } from "../components/button.tsx";
import { useIde } from "../context.ts";
import { SettingsDialog } from "../settings/settings-dialog.tsx";
import type { View } from "./layout.ts";
import { VIEWS } from "./views.ts";

export function ActivityBar(): ReactNode {
  const { layout } = useIde();
  const current = useStore(layout.store, (state) => state.view);
  return (
    <nav className="activity-bar" aria-label="Panels">
      {(Object.keys(VIEWS) as View[]).map((view) => (
        <IconButton
          key={view}
          icon={VIEWS[view].icon}
          label={VIEWS[view].title}
          aria-pressed={view === current}
          onClick={() => layout.toggle(view)}
        />
      ))}
      <span className="activity-gap" />
      <IconButton icon={Settings} label="Settings" onClick={() => layout.openDialog(<SettingsDialog />)} />
    </nav>
  );
}
