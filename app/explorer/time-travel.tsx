import { Camera, RotateCcw, Trash2, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { CLOCK_SYSVAR } from "../../runtime/shell/cluster/addresses.ts";
import { useChain } from "../chain/use-chain.ts";
import { Button, IconButton } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { DialogForm, PromptDialog } from "../components/form.tsx";
import { Facts } from "../components/panel.tsx";
import { useIde } from "../context.ts";

const JUMPS = { minute: 60, hour: 3600, day: 86_400, week: 604_800 };

export function TimeTravel(): ReactNode {
  const { chains, layout, notices } = useIde();
  const { value: clock } = useChain(
    async (rpc) => (await rpc.parsedAccount<{ slot: number; unixTimestamp: number }>(CLOCK_SYSVAR))?.data.parsed?.info,
    [],
  );
  const { value: snapshots = [] } = useChain(
    (rpc) => rpc.call<{ name: string; slot: number }[]>("tidepoolListSnapshots"),
    [],
  );
  const call = (method: string, ...params: unknown[]): Promise<void> =>
    notices.attempt(() => chains.rpc.call(method, ...params));

  async function undo(): Promise<void> {
    const undone = await chains.rpc.call<{ kind: string } | null>("tidepoolUndo");
    notices.show({ message: undone ? `Undid the last ${undone.kind}.` : "There is nothing to undo." });
  }
  const askForName = (
    <PromptDialog
      title="Take a snapshot"
      description="You can return the chain to this moment at any time."
      label="Name"
      submitLabel="Take it"
      onSubmit={(name) => chains.rpc.call("tidepoolSnapshot", name)}
    />
  );
  const confirmReset = (
    <Dialog
      title="Reset the chain?"
      description="Every account, program and transaction goes. Your projects and keys stay."
    >
      <DialogForm submitLabel="Reset" onSubmit={() => chains.rpc.call("tidepoolReset")} />
    </Dialog>
  );

  return (
    <>
      <Facts
        facts={{
          Slot: clock?.slot.toLocaleString("en-US") ?? "…",
          Clock: clock ? new Date(clock.unixTimestamp * 1000).toLocaleString() : "…",
        }}
      />
      <div className="row wrap">
        {Object.entries(JUMPS).map(([unit, seconds]) => (
          <Button
            key={unit}
            className="grow"
            aria-label={`Go forward one ${unit}`}
            onClick={() => call("tidepoolWarp", { seconds })}
          >
            +1 {unit}
          </Button>
        ))}
      </div>
      <div className="row wrap">
        <Button className="grow" icon={Undo2} onClick={() => notices.attempt(undo)}>
          Undo
        </Button>
        <Button className="grow" icon={Camera} onClick={() => layout.openDialog(askForName)}>
          Snapshot
        </Button>
        <Button className="grow" variant="danger" icon={RotateCcw} onClick={() => layout.openDialog(confirmReset)}>
          Reset
        </Button>
      </div>
      {snapshots.length > 0 && <h3>Snapshots</h3>}
      {snapshots.map(({ name, slot }) => (
        <div key={name} className="row">
          <span className="grow truncate">
            {name} <span className="muted small">slot {slot.toLocaleString("en-US")}</span>
          </span>
          <Button aria-label={`Restore ${name}`} onClick={() => call("tidepoolRestore", name)}>
            Restore
          </Button>
          <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => call("tidepoolDeleteSnapshot", name)} />
        </div>
      ))}
    </>
  );
}
