import type { CrateInput } from "../../compiler/api.ts";
import { Diagnostics } from "../../compiler/diagnostics.ts";
import { lex } from "../../compiler/syntax/lexer.ts";
import { SourceFile } from "../../compiler/syntax/span.ts";
import { ANCHOR_MANIFEST } from "../../project/anchor-manifest.ts";
import { type ProjectFiles, readText } from "../../project/files.ts";
import { folderOf, joinPath } from "../../project/paths.ts";

export interface DeclaredId {
  readonly path: string;
  readonly address: string;
  /** The file's text with another address declared. */
  replacedBy(address: string): string;
}

/**
 * Finds a crate's own `declare_id!`, which stands at the top level of its root file or of `id.rs`. One inside a module
 * names some other program.
 */
export function findDeclaredId(files: ProjectFiles, crate: CrateInput): DeclaredId | undefined {
  for (const path of [crate.rootFile, joinPath(folderOf(crate.rootFile), "id.rs")]) {
    const text = readText(files, path) ?? "";
    const tokens = lex(new SourceFile(path, throughLastDeclaration(text), false), new Diagnostics());
    const literals = tokens.flatMap((tree, index) => {
      const isCall =
        tree.kind === "group" && tokens[index - 1]?.text === "!" && tokens[index - 2]?.text === "declare_id";
      return isCall && /^"\w*"$/.test(tree.trees[0]?.text ?? "") ? [tree.trees[0]] : [];
    });
    if (literals.length === 0) continue;
    return {
      path,
      address: literals[0].text.slice(1, -1),
      replacedBy: (address) =>
        literals.reduceRight(
          (edited, { start, end }) => `${edited.slice(0, start)}"${address}"${edited.slice(end)}`,
          text,
        ),
    };
  }
  return undefined;
}

/** The page's own thread lexes this at every build, and the declaration is nearly always at the top. */
function throughLastDeclaration(text: string): string {
  const plainCall = /declare_id!\s*\(\s*"\w*"\s*\)/y;
  plainCall.lastIndex = Math.max(0, text.lastIndexOf("declare_id"));
  return plainCall.test(text) ? text.slice(0, plainCall.lastIndex) : text;
}

/** Puts a program's address into its source and Anchor.toml, and gives the paths that changed. */
export function syncDeclaredId(files: ProjectFiles, crate: CrateInput, address: string): string[] {
  const declared = findDeclaredId(files, crate);
  const manifest = readText(files, ANCHOR_MANIFEST);
  const edits = [
    ...(declared ? [[declared.path, declared.replacedBy(address)]] : []),
    ...(manifest ? [[ANCHOR_MANIFEST, withLocalnetAddress(manifest, crate.name, address)]] : []),
  ].filter(([path, text]) => text !== readText(files, path));
  for (const [path, text] of edits) files.write(path, text);
  return edits.map(([path]) => path);
}

/** Edits the one line, since writing the parsed manifest back would lose its comments. */
function withLocalnetAddress(manifest: string, crate: string, address: string): string {
  let isInTable = false;
  return manifest.replace(/^.*$/gm, (line) => {
    if (/^\s*\[/.test(line)) isInTable = /^\s*\[\s*programs\.localnet\s*\]/.test(line);
    const [, start, name] = /^(\s*"?([\w-]+)"?\s*=\s*["'])\w*["']/.exec(line) ?? [];
    const isEntry = isInTable && name?.replaceAll("-", "_") === crate;
    return isEntry ? start + line.slice(start.length).replace(/^\w*/, address) : line;
  });
}
