import { deflateRawSync } from "node:zlib";
import { base58, base64, base64urlnopad, hex } from "@scure/base";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { MemoryFiles } from "../files.ts";
import { Keypair } from "../keypair.ts";
import { createShareLink, readShareLink } from "./share-link.ts";
import { shareableFiles } from "./shareable-files.ts";

const BASE = "https://example.org/ide/";
const PROJECT = { name: "démo", files: { "src/lib.rs": "fn main() {} // ✓\n", "a.bin": Uint8Array.of(0, 255) } };
const LINK = createShareLink(PROJECT, BASE);

describe("a share link", () => {
  it("opens whole in format 1", () => {
    expect(
      readShareLink(
        "https://example.org/ide/#share=1.123.64dca28c.q1bKS8xNVbJSSjm8MjdfSUcpLTMntVjJKjpaqbgoWT8nM0mvqBgknKeQm5iZp6GpUF2roK-v8GjO5Jg8pVidaKVEvaTMPCWdaqWkxOJUMxOgUY4BFrZKtbGxtQAz",
      ),
    ).toEqual(PROJECT);
  });

  it("carries any text", () => {
    const property = fc.property(fc.string({ unit: "binary" }), fc.string(), (text, name) => {
      const project = { name, files: { "a/b.ts": text } };
      expect(readShareLink(createShareLink(project, BASE))).toEqual(project);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it("survives line breaks and a full stop after it", () => {
    expect(readShareLink(`${LINK.slice(0, 70)}%0A ${LINK.slice(70)}.`)).toEqual(PROJECT);
  });

  it("says that it is cut short, wherever it is cut", () => {
    for (let end = LINK.indexOf("=") + 1; end < LINK.length - 1; end++) {
      expect(() => readShareLink(LINK.slice(0, end))).toThrow("cut short");
    }
  });

  it("never opens with a character changed", () => {
    for (let at = LINK.lastIndexOf(".") + 1; at < LINK.length - 3; at++) {
      const changed = LINK.slice(0, at) + (LINK[at] === "A" ? "B" : "A") + LINK.slice(at + 1);
      expect(() => readShareLink(changed)).toThrow("damaged");
    }
  });

  it("refuses a newer format, a path that escapes, and a bomb", () => {
    expect(() => readShareLink("#share=2.anything")).toThrow("newer version");
    expect(() => readShareLink(createShareLink({ name: "", files: { "../x": "" } }, BASE))).toThrow(
      "outside the project",
    );
    const bomb = base64urlnopad.encode(deflateRawSync(new Uint8Array(51_000_000)));
    expect(() => readShareLink(`#share=1.${bomb.length}.0.${bomb}z`)).toThrow("more than 50 MB");
  });

  it("is refused for a project too large", () => {
    const noise = Array.from({ length: 3 }, (_, index) => [
      `${index}.bin`,
      crypto.getRandomValues(new Uint8Array(60_000)),
    ]);
    expect(() => createShareLink({ name: "", files: Object.fromEntries(noise) }, BASE)).toThrow("the limit is 200000");
  });
});

describe("what is shared", () => {
  const { secretKey } = Keypair.generate();
  const shared = (files) => shareableFiles(new MemoryFiles("demo", files));

  it("leaves out build output and files of secrets", () => {
    const keypair = JSON.stringify([...secretKey], null, 2);
    expect(
      shared({ "src/lib.rs": "", "target/deploy/a-keypair.json": keypair, "me.txt": keypair, ".env": "A=1" }),
    ).toEqual({
      name: "demo",
      files: { "src/lib.rs": "" },
      withheld: [".env", "me.txt"],
    });
  });

  it.each([
    `[${secretKey.join(", ")}]`,
    `[${[...secretKey].map((byte) => `0x${byte.toString(16)}`).join(",\n")}]`,
    `"${base58.encode(secretKey)}"`,
    `"${base64.encode(secretKey)}"`,
    `"${hex.encode(secretKey)}"`,
  ])("stops at a secret key written into code (%#)", (spelling) => {
    expect(() => shared({ "a.ts": `\nconst key = ${spelling};` })).toThrow("a.ts:2 holds a secret key");
  });

  it("takes a signature for what it is", () => {
    expect(shared({ "a.ts": `"${base58.encode(secretKey.toReversed())}"` }).files).toHaveProperty(["a.ts"]);
  });
});
