import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { Compiler } from "../compiler.ts";
import { formatRust } from "../format/format-rust.ts";
import { LanguageService } from "../ide/language-service.ts";
import { SourceFile } from "../syntax/span.ts";
import { readFixtures } from "./testing/collect.ts";
import { mutate, seededRandom } from "./testing/mutate.ts";

const runs = Number(process.env.MUTATION_RUNS ?? 150);
const libraries = readLibrarySources();
const compiler = new Compiler(libraries);
const path = "src/lib.rs";

function readSources(folder, isWanted) {
  const url = new URL(folder, import.meta.url);
  const names = readdirSync(url, { recursive: true }).filter(isWanted).sort();
  return names.map((name) => readFileSync(new URL(name, url), "utf8"));
}

const corpora = [
  readFixtures("valid.rs").map(({ source }) => source),
  readSources("../testing/programs/", (name) => name.endsWith(".rs")),
  readSources("../../project/templates/", (name) => name.endsWith("lib.rs")),
];

function damagedProject(seed) {
  const random = seededRandom(seed);
  const corpus = corpora[seed % corpora.length];
  let source = corpus[random(corpus.length)];
  for (let count = random(2); count >= 0; count--) source = mutate(source, random);
  const crates = [{ name: "damaged", version: "0.1.0", edition: 2021, rootFile: path, features: {} }];
  return { files: { [path]: source }, crates, target: "damaged", output: "check" };
}

test(`${runs} damaged programs never crash the compiler`, { timeout: 0 }, () => {
  const crashes = [];
  for (let seed = 0; seed < runs; seed++) {
    const { problems } = compiler.build(damagedProject(seed));
    const crash = problems.find(({ message }) => message.includes("a fault in Tidepool"));
    if (crash) crashes.push(`seed ${seed}: ${crash.message}`);
  }
  expect(crashes).toEqual([]);
});

test("damaged programs never crash the editor's queries", { timeout: 0 }, () => {
  const service = new LanguageService(compiler, libraries);
  for (let seed = 0; seed < runs / 10; seed++) {
    const project = damagedProject(seed);
    const text = project.files[path];
    const at = { path, ...new SourceFile(path, text, false).position(seededRandom(-seed)(text.length)) };
    const ask = () => [
      service.hover(project, at),
      service.completions(project, at),
      service.signatureHelp(project, at),
      service.inlayHints(project, path),
      service.outline(path, text),
      formatRust(text),
    ];
    expect(ask, `seed ${seed}`).not.toThrow();
  }
});
