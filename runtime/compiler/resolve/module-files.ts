import type * as ast from "../syntax/ast.ts";
import { findAttribute, stringValue } from "../syntax/attributes.ts";
import { directoryOf, joinPath } from "../syntax/file-path.ts";
import { parseFile } from "../syntax/parse-file.ts";
import type { SourceFile } from "../syntax/span.ts";
import type { Module } from "./module.ts";

export function parseModuleFile(module: Module, file: SourceFile): ast.ItemList {
  const { crate } = module;
  const diagnostics = crate.syntaxDiagnostics;
  const errorsBefore = diagnostics.errorCount;
  module.file = file;
  const contents = parseFile(file, { diagnostics, edition: crate.edition });
  crate.hasSyntaxErrors ||= diagnostics.errorCount > errorsBefore;
  return contents;
}

/** Sets the module's directory, and gives its items, from their file if they have one. */
export function loadModule(module: Module, item: ast.ModuleItem): ast.ItemList | undefined {
  const { crate, module: parent, name } = module;
  const customPath = stringValue(findAttribute(item.attributes, "path")?.value);
  const customBase = parent.file ? directoryOf(parent.file.path) : parent.directory;
  module.directory = customPath === undefined ? joinPath(parent.directory, name) : joinPath(customBase, customPath);
  if (item.body) return item.body;
  if (name === "") return undefined;

  const candidates =
    customPath === undefined ? [`${module.directory}.rs`, `${module.directory}/mod.rs`] : [module.directory];
  const [file, other] = candidates.flatMap((path) => crate.readFile(path) ?? []);
  if (!file) {
    const help = `create ${candidates.map((path) => `\`${path}\``).join(" or ")}`;
    crate.diagnostics.error("E0583", `file not found for module \`${name}\``, item.span, { help });
    return undefined;
  }
  if (other) {
    const message = `module \`${name}\` has two files, \`${file.path}\` and \`${other.path}\``;
    crate.diagnostics.error("E0761", message, item.span, { help: "delete or rename one of them" });
  }
  for (let ancestor: Module | undefined = parent; ancestor; ancestor = ancestor.parent) {
    if (ancestor.file?.path !== file.path) continue;
    crate.diagnostics.error(undefined, `circular modules: \`${file.path}\` includes itself`, item.span);
    return undefined;
  }
  if (customPath !== undefined) module.directory = directoryOf(file.path);
  return parseModuleFile(module, file);
}
