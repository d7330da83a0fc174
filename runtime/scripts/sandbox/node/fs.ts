import path from "path-browserify";
import type { VirtualFiles } from "./virtual-files.ts";

type PathLike = string | URL;
type EncodingOption = BufferEncoding | { encoding?: BufferEncoding | null } | null | undefined;

export function fileURLToPath(file: PathLike): string {
  return String(file).startsWith("file:") ? decodeURIComponent(new URL(file).pathname) : String(file);
}

function notFound(operation: string, file: PathLike): Error {
  return Object.assign(new Error(`ENOENT: no such file or directory, ${operation} '${file}'`), { code: "ENOENT" });
}

function synchronousOperations(files: VirtualFiles) {
  const read = (file: PathLike): Buffer | undefined => {
    const content = files.read(fileURLToPath(file));
    return content === undefined ? undefined : Buffer.from(content as Uint8Array);
  };
  const stat = (file: PathLike) => {
    const content = read(file);
    if (!content && files.entries(fileURLToPath(file)).length === 0) throw notFound("stat", file);
    return { size: content?.length ?? 0, isFile: () => !!content, isDirectory: () => !content };
  };
  const remove = (file: PathLike): void => files.remove(fileURLToPath(file));
  return {
    readFile(file: PathLike, options?: EncodingOption): Buffer | string {
      const content = read(file);
      if (!content) throw notFound("open", file);
      const encoding = typeof options === "string" ? options : options?.encoding;
      return encoding ? content.toString(encoding) : content;
    },
    writeFile: (file: PathLike, content: Uint8Array): void => files.write(fileURLToPath(file), Buffer.from(content)),
    appendFile: (file: PathLike, content: Uint8Array): void =>
      files.write(fileURLToPath(file), Buffer.concat([read(file) ?? Buffer.alloc(0), Buffer.from(content)])),
    readdir(folder: PathLike, options?: { withFileTypes?: boolean }): unknown[] {
      const names = files.entries(fileURLToPath(folder));
      if (names.length === 0) throw notFound("scandir", folder);
      if (!options?.withFileTypes) return names;
      return names.map((name) => ({ name, ...stat(path.join(fileURLToPath(folder), name)) }));
    },
    stat,
    lstat: stat,
    access: (file: PathLike): void => void stat(file),
    // A folder exists once it holds a file.
    mkdir: (): void => {},
    unlink: remove,
    rm: remove,
  };
}

/** Node's `fs` in its three forms: synchronous, with promises and with callbacks. */
export function createFs(files: VirtualFiles): { promises: object } {
  const fs: Record<string, unknown> = {
    existsSync: (file: PathLike): boolean =>
      files.read(fileURLToPath(file)) !== undefined || files.entries(fileURLToPath(file)).length > 0,
  };
  const promises: Record<string, unknown> = {};
  for (const [name, operation] of Object.entries(synchronousOperations(files))) {
    const promised = async (...args: unknown[]): Promise<unknown> => Reflect.apply(operation, undefined, args);
    fs[`${name}Sync`] = operation;
    promises[name] = promised;
    fs[name] = (...args: unknown[]): void => {
      const callback = args.pop() as (error: unknown, result?: unknown) => void;
      promised(...args).then((result) => callback(null, result), callback);
    };
  }
  return { ...fs, promises };
}
