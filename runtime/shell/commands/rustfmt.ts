import { readText } from "../../project/files.ts";
import { UserError } from "../../project/user-error.ts";
import { compilerSources } from "../../project/workspace.ts";
import { defineCommand, flag, ReportedFailure, rest } from "../command.ts";
import { path } from "../value-types.ts";

export const rustfmt = defineCommand({
  name: "rustfmt",
  summary: "Format Rust files",
  parameters: { paths: rest(path, "Every Rust file by default"), check: flag("Only list the files that would change") },
  async run(context, { paths, check }) {
    const { files } = context;
    const { formatRust } = await import("../../compiler/format/format-rust.ts");
    let succeeded = true;
    for (const file of paths.length > 0
      ? paths
      : Object.keys(compilerSources(files)).filter((each) => each.endsWith(".rs"))) {
      const text = readText(files, file);
      if (text === undefined) throw new UserError(`${file}: no such file.`);
      const result = formatRust(text);
      if ("refusal" in result) context.warn(`${file} was left as it is: ${result.refusal}`);
      else if (result.text === text) continue;
      else if (check) context.print(`${file} is not formatted.`);
      else {
        files.write(file, result.text);
        context.print(`Formatted ${file}`);
        continue;
      }
      succeeded = false;
    }
    if (!succeeded) throw new ReportedFailure();
  },
});
