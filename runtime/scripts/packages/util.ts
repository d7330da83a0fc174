import { format, inspect } from "node-inspect-extracted";

export function create(): object {
  // biome-ignore lint/style/useNodejsImportProtocol: this is the npm package, which runs in a browser.
  return { ...require("util"), format, inspect, TextDecoder, TextEncoder };
}
