import { Blocks, Files, GraduationCap, Hammer, type LucideIcon, MousePointerClick, Search } from "lucide-react";
import { type ComponentType, lazy } from "react";
import { FilesPanel } from "../files/files-panel.tsx";
import type { View } from "./layout.ts";

interface ViewDefinition {
  readonly title: string;
  readonly icon: LucideIcon;
  readonly shortcut?: string;
  readonly isWide?: boolean;
  readonly component: ComponentType;
}

/** The side panels, in the activity bar's order. All but the first load on use. */
export const VIEWS: Readonly<Record<View, ViewDefinition>> = {
  files: { title: "Files", icon: Files, shortcut: "Ctrl+Shift+E", component: FilesPanel },
  search: {
    title: "Search",
    icon: Search,
    shortcut: "Ctrl+Shift+F",
    component: lazy(async () => ({ default: (await import("../search/search-panel.tsx")).SearchPanel })),
  },
  build: {
    title: "Build & Deploy",
    icon: Hammer,
    component: lazy(async () => ({ default: (await import("../build/build-panel.tsx")).BuildPanel })),
  },
  interact: {
    title: "Interact",
    icon: MousePointerClick,
    isWide: true,
    component: lazy(async () => ({ default: (await import("../interact/interact-panel.tsx")).InteractPanel })),
  },
  chain: {
    title: "Chain",
    icon: Blocks,
    isWide: true,
    component: lazy(async () => ({ default: (await import("../explorer/explorer-panel.tsx")).ExplorerPanel })),
  },
  tutorials: {
    title: "Tutorials",
    icon: GraduationCap,
    component: lazy(async () => ({ default: (await import("../tutorials/tutorials-panel.tsx")).TutorialsPanel })),
  },
};

export const TutorialReader = lazy(async () => ({
  default: (await import("../tutorials/tutorial-reader.tsx")).TutorialReader,
}));
