import { base58 } from "@scure/base";
import { readBytes, readText } from "../../../project/files.ts";
import { Keypair, type Signer } from "../../../project/keypair.ts";
import { UserError } from "../../../project/user-error.ts";
import { isBase58, UPGRADEABLE_LOADER } from "../../cluster/addresses.ts";
import { formatBalance } from "../../cluster/amounts.ts";
import { addressAt, concat, key, u8, u32 } from "../../cluster/bytes.ts";
import * as loader from "../../cluster/loader.ts";
import { decodeAccount } from "../../cluster/rpc-client.ts";
import type { KeyedAccount } from "../../cluster/rpc-types.ts";
import { send } from "../../cluster/send.ts";
import { defineCommand, defineGroup, flag, option, optional, required } from "../../command.ts";
import type { CommandContext } from "../../context.ts";
import { deployProgram } from "../../programs/deploy.ts";
import { bold, fields, row } from "../../style.ts";
import { address, integer, path, signer, text } from "../../value-types.ts";
import { inLamports } from "./accounts.ts";

const programId = required(address, "The program");
const upgradeAuthority = option(signer, "The program's authority: the wallet by default");

async function requireProgramData(context: CommandContext, program: string): Promise<loader.ProgramData> {
  const { account, data } = await loader.fetchProgram(context.rpc, program);
  if (data) return data;
  if (!account) throw new UserError(`Unable to find the account ${program}`);
  throw new UserError(
    loader.isProgram(account) ? `Program ${program} has been closed` : `${program} is not an upgradeable program`,
  );
}

function checkAuthority({ authority }: loader.Code, signer: Signer): void {
  if (authority !== signer.address)
    throw new UserError(`The authority is ${authority ?? "none"}, not ${signer.address}.`);
}

async function loaderAccounts(context: CommandContext, ...prefixes: [offset: number, bytes: Uint8Array][]) {
  const filters = prefixes.map(([offset, bytes]) => ({ memcmp: { offset, bytes: base58.encode(bytes) } }));
  const config = { encoding: "base64", commitment: context.commitment, filters };
  const found = await context.rpc.call<KeyedAccount[]>("getProgramAccounts", UPGRADEABLE_LOADER, config);
  return found.map(({ pubkey, account }) => ({ pubkey, account: decodeAccount(account) }));
}

/** With an extension it is the built-in wallet that writes buffers, so that wallet's count too. */
async function buffersOf(
  context: CommandContext,
  signer: Signer,
): Promise<{ buffer: loader.Code; authority: Signer }[]> {
  const authorities = signer === context.host.wallet.external ? [signer, context.builtInAccount().keypair] : [signer];
  const buffers = [];
  for (const authority of authorities) {
    const header = concat(u32(loader.LoaderTag.buffer), u8(1), key(authority.address));
    for (const { pubkey, account } of await loaderAccounts(context, [0, header])) {
      const buffer = loader.decodeBuffer(pubkey, account);
      if (buffer) buffers.push({ buffer, authority });
    }
  }
  return buffers;
}

async function programsOf(
  context: CommandContext,
  authority: string,
): Promise<(loader.ProgramData & { program: string })[]> {
  const found = await loaderAccounts(
    context,
    [0, u32(loader.LoaderTag.programData)],
    [12, concat(u8(1), key(authority))],
  );
  const programs = [];
  for (const { pubkey, account } of found) {
    const [owner] = await loaderAccounts(context, [0, concat(u32(loader.LoaderTag.program), key(pubkey))]);
    const data = loader.decodeProgramData(pubkey, account);
    if (owner && data && addressAt(owner.account.data, 4) === pubkey) programs.push({ ...data, program: owner.pubkey });
  }
  return programs;
}

function listing(header: readonly string[], widths: readonly number[], rows: readonly string[][]): string {
  return ["", bold(row(header, widths, " | ")), ...rows.map((cells) => row(cells, widths, " | ")), ""].join("\n");
}

function bufferTable(buffers: readonly loader.Code[], lamports: boolean): string {
  const rows = buffers.map((buffer) => [
    buffer.address,
    buffer.authority ?? "none",
    formatBalance(buffer.lamports, lamports),
  ]);
  return listing(["Buffer Address", "Authority", "Balance"], [44, 44], rows);
}

const deploy = defineCommand({
  name: "deploy",
  summary: "Deploy or upgrade a program file, from any toolchain",
  parameters: {
    programFile: required(path, "A .so file of the project"),
    programId: option(
      { ...text, candidates: signer.candidates },
      "Its keypair, or to upgrade it its address. By default NAME-keypair.json beside the file",
    ),
    upgradeAuthority,
    maxLen: option(integer, "Room to keep for later versions, in bytes"),
    final: flag("Make it immutable"),
    maxSignAttempts: option(integer, "Accepted: a deploy that gives up is resumed by the next"),
    useRpc: flag("Accepted: every transaction goes over RPC"),
  },
  async run(context, { programFile, programId, upgradeAuthority: authority = context.signer(), maxLen, final }) {
    const elf = readBytes(context.files, programFile);
    if (!elf) throw new UserError(`${programFile}: no such file.`);
    const isAddress = programId !== undefined && isBase58(programId, 32);
    const keypair = isAddress
      ? undefined
      : programId
        ? signer.parse(programId, context)
        : keypairBeside(context, programFile);
    const program = keypair?.address ?? String(programId);
    const signature = await deployProgram(context, { address: program, keypair, elf, authority, maxLength: maxLen });
    if (final) await send(context, [loader.setAuthority(loader.programDataAddress(program), authority, undefined)]);
    context.report(`${fields({ "Program Id": program })}\n\n${fields({ Signature: signature })}\n`, {
      programId: program,
      signature,
    });
  },
});

function keypairBeside({ files }: CommandContext, programFile: string): Keypair {
  const keypairPath = `${programFile.replace(/\.so$/, "")}-keypair.json`;
  if (files.read(keypairPath) === undefined) files.write(keypairPath, Keypair.generate().toFile());
  return Keypair.parse(readText(files, keypairPath) ?? "", keypairPath);
}

const show = defineCommand({
  name: "show",
  summary: "Show a program or a buffer, or list the wallet's",
  parameters: {
    account: optional(address, "A program or a buffer"),
    programs: flag("List the programs that the wallet may upgrade"),
    buffers: flag("List the wallet's buffers"),
    lamports: inLamports,
  },
  async run(context, { account, buffers, lamports }) {
    if (!account) return buffers ? listBuffers(context, lamports) : listPrograms(context, lamports);
    const found = await context.rpc.account(account);
    const size = (length: number): string => `${length} (0x${length.toString(16)}) bytes`;
    if (found?.executable && found.owner !== UPGRADEABLE_LOADER) {
      const text = fields({ "Program Id": account, Owner: found.owner, "Data Length": size(found.data.length) });
      return context.report(`\n${text}\n`, { programId: account, owner: found.owner, dataLen: found.data.length });
    }
    const buffer = loader.decodeBuffer(account, found);
    const data = buffer ? undefined : await requireProgramData(context, account);
    const { authority = "none", bytes, lamports: balance } = (buffer ?? data) as loader.Code;
    const text = fields({
      ...(data
        ? { "Program Id": account, Owner: UPGRADEABLE_LOADER, "ProgramData Address": data.address }
        : { "Buffer Address": account }),
      Authority: authority,
      "Last Deployed In Slot": data?.slot,
      "Data Length": size(bytes.length),
      Balance: formatBalance(balance, lamports),
    });
    const identity = data
      ? {
          programId: account,
          owner: UPGRADEABLE_LOADER,
          programdataAddress: data.address,
          lastDeploySlot: Number(data.slot),
        }
      : { address: account };
    context.report(`\n${text}\n`, { ...identity, authority, dataLen: bytes.length, lamports: Number(balance) });
  },
});

async function listBuffers(context: CommandContext, lamports: boolean): Promise<void> {
  const buffers = (await buffersOf(context, context.signer())).map(({ buffer }) => buffer);
  context.report(bufferTable(buffers, lamports), { buffers: buffers.map(({ bytes: _, ...buffer }) => buffer) });
}

async function listPrograms(context: CommandContext, lamports: boolean): Promise<void> {
  const programs = await programsOf(context, context.signer().address);
  const rows = programs.map((each) => [
    each.program,
    String(each.slot),
    each.authority ?? "none",
    formatBalance(each.lamports, lamports),
  ]);
  context.report(listing(["Program Id", "Slot", "Authority", "Balance"], [44, 9, 44], rows), {
    programs: programs.map(({ bytes: _, ...program }) => program),
  });
}

const dump = defineCommand({
  name: "dump",
  summary: "Write a program's code to a file",
  parameters: { programId, outputFile: required(path, "Where to write it") },
  async run(context, { programId, outputFile }) {
    const account = await context.rpc.account(programId);
    const direct =
      account?.executable && account.owner !== UPGRADEABLE_LOADER
        ? account.data
        : loader.decodeBuffer(programId, account)?.bytes;
    context.files.write(outputFile, Uint8Array.from(direct ?? (await requireProgramData(context, programId)).bytes));
    context.print(`Wrote program to ${outputFile}`);
  },
});

const extend = defineCommand({
  name: "extend",
  summary: "Give a program room to grow",
  parameters: {
    programId,
    additionalBytes: required(integer, "How much"),
    payer: option(signer, "Who pays the added rent: the fee payer by default"),
  },
  async run(context, { programId, additionalBytes, payer = context.feePayer() }) {
    const { bytes } = await requireProgramData(context, programId);
    if (bytes.length + additionalBytes > loader.MAX_PROGRAM_LENGTH)
      throw new UserError("A program can be of 10 MiB at most.");
    await send(context, [loader.extend(programId, payer, additionalBytes)]);
    context.report(`\nExtended Program Id ${programId} by ${additionalBytes} bytes\n`, { programId, additionalBytes });
  },
});

const close = defineCommand({
  name: "close",
  summary: "Close a program or a buffer for good, and take back its SOL",
  parameters: {
    account: optional(address, "A program or a buffer"),
    buffers: flag("Close all of the authority's buffers"),
    authority: option(signer, "Its authority: the wallet by default", "--buffer-authority"),
    recipient: option(address, "Who gets the SOL: the wallet by default"),
    bypassWarning: flag("Do not ask first on a real cluster"),
    lamports: inLamports,
  },
  async run(
    context,
    { account, buffers, authority = context.signer(), recipient = context.signer().address, bypassWarning, lamports },
  ) {
    if (!account && !buffers) throw new UserError("Give a program's or a buffer's address, or --buffers.");
    const buffer = account ? loader.decodeBuffer(account, await context.rpc.account(account)) : undefined;
    if (!account || buffer) {
      const closing = buffer ? [{ buffer, authority }] : await buffersOf(context, authority);
      for (const each of closing) {
        checkAuthority(each.buffer, each.authority);
        await send(context, [loader.close(each.buffer.address, recipient, each.authority)]);
      }
      return context.print(
        bufferTable(
          closing.map((each) => each.buffer),
          lamports,
        ),
      );
    }
    const data = await requireProgramData(context, account);
    checkAuthority(data, authority);
    const question = `Close ${account}? Its address can never hold a program again.`;
    if (!context.isLocal && !bypassWarning && !(await context.confirm(question))) throw new UserError("Cancelled.");
    await send(context, [loader.close(data.address, recipient, authority, account)]);
    const text = `\nClosed Program Id ${account}, ${formatBalance(data.lamports, lamports)} reclaimed\n`;
    context.report(text, { programId: account, lamports: Number(data.lamports) });
  },
});

const setUpgradeAuthority = defineCommand({
  name: "set-upgrade-authority",
  summary: "Change who may upgrade a program",
  parameters: {
    programId,
    upgradeAuthority,
    newUpgradeAuthority: option(
      { ...text, candidates: signer.candidates },
      "A keypair file or wallet account, which signs too",
    ),
    skipNewUpgradeAuthoritySignerCheck: flag("Take an address as the new authority, without its signature"),
    final: flag("Make the program immutable"),
  },
  async run(context, { programId, upgradeAuthority = context.signer(), newUpgradeAuthority: next, final, ...values }) {
    if (final === (next !== undefined)) throw new UserError("Give either --new-upgrade-authority or --final.");
    const data = await requireProgramData(context, programId);
    checkAuthority(data, upgradeAuthority);
    const authority = next === undefined ? undefined : address.parse(next, context);
    const change =
      next === undefined || values.skipNewUpgradeAuthoritySignerCheck
        ? loader.setAuthority(data.address, upgradeAuthority, authority)
        : loader.setAuthorityChecked(data.address, upgradeAuthority, newAuthoritySigner(context, next));
    await send(context, [change]);
    context.report(fields({ "Account Type": "Program", Authority: authority ?? "none" }), {
      accountType: "Program",
      authority,
    });
  },
});

function newAuthoritySigner(context: CommandContext, word: string): Signer {
  const isKnown = context.host.wallet.accounts.some(({ keypair }) => keypair.address === word);
  if (isKnown || !isBase58(word, 32)) return signer.parse(word, context);
  throw new UserError(
    "The new authority must sign.",
    "To give only its address, add --skip-new-upgrade-authority-signer-check.",
  );
}

export const program = defineGroup({
  name: "program",
  summary: "Deploy, inspect and close programs",
  subcommands: [deploy, show, dump, extend, close, setUpgradeAuthority],
});
