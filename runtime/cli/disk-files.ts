import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { FileContent, ProjectFiles } from "../project/files.ts";
import { joinPath } from "../project/paths.ts";
import { UserError } from "../project/user-error.ts";

/** What tools and macOS leave behind. It can be gigabytes, and none of it is the project's. */
const IGNORED =
  /(^|\/)(node_modules|\.git|\.anchor|test-ledger|\.next|__MACOSX|\.DS_Store|\._[^/]*)$|(^|\/)target\/(?!(deploy|idl|types)(\/|$))/;

/** A project in a folder on disk. Symbolic links to files are read; those to folders are not followed. */
export class DiskFiles implements ProjectFiles {
  readonly name: string;
  readonly #root: string;

  constructor(folder: string) {
    this.#root = resolve(folder);
    this.name = basename(this.#root);
    if (!statSync(this.#root, { throwIfNoEntry: false })?.isDirectory())
      throw new UserError(`${this.#root} is not a folder.`);
  }

  list(): string[] {
    return this.#walk().files;
  }

  listFolders(): string[] {
    return this.#walk().folders;
  }

  read(path: string): Uint8Array | undefined {
    if (!this.#isFile(path)) return undefined;
    const bytes = attempt("read", path, () => readFileSync(join(this.#root, path)));
    // A copy, since a small Buffer shares its memory with others, and posting it would send them too.
    return new Uint8Array(bytes);
  }

  /** Writes beside the file and renames, so that Ctrl+C cannot leave half of a source file. */
  write(path: string, content: FileContent): void {
    const target = join(this.#root, path);
    attempt("write", path, () => {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(`${target}.${process.pid}.tmp`, content, {
        mode: statSync(target, { throwIfNoEntry: false })?.mode,
      });
      renameSync(`${target}.${process.pid}.tmp`, target);
    });
  }

  makeFolder(path: string): void {
    attempt("make", path, () => mkdirSync(join(this.#root, path), { recursive: true }));
  }

  remove(path: string): void {
    attempt("remove", path, () => rmSync(join(this.#root, path), { recursive: true, force: true }));
  }

  enclosingManifests(): { path: string; text: string }[] {
    const manifests = [];
    for (let up = ".."; ; up += "/..") {
      const file = join(this.#root, up, "Cargo.toml");
      if (existsSync(file)) manifests.push({ path: `${up}/Cargo.toml`, text: readFileSync(file, "utf8") });
      if (resolve(this.#root, up) === resolve(this.#root, up, "..")) return manifests;
    }
  }

  #isFile(path: string): boolean {
    const file = join(this.#root, path);
    return existsSync(file) && statSync(file).isFile();
  }

  #walk(): { files: string[]; folders: string[] } {
    const files: string[] = [];
    const folders = [""];
    for (const folder of folders) {
      for (const entry of attempt("list", folder, () =>
        readdirSync(join(this.#root, folder), { withFileTypes: true }),
      )) {
        const path = joinPath(folder, entry.name);
        if (IGNORED.test(path)) continue;
        if (entry.isDirectory()) folders.push(path);
        else if (entry.isFile() || this.#isFile(path)) files.push(path);
      }
    }
    return { files: files.sort(), folders: folders.slice(1).sort() };
  }
}

function attempt<T>(verb: string, path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw new UserError(`Cannot ${verb} ${path || "the project"}: ${(error as Error).message}`);
  }
}
