import { Bug, Flame } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { failureStack } from "../../runtime/shell/inspect/failure-stack.ts";
import { Button } from "../components/button.tsx";
import { useIde } from "../context.ts";
import type { Tool } from "./inspector.ts";
import { StackList } from "./stack-list.tsx";
import { useTrace } from "./use-trace.ts";

/** On a transaction's page: where it failed, and the way to the profiler and the debugger. */
export function InspectSection({ signature, hasFailed }: { signature: string; hasFailed: boolean }): ReactNode {
  const { inspector, layout, shellHost } = useIde();
  const { value: traced } = useTrace(signature, hasFailed);
  const stack = useMemo(() => (traced ? failureStack(traced, shellHost.files) : []), [traced, shellHost]);
  function open(tool: Tool): void {
    inspector.set(tool, signature);
    layout.showBottom(tool);
  }
  if (!traced?.replay.stepCount) return null;
  return (
    <>
      {stack.length > 0 && <StackList stack={stack} />}
      <div className="row">
        <Button className="grow" icon={Flame} onClick={() => open("profile")}>
          Profile
        </Button>
        <Button className="grow" icon={Bug} onClick={() => open("debugger")}>
          Debug
        </Button>
      </div>
    </>
  );
}
