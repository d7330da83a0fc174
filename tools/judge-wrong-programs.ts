/** Confirms with rustc that each wrong program's marked error is the real one. Usage: tsx tools/judge-wrong-programs.ts */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeError, readWrongPrograms } from "../runtime/compiler/fixtures/read.ts";

const scratch = mkdtempSync(join(tmpdir(), "tidepool-judge-"));
const flags = ["--edition=2021", "--crate-type=lib", "--emit=metadata", "--error-format=short", "-Awarnings"];
const programs = readWrongPrograms();
const disputed = programs.filter(({ title, source, expected }) => {
  const { stderr } = spawnSync("rustc", [...flags, "--out-dir", scratch, "-"], { input: source, encoding: "utf8" });
  const [, line, code] = /^<anon>:(\d+):\d+: error\[(\w+)\]/m.exec(stderr) ?? [];
  const actual = describeError(code, Number(line));
  if (actual !== expected) console.log(`${title}: marked ${expected}, but rustc gives ${actual}`);
  return actual !== expected;
});
rmSync(scratch, { recursive: true });
console.log(`rustc agrees on ${programs.length - disputed.length} of ${programs.length}`);
process.exitCode = disputed.length > 0 ? 1 : 0;
