import { expect, test } from "vitest";
import { build, readProgram } from "../../compiler/anchor/testing/harness.ts";
import { implicitDependencies } from "../../compiler/libraries.ts";
import { runProgram } from "../../compiler/testing/run-program.ts";

function run(source, version) {
  const { program, problems } = build(source, { output: "main", versions: { uint: version } });
  expect(problems.map(({ rendered }) => rendered)).toEqual([]);
  return runProgram(program.elf);
}

// The `.txt` is what the program prints when built by rustc with the real crate.
test("version 0.10 prints what the real crate does", () => {
  const expected = { status: "succeeded", output: readProgram("wide_integers.txt") };
  expect(run(readProgram("wide_integers.rs"), "0.10")).toMatchObject(expected);
});

test("a project without a manifest gets 0.9, which writes bytes into a slice, and panics on overflow", () => {
  const source = `
    uint::construct_uint! { struct U128(2); }
    fn main() {
        let (number, mut bytes) = (U128::from(&[1u8, 2][..]), [0; 16]);
        number.to_little_endian(&mut bytes);
        println!("{number} {:?} {}", &bytes[..3], U128::from(<[u8; 16]>::from(number)));
        println!("{}", U128::MAX + number);
    }`;
  const [[{ version }]] = implicitDependencies([source]);
  const { status, output } = run(source, version);
  expect(status).toBe("panicked");
  expect(output).toMatch(/^258 \[2, 1, 0\] 258\n.*arithmetic operation overflow/s);
});
