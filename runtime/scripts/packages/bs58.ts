import bs58 from "bs58";

/** Up to version 4, `decode` gave a `Buffer`, which also serves those who expect a `Uint8Array`. */
export function create(): object {
  return { ...bs58, decode: (text: string) => Buffer.from(bs58.decode(text)) };
}
