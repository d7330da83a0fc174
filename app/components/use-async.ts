import { type DependencyList, useEffect, useState } from "react";
import { describeError } from "../notices/notices.ts";

export interface Loaded<T> {
  readonly value?: T;
  readonly error?: string;
}

/** Loads again when a dependency changes, keeping the last value meanwhile and dropping answers that come late. */
export function useAsync<T>(load: () => Promise<T>, dependencies: DependencyList): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  useEffect(() => {
    let isCurrent = true;
    load().then(
      (value) => isCurrent && setLoaded({ value }),
      (error) => isCurrent && setLoaded({ error: describeError(error) }),
    );
    return () => {
      isCurrent = false;
    };
  }, dependencies);
  return loaded;
}
