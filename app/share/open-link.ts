import type { ProjectSnapshot } from "../../runtime/project/transfer/import-files.ts";
import type { Ide } from "../ide.ts";

/** Opens what the address names: `#share=…`, `#github=…` or `#tutorial=…`. */
export async function openLink(ide: Ide): Promise<void> {
  const { hash } = location;
  const [, kind, rest] = /^#(share|github|tutorial)=(.*)/s.exec(hash) ?? [];
  if (kind === undefined) return;
  await ide.notices.attempt(async () => {
    if (kind === "tutorial") {
      const { startBuiltInTutorial } = await import("../tutorials/start-tutorial.ts");
      await startBuiltInTutorial(ide, rest);
      forget(hash);
    } else if (kind === "share") {
      const { readShareLink } = await import("../../runtime/project/share/share-link.ts");
      preview(ide, hash, readShareLink(hash));
    } else {
      ide.notices.show({ message: "Fetching the project from GitHub…" });
      const { importFromGitHub } = await import("../../runtime/project/transfer/github.ts");
      preview(ide, hash, await importFromGitHub(rest));
    }
  });
}

function preview({ projects }: Ide, hash: string, { name, files }: ProjectSnapshot): void {
  projects.preview(name.slice(0, 80), files);
  // The address keeps naming the preview, so that a reload shows it again, until another project opens.
  const unsubscribe = projects.store.subscribe(({ current }, previous) => {
    if (current === previous.current) return;
    unsubscribe();
    forget(hash);
  });
}

function forget(hash: string): void {
  if (location.hash === hash) history.replaceState(null, "", location.pathname + location.search);
}
