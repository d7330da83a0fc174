import { readText } from "../../runtime/project/files.ts";
import { UserError } from "../../runtime/project/user-error.ts";
import { type Command, defineCommand, rest } from "../../runtime/shell/command.ts";
import { path as pathType } from "../../runtime/shell/value-types.ts";
import { type Language, SCRIPT_FILE } from "./language.ts";

export function prettierCommand(language: Language): Command {
  return defineCommand({
    name: "prettier",
    summary: "Format scripts",
    parameters: { paths: rest(pathType, "Every script by default") },
    async run(context, { paths }) {
      const { files } = context;
      const scripts = files.list().filter((path) => SCRIPT_FILE.test(path) && !path.startsWith("target/"));
      for (const path of paths.length > 0 ? paths : scripts) {
        const text = readText(files, path);
        if (text === undefined || !SCRIPT_FILE.test(path))
          throw new UserError(`${path} is not a script of this project.`);
        const result = await language.format(path, text);
        if ("refusal" in result) throw new UserError(`${path}: ${result.refusal}`);
        if (readText(files, path) !== text) throw new UserError(`${path} was edited meanwhile.`, "Try again.");
        files.write(path, result.text);
        if (result.text !== text) context.print(`Formatted ${path}`);
      }
    },
  });
}
