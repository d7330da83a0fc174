import path from "path-browserify";
import { artifactPaths } from "../../../project/artifact-paths.ts";
import type { FileContent } from "../../../project/files.ts";
import type { RunSpec } from "../../protocol.ts";

export const ROOT = "/project";
export const HOME = "/home/user";
export const WALLET_PATH = `${HOME}/.config/solana/id.json`;

/** A copy of the project, as the file system that scripts see. Paths are absolute, or relative to the project. */
export class VirtualFiles {
  readonly #files = new Map<string, FileContent>();
  readonly #onFirstWrite: (path: string) => void;
  #programs: readonly string[] = [];
  #hasWritten = false;

  constructor(onFirstWrite: (path: string) => void) {
    this.#onFirstWrite = onFirstWrite;
  }

  static absolute(file: string): string {
    return path.resolve(ROOT, file.replace(/^~(?=\/)/, HOME));
  }

  static relative(file: string): string {
    return path.relative(ROOT, VirtualFiles.absolute(file));
  }

  mount({ files, programs, wallets: [{ secretKey }] }: RunSpec): void {
    for (const [file, content] of Object.entries(files)) this.#files.set(`${ROOT}/${file}`, content);
    if (secretKey) this.#files.set(WALLET_PATH, JSON.stringify([...secretKey]));
    this.#programs = programs.map(({ name }) => name);
  }

  read(file: string): FileContent | undefined {
    const absolute = VirtualFiles.absolute(file);
    const built = this.#builtCounterpart(absolute);
    const fresh = built === undefined ? undefined : this.#files.get(VirtualFiles.absolute(built));
    // A copy of the program from some earlier build must not be tested in place of the one just built.
    return absolute.endsWith(".so") ? (fresh ?? this.#files.get(absolute)) : (this.#files.get(absolute) ?? fresh);
  }

  write(file: string, content: FileContent): void {
    if (!this.#hasWritten) this.#onFirstWrite(VirtualFiles.relative(file));
    this.#hasWritten = true;
    this.#files.set(VirtualFiles.absolute(file), content);
  }

  remove(file: string): void {
    this.#files.delete(VirtualFiles.absolute(file));
  }

  /** The names in a folder; none if there is no such folder. */
  entries(folder: string): string[] {
    const prefix = path.join(VirtualFiles.absolute(folder), "/");
    const inside = [...this.#files.keys()].filter((file) => file.startsWith(prefix));
    return [...new Set(inside.map((file) => file.slice(prefix.length).split("/")[0]))].sort();
  }

  /** Build scripts put a program and its keypair in many places, such as `tests/fixtures`. Here they are in one. */
  #builtCounterpart(file: string): string | undefined {
    const name = path.basename(file);
    return this.#programs
      .flatMap((program) => [artifactPaths.elf(program), artifactPaths.keypair(program)])
      .find((artifact) => path.basename(artifact) === name);
  }
}
