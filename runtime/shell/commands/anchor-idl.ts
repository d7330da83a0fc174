import * as v from "valibot";
import { artifactPaths } from "../../project/artifact-paths.ts";
import { ensureProgramKeypair, readProgramKeypair } from "../../project/artifacts.ts";
import { readText } from "../../project/files.ts";
import { parseJson } from "../../project/read-config.ts";
import { UserError } from "../../project/user-error.ts";
import { loadWorkspace } from "../../project/workspace.ts";
import { fetchProgram } from "../cluster/loader.ts";
import { defineCommand, defineGroup, option, optional } from "../command.ts";
import type { CommandContext } from "../context.ts";
import { closeIdl, fetchIdl, idlAddress, publishIdl } from "../programs/published-idl.ts";
import { requirePrograms } from "../programs/select.ts";
import { address, path } from "../value-types.ts";

const programId = optional(address, "The project's first program by default");
const idlFile = v.looseObject({ instructions: v.array(v.unknown()) });

function ownProgram({ files }: CommandContext): string {
  return ensureProgramKeypair(files, requirePrograms(files)[0].name).address;
}

async function checkAuthority(context: CommandContext, program: string): Promise<void> {
  const { data } = await fetchProgram(context.rpc, program);
  if (!data) throw new UserError(`${program} is not deployed.`, "`deploy` deploys it.");
  if (data.authority !== context.signer().address)
    throw new UserError(`Only the upgrade authority of ${program} may change its IDL.`);
}

function builtIdlPath({ files }: CommandContext, program: string): string {
  const crate = loadWorkspace(files).programs.find(({ name }) => readProgramKeypair(files, name)?.address === program);
  if (!crate) throw new UserError(`${program} is not a program of this project.`, "Name its IDL with --filepath.");
  return artifactPaths.idl(crate.name);
}

const publish = defineCommand({
  name: "init",
  aliases: ["upgrade", "publish"],
  summary: "Publish a program's IDL, or replace it (also `upgrade`)",
  parameters: { programId, filepath: option(path, "The IDL: the one that `build` wrote by default", "-f") },
  async run(context, { programId = ownProgram(context), filepath = builtIdlPath(context, programId) }) {
    const text = readText(context.files, filepath);
    if (text === undefined)
      throw new UserError(`${filepath}: no such file.`, "`build` writes an Anchor program's IDL.");
    parseJson(filepath, text, idlFile);
    await checkAuthority(context, programId);
    await publishIdl(context, programId, JSON.stringify(JSON.parse(text)));
    context.print(`Idl account created: ${idlAddress(programId)}`);
  },
});

const fetch = defineCommand({
  name: "fetch",
  summary: "Print a program's published IDL",
  parameters: { programId, out: option(path, "Write it to this file", "-o") },
  async run(context, { programId = ownProgram(context), out }) {
    const idl = await fetchIdl(context, programId);
    if (idl === undefined)
      throw new UserError(`${programId} has no published IDL.`, "`anchor idl init` publishes one.");
    if (out === undefined) context.print(idl);
    else context.files.write(out, `${idl}\n`);
  },
});

const close = defineCommand({
  name: "close",
  summary: "Remove a program's published IDL",
  parameters: { programId },
  async run(context, { programId = ownProgram(context) }) {
    await checkAuthority(context, programId);
    if (!(await closeIdl(context, programId))) throw new UserError(`${programId} has no published IDL.`);
    context.print(`Idl account closed: ${idlAddress(programId)}`);
  },
});

export const idl = defineGroup({
  name: "idl",
  summary: "Publish and fetch IDLs",
  subcommands: [publish, fetch, close],
});
