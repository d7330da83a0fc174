import { describe, expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { Compiler } from "../compiler.ts";
import { SourceFile } from "../syntax/span.ts";
import { LanguageService } from "./language-service.ts";

const libraries = readLibrarySources();
const service = new LanguageService(new Compiler(libraries), libraries);
const path = "src/lib.rs";

/** The project and the position of `$0` in its only file. */
function at(marked, otherFiles = {}) {
  const text = marked.replace("$0", "");
  const project = {
    files: { [path]: text, ...otherFiles },
    crates: [{ name: "demo", version: "0.1.0", edition: 2021, rootFile: path, features: {} }],
    target: "demo",
    output: "check",
  };
  return [project, { path, ...new SourceFile(path, text, false).position(Math.max(0, marked.indexOf("$0"))) }];
}

/** An Anchor program, with `$0` put in by replacing `before` with `after`. */
function anchor(before, after) {
  const program = `use anchor_lang::prelude::*;
declare_id!("11111111111111111111111111111111");
#[program]
pub mod counter {
    use super::*;
    pub fn add(ctx: Context<Add>, amount: u64) -> Result<()> {
        ctx.accounts.tally.total += amount;
        msg!("added {amount} with bump {}", ctx.bumps.tally);
        Ok(())
    }
}
#[derive(Accounts)]
pub struct Add<'info> {
    #[account(mut, seeds = [keeper.key().as_ref()], bump, has_one = keeper)]
    pub tally: Account<'info, Tally>,
    pub keeper: Signer<'info>,
}
#[account]
pub struct Tally {
    pub keeper: Pubkey,
    /// The sum so far.
    pub total: u64,
}
`;
  expect(program).toContain(before);
  return program.replace(before, () => after);
}

describe("hover", () => {
  test.each([
    ["fn f() { let mut a$0 = Vec::new(); a.push(1u8); }", "mut a: Vec<u8>"],
    ["fn f(a: Option<u8>) { a.map(|b$0| b); }", "b: u8"],
    ["pub struct S { a: u8 } fn f(_: S$0) {}", "pub struct S {\n    a: u8,\n}"],
    ["struct S; impl S { fn m(&self,\n a: u8) -> u8 { a } } fn f() { S.m$0(1); }", "impl S\nfn m(&self, a: u8) -> u8"],
    ["enum E { A(u8) } impl E { fn f() { Self::A$0(1); } }", "E::A(u8)"],
    ["const MAX: u8 = 1 + 2; fn f() -> u8 { MAX$0 }", "const MAX: u8 = 1 + 2"],
    ["fn f<T: Copy>(_: T$0) {}", "T: Copy"],
    ["fn f() { let a$0 = 1u8; let b = ; missing( }", "a: u8"],
    [anchor("ctx.accounts.tally", "ctx.accounts.ta$0lly"), "tally: Account<'info, Tally>"],
    [anchor("pub tally", "pub ta$0lly"), "tally: Account<'info, Tally>"],
    [anchor("has_one", "has$0_one"), "#[account(has_one)]"],
    [anchor("(Accounts)", "(Acc$0ounts)"), "#[derive(Accounts)]"],
    [anchor("{amount}", "{amo$0unt}"), "amount: u64"],
  ])("%#: shows %j", (source, code) => {
    expect(service.hover(...at(source))?.code).toBe(code);
  });

  test("shows documentation, through a deref", () => {
    expect(service.hover(...at(anchor("tally.total", "tally.to$0tal")))).toMatchObject({
      code: "total: u64",
      documentation: "The sum so far.",
    });
  });
});

describe("definition", () => {
  test("goes to another file", () => {
    const found = service.definition(...at("mod a; fn f() { a::g$0() }", { "src/a.rs": "\npub fn g() {}" }));
    expect(found).toMatchObject({ isLibrary: false, range: { path: "src/a.rs", line: 2, column: 8 } });
  });

  test("goes into a library", () => {
    const { range, isLibrary } = service.definition(...at("fn f(a: u64) { a.checked_a$0dd(1); }"));
    expect(isLibrary).toBe(true);
    expect(service.libraryText(range.path).split("\n")[range.line - 1]).toContain("fn checked_add");
  });
});

function renamed(source, name) {
  const [project, position] = at(source);
  const result = service.rename(project, position, name);
  const file = new SourceFile(path, project.files[path], false);
  const apply = (text, { range, text: added }) =>
    text.slice(0, file.offset(range.line, range.column)) +
    added +
    text.slice(file.offset(range.endLine, range.endColumn));
  return result.refusal ?? result.edits.reduceRight(apply, file.text);
}

describe("references and rename", () => {
  test("tell a shadowed variable from the one that shadows it", () => {
    const found = service.references(...at("fn f(a$0: u8) -> u8 { let a = a + 1; a }"));
    expect(found.map(({ column }) => column)).toEqual([6, 29]);
  });

  test.each([
    ["struct S { a$0: u8 } fn f(a: u8) -> u8 { S { a }.a }", "struct S { z: u8 } fn f(a: u8) -> u8 { S { z: a }.z }"],
    ["struct S { a: u8 } fn f(S { mut a$0 }: S) { a += 1; }", "struct S { a: u8 } fn f(S { a: mut z }: S) { z += 1; }"],
    [
      "trait T { fn m(&self); } impl T for u8 { fn m$0(&self) {} } fn f() { 1u8.m() }",
      "trait T { fn z(&self); } impl T for u8 { fn z(&self) {} } fn f() { 1u8.z() }",
    ],
    [
      "mod a { pub fn g$0() {} } use a::g as h; fn f() { h() }",
      "mod a { pub fn z() {} } use a::z as h; fn f() { h() }",
    ],
    ['fn f(a$0: u8) { println!("{a} {{a}} {a:?}"); }', 'fn f(z: u8) { println!("{z} {{a}} {z:?}"); }'],
    ["fn g$0() {} #[test] fn t() { g() }", "fn z() {} #[test] fn t() { z() }"],
    ["fn f(a$0: u8) -> u8 { let z = 1; a + z }", "renaming it to `z` would change what other names mean"],
    ["fn f(_: Vec$0<u8>) {}", "`Vec` is declared in a library"],
  ])("%j", (source, result) => {
    expect(renamed(source, "z")).toBe(result);
  });

  test("reach the crates that depend on this one", () => {
    const [project, position] = at("pub fn shared$0() {}", { "game/src/lib.rs": "fn f() { demo::shared() }" });
    const [demo] = project.crates;
    const dependencies = [{ name: "demo", package: "demo", local: "demo", features: [] }];
    project.crates.push({ ...demo, name: "game", rootFile: "game/src/lib.rs", dependencies });
    const { edits } = service.rename(project, position, "common");
    expect(edits.map(({ range }) => range.path)).toEqual(["game/src/lib.rs", path]);
    expect(service.references(project, position)).toEqual(edits.map(({ range }) => range));
  });

  test("refuses a keyword", () => {
    expect(renamed("fn f$0() {}", "match")).toBe("`match` is a keyword");
  });

  test.each(["tally", "keeper"])("follows the account `%s` through Anchor's macros", (name) => {
    const source = anchor(`pub ${name}`, `pub ${name}$0`);
    expect(renamed(source, "other")).toBe(source.replace("$0", "").replaceAll(name, "other"));
  });
});

describe("completion", () => {
  test.each([
    ["fn f(a: Vec<u8>) { a.$0 }", ["push", "iter", "clone"], ["new", "next"]],
    ["fn f(a: Vec<u8>) { a.iter().ma$0\n let b = 1; }", ["map", "next"], ["push"]],
    ["fn f(a: (u8, bool)) { if a.$0 }", ["0", "1"], []],
    ["trait T { fn m(&self); } fn f(a: &dyn T) { a.$0 }", ["m"], []],
    ["mod m { pub struct S { pub a: u8, b: u8 } } fn f(s: m::S) { s.$0 }", ["a"], ["b"]],
    ["enum E { A } impl E { fn make() {} } fn f() { E::$0 }", ["A", "make"], []],
    ["mod m { pub fn a() {} fn b() {} } fn f() { m::$0 }", ["a"], ["b"]],
    ["use std::collections::{$0};", ["BTreeMap"], ["Vec"]],
    ["fn f(near: u8) { $0; let later = 1; }", ["near", "f", "Some", "vec!", "let"], ["later"]],
    ["struct S; fn f(near: u8, b: $0) {}", ["S", "u64", "Vec"], ["f", "near"]],
    ["struct S { a: u8, b: u8 } fn f() { S { a: 1, $0 } }", ["b"], ["a"]],
    ["#[derive(Clone, $0)] struct S;", ["Debug"], ["vec"]],
    ["$0", ["fn", "struct"], ["let"]],
    [anchor("ctx.accounts.tally.total += amount;", "ctx.accounts.$0"), ["tally", "keeper"], []],
    [anchor("Ok(())", "require!(ctx.accounts.tally.$0)"), ["total", "key", "reload"], []],
    [anchor("bump,", "bump, $0,"), ["init", "payer", "token::mint"], ["Vec"]],
    [anchor("bump,", "bump, token::$0,"), ["mint"], ["init"]],
    [anchor("has_one = keeper", "close = $0"), ["keeper"], []],
    [anchor("has_one = keeper", "constraint = tally.$0"), ["total"], []],
  ])("%#: %j", (source, offered, withheld) => {
    const labels = service.completions(...at(source)).items.map(({ label }) => label);
    expect(offered.filter((label) => !labels.includes(label))).toEqual([]);
    expect(withheld.filter((label) => labels.includes(label))).toEqual([]);
  });

  test("replaces the whole word, and adds a call's parentheses", () => {
    const { range, items } = service.completions(...at("fn f(a: Vec<u8>) { a.pu$0s }"));
    expect([range.column, range.endColumn]).toEqual([22, 25]);
    expect(items.find(({ label }) => label === "push").snippet).toBe("push($0)");
  });

  test.each(['fn f() { "a$0" }', "// a$0\n"])("offers nothing in %j", (source) => {
    expect(service.completions(...at(source))).toBeUndefined();
  });
});

test.each([
  ["fn g(a: u8, b: bool) {} fn f() { g(1, $0) }", "b: bool"],
  ["struct S; impl S { fn m(&self, a: u8) {} } fn f() { S.m($0) }", "a: u8"],
  ["fn g<T>(a: T, b: u8) {} fn f() { g::<u8>(|x, y| [x, y$0]) }", "a: T"],
  ["struct P(u8, bool); fn f() { P(1,$0) }", "bool"],
])("signature help in %j points at %j", (source, active) => {
  const { label, parameters, activeParameter } = service.signatureHelp(...at(source));
  expect(label.slice(...parameters[activeParameter])).toBe(active);
});

test("inlay hints give the types and names that are not written", () => {
  const [project] = at(
    "fn pay(to: u8, amount: u64) {}\nfn f(amount: u64) { let (a, b) = (1, true); let c: u8 = 1; pay(a, amount); }",
  );
  const hints = service.inlayHints(project, path);
  expect(hints.map(({ position, label }) => [position.column, label])).toEqual([
    [27, ": u8"],
    [30, ": bool"],
    [64, "to:"],
  ]);
});

test("the outline survives a syntax error", () => {
  const names = (symbols) =>
    symbols.map(({ name, children }) => (children.length > 0 ? { [name]: names(children) } : name));
  const symbols = service.outline(path, "struct S { a: u8 }\nfn broken( { }\n");
  expect(names(symbols)).toEqual([{ S: ["a"] }, "broken"]);
  expect(names(service.outline(path, "impl<T> A for B<T> { fn m(&self) {} }"))).toEqual([
    { "impl<T> A for B<T>": ["m"] },
  ]);
});

test.each([
  ["amount: u64", "amount: u$0"],
  ["Context<Add>", "Context<A$0>"],
  ["pub total: u64", "pub total: $0"],
  ["has_one = keeper", "has_one = k$0"],
  ["keeper.key()", "keeper.$0"],
  ["bump, has_one", "bump, constraint = tally.$0, has_one"],
  ["bump, has_one", "bump, constraint = u64::pow(1, $0) > 0, has_one"],
  ["#[account]", "#[account]\n#[derive(In$0)]"],
])(
  "after `%s` becomes `%s`, help from the edited item alone is that of a whole analysis",
  (before, after) => {
    const [project, position] = at(anchor(before, after));
    const helpAfter = (source) => {
      const compiler = new Compiler(libraries);
      compiler.build(at(source)[0]);
      const own = new LanguageService(compiler, libraries);
      const labels = own.completions(project, position).items.map(({ label }) => label);
      // What a derive defines is not offered until the derive has run.
      return [labels.filter((label) => label !== "AddBumps").sort(), own.signatureHelp(project, position)];
    };
    const near = helpAfter(anchor(before, before));
    expect(near[0].length).toBeGreaterThan(1);
    expect(near).toEqual(helpAfter(`${anchor(before, before)}${"// Far away.\n".repeat(400)}`));
  },
  60_000,
);
