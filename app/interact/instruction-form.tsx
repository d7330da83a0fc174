import { Check, CircleCheck, ClipboardCopy, Send } from "lucide-react";
import { type ReactNode, useState } from "react";
import { camelCase } from "../../runtime/project/idl-types.ts";
import { UserError } from "../../runtime/project/user-error.ts";
import { Button, IconButton, useCopy } from "../components/button.tsx";
import { ErrorText, useTask } from "../components/form.tsx";
import { useIde } from "../context.ts";
import { flatAccounts, type Idl, type IdlInstruction } from "../idl/idl.ts";
import { AccountField } from "./account-field.tsx";
import {
  type AccountChoice,
  type Call,
  firstChoice,
  readFailure,
  readSent,
  sendScript,
  simulateScript,
  testScript,
} from "./call-script.ts";
import { type Draft, emptyFields } from "./drafts.ts";
import { ValueFields } from "./value-field.tsx";

interface InstructionFormProps {
  program: string;
  idl: Idl;
  instruction: IdlInstruction;
  /** Accounts by address, each with the name of its type or of the field that made it. The newest come last. */
  known: ReadonlyMap<string, string>;
  onMade(address: string, name: string): void;
}

type Outcome = { readonly signature: string } | "simulated";

/** A form writes a script and runs it, so it does exactly what its copy in a test will do. */
export function InstructionForm({ program, idl, instruction, known, onMade }: InstructionFormProps): ReactNode {
  const { terminal, shellHost, layout } = useIde();
  const accounts = flatAccounts(instruction.accounts);
  const [args, setArgs] = useState<readonly Draft[]>(() => emptyFields(idl, { fields: instruction.args }));
  const [chosen, setChosen] = useState<ReadonlyMap<number, AccountChoice>>(new Map());
  const [isStrict, setStrict] = useState(false);
  const [outcome, setOutcome] = useState<Outcome>();
  const [isCopied, copy] = useCopy();
  const task = useTask();

  const choices = accounts.map((account, index): AccountChoice => {
    const first = firstChoice(idl, account);
    const latest = [...known].findLast(([, name]) => camelCase(name) === camelCase(account.path.join(".")))?.[0];
    return chosen.get(index) ?? (first.source === "address" && latest ? { source: "address", text: latest } : first);
  });

  function write(script: (call: Call) => string): string {
    setStrict(true);
    setOutcome(undefined);
    try {
      return script({ program, idl, instruction, args, accounts: choices });
    } catch (error) {
      throw error instanceof UserError ? new UserError("Mend the marked fields first.") : error;
    }
  }

  async function run(script: (call: Call) => string): Promise<void> {
    const path = "target/interact/call.ts";
    shellHost.files.write(path, write(script));
    const { succeeded, output } = await terminal.capture(`run ${path}`);
    if (!succeeded) throw new UserError(readFailure(output), "The terminal has the details.");
    const sent = readSent(output);
    for (const [name, address] of sent.made) onMade(address, name);
    setOutcome(sent.signature ? { signature: sent.signature } : "simulated");
  }

  return (
    <form
      className="stack"
      aria-label={instruction.name}
      onSubmit={(event) => {
        event.preventDefault();
        void task.start(() => run(sendScript));
      }}
    >
      {instruction.docs && <p className="muted small">{instruction.docs.join(" ").replaceAll("`", "")}</p>}
      <ValueFields idl={idl} fields={instruction.args} drafts={args} isStrict={isStrict} onChange={setArgs} />
      {accounts.map((account, index) => (
        <AccountField
          key={account.path.join(".")}
          label={account.path.join(".")}
          account={account}
          choice={choices[index]}
          suggestions={known}
          isStrict={isStrict}
          onChange={(choice) => setChosen(new Map(chosen).set(index, choice))}
        />
      ))}
      <div className="row">
        <Button type="submit" variant="primary" icon={Send} aria-disabled={task.isRunning}>
          Send
        </Button>
        <Button aria-disabled={task.isRunning} onClick={() => task.start(() => run(simulateScript))}>
          Simulate
        </Button>
        <span className="grow" />
        <IconButton
          icon={isCopied ? Check : ClipboardCopy}
          label={isCopied ? "Copied" : "Copy as a test"}
          onClick={() => task.start(() => copy(write(testScript)))}
        />
      </div>
      <ErrorText>{task.error}</ErrorText>
      {outcome && (
        <p className="row small" role="status">
          <CircleCheck className="tone-success" aria-hidden />
          {outcome === "simulated" ? "It would succeed. The terminal has its logs." : "Confirmed."}
          {outcome !== "simulated" && (
            <button
              type="button"
              className="link"
              onClick={() => layout.explore({ kind: "transaction", id: outcome.signature })}
            >
              See what changed
            </button>
          )}
        </p>
      )}
    </form>
  );
}
