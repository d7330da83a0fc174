import { expect, test } from "vitest";
import { build } from "../compiler/anchor/testing/harness.ts";
import { runProgram } from "../compiler/testing/run-program.ts";

test("`cfg_if!` keeps the first branch that holds, among items and among statements", () => {
  const source = `
    cfg_if::cfg_if! {
        if #[cfg(feature = "absent")] { const N: u8 = 1; }
        else if #[cfg(all())] { const N: u8 = 2; const M: u8 = 5; }
        else if #[cfg(all())] { const N: u8 = 3; }
        else { const N: u8 = 4; }
    }
    cfg_if::cfg_if! { if #[cfg(any())] { compile_error!("kept"); } }
    fn pick() -> u8 {
        cfg_if::cfg_if! { if #[cfg(any())] { 6 } else { 7 } }
    }
    fn main() {
        cfg_if::cfg_if! { if #[cfg(not(any()))] { let word = "first"; } else { let word = "last"; } }
        println!("{N} {M} {} {word}", pick());
    }`;
  const { program, problems } = build(source, { output: "main" });
  expect(problems.map(({ rendered }) => rendered)).toEqual([]);
  expect(runProgram(program.elf).output).toBe("2 5 7 first\n");
});

test("`security_txt!` puts its fields into a program that never reads them", () => {
  const source = `
    solana_security_txt::security_txt! { name: "Example", policy: concat!("Ask ", "first") }
    #[no_mangle]
    pub extern "C" fn entrypoint(_: *mut u8) -> u64 { 0 }`;
  expect(Buffer.from(build(source).program.elf).toString("latin1")).toContain(
    "=======BEGIN SECURITY.TXT V1=======\0name\0Example\0policy\0Ask first\0=======END SECURITY.TXT V1=======\0",
  );
});
