import type { ReactNode } from "react";
import { createStore } from "zustand";
import type { Tool } from "../inspect/inspector.ts";

export type View = "files" | "search" | "build" | "interact" | "chain" | "tutorials";
export type BottomView = "terminal" | "problems" | Tool;

/** What the Chain panel shows in place of its lists. */
export interface ChainPage {
  readonly kind: "transaction" | "account";
  readonly id: string;
}

interface LayoutState {
  /** Undefined while the side panel is closed. */
  readonly view: View | undefined;
  readonly bottomView: BottomView;
  readonly isBottomOpen: boolean;
  /** At phone width the side panel covers the editor instead of standing beside it. */
  readonly isNarrow: boolean;
  readonly dialog: ReactNode;
  /** The pages visited in the Chain panel, the last of which is shown. */
  readonly chainPages: readonly ChainPage[];
}

/** Which panels and which dialog are showing. */
export class Layout {
  readonly store = createStore<LayoutState>(() => ({
    view: undefined,
    bottomView: "terminal",
    isBottomOpen: true,
    isNarrow: false,
    dialog: undefined,
    chainPages: [],
  }));

  constructor(startsWithFiles: boolean) {
    const narrow = matchMedia("(max-width: 760px)");
    const adapt = (): void =>
      this.store.setState({ isNarrow: narrow.matches, view: startsWithFiles && !narrow.matches ? "files" : undefined });
    narrow.addEventListener("change", adapt);
    adapt();
  }

  show(view: View): void {
    this.store.setState({ view });
  }

  toggle(view: View): void {
    this.store.setState((state) => ({ view: state.view === view ? undefined : view }));
  }

  /** Gets the side panel out of the way where it covers the editor. */
  revealEditor(): void {
    if (this.store.getState().isNarrow) this.store.setState({ view: undefined });
  }

  showBottom(bottomView: BottomView): void {
    this.store.setState({ bottomView, isBottomOpen: true });
    this.revealEditor();
  }

  explore(page: ChainPage): void {
    this.store.setState(({ chainPages }) => ({
      view: "chain",
      chainPages: [...chainPages.filter(({ id }) => id !== page.id), page],
    }));
  }

  openDialog(dialog: ReactNode): void {
    this.store.setState({ dialog });
  }

  readonly closeDialog = (): void => this.store.setState({ dialog: undefined });
}
