import { type ReactNode, useState } from "react";
import { Panel } from "react-resizable-panels";
import * as v from "valibot";
import { useIde } from "../context.ts";

interface RememberedPanelProps {
  id: string;
  /** Pixels, or a percentage for a panel that grows with the window. */
  initial: number | `${number}%`;
  minSize: number;
  children: ReactNode;
}

/** A panel that comes back at the size that it was last given. */
export function RememberedPanel({ id, initial, minSize, children }: RememberedPanelProps): ReactNode {
  const { viewState } = useIde();
  const isFixed = typeof initial === "number";
  const [size] = useState(() => viewState.get(`size.${id}`, v.union([v.number(), v.string()])) ?? initial);
  return (
    <Panel
      id={id}
      defaultSize={size}
      minSize={minSize}
      maxSize={isFixed ? "60%" : undefined}
      groupResizeBehavior={isFixed ? "preserve-pixel-size" : undefined}
      onResize={({ inPixels, asPercentage }) =>
        viewState.set(`size.${id}`, isFixed ? Math.round(inPixels) : `${asPercentage}%`)
      }
    >
      {children}
    </Panel>
  );
}
