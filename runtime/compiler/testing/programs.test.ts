import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { Compiler } from "../compiler.ts";
import { mainRequest } from "./main-request.ts";
import { runProgram } from "./run-program.ts";

const read = (file) => readFileSync(new URL(`programs/${file}`, import.meta.url), "utf8");
const files = readdirSync(new URL("programs", import.meta.url)).filter((file) => file.endsWith(".rs"));
const compiler = new Compiler(readLibrarySources());

describe.each([true, false])("with optimize: %s", (optimize) => {
  test.each(files)("%s prints what rustc's build of it prints", (file) => {
    const { program, problems } = compiler.build(mainRequest(file, read(file), optimize));
    expect(problems.filter(({ severity }) => severity === "error").map(({ rendered }) => rendered)).toEqual([]);
    const { output, status, detail } = runProgram(program.elf);
    expect(output).toBe(read(file.replace(/rs$/, "out")));
    expect({ status, detail }).toEqual({ status: "succeeded", detail: "" });
  });
});
