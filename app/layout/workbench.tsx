import { type ReactNode, useState } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { useStore } from "zustand";
import { Lazy } from "../components/error-boundary.tsx";
import { useIde } from "../context.ts";
import { EditorArea } from "../editor/editor-area.tsx";
import { NoticeList } from "../notices/notice-list.tsx";
import { BottomPanel } from "../terminal/bottom-panel.tsx";
import { ActivityBar } from "./activity-bar.tsx";
import { Banners } from "./banners.tsx";
import { RememberedPanel } from "./remembered-panel.tsx";
import { StatusBar } from "./status-bar.tsx";
import { TopBar } from "./top-bar.tsx";
import { TutorialReader, VIEWS } from "./views.ts";
import "./layout.css";

export function Workbench(): ReactNode {
  const { layout, projects, isEmbedded } = useIde();
  const { view, isNarrow, isBottomOpen, dialog } = useStore(layout.store);
  const tutorialId = useStore(projects.store, ({ record }) => record?.tutorial && record.id);
  // A phone's drawer closes for every command, so it keeps its contents: a form's values, a reader's place.
  const [lastView, setLastView] = useState(view);
  if (view && view !== lastView) setLastView(view);
  const sideView = isNarrow ? lastView : view;
  const SideView = sideView && VIEWS[sideView].component;
  const side = SideView && (
    <Lazy key={sideView}>
      <SideView />
    </Lazy>
  );
  // Reading panels want more room than a file tree, and each kind remembers its own width.
  const sideKind = view && VIEWS[view].isWide ? "wide-side" : "side";
  return (
    <div className="workbench">
      <TopBar />
      <Banners />
      <div className="workbench-body">
        {!isEmbedded && <ActivityBar />}
        <div className="workbench-panes">
          <Group inert={isNarrow && view !== undefined}>
            {side && !isNarrow && (
              <>
                <RememberedPanel key={sideKind} id={sideKind} initial={sideKind === "side" ? 256 : 360} minSize={200}>
                  {side}
                </RememberedPanel>
                <Separator className="separator" aria-label="Resize the side panel" />
              </>
            )}
            <Panel id="centre" minSize={200}>
              <Group orientation="vertical">
                <Panel id="editor" minSize={80}>
                  <EditorArea />
                </Panel>
                {isBottomOpen && (
                  <>
                    <Separator className="separator" aria-label="Resize the terminal" />
                    <RememberedPanel id="bottom" initial="36%" minSize={90}>
                      <BottomPanel />
                    </RememberedPanel>
                  </>
                )}
              </Group>
            </Panel>
            {tutorialId && !isNarrow && (
              <>
                <Separator className="separator" aria-label="Resize the tutorial" />
                <RememberedPanel id="tutorial" initial={440} minSize={280}>
                  <Lazy key={tutorialId}>
                    <TutorialReader />
                  </Lazy>
                </RememberedPanel>
              </>
            )}
          </Group>
          {side && isNarrow && (
            <div className="drawer" style={{ visibility: view ? undefined : "hidden" }}>
              {side}
            </div>
          )}
        </div>
      </div>
      {!isEmbedded && <StatusBar />}
      <NoticeList />
      {dialog && <Lazy>{dialog}</Lazy>}
    </div>
  );
}
