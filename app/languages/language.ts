import type { RustLanguage } from "../../runtime/compiler/ide/api.ts";

type Asked<Method> = Method extends (project: never, ...rest: infer Rest) => infer Answer
  ? (...rest: Rest) => Promise<Answer>
  : never;
type ProjectQuery = "hover" | "definition" | "references" | "rename" | "completions" | "signatureHelp";

/** What the editor asks of a language, about the open project. Rust and TypeScript answer in the same terms. */
export type Language = { readonly [Query in ProjectQuery]: Asked<RustLanguage[Query]> } & {
  readonly inlayHints?: Asked<RustLanguage["inlayHints"]>;
  outline(path: string, text: string): Promise<ReturnType<RustLanguage["outline"]>>;
  format(path: string, text: string): Promise<ReturnType<RustLanguage["format"]>>;
  libraryText(path: string): Promise<string | undefined>;
};

export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;
