import { artifactPaths } from "../../project/artifact-paths.ts";
import { ensureProgramKeypair, readProgramKeypair } from "../../project/artifacts.ts";
import { type ProjectFiles, readBytes } from "../../project/files.ts";
import { UserError } from "../../project/user-error.ts";
import type { Crate } from "../../project/workspace.ts";
import { fetchProgram, isProgram } from "../cluster/loader.ts";
import type { CommandContext } from "../context.ts";
import { bold, elapsedSince, green } from "../style.ts";
import { buildPrograms } from "./build.ts";
import { type Deployment, deployProgram, holdsCode } from "./deploy.ts";

/** Builds what has changed, and deploys it. With `onlyStale`, it says nothing of programs that are up to date. */
export async function deployProject(
  context: CommandContext,
  programs: readonly Crate[],
  { onlyStale = false } = {},
): Promise<void> {
  if (context.isLocal) for (const program of programs) await replaceClosedAddress(context, program);
  await buildPrograms(context, programs, { addresses: "keypair", onlyStale: true });

  const start = performance.now();
  const deployments: (Deployment & { name: string; isCurrent: boolean })[] = [];
  for (const { name } of programs) {
    const keypair = ensureProgramKeypair(context.files, name);
    const elf = readElf(context.files, name);
    const { data } = await fetchProgram(context.rpc, keypair.address);
    const isCurrent = data !== undefined && holdsCode(data, elf);
    deployments.push({ name, address: keypair.address, keypair, elf, authority: context.signer(), isCurrent });
  }
  if (onlyStale && deployments.every(({ isCurrent }) => isCurrent)) return;

  const patience = " This could take a while depending on the program size and network conditions.";
  context.print(`Deploying...${context.isLocal ? "" : patience}`);
  for (const deployment of deployments) {
    if (!deployment.isCurrent) await deployProgram(context, deployment);
    const remarks = [programs.length > 1 && deployment.name, deployment.isCurrent && "already up to date"].filter(
      Boolean,
    );
    context.print(`Program Id: ${deployment.address}${remarks.length > 0 ? ` (${remarks.join(", ")})` : ""}`);
  }
  context.print(`${bold(green("Deployment successful."))} Completed in ${elapsedSince(start)}.`);
}

export function readElf(files: ProjectFiles, crate: string): Uint8Array {
  const elf = readBytes(files, artifactPaths.elf(crate));
  if (!elf) throw new UserError(`${artifactPaths.elf(crate)} is missing.`, "`build` writes it.");
  return elf;
}

/** The old keypair is kept, as the program may still be live on another cluster. */
async function replaceClosedAddress(context: CommandContext, { name }: Crate): Promise<void> {
  const keypair = readProgramKeypair(context.files, name);
  if (!keypair) return;
  const { account, data } = await fetchProgram(context.rpc, keypair.address);
  if (data || !isProgram(account)) return;
  const kept = `target/deploy/closed/${keypair.address}.json`;
  context.files.write(kept, keypair.toFile());
  context.files.remove(artifactPaths.keypair(name));
  context.note(
    `${keypair.address} was closed for good, so the program gets a new address. Its old keypair is in ${kept}.`,
  );
}
