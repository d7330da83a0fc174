import { type ReactNode, useId } from "react";
import { isBase58 } from "../../runtime/shell/cluster/addresses.ts";
import { ErrorText, Field } from "../components/form.tsx";
import { useIde } from "../context.ts";
import { KNOWN_ADDRESSES } from "../explorer/known-addresses.ts";
import type { IdlAccount } from "../idl/idl.ts";
import { useStored } from "../storage/use-stored.ts";
import { type AccountChoice, isAutomatic } from "./call-script.ts";

interface AccountFieldProps {
  label: string;
  account: IdlAccount;
  choice: AccountChoice;
  /** Addresses to suggest, with what each is. */
  suggestions: ReadonlyMap<string, string>;
  isStrict: boolean;
  onChange(choice: AccountChoice): void;
}

export function AccountField({
  label,
  account,
  choice,
  suggestions,
  isStrict,
  onChange,
}: AccountFieldProps): ReactNode {
  const id = useId();
  const { accounts, current } = useStored(useIde().wallet);
  const options = new Map<string, AccountChoice>();
  if (isAutomatic(account)) options.set(automaticTitle(account), { source: "automatic" });
  if (account.optional) options.set("None", { source: "none" });
  options.set("My wallet", { source: "payer" });
  for (const { name } of accounts) if (name !== current?.name) options.set(name, { source: "wallet", name });
  options.set("A new keypair", { source: "keypair" });
  if (!account.signer) options.set("An address…", { source: "address", text: "" });
  const isChosen = (option: AccountChoice): boolean =>
    option.source === choice.source &&
    (option.source !== "wallet" || ("name" in choice && option.name === choice.name));
  const isWrong = choice.source === "address" && (isStrict || choice.text !== "") && !isBase58(choice.text.trim(), 32);
  const badges = (
    <>
      {account.signer && <span className="badge">signer</span>}
      {account.writable && <span className="badge">writable</span>}
    </>
  );

  return (
    <Field controlId={id} label={label} notes={badges}>
      <select
        id={id}
        className="input"
        value={[...options].find(([, option]) => isChosen(option))?.[0]}
        onChange={(event) => onChange(options.get(event.target.value) ?? choice)}
      >
        {[...options.keys()].map((title) => (
          <option key={title}>{title}</option>
        ))}
      </select>
      {choice.source === "address" && (
        <>
          <input
            className="input mono"
            aria-label={`Address of ${label}`}
            aria-invalid={isWrong}
            list={`${id}-suggestions`}
            placeholder="Address"
            spellCheck={false}
            value={choice.text}
            onChange={(event) => onChange({ source: "address", text: event.target.value })}
          />
          <datalist id={`${id}-suggestions`}>
            {[...suggestions, ...KNOWN_ADDRESSES].map(([address, title]) => (
              <option key={address} value={address} label={title} />
            ))}
          </datalist>
          <ErrorText>{isWrong ? "Enter an address." : undefined}</ErrorText>
        </>
      )}
    </Field>
  );
}

function automaticTitle({ address, pda, relations }: IdlAccount): string {
  if (address) return KNOWN_ADDRESSES.get(address) ?? address;
  return pda ? "Derived from its seeds" : `Read from ${relations?.[0]}`;
}
