import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline/promises";
import { stripVTControlCharacters } from "node:util";
import { WebSocket } from "ws";
import { createLocalCluster, type LocalCluster } from "../rpc/local-cluster.ts";
import type { ChainHost, Terminal } from "../shell/host.ts";
import { remoteEndpoint, type WebSocketConstructor } from "../shell/remote-endpoint.ts";

export function createFreshCluster(assets: string): Promise<LocalCluster> {
  return createLocalCluster({
    loadProgram: async (file) => new Uint8Array(await readFile(join(assets, "programs", file))),
  });
}

export function nodeChains(local: LocalCluster, assets: string): ChainHost {
  return {
    local,
    connect: (url) => remoteEndpoint(url, WebSocket as unknown as WebSocketConstructor),
    async createPrivate() {
      const cluster = await createFreshCluster(assets);
      return {
        call: (body) => cluster.call(body),
        openSocket: (onMessage) => cluster.openSocket(onMessage),
        dispose: () => cluster.close(),
      };
    },
  };
}

export function standardTerminal(): Terminal {
  const { stdin, stdout } = process;
  const hasColours = stdout.isTTY ? stdout.hasColors() : Boolean(Number(process.env.FORCE_COLOR));
  const write = (text: string): void => void stdout.write(hasColours ? text : stripVTControlCharacters(text));
  return {
    write,
    clear: () => console.clear(),
    async confirm(question, signal) {
      if (!stdin.isTTY) {
        write(`${question} [y/N] No: there is no terminal to ask.\n`);
        return false;
      }
      const prompt = createInterface({ input: stdin, output: stdout, terminal: false });
      const answer = await prompt.question(`${question} [y/N] `, { signal }).finally(() => prompt.close());
      return /^y(es)?$/i.test(answer.trim());
    },
  };
}
