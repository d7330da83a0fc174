import type { ReactNode } from "react";
import { WithAddressBook } from "../explorer/links.tsx";
import { DebuggerView } from "./debugger-view.tsx";
import type { Tool } from "./inspector.ts";
import { ProfileView } from "./profile-view.tsx";

export function ToolView({ tool, signature }: { tool: Tool; signature: string }): ReactNode {
  const View = tool === "profile" ? ProfileView : DebuggerView;
  return (
    <WithAddressBook>
      <View key={signature} signature={signature} />
    </WithAddressBook>
  );
}
