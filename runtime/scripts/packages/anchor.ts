/** Anchor's current client, under all three of its names, accepting what was written for the older ones too. */
import * as anchor from "@anchor-lang/core";
import type { ConfirmOptions, Signer, Transaction } from "@solana/web3.js";
import { artifactPaths } from "../../project/artifact-paths.ts";
import { toText } from "../../project/files.ts";
import { camelCase } from "../../project/idl-types.ts";
import type { Environment } from "../sandbox/environment.ts";
import { isLegacyIdl, type LegacyIdl, upgradeIdl } from "./legacy-idl.ts";

export type AnchorPackage = typeof anchor & {
  workspaceProgram(crate: string, provider?: anchor.Provider): anchor.Program;
};

class Program extends anchor.Program {
  /** Before 0.30 the address came second, and was not part of the IDL. */
  constructor(idl: anchor.Idl | LegacyIdl, ...rest: unknown[]) {
    const hasAddress = typeof rest[0] === "string" || rest[0] instanceof anchor.web3.PublicKey;
    const current = isLegacyIdl(idl) ? upgradeIdl(idl) : idl;
    const address = hasAddress ? String(rest.shift()) : current.address;
    if (!address) throw new Error("This IDL holds no address. Pass one: new Program(idl, programId, provider).");
    super({ ...current, address }, ...(rest as [anchor.Provider?, anchor.Coder?]));
  }
}

export function create(environment: Environment): object {
  const { AnchorProvider, Wallet } = anchor;
  const local = AnchorProvider.local;
  AnchorProvider.local = (url, options) => local(url ?? environment.spec.rpcUrl, options);
  Object.assign(Wallet, { local: () => environment.wallets[0] });
  // The name that `sendAndConfirm` had until 0.24.
  Reflect.set(
    AnchorProvider.prototype,
    "send",
    function (this: anchor.AnchorProvider, ...args: [Transaction, Signer[]?, ConfirmOptions?]) {
      return this.sendAndConfirm(...args);
    },
  );

  function workspaceProgram(name: string, provider?: anchor.Provider): anchor.Program {
    const { programs, otherPrograms } = environment.spec;
    const other = otherPrograms.find((program) => program.name === name);
    const path = other?.idl ?? artifactPaths.idl(name);
    const idl = environment.files.read(path);
    if (!idl) throw new Error(`${path} is missing. \`build\` writes the IDL of an Anchor program.`);
    const address = (other ?? programs.find((program) => program.name === name))?.address;
    return new Program(JSON.parse(toText(idl)), ...(address ? [address] : []), provider);
  }

  const workspace = createWorkspace(environment, workspaceProgram);
  const { default: _unadapted, ...members }: Record<string, unknown> = anchor;
  return { ...members, Program, Provider: AnchorProvider, workspace, workspaceProgram, nodewallet: Wallet };
}

/** Finds a program by the name of its crate or of its `#[program]` module, in any case. */
function createWorkspace(environment: Environment, load: (crate: string) => anchor.Program): object {
  const { files } = environment;
  const programs = new Map<string, anchor.Program>();
  const key = (name: string): string => camelCase(name).toLowerCase();
  const moduleName = (crate: string): string =>
    JSON.parse(toText(files.read(artifactPaths.idl(crate)) ?? "{}")).metadata?.name ?? crate;
  return new Proxy(
    {},
    {
      get(_, name) {
        if (typeof name === "symbol" || name === "then") return undefined;
        const built = files.entries("target/idl").map((file) => file.replace(/\.json$/, ""));
        const crates = [...built, ...environment.spec.otherPrograms.map((program) => program.name)];
        const crate =
          crates.find((each) => key(each) === key(name)) ?? crates.find((each) => key(moduleName(each)) === key(name));
        if (!crate) {
          const known = crates.length > 0 ? `It has: ${crates.join(", ")}.` : "`build` writes the IDLs that it needs.";
          throw new Error(`The workspace has no program \`${name}\`. ${known}`);
        }
        if (!programs.has(crate)) programs.set(crate, load(crate));
        return programs.get(crate);
      },
    },
  );
}
