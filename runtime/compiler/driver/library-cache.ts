import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { LibrarySources } from "../api.ts";
import { Diagnostics } from "../diagnostics.ts";
import type { LibraryPlan } from "../libraries.ts";
import { collectCrate } from "../resolve/collect-crate.ts";
import type { Crate } from "../resolve/defs.ts";
import { SourceFile } from "../syntax/span.ts";
import { getOrCreate } from "../types/memo.ts";
import { MACROS, TARGET_CFG } from "./target.ts";

const STANDARD_CRATES = ["core", "alloc", "std"];

/** A plan's key spells out all of its dependencies, and is too long to repeat in the name of every type. */
function digest(key: string): string {
  return bytesToHex(sha256(utf8ToBytes(key))).slice(0, 12);
}

/** The libraries that builds have used so far. All that later passes learn about one stays attached to its `Crate`. */
export class LibraryCache {
  /** Faults in the libraries' own text, found whenever a part is first lowered. */
  readonly diagnostics = new Diagnostics();
  private readonly crates = new Map<string, Crate>();
  private readonly files = new Map<string, SourceFile>();

  constructor(private readonly sources: LibrarySources) {}

  /** `core`, `alloc` and `std`, or the first `count` of them. */
  standardCrates(count = STANDARD_CRATES.length): Map<string, Crate> {
    const loaded = new Map<string, Crate>();
    for (const name of STANDARD_CRATES.slice(0, count)) {
      loaded.set(
        name,
        this.collect({ key: name, name, rootFile: `${name}/src/lib.rs`, cfg: [] }, () => new Map(loaded)),
      );
    }
    return loaded;
  }

  load(plan: LibraryPlan): Crate {
    return this.collect(plan, () => {
      const dependencies = this.standardCrates();
      for (const [name, dependency] of plan.dependencies) dependencies.set(name, this.load(dependency));
      return dependencies;
    });
  }

  private collect(plan: Omit<LibraryPlan, "dependencies">, loadDependencies: () => Map<string, Crate>): Crate {
    return getOrCreate(this.crates, plan.key, () => {
      const source = {
        name: plan.name,
        key: `${plan.name}@${digest(plan.key)}`,
        edition: 2021,
        isLibrary: true,
        rootFile: plan.rootFile,
        readFile: (path: string) => this.readFile(path),
        cfg: new Set([...TARGET_CFG, ...plan.cfg]),
        env: {},
        dependencies: loadDependencies(),
        macros: MACROS,
      } as const;
      return collectCrate(source, this.diagnostics);
    });
  }

  readFile(path: string): SourceFile | undefined {
    if (!Object.hasOwn(this.sources, path)) return undefined;
    return getOrCreate(this.files, path, () => new SourceFile(path, this.sources[path], true));
  }
}
