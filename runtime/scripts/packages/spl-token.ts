import * as current from "@solana/spl-token";

/** 0.2 dropped `Token` and `u64`, which many tutorials use. They clash with nothing, so both versions are served. */
export function create(): object {
  const legacy = (): { Token: unknown; u64: unknown } => require("spl-token-legacy");
  return {
    ...current,
    get Token() {
      return legacy().Token;
    },
    get u64() {
      return legacy().u64;
    },
  };
}
