import { createContext, useContext } from "react";
import type { Ide } from "./ide.ts";

export const IdeContext = createContext<Ide | undefined>(undefined);

export function useIde(): Ide {
  const ide = useContext(IdeContext);
  if (!ide) throw new Error("useIde needs an IdeContext above it.");
  return ide;
}
