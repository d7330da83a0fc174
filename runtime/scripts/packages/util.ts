import { format, inspect } from "node-inspect-extracted";

export function create(): object {
  return { ...require("util"), format, inspect, TextDecoder, TextEncoder };
}
