/** Turns Cargo manifests into the compiler's description of crates. */
import type { CrateInput, DependencyInput, Edition } from "../compiler/api.ts";
import { type CargoManifest, type Dependency, parseCargoManifest } from "./cargo-manifest.ts";
import { type ProjectFiles, readText } from "./files.ts";
import { folderOf, isOutsideProject, joinPath } from "./paths.ts";
import { UserError } from "./user-error.ts";

const EDITIONS: readonly Edition[] = [2015, 2018, 2021, 2024];

export interface CargoCrate {
  readonly input: CrateInput;
  readonly packageName: string;
  readonly folder: string;
  /** Whether it is built as a `cdylib`, as a program is. */
  readonly isProgram: boolean;
}

interface WorkspaceRoot {
  readonly folder: string;
  readonly table: NonNullable<CargoManifest["workspace"]>;
}

/** Reads manifests on demand, so that a broken one outside the workspace does no harm. */
export class CargoCrates {
  readonly #files: ProjectFiles;
  readonly #includesDevDependencies: boolean;
  readonly #manifests = new Map<string, CargoManifest | undefined>();
  readonly #crates = new Map<string, CargoCrate>();
  readonly #loading: string[] = [];

  constructor(files: ProjectFiles, includesDevDependencies: boolean) {
    this.#files = files;
    this.#includesDevDependencies = includesDevDependencies;
  }

  /** Every crate loaded so far, dependencies first. */
  get loaded(): CargoCrate[] {
    return [...this.#crates.values()];
  }

  manifestIn(folder: string): CargoManifest | undefined {
    if (!this.#manifests.has(folder)) {
      const path = joinPath(folder, "Cargo.toml");
      const text = readText(this.#files, path);
      this.#manifests.set(folder, text === undefined ? undefined : parseCargoManifest(path, text));
    }
    return this.#manifests.get(folder);
  }

  /** Loads the package in `folder`, if there is one, with the crates that it depends on by path. */
  load(folder: string): CargoCrate | undefined {
    const manifest = this.manifestIn(folder);
    if (!manifest?.package || this.#crates.has(folder)) return this.#crates.get(folder);
    const manifestPath = joinPath(folder, "Cargo.toml");
    if (this.#loading.includes(folder)) throw new UserError(`${manifestPath}: the package depends on itself.`);

    const root = this.#workspaceRoot(folder);
    const { package: details, lib } = manifest;
    const field = (key: "version" | "edition" | "description", inherited?: string): string | undefined =>
      typeof details[key] === "object" ? (root?.table.package[key]?.toString() ?? inherited) : details[key];
    const editionText = field("edition", "2021") ?? "2015";
    const edition = EDITIONS.find((known) => String(known) === editionText);
    if (!edition) throw new UserError(`${manifestPath}: unknown edition "${editionText}".`);

    this.#loading.push(folder);
    const dependencies = Object.entries(this.#declaredDependencies(manifest)).map(([key, dependency]) =>
      this.#dependency(key, dependency, folder, root),
    );
    this.#loading.pop();

    const crate: CargoCrate = {
      packageName: details.name,
      folder,
      isProgram: (lib["crate-type"] ?? lib.crate_type ?? []).includes("cdylib"),
      input: {
        name: lib.name ?? underscored(details.name),
        version: field("version") ?? "0.0.0",
        description: field("description"),
        edition,
        rootFile: joinPath(folder, lib.path ?? "src/lib.rs"),
        features: manifest.features,
        dependencies,
      },
    };
    this.#crates.set(folder, crate);
    return crate;
  }

  #declaredDependencies(manifest: CargoManifest): Record<string, Dependency> {
    const onChainTargets = Object.entries(manifest.target).filter(([cfg]) => isOnChainTarget(cfg));
    // Development dependencies by path may form cycles, and are only there for integration tests.
    const forTests = Object.entries(manifest["dev-dependencies"]).filter(([, dependency]) => !dependency.path);
    return Object.assign(
      this.#includesDevDependencies ? Object.fromEntries(forTests) : {},
      manifest.dependencies,
      ...onChainTargets.map(([, table]) => table.dependencies),
    );
  }

  #dependency(key: string, own: Dependency, folder: string, root: WorkspaceRoot | undefined): DependencyInput {
    const inherited = own.workspace ? root?.table.dependencies[key] : undefined;
    if (own.workspace && root && !inherited) {
      throw new UserError(`${joinPath(folder, "Cargo.toml")}: \`${key}\` is not in [workspace.dependencies].`);
    }
    const source = inherited ?? own;
    const path =
      source.path === undefined ? undefined : joinPath(inherited && root ? root.folder : folder, source.path);
    // A path that leaves the project is taken to name one of the libraries, as in Anchor's own repository.
    const isLocal = path !== undefined && !isOutsideProject(path);
    const local = isLocal ? this.load(path) : undefined;
    if (isLocal && !local) {
      throw new UserError(`${joinPath(folder, "Cargo.toml")}: \`${key}\` should be in ${path}, which has no package.`);
    }
    const hasDefaults = source["default-features"] ?? source.default_features ?? true;
    return {
      name: local && !source.package ? local.input.name : underscored(key),
      package: source.package ?? key,
      local: local?.input.name,
      version: source.version,
      features: [...(hasDefaults ? ["default"] : []), ...(inherited?.features ?? []), ...(own.features ?? [])],
    };
  }

  #workspaceRoot(start: string): WorkspaceRoot | undefined {
    for (let folder = start; ; folder = folderOf(folder)) {
      const table = this.manifestIn(folder)?.workspace;
      if (table) return { folder, table };
      if (folder === "") break;
    }
    for (const { path, text } of this.#files.enclosingManifests?.() ?? []) {
      const table = parseCargoManifest(path, text).workspace;
      if (table) return { folder: folderOf(path), table };
    }
    return undefined;
  }
}

function isOnChainTarget(cfg: string): boolean {
  const namesChain = /"(solana|bpf|sbf)"/.test(cfg);
  return cfg.includes("not(") ? !namesChain : namesChain;
}

function underscored(name: string): string {
  return name.replaceAll("-", "_");
}
