import { type ProjectFiles, toText } from "../../project/files.ts";
import { baseName, folderOf, globMatcher, isWithin, joinPath } from "../../project/paths.ts";
import { UserError } from "../../project/user-error.ts";
import { type Command, defineCommand, flag, rest } from "../command.ts";
import { cyan } from "../style.ts";
import { path, text } from "../value-types.ts";

const paths = (description: string) => rest(path, description, { isRequired: true });

function foldersOf(files: ProjectFiles): Set<string> {
  const folders = new Set(["", ...files.listFolders(), ...files.list().map(folderOf)]);
  for (const folder of folders) folders.add(folderOf(folder));
  return folders;
}

function isFile(files: ProjectFiles, target: string): boolean {
  return files.read(target) !== undefined;
}

/** Expands globs, and refuses what does not exist. */
function existing(files: ProjectFiles, patterns: readonly string[], { mayBeMissing = false } = {}): string[] {
  const entries = [...foldersOf(files), ...files.list()];
  return patterns.flatMap((pattern) => {
    if (entries.includes(pattern)) return pattern;
    const matches = entries.filter((entry) => entry !== "").filter(globMatcher(pattern));
    if (matches.length === 0 && !mayBeMissing) throw new UserError(`${pattern}: no such file or folder.`);
    return matches.sort();
  });
}

function checkCanHold(files: ProjectFiles, folder: string): void {
  if (isFile(files, folder)) throw new UserError(`${folder} is a file, not a folder.`);
  if (folder !== "") checkCanHold(files, folderOf(folder));
}

/** Copies as `cp -r` does, and gives the sources. */
function copy(files: ProjectFiles, operands: readonly string[], isRecursive: boolean): string[] {
  if (operands.length < 2) throw new UserError("Give a source and a destination.");
  const destination = operands[operands.length - 1];
  const sources = existing(files, operands.slice(0, -1));
  const folders = foldersOf(files);
  if (sources.length > 1 && !folders.has(destination)) throw new UserError(`${destination} is not a folder.`);
  const moves = sources.map((source) => {
    const target = folders.has(destination) ? joinPath(destination, baseName(source)) : destination;
    if (isWithin(target, source)) throw new UserError(`${source || "The project"} cannot go into itself.`);
    if (folders.has(source) && !isRecursive) throw new UserError(`${source} is a folder.`, "Add -r to copy it.");
    if (!folders.has(source) && folders.has(target)) throw new UserError(`${target} is a folder.`);
    checkCanHold(files, folders.has(source) ? target : folderOf(target));
    return { source, moved: (entry: string): string => target + entry.slice(source.length) };
  });
  for (const { source, moved } of moves) {
    for (const folder of folders) if (isWithin(folder, source)) files.makeFolder(moved(folder));
    for (const file of files.list()) if (isWithin(file, source)) files.write(moved(file), files.read(file) ?? "");
  }
  return sources;
}

const ls = defineCommand({
  name: "ls",
  summary: "List files",
  parameters: {
    paths: rest(path, "Files or folders"),
    long: flag("Show sizes", "-l"),
    all: flag("Show names that start with a dot", "-a"),
  },
  run(context, { paths, long, all }) {
    const { files } = context;
    const folders = foldersOf(files);
    const line = (entry: string, name: string): string =>
      (long ? `${String(files.read(entry)?.length ?? "").padStart(9)} ` : "") +
      (folders.has(entry) ? cyan(`${name}/`) : name);
    const targets = existing(files, paths.length > 0 ? paths : [""]);
    for (const target of targets) {
      if (!folders.has(target)) context.print(line(target, target));
      else if (targets.length > 1) context.print(`${target}:`);
      const children = [...folders, ...files.list()]
        .filter((entry) => entry !== "" && folderOf(entry) === target)
        .sort();
      for (const child of children)
        if (all || !baseName(child).startsWith(".")) context.print(line(child, baseName(child)));
    }
  },
});

const cat = defineCommand({
  name: "cat",
  summary: "Print files",
  parameters: { paths: paths("Text files") },
  run(context, values) {
    for (const file of existing(context.files, values.paths)) {
      const content = context.files.read(file);
      if (content === undefined) throw new UserError(`${file || "."} is a folder.`);
      if (toText(content).includes("\0")) throw new UserError(`${file} is not text.`);
      context.print(toText(content).replace(/\r?\n$/, ""));
    }
  },
});

const mkdir = defineCommand({
  name: "mkdir",
  summary: "Make folders",
  parameters: { paths: paths("Folders"), parents: flag("Accepted: folders on the way are always made", "-p") },
  run({ files }, values) {
    for (const folder of values.paths) {
      checkCanHold(files, folder);
      if (folder !== "") files.makeFolder(folder);
    }
  },
});

const touch = defineCommand({
  name: "touch",
  summary: "Make empty files",
  parameters: { paths: paths("Files") },
  run({ files }, values) {
    for (const file of values.paths) {
      checkCanHold(files, folderOf(file));
      if (!isFile(files, file) && !foldersOf(files).has(file)) files.write(file, "");
    }
  },
});

const cp = defineCommand({
  name: "cp",
  summary: "Copy files or folders",
  parameters: { paths: paths("The sources, then the destination"), recursive: flag("Copy folders", "-r", "-R") },
  run: ({ files }, values) => void copy(files, values.paths, values.recursive),
});

const mv = defineCommand({
  name: "mv",
  summary: "Move or rename files or folders",
  parameters: { paths: paths("The sources, then the destination") },
  run({ files }, values) {
    for (const source of copy(files, values.paths, true)) files.remove(source);
  },
});

const rm = defineCommand({
  name: "rm",
  summary: "Remove files or folders",
  parameters: {
    paths: paths("Files or folders"),
    recursive: flag("Remove folders", "-r", "-R"),
    force: flag("Ignore what is missing", "-f"),
  },
  run({ files }, values) {
    const targets = existing(files, values.paths, { mayBeMissing: values.force });
    if (targets.includes("")) throw new UserError("The project's own folder cannot be removed.");
    const folder = targets.find((target) => !isFile(files, target));
    if (folder && !values.recursive)
      throw new UserError(`${folder} is a folder.`, "Add -r to remove it with all that it holds.");
    for (const target of targets) files.remove(target);
  },
});

const echo = defineCommand({
  name: "echo",
  summary: "Print text, such as $PROGRAM_ID, $LAST_SIGNATURE or $WALLET",
  parameters: { words: rest(text, "What to print") },
  run: (context, { words }) => context.print(words.join(" ")),
});

export const fileCommands: readonly Command[] = [ls, cat, mkdir, touch, cp, mv, rm, echo];
