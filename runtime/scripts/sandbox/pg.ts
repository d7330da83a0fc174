import type { Commitment, Connection } from "@solana/web3.js";
import { artifactPaths } from "../../project/artifact-paths.ts";
import { camelCase } from "../../project/idl-types.ts";
import { createChainControl } from "./chain-control.ts";
import type { Environment } from "./environment.ts";
import { defineLazily } from "./globals.ts";

/** The `pg` global. */
export function createPg(environment: Environment): object {
  const { spec, packages, files, wallets } = environment;
  const web3 = packages.web3();
  const commitment = spec.commitment as Commitment;
  const connection = new web3.Connection(spec.rpcUrl, commitment);
  const programIds = Object.fromEntries(spec.programs.map(({ name, address }) => [name, new web3.PublicKey(address)]));

  const programs: Record<string, unknown> = {};
  for (const { name } of spec.programs.filter(({ name }) => files.read(artifactPaths.idl(name)))) {
    defineLazily(programs, name, () => anchorProgram(environment, connection, name));
  }

  const pg = {
    connection,
    wallet: wallets[0],
    wallets: Object.fromEntries(wallets.map((wallet) => [camelCase(wallet.name), wallet])),
    PROGRAM_ID: Object.values(programIds)[0],
    programIds,
    programs,
    chain: createChainControl(environment),
  };
  defineLazily(pg, "program", () => programs[Object.keys(programs)[0]]);
  return pg;
}

function anchorProgram({ packages, wallets }: Environment, connection: Connection, name: string): unknown {
  const anchor = packages.anchor();
  const options = { commitment: connection.commitment, preflightCommitment: connection.commitment };
  return anchor.workspaceProgram(name, new anchor.AnchorProvider(connection, wallets[0], options));
}
