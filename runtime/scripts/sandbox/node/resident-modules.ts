import * as buffer from "buffer";
import path from "path-browserify";
import type { ResidentModule } from "../../package-table.ts";
import type { Environment } from "../environment.ts";
import { sleep } from "../globals.ts";
import { createFs, fileURLToPath } from "./fs.ts";
import { HOME } from "./virtual-files.ts";

function refuseToSpawn(command: string): never {
  throw new Error(`Scripts cannot start other programs, so \`${command}\` was not run.`);
}

export function createResidentModule(name: ResidentModule, { files, process, packages }: Environment): unknown {
  switch (name) {
    case "buffer":
      return { ...buffer, default: buffer };
    case "child_process":
      return Object.fromEntries(
        ["exec", "execFile", "spawn"].flatMap((verb) => [verb, `${verb}Sync`]).map((verb) => [verb, refuseToSpawn]),
      );
    case "fs":
      return createFs(files);
    case "fs/promises":
      return packages.require<ReturnType<typeof createFs>>("fs").promises;
    case "os":
      return { homedir: () => HOME, tmpdir: () => "/tmp", platform: () => process.platform, EOL: "\n" };
    case "path":
      return path;
    case "process":
      return process;
    case "timers/promises":
      return { setTimeout: sleep };
    case "url":
      return {
        URL,
        URLSearchParams,
        fileURLToPath,
        pathToFileURL: (file: string) => new URL(`file://${path.resolve(file)}`),
      };
    case "mocha":
    case "node:test":
      throw new Error(`'${name}' is for tests. Run this file with \`test\`.`);
  }
}
