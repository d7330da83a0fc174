import { MAX_PRINTS, type Sandbox, type SandboxEvents, type SandboxHost } from "../../runtime/scripts/sandbox-host.ts";
import { fetchGenerated, siteUrl } from "../workers/generated-assets.ts";
import frameDocument from "./frame.html?raw";

type FrameMessage = { kind: "message"; message: unknown } | { kind: "error"; description: string };

/**
 * Runs scripts in workers inside a sandboxed frame. The frame's opaque origin cuts them off from the page and its
 * storage, and its content security policy, which they inherit, from the network. No script runs in the frame itself.
 */
export class IframeSandboxHost implements SandboxHost {
  #frame: Promise<Window> | undefined;

  start(source: string, events: SandboxEvents): Sandbox {
    const { port1: port, port2: framePort } = new MessageChannel();
    let isTerminated = false;
    port.onmessage = ({ data: batch }: MessageEvent<FrameMessage[]>) => {
      port.postMessage({ kind: "read" });
      for (const data of batch) {
        if (isTerminated) return;
        if (data.kind === "message") events.onMessage(data.message);
        else events.onError(data.description);
      }
    };
    this.#frame ??= createFrame();
    // An opaque origin has no name to address.
    void this.#frame.then((frame) => frame.postMessage({ script: source, maxPrints: MAX_PRINTS }, "*", [framePort]));
    return {
      post: (message) => port.postMessage({ kind: "message", message }),
      terminate() {
        isTerminated = true;
        port.postMessage({ kind: "terminate" });
        port.close();
      },
    };
  }

  loadAsset(path: string): Promise<Uint8Array> {
    return fetchGenerated(siteUrl(), path);
  }
}

function createFrame(): Promise<Window> {
  const frame = Object.assign(document.createElement("iframe"), { title: "Script sandbox", hidden: true });
  frame.sandbox.add("allow-scripts");
  frame.srcdoc = frameDocument;
  return new Promise((resolve) => {
    frame.addEventListener("load", () => frame.contentWindow && resolve(frame.contentWindow));
    document.body.append(frame);
  });
}
