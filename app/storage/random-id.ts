import { hex } from "@scure/base";

/** `crypto.randomUUID` is missing on plain HTTP. */
export function randomId(): string {
  return hex.encode(crypto.getRandomValues(new Uint8Array(10)));
}
