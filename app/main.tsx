import "./styles/tokens.css";
import "./styles/base.css";
import "./components/components.css";
import { createRoot } from "react-dom/client";
import { WorkerCompiler } from "./compiler/worker-compiler.ts";
import { IdeContext } from "./context.ts";
import { createIde } from "./ide.ts";
import { Workbench } from "./layout/workbench.tsx";
import { describeError } from "./notices/notices.ts";
import { isStoredOffline } from "./offline/work-offline.ts";
import { startUp } from "./start-up.ts";
import { loadCodeFont } from "./styles/read-token.ts";

const root = createRoot(document.getElementById("root") ?? document.body);

async function main(): Promise<void> {
  // A framed page is always compact and empty, so that no site can trick a visitor into clicking on their own wallet.
  const isEmbedded = new URLSearchParams(location.search).has("embed") || self !== top;
  const compiler = new WorkerCompiler();
  // With nothing to download, the compiler can warm up on another core while the page loads.
  const startsEarly = isStoredOffline();
  if (startsEarly) compiler.prepare();
  // The editor is the largest download, so it starts now. Its own panel reports a failure.
  import("./editor/code-editor.ts").catch(() => {});
  const [ide] = await Promise.all([createIde(isEmbedded, compiler), loadCodeFont()]);
  await startUp(ide);
  if (startsEarly) void ide.checker.start();
  root.render(
    <IdeContext value={ide}>
      <Workbench />
    </IdeContext>,
  );
}

main().catch((error) => root.render(<p className="splash">Tidepool could not start. {describeError(error)}</p>));
