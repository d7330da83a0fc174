import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { formatRust } from "./format-rust.ts";

// rustfmt leaves this file as it is.
const sample = readFileSync(new URL("fixtures/sample.rs", import.meta.url), "utf8");

test("keeps rustfmt's layout", () => {
  expect(formatRust(sample)).toEqual({ text: sample });
});

test("restores the layout of code that has lost its indentation and line breaks", () => {
  const flattened = sample.replace(/^ +/gm, "").replace(/(?<!\/\/.*|^)\n(?!\n|\/\/)/gm, " ");
  expect(formatRust(flattened)).toEqual({ text: sample });
});

test.each([
  ["use b::{z,Y,a::{x}};use a::A;", "use a::A;\nuse b::{a::x, z, Y};\n"],
  [
    "fn f(){let a=1;/* kept */\n\n\n\nlet b=a/* here */+1;}",
    "fn f() {\n    let a = 1; /* kept */\n\n    let b=a/* here */+1;\n}\n",
  ],
  ["fn f() {\n#[rustfmt::skip]\nlet a  =  1;\n}", "fn f() {\n    #[rustfmt::skip]\n    let a  =  1;\n}\n"],
  ['fn f() {\ng! { "a\n b" }\n}', 'fn f() {\n    g! { "a\n b" }\n}\n'],
  ["fn f(){\r\ng()}\r\n", "fn f() {\r\n    g()\r\n}\r\n"],
  ["fn f(){g((a,),(b),|x|{x});}", "fn f() {\n    g((a,), (b), |x| x);\n}\n"],
  ["fn f(){g(||{h();});}", "fn f() {\n    g(|| {\n        h();\n    });\n}\n"],
])("formats %j", (source, text) => {
  expect(formatRust(source)).toEqual({ text });
});

test("refuses a file that does not parse", () => {
  expect(formatRust("fn f() {\n  let = 1;\n}")).toEqual({ refusal: "line 2: expected pattern, found `=`" });
});

test("formats each of Anchor's library files, and a second pass changes nothing", () => {
  const files = Object.entries(readLibrarySources()).filter(([path]) => path.startsWith("anchor-lang/"));
  expect(files.length).toBeGreaterThan(0);
  for (const [path, source] of files) {
    const { text } = formatRust(source);
    expect(text, path).toBeDefined();
    expect(formatRust(text), path).toEqual({ text });
  }
});
