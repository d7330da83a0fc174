import { camelCase } from "../../runtime/project/idl-types.ts";
import { flatAccounts, type Idl, type IdlAccount, type IdlInstruction } from "../idl/idl.ts";
import { addressToCode, type Draft, draftToCode } from "./drafts.ts";

/** Where an instruction's account comes from. Anchor's client works out the `automatic` ones from the IDL. */
export type AccountChoice =
  | { readonly source: "automatic" | "none" | "payer" | "keypair" }
  | { readonly source: "wallet"; readonly name: string }
  | { readonly source: "address"; readonly text: string };

export interface Call {
  readonly program: string;
  readonly idl: Idl;
  readonly instruction: IdlInstruction;
  readonly args: readonly Draft[];
  /** In the order of `flatAccounts`. */
  readonly accounts: readonly AccountChoice[];
}

export function isAutomatic({ address, pda, relations }: IdlAccount): boolean {
  return address !== undefined || pda !== undefined || relations !== undefined;
}

/** A signer that bears the name of one of the program's account types is there to be created. */
export function firstChoice(idl: Idl, account: IdlAccount): AccountChoice {
  if (account.signer) {
    const isCreated =
      idl.accounts?.some(({ name }) => camelCase(name) === camelCase(account.name)) || /mint$/.test(account.name);
    return { source: isCreated && account.writable ? "keypair" : "payer" };
  }
  if (isAutomatic(account)) return { source: "automatic" };
  return account.optional ? { source: "none" } : { source: "address", text: "" };
}

/** The statements that build a call, ending with `const call = …;`. Throws `UserError` if a field is not valid. */
function callStatements({ program, idl, instruction, args, accounts: choices }: Call): string[] {
  const keypairs: string[] = [];
  const signers = new Set<string>();
  const remaining = [...choices];

  function accountToCode(account: IdlAccount, path: readonly string[], choice: AccountChoice): string | undefined {
    if (choice.source === "automatic") return undefined;
    if (choice.source === "none") return "null";
    if (choice.source === "payer") return "pg.wallet.publicKey";
    if (choice.source === "address") return addressToCode(choice.text.trim());
    const keypair =
      choice.source === "wallet" ? `pg.wallets[${JSON.stringify(camelCase(choice.name))}].keypair` : keypairName(path);
    if (choice.source === "keypair") keypairs.push(`const ${keypair} = web3.Keypair.generate();`);
    if (account.signer) signers.add(keypair);
    return `${keypair}.publicKey`;
  }

  function groupToCode(accounts: readonly IdlAccount[], groups: readonly string[]): string {
    const indent = "  ".repeat(groups.length + 1);
    const entries = accounts.flatMap((account) => {
      const path = [...groups, account.name];
      const code = account.accounts
        ? groupToCode(account.accounts, path)
        : accountToCode(account, path, remaining.shift() ?? { source: "automatic" });
      return code === undefined ? [] : `${indent}  ${camelCase(account.name)}: ${code},\n`;
    });
    return entries.length === 0 ? "{}" : `{\n${entries.join("")}${indent}}`;
  }

  const chain = [
    `const call = pg.programs.${program}.methods`,
    `.${camelCase(instruction.name)}(${instruction.args.map(({ type }, index) => draftToCode(idl, type, args[index])).join(", ")})`,
    `.accountsPartial(${groupToCode(instruction.accounts, [])})`,
    ...(signers.size > 0 ? [`.signers([${[...signers].join(", ")}])`] : []),
  ];
  return [...keypairs, `${chain.join("\n  ")};`];
}

function keypairName(path: readonly string[]): string {
  return `${camelCase(path.join("_"))}Keypair`;
}

export function sendScript(call: Call): string {
  const made = flatAccounts(call.instruction.accounts).filter((_, index) => call.accounts[index].source === "keypair");
  return [
    ...callStatements(call),
    'console.log("Signature:", await call.rpc());',
    ...made.map(({ path }) => `console.log("New ${path.join(".")}:", ${keypairName(path)}.publicKey.toString());`),
    "",
  ].join("\n");
}

export function simulateScript(call: Call): string {
  return [
    ...callStatements(call),
    "const { value } = await pg.connection.simulateTransaction(",
    "  Object.assign(await call.transaction(), { feePayer: pg.wallet.publicKey }),",
    ");",
    'console.log(value.logs?.join("\\n") ?? "");',
    'assert(!value.err, "The transaction would fail: " + JSON.stringify(value.err));',
    "",
  ].join("\n");
}

export function testScript(call: Call): string {
  const body = [...callStatements(call), "await call.rpc();"].join("\n").replace(/^/gm, "  ");
  return `it(${JSON.stringify(call.instruction.name)}, async () => {\n${body}\n});\n`;
}

/** What `sendScript` printed. */
export function readSent(output: string): {
  signature: string | undefined;
  made: [account: string, address: string][];
} {
  const made = [...output.matchAll(/New ([\w.]+): (\w+)$/gm)].map(([, account, address]): [string, string] => [
    account,
    address,
  ]);
  return { signature: /Signature: (\w+)/.exec(output)?.[1], made };
}

/** Why a script failed, in the program's own words if it is an Anchor error. */
export function readFailure(output: string): string {
  return (/Error Message: (.+)/.exec(output) ?? /error(?:\[\w+\])?: (.+)/.exec(output))?.[1] ?? "It did not finish.";
}
