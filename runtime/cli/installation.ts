import { existsSync } from "node:fs";
import { join } from "node:path";

/** Where the command line finds its parts, in a checkout or in an installed package. */
export interface Installation {
  readonly assets: string;
  readonly crates: string;
  readonly site: string;
  readonly compilerWorker: string;
  readonly precompiled: string;
}

export function locateInstallation(root: string): Installation {
  const isCheckout = existsSync(join(root, "tools"));
  return {
    assets: join(root, isCheckout ? "public" : "dist", "generated"),
    crates: join(root, "runtime", "crates"),
    site: join(root, "dist"),
    compilerWorker: join(root, ".cache", "cli", "compiler-worker.js"),
    precompiled: join(root, ".cache", "cli", "precompiled.txt"),
  };
}
