import type { StoreApi } from "zustand";
import type { Settings } from "../runtime/project/settings.ts";
import { Wallet } from "../runtime/project/wallet.ts";
import type { CompilerHost, ShellHost } from "../runtime/shell/host.ts";
import { Chains } from "./chain/chains.ts";
import { BackgroundChecker } from "./compiler/background-checker.ts";
import { Problems } from "./compiler/problems.ts";
import type { WorkerCompiler } from "./compiler/worker-compiler.ts";
import { Tabs } from "./editor/tabs.ts";
import { Inspector } from "./inspect/inspector.ts";
import { type Languages, rustLanguage, scriptLanguage } from "./languages/languages.ts";
import { Layout } from "./layout/layout.ts";
import { Notices } from "./notices/notices.ts";
import { NO_PROJECT } from "./projects/no-project.ts";
import { Projects } from "./projects/projects.ts";
import { IframeSandboxHost } from "./sandbox/iframe-sandbox.ts";
import { type Appearance, followAppearance } from "./settings/appearance.ts";
import { openSettings } from "./settings/ide-settings.ts";
import { type IdeStorage, openBrowserStorage, temporaryStorage } from "./storage/browser-storage.ts";
import { StorageHealth } from "./storage/storage-health.ts";
import { ViewState } from "./storage/view-state.ts";
import { Screen } from "./terminal/screen.ts";
import { TerminalSession } from "./terminal/terminal-session.ts";
import { siteUrl } from "./workers/generated-assets.ts";

/** Everything that outlives a component. Each part has a zustand store, which components subscribe to. */
export interface Ide {
  /** True inside someone else's page, where the IDE is compact and stores nothing. */
  readonly isEmbedded: boolean;
  readonly storage: IdeStorage;
  readonly viewState: ViewState;
  readonly health: StorageHealth;
  readonly settings: Settings;
  readonly appearance: StoreApi<Appearance>;
  readonly wallet: Wallet;
  readonly notices: Notices;
  readonly layout: Layout;
  readonly projects: Projects;
  readonly tabs: Tabs;
  readonly problems: Problems;
  readonly inspector: Inspector;
  readonly compiler: WorkerCompiler;
  readonly checker: BackgroundChecker;
  readonly languages: Languages;
  readonly chains: Chains;
  readonly terminal: TerminalSession;
  readonly shellHost: ShellHost;
}

export async function createIde(isEmbedded: boolean, compiler: WorkerCompiler): Promise<Ide> {
  const health = new StorageHealth();
  const storage = isEmbedded ? temporaryStorage() : await openBrowserStorage(health);
  const viewState = new ViewState(storage.small);
  const notices = new Notices();
  const settings = openSettings(storage.small, notices);
  const wallet = new Wallet(storage.small);
  const projects = new Projects(storage, viewState);
  const problems = new Problems(projects);
  const inspector = new Inspector(projects);
  const languages = { rust: rustLanguage(projects, compiler), script: scriptLanguage(projects) };
  const chains = new Chains(settings, health, storage.isShared);
  const terminal = new TerminalSession(new Screen(), viewState, async () => {
    const [{ Shell }, { prettierCommand }] = await Promise.all([
      import("../runtime/shell/shell.ts"),
      import("./languages/prettier-command.ts"),
    ]);
    return new Shell(shellHost, [prettierCommand(languages.script)]);
  });
  const shellHost: ShellHost = {
    get files() {
      return projects.current ?? NO_PROJECT;
    },
    wallet,
    settings,
    terminal,
    chains,
    compiler: compilerHost(compiler, problems),
    reportCoverage: (coverage) => inspector.store.setState({ coverage }),
    sandbox: new IframeSandboxHost(),
    shareBase: siteUrl(),
    // An embedded editor has only throwaway keys and its own chain, so there is nothing to keep from a script.
    isProjectTrusted: () => (isEmbedded ? chains.isLocal : (projects.record?.isTrusted ?? !projects.current)),
  };
  return {
    isEmbedded,
    storage,
    viewState,
    health,
    settings,
    appearance: followAppearance(settings),
    wallet,
    notices,
    layout: new Layout(!isEmbedded),
    projects,
    tabs: new Tabs(projects, viewState),
    languages,
    problems,
    inspector,
    compiler,
    checker: new BackgroundChecker({ projects, problems, terminal, settings, compiler }),
    chains,
    terminal,
    shellHost,
  };
}

function compilerHost(compiler: WorkerCompiler, problems: Problems): CompilerHost {
  let builtRevision = problems.revision;
  return {
    build(request, signal) {
      builtRevision = problems.revision;
      return compiler.build(request, signal);
    },
    reportProblems: (found) => problems.report(found, builtRevision),
  };
}
