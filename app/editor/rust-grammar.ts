import type { languages } from "monaco-editor/editor.js";

const KEYWORDS = `as async await break const continue crate dyn else enum extern false fn for if impl in let loop match
  mod move mut pub ref return self Self static struct super trait true type union unsafe use where while`.split(/\s+/);

export const RUST_CONFIGURATION: languages.LanguageConfiguration = {
  comments: { lineComment: "//", blockComment: ["/*", "*/"] },
  brackets: [
    ["{", "}"],
    ["[", "]"],
    ["(", ")"],
  ],
  autoClosingPairs: [
    { open: "{", close: "}" },
    { open: "[", close: "]" },
    { open: "(", close: ")" },
    { open: '"', close: '"', notIn: ["string"] },
  ],
};

/** Colours by Rust's naming conventions, so that types, calls, macros and attributes each stand out. */
export const RUST_GRAMMAR: languages.IMonarchLanguage = {
  keywords: KEYWORDS,
  tokenizer: {
    root: [
      [/\/\/.*/, "comment"],
      [/\/\*/, "comment", "@comment"],
      [/[bc]?r(#*)"/, "string", "@raw.$1"],
      [/[bc]?"/, "string", "@string"],
      [/b?'(?:[^'\\]|\\(?:x\w\w|u\{\w+\}|.))'/, "string"],
      [/'[A-Za-z_]\w*/, "lifetime"],
      [/(#!?)(\[)([\w:]+)/, ["attribute", "", "attribute"]],
      [/(?:[iu](?:8|16|32|64|128|size)|f32|f64|bool|char|str)\b/, "type"],
      [/[a-z_]\w*!(?!=)/, "attribute"],
      [/[A-Z][A-Z\d_]+\b/, "number"],
      [/[A-Z]\w*/, { cases: { "@keywords": "keyword", "@default": "type" } }],
      [/[a-z_]\w*(?=\s*\(|::<)/, { cases: { "@keywords": "keyword", "@default": "function" } }],
      [/[a-z_]\w*/, { cases: { "@keywords": "keyword", "@default": "" } }],
      [/\d\w*(?:\.\d\w*)?/, "number"],
    ],
    comment: [
      [/\/\*/, "comment", "@push"],
      [/\*\//, "comment", "@pop"],
      [/[^/*]+|./, "comment"],
    ],
    string: [
      [/[^"\\]+|\\.?/, "string"],
      [/"/, "string", "@pop"],
    ],
    raw: [
      [/"(#*)/, { cases: { "$1==$S2": { token: "string", next: "@pop" }, "@default": "string" } }],
      [/[^"]+/, "string"],
    ],
  },
};
