import { expect, it } from "vitest";
import { findMends } from "./mend-pasted-code.ts";

const mend = (source, language) =>
  findMends(source, language).reduceRight(
    (code, { offset, text }) => code.slice(0, offset) + text + code.slice(offset + 1),
    source,
  );

it.each([
  ["rust", "\u00a0\u00a0let\u00a0x\u200b = 2 – 1;", "  let x = 2 - 1;"],
  ["rust", "msg!(“It’s {}”, ‘a’);", `msg!("It’s {}", 'a');`],
  ["rust", "struct A<‘info>(Signer<’info>);", "struct A<'info>(Signer<'info>);"],
  ["rust", `fn f<'a>(x: &'a\u00a0str) { g('"', b“seed”) }`, `fn f<'a>(x: &'a str) { g('"', b"seed") }`],
  ["script", "import { a } from ‘https://b’; log(“c”);", `import { a } from 'https://b'; log("c");`],
])("mends pasted %s: %s", (language, pasted, mended) => expect(mend(pasted, language)).toBe(mended));

it.each([
  ["rust", `// “quoted”\u00a0\nlet s = "a\u00a0“b” \\" – c"; let c = '’'; let r = r#"" “x” "#; /* it’s */ let é = 1;`],
  ["script", "log('it’s', `“a”`); text.replace(/[“”]/g, '');"],
])("leaves %s comments and strings alone", (language, source) => expect(findMends(source, language)).toEqual([]));
