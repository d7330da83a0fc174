import { describe, expect, it } from "vitest";
import { MemoryFiles } from "../files.ts";
import { applyEdit, differencesFromSolution } from "./code-edits.ts";
import { parseTutorial } from "./tutorial.ts";

const MANIFEST = { "tutorial.toml": 'version = 1\ntitle = "T"\nsummary = "S"' };
const fence = (info, code) => `\n~~~${info}\n${code}\n~~~\n`;

describe("a tutorial in format 1", () => {
  const tutorial = parseTutorial({
    ...MANIFEST,
    "files/a.rs": 'declare_id!("1");\nfn f() {\n    // here\n    old();\n}\n',
    "steps/10-last.md": `# Last${fence("ts check", "assert(1);")}`,
    "steps/2-first.md": `# First${fence('rust file=a.rs at="// here" through=old solution', "one();\n\ntwo();")}${fence("sh run", "build\ntest")}`,
  });

  it("has its steps in numerical order, with their blocks", () => {
    expect(tutorial.steps).toMatchObject([
      {
        title: "First",
        check: undefined,
        blocks: [
          { kind: "edit", isHidden: true },
          { kind: "commands", lines: ["build", "test"] },
        ],
      },
      { title: "Last", check: "assert(1);" },
    ]);
  });

  it("indents an edit as the line that it replaces, and says when that line is gone", () => {
    const files = new MemoryFiles("", tutorial.starterFiles);
    const { edit } = tutorial.steps[0].blocks[0];
    expect(applyEdit(files, edit)).toBe(3);
    expect(files.read("a.rs")).toContain("{\n    one();\n\n    two();\n}");
    expect(() => applyEdit(files, edit)).toThrow('a.rs has no line with "// here"');
  });

  it("keeps the reader's address in a solution", () => {
    const [{ solution }] = differencesFromSolution(
      tutorial,
      1,
      new MemoryFiles("", { "a.rs": 'declare_id!("Mine");' }),
    );
    expect(solution).toMatch(/^declare_id!\("Mine"\);\nfn f\(\) \{\n {4}one/);
  });
});

it.each([
  [{ "tutorial.toml": "version = 2" }, "newer version"],
  [{ "tutorial.toml": "version = " }, "not valid"],
  [{ "tutorial.toml": "version = 1" }, "a title and a summary"],
  [MANIFEST, "no steps"],
  [{ ...MANIFEST, "steps/1.md": "text" }, "steps/1.md must start with a heading"],
  [{ ...MANIFEST, "steps/1.md": `# A${fence("ts file=../a", "")}` }, "outside the project"],
])("a faulty tutorial is refused (%#)", (source, message) => expect(() => parseTutorial(source)).toThrow(message));
