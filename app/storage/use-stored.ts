import { useEffect, useReducer } from "react";
import { watchStored } from "./browser-storage.ts";

/** Renders again whenever `source`, the wallet or the settings, changes in any tab. */
export function useStored<Source extends { subscribe(listener: () => void): () => void }>(source: Source): Source {
  const [, render] = useReducer((count: number) => count + 1, 0);
  useEffect(() => watchStored(source, render), [source]);
  return source;
}
