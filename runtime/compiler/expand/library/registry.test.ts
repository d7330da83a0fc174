import { describe, expect, test } from "vitest";
import { readLibrarySources } from "../../../cli/library-sources.ts";
import { Compiler } from "../../compiler.ts";
import { mainRequest } from "../../testing/main-request.ts";
import { runProgram } from "../../testing/run-program.ts";

const compiler = new Compiler(readLibrarySources());

function build(body, { items = "", files = {} } = {}) {
  const request = mainRequest("src/main.rs", `${items}\nfn main() {\n${body}\n}`, true);
  return compiler.build({ ...request, files: { ...request.files, ...files } });
}

function run(body, options) {
  const { program, problems } = build(body, options);
  expect(problems.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
  return { ...runProgram(program.elf), size: program.elf.length };
}

/** The first line of each error in a one-line body, with the text that it points at. */
function errorsOf(body) {
  return build(body).problems.flatMap(({ severity, message, range }) =>
    severity === "error" ? [[message.split("\n")[0], body.slice(range.column - 1, range.endColumn - 1)]] : [],
  );
}

describe("a wrong use gets one error, at its cause", () => {
  test.each([
    [`println!("{} {}", 1);`, "2 positional arguments in format string, but there is 1 argument", "{}"],
    [`println!("{2}", 1, 2);`, "invalid reference to positional argument 2 (there are 2 arguments)", "2"],
    [`println!("{}", 1, 2 + 3);`, "argument never used", "2 + 3"],
    [`println!("", a = 1);`, "named argument never used", "1"],
    [`println!("{a} {}", a = 1, 2);`, "positional arguments cannot follow named arguments", "2"],
    [`println!("\\t\\u{1F600} {missing}");`, "cannot find value `missing` in this scope", "missing"],
    [`println!("{a.b}");`, "invalid format string: field access isn't supported", "."],
    [`println!("a } b");`, "invalid format string: unmatched `}` found", "}"],
    [`println!("{:d}", 1);`, "unknown format trait `d`", "{:d}"],
    [`println!("{:70000}", 1);`, "invalid format string: integer `70000` does not fit into the type `u16`", "{:70000}"],
    [`let name = "x"; println!(name);`, "format argument must be a string literal", "name"],
    [`println!("{}", vec![1]);`, /doesn't implement `(std::fmt::)?Display`/, "vec![1]"],
    [`const A: &str = ""; concat!("a", A);`, "expected a literal", "A"],
    [`compile_error!("pick a network");`, "pick a network", `compile_error!("pick a network")`],
    [`env!("HOME");`, "environment variable `HOME` not defined at compile time", `env!("HOME")`],
    [`include_str!("no.txt");`, "couldn't read `no.txt`: the project has no such text file", `include_str!("no.txt")`],
    ["#[derive(Default)] enum E { A }", "`#[derive(Default)]` on enum with no `#[default]`", "Default"],
    ["#[derive(Debug)] union U { a: u8 }", "this trait cannot be derived for unions", "Debug"],
    ["struct A; #[derive(Clone)] struct B { n: u8, a: A }", /`A: Clone` is not satisfied/, "a: A"],
    ["#[derive(PartialEq, Eq)] struct B { f: f64 }", /`f64: Eq` is not satisfied/, /f64$/],
  ])("%s", (body, message, text) => {
    const like = (wanted) => (typeof wanted === "string" ? wanted : expect.stringMatching(wanted));
    expect(errorsOf(body)).toEqual([[like(message), like(text)]]);
  });
});

describe("a panic logs its message, and names the caller's line", () => {
  test.each([
    [`panic!()`, "explicit panic"],
    [`todo!("{} more", 2)`, "not yet implemented: 2 more"],
    [`unreachable!("{{}}")`, "internal error: entered unreachable code: {}"],
    [`assert!(1 + 1 == 3)`, "assertion failed: 1 + 1 == 3"],
    [`assert_ne!("a", "a", "at {}", 7)`, 'assertion `left != right` failed: at 7\n  left: "a"\n right: "a"'],
    [`print!("so far"); None::<u8>.unwrap()`, "so far\ncalled `Option::unwrap()` on a `None` value"],
    [`"x".parse::<u8>().expect("age")`, "age: ParseIntError { kind: InvalidDigit }"],
    [`vec![1, 2][10]`, "index out of bounds: the len is 2 but the index is 10"],
    [`&[1, 2][1..=usize::MAX]`, "range end index 18446744073709551615 out of range for slice of length 2"],
    [`&vec![1, 2][2..1]`, "slice index starts at 2 but ends at 1"],
    [`&"aé"[2..]`, "start byte index 2 is not a char boundary; it is inside 'é' (bytes 1..3) of `aé`"],
    [
      `[0].copy_from_slice(&[1, 2])`,
      "copy_from_slice: source slice length (2) does not match destination slice length (1)",
    ],
    [`vec![1].remove(3)`, "removal index (is 3) should be < len (is 1)"],
    [`10u8.pow(3)`, "attempt to multiply with overflow"],
    [`[200u8, 100].iter().sum::<u8>()`, "attempt to add with overflow"],
    [`let cell = std::cell::RefCell::new(1); let _held = cell.borrow(); cell.borrow_mut()`, "RefCell already borrowed"],
  ])("%s", (body, message) => {
    const { status, output, detail } = run(`${body};`);
    expect({ status, output }).toEqual({ status: "panicked", output: `${message}\n` });
    expect(detail).toMatch(/^src\/main\.rs:3:/);
  });
});

test("printing logs whole lines, and what is left when main ends", () => {
  const { output } = run(`print!("a"); eprint!("b\\nc"); println!(); let n = dbg!(1 + 1); print!("{n}");`);
  expect(output).toBe("ab\nc\n[src/main.rs:3:51] 1 + 1 = 2\n2\n");
});

test("files are included from beside the source", () => {
  const files = { "src/data/note.txt": "hé\r\n", "src/seven.rs": "3 + 4" };
  const body = `println!("{:?} {:?} {}", include_str!("data/note.txt"), include_bytes!("data/note.txt"), include!("seven.rs"));`;
  expect(run(body, { files }).output).toBe('"hé\\r\\n" [104, 195, 169, 13, 10] 7\n');
});

test("a block too large for any heap fails, rather than letting later ones reach the input", () => {
  const body = `let huge = Vec::<u64>::with_capacity(1 << 29); println!("{:p} {:p}", huge.as_ptr(), Box::new(1));`;
  expect(run(body)).toMatchObject({ status: "panicked", output: "Error: memory allocation failed, out of memory\n" });
});

test("formatting and sorting give their scratch space back", () => {
  const body = `let first = Box::new(0u64);
    let text = format!("{:.2}", 1234.5);
    let mut numbers: [u8; 40] = std::array::from_fn(|index| !(index as u8));
    numbers.sort();
    println!("{text} {} {}", numbers[0], &raw const *Box::new(0u64) as usize - &raw const *first as usize);`;
  expect(run(body).output).toBe("1234.50 216 16\n");
});

test("plain placeholders bring no padding code, and cost little", () => {
  const format = (placeholder) => run(`std::console::log(&format!("Changed to: ${placeholder}!", 42u64));`);
  const [plain, padded] = [format("{}"), format("{:4}")];
  expect([plain.output, padded.output]).toEqual(["Changed to: 42!\n", "Changed to:   42!\n"]);
  expect(plain.computeUnits).toBeLessThan(350);
  expect(plain.size).toBeLessThan(Math.min(2_500, padded.size - 1_000));
});
