import { expect, test } from "vitest";
import { readLibrarySources } from "../cli/library-sources.ts";
import { Compiler } from "./compiler.ts";
import { describeError, readWrongPrograms } from "./fixtures/read.ts";

const compiler = new Compiler(readLibrarySources());

test.each(readWrongPrograms())("$title gives $expected", ({ source, expected }) => {
  const { problems } = compiler.build({
    files: { "src/lib.rs": source },
    crates: [
      { name: "wrong", version: "0.1.0", edition: 2021, rootFile: "src/lib.rs", features: {}, dependencies: [] },
    ],
    target: "wrong",
    output: "check",
  });
  const errors = problems.filter(({ severity }) => severity === "error");
  expect(errors.map(({ code, range }) => describeError(code, range.line))).toEqual([expected]);
});
