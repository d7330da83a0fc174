import fc from "fast-check";
import { expect, test } from "vitest";
import { byteStringLiteral, decodeLiteral, stringLiteral } from "./literal.ts";

const decode = (text) => decodeLiteral(text, expect.unreachable);

test.each([
  ["1_000u64", { kind: "integer", value: 1000n, suffix: "u64" }],
  ["0x1f32", { kind: "integer", value: 0x1f32n, suffix: undefined }],
  ["0b1010_u8", { kind: "integer", value: 10n, suffix: "u8" }],
  ["1f32", { kind: "float", text: "1", suffix: "f32" }],
  ["1_0.5e-3", { kind: "float", text: "10.5e-3", suffix: undefined }],
  ["'\\u{1F980}'", { kind: "char", value: 0x1f980 }],
  ["b'\\xff'", { kind: "byte", value: 255 }],
  ['"a\\\n   b\r\n"', { kind: "string", value: "ab\n" }],
  ['r#"\\n"x"#', { kind: "string", value: '\\n"x' }],
  ['c"é"', { kind: "cString", value: Uint8Array.of(0xc3, 0xa9) }],
])("decodes %j", (text, literal) => {
  expect(decode(text)).toEqual(literal);
});

test("written strings decode to themselves", () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'"\\\r\nx0é🦀') });
  const property = fc.property(awkward, fc.uint8Array(), (text, bytes) => {
    expect(decode(stringLiteral(text)).value).toBe(text);
    expect(decode(byteStringLiteral(bytes)).value).toEqual(bytes);
  });
  fc.assert(property, { seed: 1 });
});
