import { base64, hex } from "@scure/base";
import { Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { UserError } from "../../runtime/project/user-error.ts";
import { SYSTEM_PROGRAM } from "../../runtime/shell/cluster/addresses.ts";
import { formatSol, parseAmount, SOL_DECIMALS } from "../../runtime/shell/cluster/amounts.ts";
import type { Account } from "../../runtime/shell/cluster/rpc-client.ts";
import { IconButton } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { DialogForm, TextField } from "../components/form.tsx";
import { useIde } from "../context.ts";

interface EditProps {
  address: string;
  account: Account | null;
}

const MOST_EDITABLE_BYTES = 10_240;

export function EditAccountButton(props: EditProps): ReactNode {
  const { layout } = useIde();
  return (
    <IconButton
      icon={Pencil}
      label="Edit the account"
      onClick={() => layout.openDialog(<EditAccountDialog {...props} />)}
    />
  );
}

function EditAccountDialog({ address, account }: EditProps): ReactNode {
  const { chains } = useIde();
  const bytes = account?.data ?? new Uint8Array();
  const [balance, setBalance] = useState(formatSol(account?.lamports ?? 0n));
  const [owner, setOwner] = useState(account?.owner ?? SYSTEM_PROGRAM);
  const [data, setData] = useState(() => (bytes.length <= MOST_EDITABLE_BYTES ? hex.encode(bytes) : undefined));

  function save(): Promise<unknown> {
    const digits = data?.replace(/^0x|\s/g, "");
    if (digits && !/^([\da-f]{2})*$/i.test(digits))
      throw new UserError("The data must be pairs of hexadecimal digits.");
    const edit = {
      lamports: String(parseAmount(balance.trim(), SOL_DECIMALS)),
      owner: owner.trim(),
      data: digits === undefined ? undefined : base64.encode(hex.decode(digits)),
    };
    return chains.rpc.call("tidepoolSetAccounts", [[address, edit]]);
  }

  return (
    <Dialog
      title="Edit the account"
      description="This takes no transaction and no signature. Undo, under Time travel, takes it back."
    >
      <DialogForm submitLabel="Save" onSubmit={save}>
        <TextField label="Balance" note="SOL" inputMode="decimal" value={balance} onChange={setBalance} />
        <TextField label="Owner" className="mono" value={owner} onChange={setOwner} />
        {data !== undefined && (
          <TextField label="Data" note="hexadecimal" className="mono" value={data} onChange={setData} />
        )}
      </DialogForm>
    </Dialog>
  );
}
